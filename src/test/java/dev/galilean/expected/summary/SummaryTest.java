package dev.galilean.expected.summary;

import static dev.galilean.testkit.Engine.launch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.galilean.Galilean;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.Fails;
import dev.galilean.expected.report.Outcome;
import dev.galilean.expected.report.Remark;
import dev.galilean.internal.junit.Day;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Summaries;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SummaryTest {
    static class Mixed {
        @RepeatedTest(5)
        @ExpectedFailure(value = "rounding", issue = "MATH-1")
        void many() {
            fail("x");
        }

        @Test
        @ExpectedFailure(until = "2999-01-01")
        void noReason() {
            fail("x");
        }

        @Test
        @ExpectedFailure("a\n::error::b ##teamcity[c] \u001b[31m")
        void hostile() {
            fail("x");
        }

        @Test
        @ExpectedFailure
        void fixed() {}

        @Test
        @ExpectedFailure(value = "late", until = "2020-01-01")
        void overdue() {
            fail("x");
        }

        @Test
        @ExpectedFailure(fails = Fails.SOMETIMES)
        void flaky() {}

        @Test
        @ExpectedFailure
        void offline() {
            assumeTrue(false);
        }
    }

    @Test
    void isPrintedOncePerSessionAndCountsARerunTestOnce() {
        assertThat(Engine.plain()
                        .selecting(selectClass(Mixed.class), selectMethod(Mixed.class, "fixed"))
                        .output()
                        .replace(SummaryTest.class.getName() + "$", "")
                        .replaceAll("\\(SummaryTest.java:\\d+\\)", ""))
                .isEqualTo("""
                Galilean: 1 expired failure, 1 fixed failure, 7 expected failures, 1 test that may fail but passed, 1 test that may fail but was aborted
                  1 expired failure, from 1 cause
                    1 x AssertionFailedError: x
                        at SummaryTest$Mixed.overdue
                  Fixed failures
                    Mixed#fixed  (remove @ExpectedFailure on Mixed.fixed())
                  Annotations and lines that expire within 14 days
                    2020-01-01 (expired)  @ExpectedFailure on Mixed.overdue() -- late
                  7 expected failures, from 3 causes
                    5 x rounding [MATH-1]
                        Mixed#many[1]
                        Mixed#many[2]
                        Mixed#many[3]
                        and 2 more
                    1 x a\\n::error::b \\u0023#teamcity[c] \\u001b[31m
                        Mixed#hostile
                    1 x AssertionFailedError: x
                        at SummaryTest$Mixed.noReason
                """);
    }

    @Galilean
    static class Unmarked {
        @Test
        void test() {
            fail("x");
        }
    }

    @Test
    void isSilentIfNoMarkWasMetOrIfItIsTurnedOff() {
        assertThat(launch(Unmarked.class).output()).isEmpty();
        assertThat(Engine.plain()
                        .with("galilean.expected.summary", "False")
                        .throughLauncher(Mixed.class)
                        .output())
                .isEmpty();
        assertThat(Engine.plain()
                        .with("galilean.expected.mode", "off")
                        .throughLauncher(Mixed.class)
                        .output())
                .isEmpty();
    }

    private static List<String> summaryOf(int tests, Outcome kind) {
        Summaries summary = new Summaries();
        IntStream.range(10, 10 + tests).forEach(i -> summary.put("test" + i, kind, "reason" + Math.min(i, 31)));
        return summary.text().lines().toList();
    }

    @Test
    void showsWhatFitsOnAScreenAndCountsTheRest() {
        assertThat(summaryOf(19, Outcome.EXPECTED)).hasSize(39).endsWith("      test28");
        assertThat(summaryOf(24, Outcome.EXPECTED))
                .hasSize(40)
                .contains("  3 x reason31")
                .endsWith("      test26", "  and 4 more, from 4 other causes");
        assertThat(summaryOf(25, Outcome.FIXED))
                .hasSize(23)
                .startsWith("Galilean: 25 fixed failures")
                .endsWith("    and 5 more");
        assertThat(summaryOf(1, Outcome.PASSED)).containsExactly("Galilean: 1 test that may fail but passed");
    }

    static class Expiring {
        @RepeatedTest(3)
        void test() {
            fail("x");
        }
    }

    @Test
    void givesFourteenDaysOfNotice(@TempDir Path folder) {
        ListFile file = new ListFile(folder, SummaryTest.class);
        Day today = Day.today();
        file.write(
                "Expiring#test[1] until=" + today.plusDays(16),
                "Expiring#test[2] until=" + today.plusDays(14),
                "Expiring#test[3] until=" + today.plusDays(1));
        assertThat(file.engine("strict").throughLauncher(Expiring.class).output())
                .containsSubsequence(
                        "expire within 14 days", today.plusDays(1) + "  line 3", today.plusDays(14) + "  line 2")
                .doesNotContain("line 1");
    }

    @Test
    void cutsLongLinesAndLetsNoneStartWithACommand() {
        Summaries summary = new Summaries();
        summary.remark(Remark.Topic.STALE_LINE, "::set-output " + "x".repeat(1000));
        assertThat(summary.text().lines().skip(2))
                .singleElement()
                .asString()
                .startsWith("    \\u003a:set-output")
                .endsWith("x...")
                .hasSizeLessThan(420);
    }
}

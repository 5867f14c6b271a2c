package dev.galilean.expected;

import static dev.galilean.testkit.Engine.launch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.galilean.Galilean;
import dev.galilean.expected.summary.Summary;
import dev.galilean.expected.summary.SummaryText;
import dev.galilean.internal.settings.Day;
import dev.galilean.testkit.Engine;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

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
                Galilean: 7 expected failures, 1 unexpected pass, 1 changed or expired failure, 1 allowed pass, 1 test that may fail but was aborted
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
                  1 failure that is not expected, from 1 cause
                    1 x AssertionFailedError: x
                        at SummaryTest$Mixed.overdue
                  Unexpected passes
                    Mixed#fixed  (remove @ExpectedFailure on Mixed.fixed())
                  Annotations and lines that expire within 14 days
                    2020-01-01 (expired)  @ExpectedFailure on Mixed.overdue() -- late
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

    private static final Day TODAY = new Day(2027, 3, 1);

    private static List<String> summaryOf(int tests, Summary.Kind kind) {
        Summary summary = new Summary(TODAY);
        IntStream.range(10, 10 + tests)
                .forEach(i -> summary.put("test" + i, new Summary.Result(kind, "reason" + Math.min(i, 31), null)));
        return new SummaryText(summary).render().lines().toList();
    }

    @Test
    void showsWhatFitsOnAScreenAndCountsTheRest() {
        assertThat(summaryOf(19, Summary.Kind.EXPECTED)).hasSize(39).endsWith("      test28");
        assertThat(summaryOf(24, Summary.Kind.EXPECTED))
                .hasSize(40)
                .contains("  3 x reason31")
                .endsWith("      test26", "  and 4 more, from 4 other causes");
        assertThat(summaryOf(25, Summary.Kind.UNEXPECTED_PASS))
                .hasSize(23)
                .startsWith("Galilean: 25 unexpected passes")
                .endsWith("    and 5 more");
        assertThat(summaryOf(1, Summary.Kind.PASSED)).containsExactly("Galilean: 1 allowed pass");
    }

    @Test
    void givesFourteenDaysOfNotice() {
        Summary summary = new Summary(TODAY);
        IntStream.of(15, 14, 0)
                .mapToObj(days -> new Summary.Deadline(TODAY.plusDays(days), "mark", ""))
                .forEach(summary::deadline);
        assertThat(new SummaryText(summary).render().lines().skip(2))
                .containsExactly("    2027-03-01  mark", "    2027-03-15  mark");
    }

    @Test
    void cutsLongLinesAndLetsNoneStartWithACommand() {
        Summary summary = new Summary(TODAY);
        summary.staleLine(() -> "::set-output " + "x".repeat(1000));
        assertThat(new SummaryText(summary).render().lines().skip(2))
                .singleElement()
                .asString()
                .startsWith("    \\u003a:set-output")
                .endsWith("x...")
                .hasSizeLessThan(420);
    }
}

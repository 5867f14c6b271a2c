package dev.galilean.expected.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.isolation.ResetGlobals;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.WayIn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the summary and the reports say of a line, beside its test's result. */
class RemarksTest {
    private static final AtomicLong RUNS = new AtomicLong(System.nanoTime());

    @TempDir
    Path folder;

    private ListFile file;

    @BeforeEach
    void newFile() {
        file = new ListFile(folder, getClass());
    }

    static class Broken {
        @Test
        void test() {
            assertAll(() -> fail("no price"), () -> fail("no tax"));
        }
    }

    @Test
    void aSkipLineThatHasExpiredIsNamed() {
        file.write("Broken#test skip until=2020-01-01 -- hangs");

        assertThat(file.shortened(
                        file.engine("strict").throughLauncher(Broken.class).output()))
                .contains("2020-01-01 (expired)  line 1 of list (Broken#test) -- hangs");
    }

    @Test
    void aTestThatGetsOneMoreLineGoesByTheReasonThatItHas() {
        file.write("Broken#test exact message=\"no price\" cause=none -- SHOP-1");

        assertThat(file.engine("record").throughLauncher(Broken.class).output()).contains("1 x SHOP-1\n", "1 added");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @ResetGlobals
    void aReportHasATildeForAHomeFolderThatIsNotTheRoot(boolean isRoot) throws IOException {
        System.setProperty("user.home", isRoot ? "" : folder.toString());
        Path report = folder.resolve("report.jsonl");
        file.write("Broken#test");

        file.engine("strict").with("galilean.expected.report.json", report).throughLauncher(Broken.class);

        assertThat(Files.readString(report).contains("line 1 of ~")).isEqualTo(!isRoot);
        assertThat(Files.readString(report).contains("~")).isEqualTo(!isRoot);
    }

    @Test
    void aMistakenSkipLineFailsTheRunHoweverManyMistakesComeBeforeIt() {
        file.write(Stream.concat(
                        Stream.generate(() -> "Broken#test on=linux,mac").limit(25),
                        Stream.of("Broken#test skip on=linux,mac"))
                .toArray(String[]::new));

        assertThat(file.engine("strict")
                        .failingAtEnd()
                        .throughLauncher(Broken.class)
                        .output())
                .contains("ERROR: The option skip on line 26");
    }

    static class LogsIn {
        static String latest;

        /** A secret is remembered for as long as the JVM runs. */
        static Stream<String> passwords() {
            latest = "sesame" + RUNS.incrementAndGet() + "x";
            return Stream.of(latest);
        }

        @ParameterizedTest(name = "case {index}")
        @MethodSource("passwords")
        void test(String password) {
            fail("no login with " + password);
        }
    }

    @Test
    void aSecretArgumentStaysOutOfTheSummaryWithoutFailureDetails() {
        file.write();

        String summary = WayIn.ONLY_THE_DEPENDENCY
                .engine(file, "strict")
                .throughLauncher(LogsIn.class)
                .output();

        assertThat(summary).contains("no login with *").doesNotContain(LogsIn.latest);
    }

    static class ThrowsWhatItsConstructorHasMade {
        private final List<RuntimeException> errors = List.of(new IllegalStateException("no price"));

        @Test
        void test() {
            throw errors.get(0);
        }
    }

    @Test
    void theLineOfAClassDoesNotCoverWhatOnlyLooksLikeItsConstructorsFailure() {
        file.write("ThrowsWhatItsConstructorHasMade[self] flaky");

        WayIn.BOTH
                .engine(file, "strict")
                .throughLauncher(ThrowsWhatItsConstructorHasMade.class)
                .assertOutcomes("test failed");
    }
}

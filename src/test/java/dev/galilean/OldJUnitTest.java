package dev.galilean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.fields.ExpectCollected;
import dev.galilean.setup.OnlyFor;
import dev.galilean.setup.WithSetup;
import dev.galilean.testkit.CodecSuite;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import dev.galilean.testkit.ListFile;
import dev.galilean.thrown.ExpectedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens on a JUnit that is too old, and on a new Jupiter under an old launcher, as Gradle 8 brings one. */
@Tag(Fork.TAG)
class OldJUnitTest {
    static class Plain {
        @Test
        void passes() {}

        @Test
        void fails() {
            fail("x");
        }
    }

    static class Throws {
        @Test
        @ExpectedException(IOException.class)
        void nothing() {}
    }

    static class Fixed {
        @Test
        @ExpectedFailure
        void test() {}
    }

    static class Leaks {
        static final List<Object> KEPT = new ArrayList<>();

        @ExpectCollected
        Object value = new Object();

        @Test
        void test() {
            KEPT.add(value);
        }
    }

    static class Steps {
        @Test
        @WithSetup("step")
        void test() {}

        void step() {
            fail("the step has run");
        }
    }

    private static final String[] ANNOTATED = Stream.of(Throws.class, Fixed.class, Leaks.class, Steps.class)
            .map(Class::getName)
            .toArray(String[]::new);

    @ParameterizedTest
    @ValueSource(strings = {"1.8.2", "1.9.3"})
    void theJarAloneDoesNothing(String platform) {
        Fork.Ended run = CodecSuite.current().onPlatform(platform).suite(Plain.class);

        assertThat(run.outcomes()).as(run.output()).containsExactly("fails failed", "passes passed");
        assertThat(run.output().lines().filter(line -> !line.startsWith("outcome")))
                .isEmpty();
    }

    static class Conditional {
        @BeforeEach
        @OnlyFor(tags = "x")
        void setUp() {}

        @Test
        void test() {}
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.8.2", "1.9.3"})
    void aSettingOrAConditionFailsTheRun(String platform) {
        for (Fork.Ended run : List.of(
                CodecSuite.current()
                        .onPlatform(platform)
                        .with("galilean", "record")
                        .suite(Plain.class),
                CodecSuite.current().onPlatform(platform).suite(Conditional.class))) {
            assertThat(run.exitCode()).isNotZero();
            assertThat(run.output()).contains("Galilean ERROR", "5.10 or later");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.8.2", "1.9.3"})
    void aTestWithOneOfOurAnnotationsIsRed(String platform) {
        Fork.Ended run = CodecSuite.current()
                .onPlatform(platform)
                .with(ForkedSuite.WITHOUT_TAG, "none")
                .main(ForkedSuite.class, ANNOTATED);

        assertThat(run.outcomes()).as(run.output()).hasSize(4).allMatch(outcome -> outcome.endsWith("failed"));
    }

    @Test
    void annotationsWorkUnderAnOldLauncher() {
        Fork.Ended run =
                underOldLauncher().with(ForkedSuite.WITHOUT_TAG, "none").main(ForkedSuite.class, ANNOTATED);

        assertThat(run.count("failed")).as(run.output()).isEqualTo(4);
        assertThat(run.output())
                .contains(
                        "IOException",
                        "UnexpectedPassError",
                        "the step has run",
                        "Leaks.KEPT",
                        "Galilean: 1 fixed failure")
                .doesNotContain("WARNING");
    }

    @Test
    void theFileWorksUnderAnOldLauncher(@TempDir Path folder) {
        ListFile file = new ListFile(folder, OldJUnitTest.class);

        assertThat(file.fork(underOldLauncher().autoDetecting(), "record")
                        .suite(Plain.class)
                        .outcomes())
                .containsExactly("fails aborted", "passes passed");
        assertThat(file.selectors()).containsExactly("Plain#fails");

        file.write("Plain#fails", "Plain#gone", "Plain#passes skip");
        assertThat(file.fork(underOldLauncher().autoDetecting(), "prune")
                        .suite(Plain.class)
                        .output())
                .contains("1 expected failure, 1 line that skips tests", "1 removed")
                .doesNotContain("WARNING", "ERROR");
    }

    @Test
    void theInterceptorSettingFailsUnderAnOldLauncherWithTheDependencyToAdd(@TempDir Path folder) {
        ListFile file = new ListFile(folder, OldJUnitTest.class);
        file.write("Plain#fails");

        Fork.Ended run = file.fork(underOldLauncher().intercepting().with(ForkedSuite.WITHOUT_TAG, "none"), "strict")
                .suite(Plain.class);

        assertThat(run.outcomes()).containsExactly("fails failed", "passes failed");
        assertThat(run.output()).containsPattern("Add org.junit.platform:junit-platform-launcher");
    }

    /** What Gradle 8 puts together for a build that names no launcher. */
    private static Fork underOldLauncher() {
        Stream<String> junit = Stream.of(
                        "jupiter-api-5.11.4",
                        "jupiter-engine-5.11.4",
                        "platform-commons-1.11.4",
                        "platform-engine-1.11.4",
                        "platform-launcher-1.8.2")
                .map(jar -> Fork.otherJar("junit-" + jar).toString());
        return CodecSuite.current()
                .classPath(entries -> Stream.concat(
                        entries.filter(entry ->
                                !Path.of(entry).getFileName().toString().startsWith("junit-")),
                        junit));
    }
}

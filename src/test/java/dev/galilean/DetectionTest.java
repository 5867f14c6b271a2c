package dev.galilean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.galilean.fields.FieldCleanupExtension;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.Results;
import dev.galilean.thrown.ExpectedException;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Filters on auto-detection pick the same features by the names of release 0.1 and by those of 0.2. */
class DetectionTest {
    private static final String INCLUDE = "junit.jupiter.extensions.autodetection.include";

    private static final String EXCLUDE = "junit.jupiter.extensions.autodetection.exclude";

    static class Misplaced {
        @BeforeEach
        @ExpectedException(IOException.class)
        void setUp() {}

        @Test
        void test() {}
    }

    @Test
    void anAnnotationThatRegistersNothingIsRefused() {
        Results results =
                Engine.autoDetecting().throughLauncher(Misplaced.class).assertOutcomes("test failed");
        assertThat(results.thrown("test")).hasMessageContainingAll("@ExpectedException", "this method is not a test");
        assertThat(results.output()).isEmpty();
    }

    static class FailsEarly extends Misplaced {
        FailsEarly() {
            throw new IllegalStateException();
        }
    }

    static class AbortsEarly extends Misplaced {
        AbortsEarly() {
            assumeTrue(false);
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {FailsEarly.class, AbortsEarly.class})
    void aTestThatEndsBeforeItsCallbacksGetsNoWarningAboutRegistration(Class<?> fixture) {
        Results results = Engine.autoDetecting().throughLauncher(fixture);
        results.assertOutcomes(fixture == FailsEarly.class ? "test failed" : "test aborted");
        assertThat(results.output()).isEmpty();
    }

    static class Annotated {
        @Test
        @ExpectedException(IOException.class)
        void thrown() throws IOException {
            throw new IOException();
        }

        @Test
        @ExpectedException(IOException.class)
        void notThrown() {}
    }

    @ParameterizedTest
    @ValueSource(strings = {"dev.galilean.thrown.ExpectedExceptionExtension", "*.DetectedExpectedExceptionExtension"})
    void excludingExceptionAssertionsLeavesTheAnnotationWorkingAndAMisplacedOneIsWarnedOf(String filter) {
        JUnitLine.assumeNewerThanOldest("filters on auto-detection");
        Engine engine = Engine.autoDetecting().with(EXCLUDE, filter);

        engine.throughLauncher(Annotated.class).assertOutcomes("thrown passed", "notThrown failed");
        assertThat(engine.throughLauncher(Misplaced.class)
                        .assertOutcomes("test passed")
                        .output())
                .contains("uses @ExpectedException, but tests of it ran without ExpectedExceptionExtension");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dev.galilean.thrown.ExpectedExceptionExtension", "*.DetectedExpectedExceptionExtension"})
    void includingExceptionAssertionsRefusesAMisplacedAnnotation(String filter) {
        Engine.autoDetecting()
                .with(INCLUDE, "*.FailureDetailsExtension," + filter)
                .throughLauncher(Misplaced.class)
                .assertOutcomes("test failed");
    }

    static class Holder {
        static Holder latest;
        Object value = new Object();

        @Test
        void test() {
            latest = this;
        }
    }

    @ExtendWith(FieldCleanupExtension.class)
    static class HolderByHand extends Holder {}

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dev.galilean.fields.FieldCleanupExtension",
                "dev.galilean.fields.detected.DetectedFieldCleanupExtension"
            })
    void eitherNameIncludesAndExcludesFieldCleanup(String name) {
        JUnitLine.assumeNewerThanOldest("filters on auto-detection");

        assertThat(releases(INCLUDE, name, Holder.class)).isTrue();
        assertThat(releases(EXCLUDE, name, Holder.class)).isFalse();
        assertThat(releases(EXCLUDE, name, HolderByHand.class)).isTrue();
    }

    private static boolean releases(String filter, String name, Class<?> fixture) {
        Results results = Engine.autoDetecting()
                .with(filter, name)
                .with("galilean.fields.release", true)
                .throughLauncher(fixture)
                .assertOutcomes("test passed");
        boolean released = Holder.latest.value == null;
        assertThat(results.output().contains("had no effect"))
                .as(results.output())
                .isEqualTo(!released);
        return released;
    }
}

package dev.galilean.thrown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.Results;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Auto-detection registers a lighter extension than the annotation does. */
class DetectionTest {
    private static final String INCLUDE = "junit.jupiter.extensions.autodetection.include";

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
    @ValueSource(strings = {"dev.galilean.thrown.*", "dev.galilean.thrown.ExpectedExceptionExtension"})
    void aFilterThatTakesNoOtherFeatureLeavesTheAnnotationWorkingAndAMisplacedOneIsWarnedOf(String filter) {
        JUnitLine.assumeNewerThanOldest("filters on auto-detection");
        Engine.autoDetecting()
                .with(INCLUDE, filter)
                .throughLauncher(Annotated.class)
                .assertOutcomes("thrown passed", "notThrown failed");
        assertThat(Engine.autoDetecting()
                        .with(INCLUDE, filter)
                        .throughLauncher(Misplaced.class)
                        .output())
                .contains("uses @ExpectedException, but tests of it ran without ExpectedExceptionExtension");
    }
}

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

/** Filters on auto-detection pick features by the names of their extensions. */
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

    @Test
    void excludingExceptionAssertionsLeavesTheAnnotationWorkingAndAMisplacedOneFailsTheRun() {
        JUnitLine.assumeNewerThanOldest("filters on auto-detection");
        Engine engine = Engine.autoDetecting().with(EXCLUDE, "dev.galilean.thrown.ExpectedExceptionExtension");
        engine.throughLauncher(Annotated.class).assertOutcomes("thrown passed", "notThrown failed");
        assertThat(engine.failingAtEnd()
                        .throughLauncher(Misplaced.class)
                        .assertOutcomes("test passed")
                        .output())
                .contains("@ExpectedException on Misplaced.setUp(): it had no effect", EXCLUDE + " leaves it out");
    }

    @Test
    void includingExceptionAssertionsRefusesAMisplacedAnnotation() {
        Engine.autoDetecting()
                .with(INCLUDE, "*.FailureDetailsExtension,dev.galilean.thrown.ExpectedExceptionExtension")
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

    @Test
    void theNameOfFieldCleanupIncludesAndExcludesIt() {
        JUnitLine.assumeNewerThanOldest("filters on auto-detection");
        releasing(INCLUDE).throughLauncher(Holder.class);
        assertThat(Holder.latest.value).isNull();
        assertThat(releasing(EXCLUDE)
                        .failingAtEnd()
                        .throughLauncher(Holder.class)
                        .output())
                .contains("release=true: it had no effect");
        assertThat(Holder.latest.value).isNotNull();
        releasing(EXCLUDE).throughLauncher(HolderByHand.class);
        assertThat(Holder.latest.value).isNull();
    }

    private static Engine releasing(String filter) {
        return Engine.autoDetecting()
                .with(filter, "dev.galilean.fields.FieldCleanupExtension")
                .with("galilean.fields.release", true);
    }
}

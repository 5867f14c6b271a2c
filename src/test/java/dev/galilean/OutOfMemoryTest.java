package dev.galilean;

import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.setup.OnFailure;
import dev.galilean.setup.OncePer;
import dev.galilean.setup.Scope;
import dev.galilean.setup.WithSetup;
import dev.galilean.thrown.ExpectedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Wherever the pack calls a user's code, running out of memory ends the run, as it does in JUnit. */
class OutOfMemoryTest {
    static boolean exhaust() {
        throw new OutOfMemoryError("made up");
    }

    static class InACondition {
        @Test
        @ExpectedFailure(when = "exhaust")
        void test() {}
    }

    @Galilean
    static class InAHook {
        @OnFailure
        void hook() {
            exhaust();
        }

        @Test
        void test() {
            fail("x");
        }
    }

    static class InAProperty {
        @SuppressWarnings("serial")
        public static class Huge extends Exception {
            public boolean getAll() {
                return exhaust();
            }
        }

        @Test
        @ExpectedException(value = Huge.class, properties = "all=true")
        void test() throws Huge {
            throw new Huge();
        }
    }

    static class InClosingASharedStep {
        @OncePer(Scope.CLASS)
        static AutoCloseable start() {
            return OutOfMemoryTest::exhaust;
        }

        @Test
        @WithSetup("start")
        void test() {}
    }

    @ParameterizedTest
    @ValueSource(classes = {InACondition.class, InAHook.class, InAProperty.class, InClosingASharedStep.class})
    void isNotWrapped(Class<?> fixture) {
        assertThatThrownBy(() -> run(fixture))
                .isInstanceOf(OutOfMemoryError.class)
                .hasMessage("made up");
    }
}

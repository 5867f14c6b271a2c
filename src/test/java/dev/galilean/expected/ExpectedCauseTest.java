package dev.galilean.expected;

import static dev.galilean.testkit.Calls.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.testkit.Engine;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

class ExpectedCauseTest {
    @ExpectedFailure(cause = IOException.class)
    static class Causes {
        @Test
        void abortsForADeepSubtype() {
            throw new IllegalStateException(new RuntimeException(new FileNotFoundException()));
        }

        @Test
        void failsForAnotherCause() {
            throw new IllegalStateException(new ArithmeticException());
        }

        @Test
        void failsIfItIsTheFailureItself() throws IOException {
            throw new IOException();
        }

        @Test
        void failsIfOnlyOnePartHasIt() {
            assertAll(() -> fail(new IOException()), () -> fail("other"));
        }

        @Test
        @ExpectedFailure(cause = IOException.class, message = "known")
        void failsForAnotherMessage() {
            throw new IllegalStateException("new", new IOException());
        }

        @Test
        @ExpectedFailure(cause = AssertionError.class)
        void abortsForWhatAFutureCarries() {
            CompletableFuture.failedFuture(new AssertionError()).join();
        }
    }

    @Test
    void someCauseMustHaveTheType() {
        assertThat(Engine.run(Causes.class).assertAsNamed(6).notes("failsForAnotherCause"))
                .contains("none of the failure's causes is a java.io.IOException");
    }

    static class Rates {
        static int standard = Integer.parseInt("20%");
    }

    static class Uninitialized {
        @RepeatedTest(2)
        @ExpectedFailure(exceptions = LinkageError.class, cause = IllegalArgumentException.class)
        void aborts() {
            log(Rates.standard);
        }

        @Test
        @ExpectedFailure(exceptions = LinkageError.class, cause = IOException.class)
        void fails() {
            log(Rates.standard);
        }
    }

    @Test
    void theCauseOfAFailedInitializerHoldsForLaterTestsToo() {
        Engine.run(Uninitialized.class).assertAsNamed(3);
    }
}

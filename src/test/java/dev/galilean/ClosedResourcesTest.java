package dev.galilean;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.testkit.Engine;
import dev.galilean.thrown.ExpectedException;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** What a resource's {@code close()} adds to a failure. */
class ClosedResourcesTest {
    static class FilesAndResults implements AutoCloseable {
        void write() {
            throw new IllegalStateException("known");
        }

        @Override
        public void close() throws IOException {
            throw new IOException("commit lost");
        }
    }

    static class Writing {
        static void write() throws IOException {
            try (FilesAndResults ledger = new FilesAndResults()) {
                ledger.write();
            }
        }

        @Test
        @ExpectedFailure(message = "known")
        void failsAsOnlyTheFirstIsKnown() throws IOException {
            write();
        }

        @Test
        @ExpectedFailure(message = "known")
        @ExpectedFailure(message = "commit lost")
        void abortsAsBothAreKnown() throws IOException {
            write();
        }

        @Test
        @ExpectedException(IllegalStateException.class)
        void passesAsItAsksForTheException() throws IOException {
            write();
        }
    }

    @Test
    void itMustBeAKnownFailureTooButDoesNotSpoilAnExpectedException() {
        assertThat(Engine.run(Writing.class).assertAsNamed(3).notes("failsAsOnlyTheFirstIsKnown"))
                .contains("one of 2 failures: IOException: commit lost");
    }
}

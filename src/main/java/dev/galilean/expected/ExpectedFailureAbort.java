package dev.galilean.expected;

import dev.galilean.internal.Throwables;
import org.opentest4j.TestAbortedException;

/** Aborts a test that failed as expected. Its cause has the stack trace; filling another is most of an abort's cost. */
final class ExpectedFailureAbort extends TestAbortedException {
    private static final long serialVersionUID = 1L;

    ExpectedFailureAbort(Verdict.Expected verdict) {
        super(
                "Expected failure" + (verdict.reasons().isEmpty() ? "" : ": " + verdict.reasons()) + " -- "
                        + Throwables.headline(verdict.cause()),
                verdict.cause());
    }

    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }
}

package dev.galilean.expected.match;

import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.Throwables;
import org.opentest4j.TestAbortedException;

/** Aborts a test that failed as expected. Its cause has the stack trace; filling another is most of an abort's cost. */
final class ExpectedFailureAbort extends TestAbortedException implements Throwables.KnownFailure {
    private static final long serialVersionUID = 1L;

    private final boolean ranToItsEnd;
    final transient Verdict.Expected verdict;

    ExpectedFailureAbort(Verdict.Expected verdict, boolean ranToItsEnd) {
        super(
                "Expected failure" + (verdict.reasons().isEmpty() ? "" : ": " + verdict.reasons()) + " -- "
                        + Headline.of(verdict.cause()),
                verdict.cause());
        this.ranToItsEnd = ranToItsEnd;
        this.verdict = verdict;
    }

    @Override
    public boolean ranToItsEnd() {
        return ranToItsEnd;
    }

    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }
}

package dev.galilean.expected;

import org.opentest4j.AssertionFailedError;

/** A test passed although it is marked as an expected failure. The message says which mark to remove. */
public final class UnexpectedPassError extends AssertionFailedError {
    private static final long serialVersionUID = 1L;

    UnexpectedPassError(String message) {
        super(message);
    }
}

package dev.galilean.expected;

import org.opentest4j.AssertionFailedError;

/** A test passed although it was expected to fail. The message says which annotation, line or call to remove. */
public final class UnexpectedPassError extends AssertionFailedError {
    private static final long serialVersionUID = 1L;

    UnexpectedPassError(String message) {
        super(message);
    }
}

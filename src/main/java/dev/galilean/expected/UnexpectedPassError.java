package dev.galilean.expected;

import dev.galilean.internal.failure.ThrowableKinds;
import org.opentest4j.AssertionFailedError;

/** A test passed although it was expected to fail. The message says which annotation, line or call to remove. */
@SuppressWarnings("exports") // The interface only marks it for Galilean's shared code.
public final class UnexpectedPassError extends AssertionFailedError implements ThrowableKinds.UnexpectedPass {
    private static final long serialVersionUID = 1L;

    UnexpectedPassError(String message) {
        super(message);
    }
}

package dev.galilean.internal.failure;

import org.jspecify.annotations.Nullable;

/**
 * One of the things that went wrong in a failure.
 *
 * @param isInAGroup whether it is one of the failures that {@code assertAll} or soft assertions have collected
 * @param carrier the part that only carries this one, as an {@code ExecutionException} does
 * @param beside the test's own failure, if this part comes from another thread. What covers that, and names no message,
 *     does not cover this
 * @param isOfAResource whether it is an exception that a resource's {@code close()} has added to another
 */
public record Part(
        Throwable thrown,
        boolean isInAGroup,
        @Nullable Throwable carrier,
        @Nullable Part beside,
        boolean isOfAResource) {
    /** A throwable by itself. */
    public static Part of(Throwable thrown) {
        return new Part(thrown, false, null, null, false);
    }
}

package dev.galilean.internal.failure;

import org.jspecify.annotations.Nullable;

/**
 * One of the things that went wrong in a failure.
 *
 * @param whole what stands for it where only a {@code MultipleFailuresError} is taken apart, as under a line of format
 *     1
 * @param carrier the part that only carries this one, as an {@code ExecutionException} does
 */
public record Part(
        Throwable thrown, Throwable whole, @Nullable Throwable carrier) {}

package dev.galilean.details;

/**
 * Says what an exception of some type knows, in place of its getters. Name it in {@link FailureDetails#describers}, or
 * provide it through {@code ServiceLoader}.
 *
 * <p>The describer with the most specific type is used. Among equals, the nearest annotation's comes first, then a
 * service, then a built-in one. It may be called from several threads. It should not block, nor use up a stream.
 *
 * @param <T> the type of exception
 */
public interface ExceptionDescriber<T extends Throwable> {
    /** {@return the type that this describes, subtypes included} */
    Class<T> type();

    /**
     * Adds what the exception knows. If this throws, a line says so, and what it has added is kept.
     *
     * @param exception a failure, or one of its causes
     * @param details takes the values
     */
    void describe(T exception, Details details);
}

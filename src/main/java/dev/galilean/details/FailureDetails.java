package dev.galilean.details;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Makes a failing test say what its exception knows: an HTTP status and body, an SQL state, an error code. The
 * extension does that wherever it is registered; this annotation registers it, and can add context.
 *
 * <h2>Sources</h2>
 *
 * <p>The details are the values of the exception's public getters, if they are of plain types, or what an
 * {@link ExceptionDescriber} says in their place, for each cause, each suppressed throwable and each failure in a
 * {@code MultipleFailuresError}; a parameterized test's arguments; what was added to {@link Details}; and the phase, if
 * that is not the test. With nothing to add, nothing is added.
 *
 * <h2>Form</h2>
 *
 * <p>The original throwable is thrown on, with the details as one suppressed throwable that holds only text. Secrets in
 * the details are masked by key and by shape. <strong>The exception's own message is not masked.</strong> Control
 * characters are escaped, a value is cut at {@code galilean.details.max-length} characters, and the whole at 64 KiB.
 *
 * <h2>Inheritance</h2>
 *
 * <p>On a class it reaches subclasses and {@code @Nested} classes. Several annotations add up. On a lifecycle method it
 * applies to that method's failures, but cannot register the extension.
 */
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(FailureDetailsExtension.class)
public @interface FailureDetails {
    /** {@return a line of context, shown on any failure} */
    String value() default "";

    /** {@return describers to use besides the built-in ones; each needs a constructor without parameters} */
    Class<? extends ExceptionDescriber<?>>[] describers() default {};

    /**
     * {@return whether to throw a wrapper that has the details in its message} One-line summaries and trimmed traces
     * drop suppressed throwables. The wrapper has the original as its cause, and keeps its stack trace, whether it is
     * an {@code AssertionError}, and its expected and actual values.
     */
    boolean inMessage() default false;
}

package dev.galilean.thrown;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Passes a test only if its body throws the described exception. Every mismatch is listed at once, with the actual
 * throwable as the cause.
 *
 * <p>Only the body is judged, for each case of a parameterized or repeated test and for each dynamic test. Setup and
 * teardown are not. {@code @ExpectedFailure} judges what comes out of this annotation.
 *
 * <h2>What is never the expected exception</h2>
 *
 * <p>These pass through unchanged:
 *
 * <ul>
 *   <li>an abort, an {@code OutOfMemoryError}, an error of JUnit's own, and a {@code @Timeout} that expires;
 *   <li>a failed assertion, unless {@link #value} is an {@code AssertionError};
 *   <li>what another extension's interceptor threw. That is told by its stack trace, so it must have one of its own;
 *   <li>a throwable that also holds another {@code Error} or wraps an abort, unless {@link #cause} names that type or
 *       {@link #value} is {@code MultipleFailuresError}.
 * </ul>
 *
 * <h2>Inheritance</h2>
 *
 * <p>On a class it reaches subclasses and {@code @Nested} classes, and the nearest annotation decides. It registers
 * {@link ExpectedExceptionExtension}, also from within an annotation of your own.
 */
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(ExpectedExceptionExtension.class)
public @interface ExpectedException {
    /** {@return the type to be thrown, subtypes included} */
    Class<? extends Throwable> value();

    /** {@return text that the message must contain} */
    String message() default "";

    /** {@return a regular expression for which the message must have a match} */
    String messagePattern() default "";

    /** {@return a type that must be anywhere below the exception in its chain of causes} The default asks for none. */
    Class<? extends Throwable> cause() default Throwable.class;

    /**
     * {@return texts of the form {@code name=value}} The name is that of a public getter or record-style accessor of
     * {@link #value}: {@code errorCode} for {@code getErrorCode()} or {@code errorCode()}. What it returns must have
     * the given text. An enum constant also matches by its name.
     */
    String[] properties() default {};
}

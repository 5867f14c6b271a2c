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
 * <p>Only the body is judged, for each invocation of a template and each dynamic test; setup and teardown are not.
 * Aborts, {@code OutOfMemoryError}, JUnit's own errors and a {@code @Timeout} expiry are never taken for the expected
 * exception. Nor is a failed assertion, unless {@link #value} is an {@code AssertionError}; nor what another
 * extension's interceptor threw; nor a throwable that also holds another {@code Error} or carries an abort, unless
 * {@link #cause} names its type. They all pass through
 * unchanged. {@code @ExpectedFailure} judges what comes out of this annotation.
 *
 * <p>On a class it reaches subclasses and {@code @Nested} classes; the nearest annotation decides. It registers
 * {@link ExpectedExceptionExtension}, also from within a composed annotation.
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

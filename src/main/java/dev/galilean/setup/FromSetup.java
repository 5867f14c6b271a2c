package dev.galilean.setup;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Gives a parameter what one of the running test's {@link WithSetup} steps has returned. It works in the test, in later
 * steps, and in {@link OnFailure} and {@code @AfterEach} methods. What an ordinary step has returned is already closed
 * when the {@code @AfterEach} methods run.
 *
 * <p>A parameter of a test or of a step starts the step that it names, if that has not run. One that names none starts the method
 * that has the parameter's name and returns its type, unless an earlier step gives such a value. That name is known if the class
 * was compiled with {@code -parameters} or {@code -g}. An {@code Optional} starts nothing. A step runs once for a test, and a cycle is misuse.
 *
 * <p>The value of a {@link OncePer} step also reaches {@code @BeforeEach} methods. If the class names the step, it
 * reaches {@code @BeforeAll} and {@code @AfterAll} methods and the constructor too. Asking for it there starts the
 * step, which is found by its name or its declared type. An ordinary step's value in those places is misuse.
 *
 * <p>The parameter can be {@code T}, or {@code Optional<T>}, which is empty if no step has returned such a value. It is
 * misuse if a {@code T} has none, if two values fit, or if the step has yet to run. If setup ended before there was a
 * value, an {@code @OnFailure} or {@code @AfterEach} method that needs it is left out, and the failure says so. A
 * parameter of a method that is skipped is never an error.
 */
@Target({ElementType.PARAMETER, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@ExtendWith(ConditionalSetupExtension.class)
public @interface FromSetup {
    /** {@return the name of the step; by default, the value is found by its type} */
    String value() default "";
}

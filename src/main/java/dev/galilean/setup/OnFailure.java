package dev.galilean.setup;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a method once when a test or its setup has failed, before any {@code @AfterEach} method: the place to take a
 * screenshot. It does not run for aborts, expected failures (but see {@link #alsoExpected}), unexpected passes or failures in teardown, nor for a
 * failure in {@code @BeforeAll} or a constructor. In a {@code @TestFactory} it runs after each dynamic test that fails.
 *
 * <p>The method may take the failure as a {@code Throwable}, and whatever Jupiter resolves. Those of a subclass or a
 * {@code @Nested} class run first. What one throws is added to the failure as suppressed, and the others still run.
 *
 * <p>It needs the extension to be registered, as {@link OnlyFor} does.
 */
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@ExtendWith(ConditionalSetupExtension.class)
public @interface OnFailure {
    /**
     * {@return whether the method also runs for a failure that is expected} Use it for a method that repairs state. It is
     * given the failure as it was thrown. If the method throws then, that fails the test, as a failure in teardown.
     */
    boolean alsoExpected() default false;
}

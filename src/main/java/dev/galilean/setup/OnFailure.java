package dev.galilean.setup;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a method once when a test or its setup has failed, before any {@code @AfterEach} method. It is the place to take
 * a screenshot. In a {@code @TestFactory} it runs after each dynamic test that fails.
 *
 * <p>It does not run for an abort, an unexpected pass, or a failure in teardown, in {@code @BeforeAll} or in a
 * constructor. For an expected failure it runs only with {@link #alsoExpected}.
 *
 * <p>The method may take the failure as a {@code Throwable}, and whatever Jupiter resolves. Those of a subclass or a
 * {@code @Nested} class run first. What one throws is added to the failure as suppressed, and the others still run.
 *
 * <p>Its extension is registered as for {@link OnlyFor}.
 *
 * <h2>Rare cases</h2>
 *
 * <ul>
 *   <li>It is interrupted when its own {@code @Timeout} expires, or else the one that is set for {@code @AfterEach}
 *       methods. That of the test does not apply.
 *   <li>If it takes a {@link FromSetup} or {@link FromRow} value that a passing test lacks, you get a warning.
 *   <li>If another extension fails the test in {@code afterTestExecution}, the steps may be closed before the method
 *       runs.
 *   <li>On JUnit 5.10, the limit on other extensions' parameters that {@link WithSetup} describes holds here too. In a
 *       dynamic test, a {@code TestInfo} beside such a parameter describes the factory.
 * </ul>
 */
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@ExtendWith(ConditionalSetupExtension.class)
public @interface OnFailure {
    /**
     * {@return whether the method also runs for a failure that is expected} Use it for a method that repairs state. It
     * is given the failure as it was thrown. If the method then throws, that fails the test, as a failure in teardown.
     */
    boolean alsoExpected() default false;
}

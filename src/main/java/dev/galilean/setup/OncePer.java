package dev.galilean.setup;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Shares a static {@link WithSetup} step among the tests of a {@link Scope}. It runs when the first test that names it
 * starts, before that test's {@code @BeforeEach} methods, and never if none does. Concurrent tests wait for that one
 * start. Tests take what it returned with {@link FromSetup}.
 *
 * <h2>Order</h2>
 *
 * <p>It takes whatever a {@code @BeforeAll} method of its class could take, such as a Spring bean or a {@code @TempDir}, and the
 * {@code @FromSetup} values of steps that live at least as long. Those start first. It is misuse if steps form a cycle, or if two
 * tests would give one step the values of different steps. Misuse fails only the tests that need the step.
 *
 * <h2>Failure and closing</h2>
 *
 * <p>If it throws, it is not tried again. Each test that names it fails in setup, with the original as the cause, or
 * aborts. Their {@code @BeforeEach} and {@code @AfterEach} methods do not run. What it returned is closed as an
 * ordinary step's value is, last first, when the scope ends. A {@code close()} that throws fails the class or the run,
 * and the others are still closed.
 *
 * <h2>Rare cases</h2>
 *
 * <ul>
 *   <li>In a parallel run, and if it takes another extension's parameter, the step has a thread of its own. So it is outside
 *       the first test's transaction, and its thread-locals reach no test.
 *   <li>A step of a {@code @Nested} class that takes such a parameter is closed when that class ends.
 *   <li>JUnit deletes a {@code @TempDir} when the class ends, so with {@code Scope.RUN} it must have {@code cleanup = NEVER}.
 *   <li>It has its own {@code @Timeout}, or else the one that is set for {@code @BeforeAll} methods.
 *   <li>While its value lives, {@code @ResetFields} and {@code @ResetGlobals} do not undo what it has done.
 * </ul>
 */
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@ExtendWith(ConditionalSetupExtension.class)
public @interface OncePer {
    /** {@return how long the value lives} */
    Scope value();
}

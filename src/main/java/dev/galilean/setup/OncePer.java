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
 * <p>Its parameters can only be {@code @FromSetup} values of steps that live at least as long, and that the test names
 * too. Those are found by their declared types or their names, and start first. It is misuse if steps form a cycle, or
 * if two tests would give one step the values of different steps.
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
 *   <li>In a parallel run the step has a thread of its own, so its thread-locals reach no test.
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

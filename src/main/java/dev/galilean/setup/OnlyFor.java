package dev.galilean.setup;

import java.lang.annotation.Annotation;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a {@code @BeforeEach}, {@code @AfterEach} or {@link OnFailure} method only for tests that meet at least one of
 * the conditions. At least one must be given. If composed annotations bring several {@code @OnlyFor}, each must be met.
 * {@link NotFor} wins over it.
 *
 * <p>For a {@code @TestFactory} the conditions look at the factory method, whose lifecycle methods run once. Jupiter
 * resolves a method's parameters even when the method is then skipped.
 *
 * <h2>Registration</h2>
 *
 * <p>JUnit does not read {@code @ExtendWith} from lifecycle methods, so Galilean registers the extension for the run. If
 * it cannot, as when you have turned auto-detection off, the run fails at its end. Put {@code @Galilean} on the class then.
 */
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@ExtendWith(ConditionalSetupExtension.class)
public @interface OnlyFor {
    /** {@return annotations, one of which the test has: directly, composed, or on its classes} */
    Class<? extends Annotation>[] value() default {};

    /**
     * {@return tags, one of which the test has} One that looks like a misspelling of a tag in the class gets a warning.
     */
    String[] tags() default {};

    /** {@return names of test methods, in which {@code *} stands for any text} */
    String[] tests() default {};

    /**
     * {@return a boolean method, which may take a {@code TestInfo} and {@link FromRow} parameters} It is called just
     * before the annotated method would run, if no other condition is met. It is named as in {@link WithSetup}.
     */
    String when() default "";
}

package dev.galilean.setup;

import java.lang.annotation.Annotation;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Skips a {@code @BeforeEach}, {@code @AfterEach} or {@link OnFailure} method for tests that meet at least one of the
 * conditions. It wins over {@link OnlyFor}, whose rules and need for registration it shares.
 */
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@ExtendWith(ConditionalSetupExtension.class)
public @interface NotFor {
    /** {@return annotations, one of which the test has: directly, composed, or on its classes} */
    Class<? extends Annotation>[] value() default {};

    /** {@return tags, one of which the test has} */
    String[] tags() default {};

    /** {@return names of test methods, in which {@code *} stands for any text} */
    String[] tests() default {};

    /** {@return a boolean method, which may take a {@code TestInfo} and {@link FromRow} parameters} */
    String when() default "";
}

package dev.galilean.setup;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/** Skips {@code @AfterEach} methods, in the way that {@link SkipSetup} skips {@code @BeforeEach} methods. */
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(ConditionalSetupExtension.class)
public @interface SkipTeardown {
    /** {@return the names of the methods to skip; none means all} */
    String[] value() default {};
}

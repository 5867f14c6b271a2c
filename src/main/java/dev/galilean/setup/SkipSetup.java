package dev.galilean.setup;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Skips {@code @BeforeEach} methods for a test, or for all tests of a class, its subclasses and its {@code @Nested}
 * classes. Inherited methods and those of enclosing classes can be named too. Several of these annotations add up.
 * {@link WithSetup} steps and other extensions' callbacks still run.
 */
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(ConditionalSetupExtension.class)
public @interface SkipSetup {
    /** {@return the names of the methods to skip; none means all} */
    String[] value() default {};
}

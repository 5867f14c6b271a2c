package dev.galilean.fields;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Puts the fields of a {@code PER_CLASS} instance back, after each test, as they were after {@code @BeforeAll}.
 *
 * <p>It restores the fields' values, and one level of the contents of arrays and of the JDK's mutable collections,
 * maps, atomics, string builders and thread-locals (on the test's thread). Mocks are left alone. A restore that fails
 * is reported, and the others still run. Other objects' state is not restored. {@link Keep}, {@code @RegisterExtension}
 * and synthetic fields are left alone, and so are those that Spring or another container injects. A
 * {@code @TestFactory} is reset once, after all its dynamic tests.
 *
 * <p>It reaches subclasses and {@code @Nested} classes; the nearest annotation decides. It is an error where it can do
 * nothing, and in a class whose tests run concurrently.
 */
@Target({ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(FieldCleanupExtension.class)
public @interface ResetFields {
    /** {@return whether the class's static fields, inherited ones too, are reset as well, in either lifecycle} */
    boolean statics() default false;

    /**
     * {@return other classes whose static fields are reset after each test, in either lifecycle} That comes after
     * {@link ExpectCollected} has looked, so it cannot hide a leak.
     */
    Class<?>[] staticsOf() default {};
}

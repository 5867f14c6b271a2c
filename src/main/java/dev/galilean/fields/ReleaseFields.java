package dev.galilean.fields;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Sets the reference fields of a test instance, inherited ones too, to null when the instance is finished. This helps
 * when something holds on to finished instances, such as a registered listener. Jupiter itself does not.
 *
 * <h2>Lifecycle</h2>
 *
 * <p>It happens whatever the outcome, after {@code @AfterEach}, other extensions' callbacks, {@code @AutoClose} and the
 * values in the test's store. For {@code PER_CLASS} it happens after {@code @AfterAll} and all nested classes. Only a
 * {@code TestWatcher} runs later, so put {@link Keep} on the fields that one reads. Nothing is closed. {@link Keep},
 * {@code @RegisterExtension} and synthetic fields are left alone.
 *
 * <h2>Inheritance</h2>
 *
 * <p>It reaches subclasses and {@code @Nested} classes, and the nearest annotation decides. The setting
 * {@code galilean.fields.release=true} applies the plain form to all other classes. The setting skips a field that
 * cannot be opened, such as one of a JDK superclass. For the annotation that is an error, which says what to open.
 */
@Target({ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(FieldCleanupExtension.class)
public @interface ReleaseFields {
    /** {@return whether final instance fields are released too} */
    boolean finals() default false;

    /**
     * {@return whether the non-final static fields that the test class itself declares are released after its last
     * nested class} They stay null if the class runs again in the same JVM, as in a rerun or as a superclass, so assign
     * them in {@code @BeforeAll}. Those of a nested class last as long as its top-level class, or as long as the run if
     * the nested class is inherited.
     */
    boolean statics() default false;
}

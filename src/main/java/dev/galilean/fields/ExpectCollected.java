package dev.galilean.fields;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Clears an instance field when the instance is finished, and fails the test (the class, for {@code PER_CLASS}) if the
 * field's object is still reachable. A null field, and an aborted or disabled test, are not checked. If the test has
 * failed already, the finding is added to that failure as suppressed.
 *
 * <p>The check comes after {@link ReleaseFields} has cleared the other fields. It asks for at most eight garbage
 * collections, with about half a second of pauses between them, and allocates next to nothing. If the JVM ignores
 * {@code System.gc()}, a warning says so and nothing fails.
 */
@Target({ElementType.FIELD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@ExtendWith(FieldCleanupExtension.class)
public @interface ExpectCollected {}

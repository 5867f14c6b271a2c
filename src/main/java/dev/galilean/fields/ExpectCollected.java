package dev.galilean.fields;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Clears an instance field when the instance is finished, and fails the test (the class, for {@code PER_CLASS}) if an
 * object that the field has held is still reachable: its last value, or the one it had at the end of a test's body. Of
 * a {@code Reference}, an {@code Optional}, an {@code AtomicReference} or Kotlin's {@code lazy}, the content is watched
 * too. An aborted or disabled test is not checked, and a field that is null in every test gets a warning. If the test
 * has failed already, the finding is added to that failure as suppressed.
 *
 * <p>The check comes after {@link ReleaseFields} has cleared the other fields. It asks for at most eight garbage
 * collections, with about half a second of pauses between them. If the JVM ignores {@code System.gc()}, a warning says
 * so and nothing fails. If an object is left, the heap is dumped to show the chain of references that holds it; the
 * setting {@code galilean.fields.max-dump} limits that.
 */
@Target({ElementType.FIELD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@ExtendWith(FieldCleanupExtension.class)
public @interface ExpectCollected {}

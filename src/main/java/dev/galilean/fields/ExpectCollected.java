package dev.galilean.fields;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Fails a test if the object in this field is still reachable once the test instance is finished. The field is cleared
 * first. With {@code PER_CLASS}, it is the class that fails. The failure shows a chain of references that holds the
 * object.
 *
 * <h2>What is watched</h2>
 *
 * <p>The field's last value is watched, and so is the one that it had at the end of each test's body. Of a
 * {@code Reference}, an {@code Optional}, an {@code AtomicReference} or Kotlin's {@code lazy}, the content is watched
 * too, and of a {@code ThreadLocal} its value on the test's thread. You get a warning for a field that is null in every test.
 *
 * <p>A soft reference counts as a holder, and so does another field of the instance, unless {@link ReleaseFields}
 * clears it. An aborted or disabled test is not checked. If the test has failed already, the finding is added to that
 * failure as suppressed.
 *
 * <h2>Cost</h2>
 *
 * <p>A test that passes costs one garbage collection. A leak costs at most eight, with about half a second of pauses
 * between them, and then a heap dump, which the setting {@code galilean.fields.max-dump} limits. It works under
 * {@code -XX:+DisableExplicitGC}. On a JVM that collects nothing when it is asked to, the test fails.
 */
@Target({ElementType.FIELD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@ExtendWith(FieldCleanupExtension.class)
public @interface ExpectCollected {}

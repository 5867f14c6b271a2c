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
 * <h2>The chain</h2>
 *
 * <p>It comes from a dump of the live heap. One from a static field is preferred, then one from a thread, one from a
 * stack, and one through a soft reference. A dump leaves out some references, and the chain then starts as far up as
 * the dump shows. The test still fails, but without a chain and with the reason, if:
 *
 * <ul>
 *   <li>the dump does not show what holds the object;
 *   <li>the run has made ten dumps;
 *   <li>the heap holds more than {@code galilean.fields.max-dump} megabytes;
 *   <li>the temporary folder has less room than four times that heap;
 *   <li>the JVM lacks HotSpot's module {@code jdk.management}.
 * </ul>
 *
 * <p>The dump is written to a folder that only its owner can open, and deleted at once. On Windows that folder gets an
 * access list with its owner alone, and the dump is gone only after the next garbage collection, which Galilean asks
 * for, or else when the JVM ends. That follows from the JDK's source, and has not been run on Windows.
 *
 * <h2>Cost</h2>
 *
 * <p>A test that passes costs one garbage collection. A leak costs at most eight, with about half a second of pauses
 * between them, and then the dump. It works under
 * {@code -XX:+DisableExplicitGC}. On a JVM that collects nothing when it is asked to, the test fails.
 */
@Target({ElementType.FIELD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@ExtendWith(FieldCleanupExtension.class)
public @interface ExpectCollected {}

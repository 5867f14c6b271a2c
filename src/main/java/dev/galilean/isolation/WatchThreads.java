package dev.galilean.isolation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;

/**
 * Fails a test if one of its threads throws, or is still running when the test is over.
 *
 * <h2>Uncaught exceptions</h2>
 *
 * <p>An exception that ends any other thread during the test, its {@code @BeforeEach} or its {@code @AfterEach} methods
 * is a part of the test's failure. The default handler that was there before is still called, and is put back. An
 * exception that arrives at another time, as during {@code @BeforeAll} or after the last test, fails the class. A test that
 * replaces the default handler fails, since nothing can be seen then. One that a {@code Future}
 * keeps, or that goes to a thread's own handler, is not seen.
 *
 * <h2>Threads that stay</h2>
 *
 * <p>A thread that was started since the test's instance was made gets a second to end, once {@code @AfterEach},
 * {@code @AutoClose} and other extensions have had their turn. It is blamed once, and numbers in its name become {@code *} in
 * the message, so that this is the same in each run. The JDK's and JUnit's own threads,
 * and those that a {@code @OncePer} step starts, are no leak. Virtual threads are not seen.
 *
 * <p>If something may still stop the thread after the test, it is checked when the class ends, and the class fails.
 * That is so if the class has an {@code @AfterAll} method, one shared instance, a static {@code @AutoClose} or
 * {@code @RegisterExtension} field, or another extension with an {@code afterAll}. On a class, the annotation also
 * checks the threads that {@code @BeforeAll} starts. Those of dynamic tests are checked when their factory ends. In a
 * test that uses a {@code @OncePer} step, a pool's thread may be the step's, so it is only listed if it outlives the
 * run.
 *
 * <h2>Expected failures</h2>
 *
 * <p>{@code @ExpectedFailure} and the lines of the expected-failures file apply to these failures too. If the test has
 * also failed by itself, an annotation or a line that expects that failure accepts an uncaught exception only if it
 * names a message. The failure of a class can only be listed in the file.
 *
 * <p>JUnit accepts no abort after its last callback. So it reports a class, a test with one shared instance, and a test
 * that is being recorded as passed if their leak is expected. The summary counts them as expected failures.
 *
 * <h2>Inheritance and registration</h2>
 *
 * <p>On a class it reaches subclasses and {@code @Nested} classes. The nearest annotation decides, also over the
 * setting {@code galilean.isolation.threads}. It registers {@link IsolationExtension}, also from within an annotation
 * of your own. In a parallel run, no other test runs beside an annotated class.
 *
 * <h2>Rare cases</h2>
 *
 * <ul>
 *   <li>An exception that ends a virtual thread is seen, but a virtual thread that stays is not.
 *   <li>An exception that arrives between two classes is only listed at the end of the run.
 *   <li>Two of the JDK's threads look like yours: {@code Timer-*} for {@code Preferences}, and on JDK 17 {@code
 *       Thread-*} for asynchronous channels.
 * </ul>
 */
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ResourceLock(Resources.GLOBAL)
@ExtendWith(IsolationExtension.class)
public @interface WatchThreads {
    /** {@return whether an exception that ends another thread fails the test} */
    boolean uncaught() default true;

    /** {@return whether a thread that outlives the test fails it} */
    boolean leaks() default true;

    /** {@return the names of threads that may throw and stay, in which {@code *} stands for any text} */
    String[] ignore() default {};
}

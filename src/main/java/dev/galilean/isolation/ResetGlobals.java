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
 * Puts the state of the whole JVM back after each test, and after the class. That state is:
 *
 * <ul>
 *   <li>the system properties;
 *   <li>the default locales and the default time zone;
 *   <li>{@code System.in}, {@code System.out} and {@code System.err};
 *   <li>the default handler for uncaught exceptions;
 *   <li>the security providers and the default {@code SSLContext};
 *   <li>the levels of loggers in {@code java.util.logging}, Logback and Log4j 2, unless the library has been configured anew;
 *   <li>the context class loader and the interrupt flag of the thread that runs the test.
 * </ul>
 *
 * <p>It is put back whatever the outcome, after {@code @AfterEach} and after other extensions have finished. What
 * {@code @BeforeAll} or the constructor of a shared instance has set lasts until the class ends, and is put back only if the
 * class has the annotation. What a {@code @OncePer} step has set lasts as long as the step. Each dynamic test starts
 * from what its factory has left.
 *
 * <p>On a class it reaches subclasses and {@code @Nested} classes. It registers {@link IsolationExtension}, also from
 * within an annotation of your own. In a parallel run, no other test runs beside an annotated class.
 */
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ResourceLock(Resources.GLOBAL)
@ExtendWith(IsolationExtension.class)
public @interface ResetGlobals {}

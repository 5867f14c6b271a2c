package dev.galilean.setup;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs the methods that it names, its steps, after the {@code @BeforeEach} methods and before the test. Jupiter
 * resolves their parameters. For a {@code @TestFactory} they run once, before the factory. {@link FromSetup} hands on
 * what a step returns, and {@link OncePer} shares a step among tests.
 *
 * <h2>Order</h2>
 *
 * <p>The steps of enclosing classes come first, then those of supertypes, the class and the method. In one place they
 * run as written, from top to bottom, with each composed annotation expanded where it stands. A step that is named
 * twice runs once, in its first position. The steps that one asks for with {@code @FromSetup} come before it, and those that only
 * the test asks for come last.
 *
 * <h2>Failure and closing</h2>
 *
 * <p>A step that throws is a failure of setup, so later steps and the test do not run. An {@code AutoCloseable} that a
 * step returns is closed whatever happened, last first, after {@link OnFailure} methods and before {@code @AfterEach}.
 * If a {@code close()} throws, that never replaces the test's failure, and the others are still closed.
 *
 * <p>An {@code ExecutorService} is shut down and awaited. On JDK 17 and 18 you get a warning after 10 seconds; later
 * JDKs wait until its tasks end. Nothing else is closed. You get a warning for a {@code Runnable}, a Kotlin function or
 * a collection of closeables that no parameter takes.
 * <h2>Timeouts</h2>
 *
 * <p>A step has its own {@code @Timeout}, or else that of its test, or else the one that is set for {@code @BeforeEach}
 * methods. It is interrupted when its time is up.
 *
 * <h2>Rare cases</h2>
 *
 * <ul>
 *   <li>Kotlin's {@code internal} functions go by their names in the source or in the JVM.
 *   <li>On JUnit 5.10, a step that takes another extension's parameter, such as {@code @TempDir}, is resolved with the
 *       class's context. The extensions for all its parameters must then be registered on the class, and a
 *       {@code TestInfo} describes the class.
 * </ul>
 */
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@Repeatable(WithSetup.List.class)
@ExtendWith(ConditionalSetupExtension.class)
public @interface WithSetup {
    /**
     * {@return the steps} Each is the name of a method, of any visibility, in the class that carries this annotation,
     * its supertypes or its enclosing classes, else in a class below it; or {@code fully.qualified.Class#name} for a
     * static method. If a subclass overrides the method, the override is called.
     */
    String[] value();

    /** Holds repeated annotations. The compiler writes it for you. */
    @Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
    @Retention(RetentionPolicy.RUNTIME)
    @Documented
    @Inherited
    @ExtendWith(ConditionalSetupExtension.class)
    @interface List {
        /** {@return the annotations} */
        WithSetup[] value();
    }
}

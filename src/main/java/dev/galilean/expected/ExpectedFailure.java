package dev.galilean.expected;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Says that a test fails because of a known bug. The test still runs.
 *
 * <ul>
 *   <li>If it fails as described, it is aborted, which most tools show as skipped. The failure is the cause of the
 *       abort.
 *   <li>If it fails in another way, in another {@linkplain #phases phase}, or after {@link #until}, it fails with its
 *       own throwable. A suppressed note says why the failure was not expected.
 *   <li>If it passes, it fails with an {@link UnexpectedPassError}, which asks you to remove the annotation.
 * </ul>
 *
 * <p>Each case of a parameterized or repeated test, and each dynamic test, is judged by itself. A {@code @Timeout} that
 * expires counts as a failure, and so does what AssertJ's {@code SoftAssertionsExtension} collects. An abort, misuse of
 * Galilean, and an {@code OutOfMemoryError}, also among the causes, are never expected. Nor is what another extension
 * throws, a leak that {@code @ExpectCollected} finds, or the failure of a constructor, a {@code @BeforeAll} method or an
 * argument source; only the expected-failures file covers those.
 *
 * <h2>Several failures in one test</h2>
 *
 * <p>Each of them must be expected, by this annotation or by another in the same place. These count as failures of
 * their own:
 *
 * <ul>
 *   <li>each failure in {@code assertAll}, in soft assertions and in Spring's {@code andExpectAll};
 *   <li>each suppressed {@code Error}, and whatever a resource's {@code close()} has added. Other suppressed
 *       exceptions do not count, since Reactor and Kotlin's coroutines add them as diagnostics;
 *   <li>an {@code Error} inside an {@code ExecutionException}, {@code CompletionException},
 *       {@code InvocationTargetException}, {@code UndeclaredThrowableException} or Vert.x's {@code new
 *       AssertionError(error)}. If {@link #exceptions} names that wrapper's type, the error inside it is accepted too.
 * </ul>
 *
 * <h2>Inheritance</h2>
 *
 * <p>On a class, the annotation reaches subclasses and {@code @Nested} classes. The nearest annotations that apply
 * decide: the method's, else the class's, its supertypes' or an enclosing class's. Only if there is none do the lines
 * of the expected-failures file count. Where several annotations stand in one place, it is enough that a failure
 * matches one.
 *
 * <h2>Registration and settings</h2>
 *
 * <p>The annotation registers {@link ExpectedFailureExtension}, also from within an annotation of your own. With
 * {@code galilean.expected.mode=lenient}, an unexpected pass or an expired annotation fails nothing. With {@code off},
 * the annotation is ignored.
 *
 * <h2>Rare cases</h2>
 *
 * <ul>
 *   <li>The method of a {@code @TestFactory} counts as {@link Phase#SETUP}.
 *   <li>Dynamic tests that run concurrently share one collector of soft assertions, so their soft failures fail the
 *       factory.
 *   <li>Mockito does not check for unused stubs after an expected failure.
 *   <li>Pioneer's {@code @RetryingTest} retries an expected failure if Galilean was registered earlier, as it is by
 *       auto-detection. A retry that then passes is an unexpected pass, so use {@link Fails#SOMETIMES} for a flaky test.
 * </ul>
 */
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@Repeatable(ExpectedFailure.List.class)
@ExtendWith(ExpectedFailureExtension.class)
public @interface ExpectedFailure {
    /** {@return the reason} */
    String value() default "";

    /** {@return a ticket or URL, shown with the reason} */
    String issue() default "";

    /**
     * {@return the types that count, subtypes included} Empty means {@code AssertionError} and {@code Exception}.
     * JUnit's own errors, such as a failure to resolve a parameter, count only if a {@code JUnitException} is named.
     */
    Class<? extends Throwable>[] exceptions() default {};

    /**
     * {@return a type that some throwable in the failure's chain of causes must have} The default asks for none. If a
     * class's initializer has failed, later tests get only what the JVM remembers of the cause, and that is enough.
     */
    Class<? extends Throwable> cause() default Throwable.class;

    /** {@return text that the failure's message must contain} */
    String message() default "";

    /** {@return a regular expression for which the failure's message must have a match} */
    String messagePattern() default "";

    /**
     * {@return a boolean method; the annotation applies only if it returns true} The method is called after setup. It
     * takes the test's leading arguments, or any of a {@code TestInfo} and {@code @FromRow} parameters. For
     * {@link Phase#SETUP} it can have the arguments only through {@code @FromRow}. In a dynamic test, the
     * {@code TestInfo} has that test's display name.
     *
     * <p>Give a name, which is looked up from the class that carries the annotation, or
     * {@code fully.qualified.Class#name} for a static method.
     */
    String when() default "";

    /** {@return the last day (UTC) on which the annotation holds, as an ISO date such as {@code 2027-03-01}} */
    String until() default "";

    /** {@return how many of the annotated tests or cases must fail} */
    Fails fails() default Fails.ALWAYS;

    /** {@return where a failure counts; at least one} */
    Phase[] phases() default Phase.TEST;

    /** Holds repeated annotations. The compiler writes it for you. */
    @Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
    @Retention(RetentionPolicy.RUNTIME)
    @Documented
    @Inherited
    @ExtendWith(ExpectedFailureExtension.class)
    @interface List {
        /** {@return the annotations} */
        ExpectedFailure[] value();
    }
}

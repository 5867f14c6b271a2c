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
 * Marks a test as failing because of a known bug. The test still runs.
 *
 * <ul>
 *   <li>If it fails as described, it is aborted, with the failure as the cause.
 *   <li>If it fails in another way, in another {@linkplain #phases phase}, or after {@link #until}, it fails with its
 *       own throwable and a suppressed note on why the mark did not cover it.
 *   <li>If it passes, it fails with an {@link UnexpectedPassError}, which asks for the mark to be removed.
 * </ul>
 *
 * <p>Each invocation of a template and each dynamic test is judged by itself. A failure is expected only if each of its
 * parts is: each failure in a {@code MultipleFailuresError} or in Spring's {@code andExpectAll}, each suppressed
 * {@code Error}, and an {@code Error} that a future or a proxy carries, unless {@link #exceptions} names the carrier.
 * A {@code @Timeout} expiry counts as a failure, and so does what AssertJ's
 * {@code SoftAssertionsExtension} collects. Aborts, {@code OutOfMemoryError} and misuse of Galilean are never covered.
 *
 * <h2>Inheritance</h2>
 *
 * <p>On a class, the mark reaches subclasses and {@code @Nested} classes. The nearest marks that apply decide: the
 * method's, else the class's, its supertypes', an enclosing class's, else the lines of the expected-failures file.
 * Where several stand in one place, a failure needs to be covered by one of them.
 *
 * <h2>Registration and settings</h2>
 *
 * <p>The annotation registers {@link ExpectedFailureExtension}, also from within a composed annotation. The setting
 * {@code galilean.expected.mode} is {@code strict}, {@code lenient} (unexpected passes and expired marks fail nothing),
 * {@code off} (marks are ignored), {@code record} (failures are written to the expected-failures file) or {@code prune}
 * (what is fixed or gone is taken out of it).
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
     * {@return a boolean method; the mark applies only if it returns true} It takes the test's leading arguments, or
     * any of a {@code TestInfo} and {@code @FromRow} parameters, and is called after setup. Give a name, which is
     * looked up from the class that carries the annotation, or {@code fully.qualified.Class#name} for a static method.
     */
    String when() default "";

    /** {@return the last day (UTC) on which the mark holds, as an ISO date such as {@code 2027-03-01}} */
    String until() default "";

    /** {@return how many of the marked tests or cases must fail} */
    Fails fails() default Fails.ALWAYS;

    /** {@return where a failure counts; at least one} */
    Phase[] phases() default Phase.TEST;

    /** Holds repeated marks. The compiler writes it for you. */
    @Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
    @Retention(RetentionPolicy.RUNTIME)
    @Documented
    @Inherited
    @ExtendWith(ExpectedFailureExtension.class)
    @interface List {
        /** {@return the marks} */
        ExpectedFailure[] value();
    }
}

package dev.galilean.details;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Makes a failing test say what its exception knows, such as an HTTP status and body, an SQL state or an error code.
 * The extension does that wherever it is registered. This annotation registers it, and can add context.
 *
 * <h2>What is shown</h2>
 *
 * <ul>
 *   <li>The statement that failed in the test, and that in its helper, up to five lines each. The source is looked for
 *       below {@code src}, except in {@code src/main}, and in {@code test}. It is left out if the file is missing, is
 *       there twice, or is newer than its class.
 *   <li>The values of those statements, if the jar is the JVM's agent, and an HTTP exchange among them.
 *   <li>The difference between the expected and the actual value, unless both are short and plain to see.
 *   <li>The exception's public getters, or what an {@link ExceptionDescriber} says in their place. The same is shown
 *       for each cause, each suppressed throwable and each failure in a {@code MultipleFailuresError}.
 *   <li>The arguments of a parameterized test or class.
 *   <li>What the test has added to {@link Details}.
 *   <li>The phase, for a failure outside the test method.
 *   <li>A note on a {@code NullPointerException} if the class has a JUnit 4 {@code @Before} method, which Jupiter does
 *       not run.
 *   <li>For a {@code @Timeout}, where the thread stood, who held the lock that it waited for, and the test's other threads.
 *   <li>Both ends of the test's output, with {@code galilean.details.output=failures}.
 * </ul>
 *
 * <p>With nothing to add, nothing is added. A value of an exception is left out if the message has it, or if a cause
 * repeats it, unless it is short enough to be the same by chance.
 *
 * <h2>Values</h2>
 *
 * <p>The agent changes only classes that are loaded from a folder and that name JUnit or an assertion library. In those
 * it changes only statements that assert, verify or expect, outside constructors. It keeps up to 15 values that such a
 * statement computes from variables, fields and calls, and the variables of the loops around it. Nothing is evaluated a second
 * time, so an object is printed as it is when the failure is described. Constants, matchers and objects that would only
 * print an identity hash are left out, and so are local variables of a class that was compiled without {@code -g}.
 *
 * <p>A method that would grow past the JVM's limit stays as it is, and so does a class that the agent cannot handle. The
 * values of a failure are let go when a test's class or an assertion catches it, and otherwise when the test ends.
 *
 * <h2>Which getters are called</h2>
 *
 * <p>A method without parameters is called if its code only returns a field. A getter is also called if it is declared
 * to return a plain value, or if the field of its name holds one. Text, numbers, enums, dates, URIs, paths, records,
 * Kotlin's data and value classes, and collections of those are plain. So is an object of a final class whose fields
 * are all plain. Only plain values are shown, and none that repeats the message or the expected and actual values. The default values {@code 0} and {@code false} are left out.
 *
 * <h2>Timeouts</h2>
 *
 * <p>A thread of Galilean's looks ever more often as the time runs out, and the details show its last look. Up to ten
 * other threads are shown: those that the test has started, and those that are in its code. A parallel run shows only
 * the latter. Galilean's thread is gone before teardown, so an {@code @AfterEach} or {@code @AfterAll} method is watched
 * only if it has a {@code @Timeout} of its own. {@code assertTimeoutPreemptively} is not watched.
 *
 * <h2>Form</h2>
 *
 * <p>The original throwable is thrown on, with the details as one suppressed throwable that holds only text. Secrets in
 * the details are masked by their keys and their shapes. <strong>The exception's own message is not masked.</strong>
 * Control characters are escaped. A value of more than {@code galilean.details.max-length} characters keeps its start
 * and its end, and the whole is cut at 64 KiB.
 *
 * <h2>Inheritance</h2>
 *
 * <p>On a class it reaches subclasses and {@code @Nested} classes. Several annotations add up. On a lifecycle method it
 * applies to that method's failures, but cannot register the extension.
 *
 * <h2>Rare cases</h2>
 *
 * <ul>
 *   <li>If a getter, a describer or a {@code toString} throws or recurses, only its own line is lost.
 *   <li>A record, map or collection with a {@code toString} of its own is shown by that, so what it leaves out stays
 *       out.
 *   <li>REST Assured may not have read the body yet, so Galilean then reads up to a megabyte of it, for at most a second.
 *   <li>On JUnit 5.10, a failure in setup shows no arguments.
 *   <li>JUnit 6.1 takes the lambda out of the stack trace of an {@code assertAll}'s part, so without the agent each part shows the whole statement there.
 *   <li>A JAX-RS body is known to be in memory only if Jersey's or RESTEasy's client threw the exception, or if the
 *       response was built by hand. Otherwise the details say that it was not read.
 *   <li>If a library's exception lacks the methods that the built-in describer calls, its getters are shown. A subclass
 *       of such an exception also shows the getters that it adds.
 *   <li>A body is decoded by its declared charset, else as UTF-8, else as Latin-1 if it says that it is text. One in
 *       gzip is inflated. Of a binary one you see the size.
 *   <li>An exception that accepts no suppressed throwable is wrapped, as with {@link #inMessage}. A failure from
 *       another extension's callback cannot be wrapped.
 *   <li>If several tests throw one instance, it keeps only what its getters say. A later test that has details of its
 *       own gets a wrapper, so that no test shows another's details.
 * </ul>
 */
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(FailureDetailsExtension.class)
public @interface FailureDetails {
    /** {@return a line of context, shown on any failure} */
    String value() default "";

    /** {@return describers to use besides the built-in ones; each needs a constructor without parameters} */
    Class<? extends ExceptionDescriber<?>>[] describers() default {};

    /**
     * {@return whether to throw a wrapper that has the details in its message} One-line summaries and trimmed traces
     * drop suppressed throwables. The wrapper has the original as its cause, and keeps its stack trace, whether it is
     * an {@code AssertionError}, and its expected and actual values. Galilean's own annotations see the original, but other
     * extensions may see the wrapper.
     */
    boolean inMessage() default false;
}

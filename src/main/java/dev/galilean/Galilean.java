package dev.galilean;

import dev.galilean.details.FailureDetailsExtension;
import dev.galilean.expected.ExpectedFailureExtension;
import dev.galilean.fields.FieldCleanupExtension;
import dev.galilean.isolation.IsolationExtension;
import dev.galilean.setup.ConditionalSetupExtension;
import dev.galilean.thrown.ExpectedExceptionExtension;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Registers all of Galilean's extensions for a test class, its subclasses and its {@code @Nested} classes. It also
 * works inside an annotation of your own.
 *
 * <p>An extension that is registered in several ways acts once, and the order of registrations never matters.
 *
 * <h2>Annotations of your own</h2>
 *
 * <p>Several {@code @ExpectedFailure}, {@code @WithSetup}, {@code @SkipSetup}, {@code @SkipTeardown} or
 * {@code @FailureDetails} in one place add up. Two different {@code @ExpectedException}, {@code @ReleaseFields},
 * {@code @ResetFields}, {@code @WatchThreads} or {@code @OncePer} contradict each other. That fails the test, unless one
 * is written there directly, which then wins.
 *
 * <h2>Other extensions</h2>
 *
 * <p>An extension that catches a test's exception takes its turn in JUnit's order, so it sees either the failure or the
 * abort that Galilean made of it.
 *
 * <p>Some extensions call test and lifecycle methods themselves, as that of Quarkus does. If such an extension is
 * registered before Galilean, three things cannot work. They fail the test, and tell you to register Galilean first:
 *
 * <ul>
 *   <li>skipping a lifecycle method, or asking its {@code when} method in time;
 *   <li>a {@code when} method of {@code @ExpectedFailure} that takes the test's arguments, on JUnit 5.10 or if they need
 *       a converter or a factory method;
 *   <li>{@code @ExpectedFailure} or {@code @ExpectedException} on a {@code @TestFactory}, if the extension calls the
 *       dynamic tests too.
 * </ul>
 *
 * <h2>A launcher within a test</h2>
 *
 * <p>It does not inherit the expected-failures file, a mode that writes it, a report, held output or the search for
 * polluters from the outer run's system properties. JUnit's interceptor setting has no effect in a launcher's request.
 *
 * <h2>Tested neighbours</h2>
 *
 * <p>Spring's, Mockito's and AssertJ's extensions and Pioneer's templates can be registered before or after Galilean.
 * Galilean needs AssertJ 3.19 or later to see soft assertions.
 */
@Target({ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith({
    ExpectedFailureExtension.class,
    ConditionalSetupExtension.class,
    FailureDetailsExtension.class,
    FieldCleanupExtension.class,
    ExpectedExceptionExtension.class,
    IsolationExtension.class
})
public @interface Galilean {}

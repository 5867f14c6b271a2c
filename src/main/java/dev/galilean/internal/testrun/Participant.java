package dev.galilean.internal.testrun;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.reflect.Feature;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;

/**
 * One feature's part in one test. The {@link Course} calls the methods in the order in which they stand here, and
 * its participants in the order of {@link Feature}.
 */
public interface Participant {
    /** The part of a feature that has nothing to do in a test. */
    Participant IDLE = new Participant() {};

    /** The annotation that this part must carry out for each dynamic test, for a message; empty if there is none. */
    default String subject() {
        return "";
    }

    /** Whether failures that AssertJ has collected must be handled as they arise. */
    default boolean needsSoftFailures() {
        return false;
    }

    /** Whether the test uses a value that outlives it. */
    default boolean sharesAStep() {
        return false;
    }

    /** Whether an annotation or a line expects the test to fail. */
    default boolean expectsFailure() {
        return false;
    }

    /**
     * The abort for a failure that is expected, but can be confirmed only when JUnit takes no abort any more. The
     * failure must still be settled then.
     */
    default Optional<Throwable> abortInAdvance(Failure failure) {
        return Optional.empty();
    }

    /** Whether this {@code @BeforeEach} or {@code @AfterEach} method is to run. */
    default boolean allows(Method lifecycleMethod) {
        return true;
    }

    /** The value for a parameter that this feature's extension has claimed. */
    default @Nullable Object resolve(Parameter parameter) {
        throw new IllegalStateException("Not claimed: " + parameter);
    }

    /** Runs after the {@code @BeforeEach} methods. */
    default void runSteps() {}

    /** Runs when all steps have run. Unlike the next, it is called whatever other extensions do. */
    default void afterSetup() {}

    /** Runs just before the test method or the factory method, unless another extension calls that itself. */
    default void beforeBody() {}

    /**
     * The call of the body or of a lifecycle method, with whatever this part does around it on that method's thread.
     */
    default <T> Invocation<T> around(Invocation<T> invocation, Method method) {
        return invocation;
    }

    /** Why one of this factory's dynamic tests is not to run; null if it is. */
    default @Nullable String skips(ExtensionContext dynamicTest) {
        return null;
    }

    /** This feature's part in one of a factory's dynamic tests. */
    default Participant forDynamicTest(TestRun dynamicTest) {
        return IDLE;
    }

    /**
     * What to throw for the way in which the body ended; null for a pass.
     *
     * @param thrown null if it returned
     */
    default @Nullable Throwable judgeBody(@Nullable Throwable thrown, Method test) {
        return thrown;
    }

    /** What to throw for a failure: the failure itself, something in its place, or an abort. */
    default Throwable onFailure(Failure failure) {
        return failure.thrown();
    }

    /**
     * Runs when setup and body are over, before any teardown; once more if another extension then fails the test.
     *
     * @param failure the test's failure, if it has failed
     * @param collector takes what this participant has to throw
     */
    default void beforeTeardown(@Nullable Throwable failure, FailureCollector collector) {}

    /** Runs after the {@code @AfterEach} methods. */
    default void afterTeardown(FailureCollector collector) {}

    /** Stops holding the test's own objects, which is about to be checked for leaks. */
    default void letGo() {}
}

package dev.galilean.internal.testrun;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.FailureCollector;
import org.jspecify.annotations.Nullable;

/**
 * One feature's part in one test. {@link Course#advanceTo} calls a method for each stage, in the order in which they stand here,
 * and its participants in the order of {@link Feature}. What only one feature needs, it tells the {@link TestRun} as it joins.
 */
public interface Participant {
    /** The part of a feature that has nothing to do at any stage. */
    Participant IDLE = new Participant() {};

    /** This feature's part in one of a factory's dynamic tests, which is about to start. */
    default Participant forDynamicTest(TestRun dynamicTest) {
        return IDLE;
    }

    /** Runs after the {@code @BeforeEach} methods. */
    default void runSteps() {}

    /** Runs when all steps have run. Unlike the next, it is called whatever other extensions do. */
    default void afterSetup() {}

    /** Runs just before the test method or the factory method, unless another extension calls that itself. */
    default void beforeBody() {}

    /**
     * Runs when setup and body are over, before any teardown; once more if another extension then fails the test.
     *
     * @param failure the test's failure, if it has failed
     * @param collector takes what this participant has to throw
     */
    default void beforeTeardown(@Nullable Throwable failure, FailureCollector collector) {}

    /** Runs after the {@code @AfterEach} methods. */
    default void afterTeardown(FailureCollector collector) {}

    /** What to throw for a failure: the failure itself, something in its place, or an abort. It can come at any stage, from {@link TestFailures#settle}. */
    default Throwable onFailure(Failure failure) {
        return failure.thrown();
    }
}

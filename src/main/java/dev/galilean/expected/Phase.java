package dev.galilean.expected;

/** The part of a test in which an {@link ExpectedFailure} expects the failure. */
public enum Phase {
    /** {@code @BeforeEach} methods, {@code @WithSetup} steps, and a {@code @TestFactory} method itself. */
    SETUP,

    /** The test method or the dynamic test, and the threads that {@code @WatchThreads} watches. */
    TEST,

    /**
     * {@code @AfterEach} methods, {@code @OnFailure} methods that run after an expected failure, and closing what a
     * {@code @WithSetup} step returned.
     */
    TEARDOWN
}

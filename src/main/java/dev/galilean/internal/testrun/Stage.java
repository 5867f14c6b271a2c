package dev.galilean.internal.testrun;

/** How far a test has come. A failure can take it from any stage straight to {@link #TEARDOWN}. */
public enum Stage {
    /** The features join the test, and JUnit calls its {@code @BeforeEach} methods. */
    SETUP,
    /** Its setup steps run. */
    STEPS,
    /** Its body is next. It stays here while an extension that was registered earlier calls the body itself. */
    BODY_DUE,
    /** Its body has come through our interceptor, and is running. */
    BODY,
    /** Its body has returned, thrown or timed out. */
    BODY_OVER,
    /** Hooks run and steps are closed, and then JUnit calls its {@code @AfterEach} methods. */
    TEARDOWN,
    /** Nothing of the test's own is left to run. */
    FINISHED;

    public boolean isBefore(Stage other) {
        return compareTo(other) < 0;
    }
}

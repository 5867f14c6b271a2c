package dev.galilean.expected;

/** How many of the tests or cases under an {@link ExpectedFailure} must fail. */
public enum Fails {
    /** Each must fail; each one that passes is an unexpected pass. */
    ALWAYS,

    /**
     * Passing cases pass, but the annotated method or class fails if cases passed and none failed.
     *
     * <p>A run of only some cases proves nothing, and fails nothing. That is so if you pick one case in an IDE, if a
     * case is disabled or aborted, and if the run is cancelled. For an annotation on a class, it is also so if a test
     * is filtered out, or if a condition skips a nested class or a factory. {@code EngineTestKit} does not say which
     * cases were picked, so there a passing case that runs alone is an unexpected pass.
     */
    FOR_SOME_CASES,

    /** A pass is fine: for a flaky test. */
    SOMETIMES
}

package dev.galilean.expected;

/** How many of the tests or cases under an {@link ExpectedFailure} must fail. */
public enum Fails {
    /** Each must fail; each one that passes is an unexpected pass. */
    ALWAYS,

    /**
     * Passing cases pass, but the annotated method or class fails if cases passed and none failed. A run of only some
     * of its cases or methods proves nothing, and fails nothing.
     */
    FOR_SOME_CASES,

    /** A pass is fine: for a flaky test. */
    SOMETIMES
}

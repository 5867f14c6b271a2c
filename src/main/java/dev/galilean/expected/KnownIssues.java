package dev.galilean.expected;

import org.junit.jupiter.api.function.Executable;

/**
 * Marks failures that are known only at run time. Declare it as a parameter of a test or a {@code @BeforeEach} method,
 * with {@link ExpectedFailureExtension} registered. It can be used until the test's body ends; later use is an error.
 *
 * <p>When the test ends, a failure outside the blocks fails it; else a block that passed is an unexpected pass; else
 * the test is aborted as an expected failure, naming every reason. In a {@code @TestFactory}, a call from a dynamic
 * test belongs to that test; one from a thread whose test is not known is an error.
 */
public interface KnownIssues {
    /**
     * Expects an {@code AssertionError} or an {@code Exception} between here and the end of the test's body.
     *
     * @param reason the known bug
     */
    void expectFailure(String reason);

    /**
     * Runs a block that is expected to throw an {@code AssertionError} or an {@code Exception}. The test then goes on.
     *
     * @param reason the known bug
     * @param block the code that shows it
     */
    void expectFailure(String reason, Executable block);

    /**
     * Runs a block that is expected to throw the given type. Anything else is thrown on, and fails the test.
     *
     * @param reason the known bug
     * @param type the type that counts, subtypes included
     * @param block the code that shows the bug
     */
    void expectFailure(String reason, Class<? extends Throwable> type, Executable block);
}

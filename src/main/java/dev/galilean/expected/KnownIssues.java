package dev.galilean.expected;

import org.junit.jupiter.api.function.Executable;

/**
 * Declares failures that are known only at run time. Take it as a parameter of a test or a {@code @BeforeEach} method.
 * You can use it until the test's body ends; later use is an error.
 *
 * <p>A failure outside the blocks fails the test. If there is none, a block that passed is an unexpected pass.
 * Otherwise the test is aborted as an expected failure, with every reason. A block must cover all failures that it
 * throws, as {@link ExpectedFailure} must.
 *
 * <p>In a {@code @TestFactory}, a call from a dynamic test belongs to that test. If dynamic tests run concurrently, a
 * call from another thread than the test's own is an error.
 */
public interface KnownIssues {
    /**
     * Expects an {@code AssertionError} or an {@code Exception} between here and the end of the test's body. If the
     * test also has {@link ExpectedFailure}, it is enough that its failure matches one of the two.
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

package dev.galilean.thrown;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.function.ThrowingSupplier;

/**
 * Asserts on what a call throws or returns. This class and {@link CallAssert} are the only ones that need AssertJ.
 *
 * <p>The call runs at once, and exactly once. An abort, an {@code OutOfMemoryError} and JUnit's own errors are thrown
 * on unchanged.
 */
@SuppressWarnings("exports") // JSpecify's annotations need not be there at run time.
public final class CallAssertions {
    private CallAssertions() {}

    /**
     * Runs a call that returns a value.
     *
     * @param <T> the type of the value
     * @param call the code to run
     * @return the assertion on its outcome
     */
    public static <T extends @Nullable Object> CallAssert<T> assertThatCall(ThrowingSupplier<T> call) {
        return new CallAssert<>(requireNonNull(call, "The call is null"), true);
    }

    /**
     * Runs a call that returns nothing. It has a name of its own, as an overload would make method references
     * ambiguous.
     *
     * @param call the code to run
     * @return the assertion on its outcome
     */
    @SuppressWarnings("NullAway") // It does not read JUnit 6's nullable type parameter, and null is the only Void.
    public static CallAssert<Void> assertThatVoidCall(Executable call) {
        requireNonNull(call, "The call is null");
        return new CallAssert<>(
                () -> {
                    call.execute();
                    return null;
                },
                false);
    }
}

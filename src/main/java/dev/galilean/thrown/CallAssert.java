package dev.galilean.thrown;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.text.Names;
import java.util.List;
import org.assertj.core.api.AbstractAssert;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ObjectAssert;
import org.assertj.core.api.ThrowableAssert;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.function.ThrowingSupplier;

/**
 * The outcome of a call, from {@link CallAssertions}. A description given with {@code as}, a message given with
 * {@code withFailMessage} and a representation also hold for the assertion that follows.
 *
 * @param <T> the type of the call's result
 */
@SuppressWarnings("exports") // Whoever uses this class has AssertJ, and requires it.
public final class CallAssert<T extends @Nullable Object> extends AbstractAssert<CallAssert<T>, ThrowingSupplier<T>> {
    private final boolean returnsValue;
    private @Nullable T result;
    private @Nullable Throwable thrown;

    CallAssert(ThrowingSupplier<T> call, boolean returnsValue) {
        super(call, CallAssert.class);
        this.returnsValue = returnsValue;
        try {
            result = call.get();
        } catch (Throwable t) {
            if (Eligibility.isNeverExpected(t.getClass())) {
                throw Throwables.unchecked(t);
            }
            thrown = t;
        }
    }

    /**
     * Asserts that the call threw the type or a subtype. A failed assertion counts only for an assertion type.
     * A throwable that also holds another failure or carries an abort does not count.
     *
     * @param <X> the expected type
     * @param type the expected type
     * @return an assertion on the exception
     */
    public <X extends Throwable> AbstractThrowableAssert<?, X> throwsA(Class<X> type) {
        return firstOfType(type, thrown == null ? List.of() : List.of(thrown), Throwable.class, "to be thrown");
    }

    /**
     * Asserts that the call threw something with the type anywhere in its chain of causes, itself included.
     * Any other failure that it holds, and any abort that it carries, must be of that type too.
     *
     * @param <X> the expected type
     * @param type the expected type
     * @return an assertion on the first link of that type
     */
    public <X extends Throwable> AbstractThrowableAssert<?, X> throwsCausedBy(Class<X> type) {
        return firstOfType(
                type, thrown == null ? List.of() : Throwables.chain(thrown), type, "to be thrown or to be a cause");
    }

    /**
     * Asserts that the call returned. If it threw, the exception is the cause of the failure.
     *
     * @return an assertion on the result
     */
    public ObjectAssert<T> throwsNothing() {
        if (thrown != null) {
            throw failed("Expected nothing to be thrown", "");
        }
        return continuing(new ObjectAssert<>(result));
    }

    private <X extends Throwable> AbstractThrowableAssert<?, X> firstOfType(
            Class<X> type, List<Throwable> candidates, Class<?> cause, String role) {
        requireNonNull(type, "The expected type is null");
        for (Throwable candidate : candidates) {
            if (Eligibility.isUnaskedAssertion(candidate, type)) {
                break;
            }
            if (type.isInstance(candidate)) {
                Throwable further =
                        Eligibility.unasked(requireNonNull(thrown), type, cause).orElse(null);
                if (further != null) {
                    throw failed(
                            "Expected " + Names.of(type) + " " + role + " and nothing else to go wrong",
                            ", which also holds " + Headline.of(further));
                }
                return continuing(new ThrowableAssert<>(type.cast(candidate)));
            }
        }
        throw failed("Expected " + Names.of(type) + " " + role, "");
    }

    private AssertionError failed(String expectation, String remark) {
        String outcome = thrown != null
                ? "threw " + Headline.of(thrown)
                : returnsValue ? "returned: " + info.representation().toStringOf(result) : "returned normally";
        AssertionError error = failure("%s, but the call %s%s", expectation, outcome, remark);
        if (thrown != null) {
            error.initCause(thrown);
            Eligibility.keepErrors(thrown, error);
        }
        return error;
    }

    private <A extends AbstractAssert<?, ?>> A continuing(A next) {
        next.info.description(info.description());
        next.info.useRepresentation(info.representation());
        next.info.overridingErrorMessage(info.overridingErrorMessage());
        return next;
    }
}

package dev.galilean.thrown;

import dev.galilean.internal.failure.Part;
import dev.galilean.internal.failure.Parts;
import dev.galilean.internal.failure.ThrowableKinds;
import java.util.List;
import java.util.Optional;
import org.junit.platform.commons.JUnitException;
import org.opentest4j.MultipleFailuresError;

/** Tells what can be the exception that a test expects from what only says that the test itself went wrong. */
final class Eligibility {
    private Eligibility() {}

    static boolean isNeverExpected(Class<?> type) {
        return ThrowableKinds.isAbort(type)
                || OutOfMemoryError.class.isAssignableFrom(type)
                || JUnitException.class.isAssignableFrom(type);
    }

    static boolean isUnaskedAssertion(Throwable thrown, Class<?> expected) {
        return thrown instanceof AssertionError && !AssertionError.class.isAssignableFrom(expected);
    }

    /**
     * What else went wrong in a throwable that has the expected type: a further part, or an abort that it carries.
     *
     * @param cause the type that is asked for among its causes; {@code Throwable} for none
     */
    @SuppressWarnings("ReferenceEquality")
    static Optional<Throwable> unasked(Throwable thrown, Class<?> expected, Class<?> cause) {
        // A test may well expect an exception that leaves a resource unable to close.
        List<Part> parts =
                Parts.of(thrown).stream().filter(part -> !part.isOfAResource()).toList();
        boolean asksForSeveral = MultipleFailuresError.class.isAssignableFrom(expected) && expected.isInstance(thrown);
        for (Part part : parts) {
            Throwable further = part.thrown();
            // A wrapper or a group around a single failed assertion is that assertion.
            boolean isTheAssertion =
                    (parts.size() == 1 || (part.carrier() instanceof AssertionError && parts.size() == 2))
                            && expected.isInstance(further);
            boolean asked =
                    (cause != Throwable.class && cause.isInstance(further) && !isUnaskedAssertion(further, cause))
                            || ((asksForSeveral || isTheAssertion) && !(further instanceof OutOfMemoryError));
            if (further != thrown && !asked) {
                return Optional.of(further);
            }
        }
        return Optional.ofNullable(Parts.carriedAbort(thrown))
                .filter(abort -> !(ThrowableKinds.isAbort(cause) && cause.isInstance(abort)));
    }

    /** A mismatch is a failed assertion, which most marks cover. The errors behind it stay parts of the failure. */
    @SuppressWarnings("ReferenceEquality")
    static void keepErrors(Throwable thrown, AssertionError mismatch) {
        for (Part part : Parts.of(thrown)) {
            if (part.thrown() != thrown && part.thrown() instanceof Error) {
                mismatch.addSuppressed(part.thrown());
            }
        }
    }
}

package dev.galilean.internal.failure;

import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;

/** Sorts throwables as JUnit does: aborts, failures and fatal errors; and misuse of Galilean. */
public final class ThrowableKinds {
    /** The error for a test that was expected to fail. */
    public interface UnexpectedPass {}

    private ThrowableKinds() {}

    public static boolean isAbort(Throwable thrown) {
        return isAbort(thrown.getClass());
    }

    public static boolean isAbort(Class<?> type) {
        return TestAbortedException.class.isAssignableFrom(type)
                || Throwables.extendsNamed(type, "org.junit.internal.AssumptionViolatedException");
    }

    public static boolean isFailure(@Nullable Throwable thrown) {
        return thrown != null && !isAbort(thrown);
    }

    /** Whether Galilean must hand this on as it is: an abort, or running out of memory. */
    public static boolean passesUntouched(Throwable thrown) {
        return thrown instanceof OutOfMemoryError || isAbort(thrown);
    }

    public static void rethrowIfFatal(Throwable thrown) {
        if (thrown instanceof OutOfMemoryError fatal) {
            throw fatal;
        }
    }

    /** Whether this is, or was caused by, misuse of Galilean. */
    public static boolean isMisuse(Throwable thrown) {
        return Throwables.chain(thrown).stream().anyMatch(MisuseException.class::isInstance);
    }

    public static boolean isUnexpectedPass(@Nullable Throwable thrown) {
        return thrown instanceof UnexpectedPass;
    }
}

package dev.galilean.thrown;

import dev.galilean.internal.failure.ThrowableKinds;
import org.junit.platform.commons.JUnitException;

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
}

package dev.galilean.internal;

import org.assertj.core.api.AbstractSoftAssertions;
import org.assertj.core.api.AssertionErrorCollector;
import org.assertj.core.api.DefaultAssertionErrorCollector;
import org.assertj.core.api.junit.jupiter.SoftAssertionsExtension;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Takes failures over from AssertJ's {@code SoftAssertionsExtension}. It would throw them from a callback, where
 * no exception handler sees them.
 */
final class SoftFailures {
    private static volatile boolean available = true;

    private SoftFailures() {}

    /** The error that AssertJ would throw for what it has collected so far, which it then forgets. */
    static @Nullable Throwable take(ExtensionContext context) {
        try {
            return available ? WithAssertJ.take(context) : null;
        } catch (LinkageError absentOrTooOld) {
            available = false;
            return null;
        }
    }

    /** A class apart, so that AssertJ is linked only inside the {@code try} above. */
    private static final class WithAssertJ {
        static @Nullable Throwable take(ExtensionContext context) {
            AssertionErrorCollector collector = SoftAssertionsExtension.getAssertionErrorCollector(context);
            try {
                AbstractSoftAssertions.assertAll(collector);
                return null;
            } catch (AssertionError collected) {
                collector.setDelegate(new DefaultAssertionErrorCollector());
                return collected;
            }
        }
    }
}

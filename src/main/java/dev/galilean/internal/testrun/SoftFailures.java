package dev.galilean.internal.testrun;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.junit.Contexts;
import java.util.ArrayList;
import java.util.List;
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
public final class SoftFailures {
    private static volatile boolean available = true;

    private final TestRun testRun;
    private final List<Throwable> deferred = new ArrayList<>(0);
    // AssertJ's, whose type may not be there.
    private @Nullable Object collector;
    private boolean closed;

    SoftFailures(TestRun testRun) {
        this.testRun = testRun;
    }

    /** Takes over what has been collected so far, to be thrown when the body is over. */
    public synchronized void defer(Origin origin) {
        Throwable soft = take();
        if (soft != null) {
            deferred.add(testRun.settle(new Failure(origin, null, soft)));
        }
    }

    /** The error for what has been collected so far, which AssertJ then forgets. The caller must report it. */
    public synchronized @Nullable Throwable take() {
        // A body that has timed out may still be running; concurrent dynamic tests share one collector.
        if (!available || closed || (testRun.isDynamic() && Contexts.isConcurrent(testRun.context()))) {
            return null;
        }
        try {
            collector = collector != null
                    ? collector
                    : WithAssertJ.collector(testRun.host().context());
            return WithAssertJ.take(collector);
        } catch (LinkageError absentOrTooOld) {
            available = false;
            return null;
        }
    }

    /** Hands over what was deferred, and takes no more. */
    synchronized void close(FailureCollector failures) {
        closed = true;
        for (Throwable thrown : deferred) {
            failures.add(thrown);
        }
        deferred.clear();
    }

    synchronized void reopen() {
        closed = false;
    }

    /** A class apart, so that AssertJ is linked only inside the {@code try} above. */
    private static final class WithAssertJ {
        static Object collector(ExtensionContext context) {
            return SoftAssertionsExtension.getAssertionErrorCollector(context);
        }

        static @Nullable Throwable take(Object untyped) {
            AssertionErrorCollector collector = (AssertionErrorCollector) untyped;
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

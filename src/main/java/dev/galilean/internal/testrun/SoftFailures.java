package dev.galilean.internal.testrun;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.junit.Contexts;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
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

    private final TestRun test;
    private final Queue<Throwable> deferred = new ConcurrentLinkedQueue<>();

    private volatile boolean isWanted;

    SoftFailures(TestRun test) {
        this.test = test;
    }

    /** For a feature that must see such failures as they arise. A factory's dynamic tests inherit that. */
    public void want() {
        isWanted = true;
    }

    /** Takes over what has been collected so far, if any feature wants it. */
    public void collect(Origin origin) {
        if (isWanted || test.host().softFailures().isWanted) {
            defer(origin);
        }
    }

    /** Takes over what has been collected so far, to be thrown when the body is over. */
    public void defer(Origin origin) {
        Throwable soft = take();
        if (soft != null) {
            deferred.add(test.failures().settle(new Failure(origin, null, soft)));
        }
    }

    /** The error for what has been collected so far, which AssertJ then forgets. The caller must report it. */
    public @Nullable Throwable take() {
        // A body that has timed out may still be running; concurrent dynamic tests share one collector.
        if (!available
                || !test.course().stage().isBefore(Stage.TEARDOWN)
                || (test.isDynamic() && Contexts.isConcurrent(test.context()))) {
            return null;
        }
        try {
            return WithAssertJ.take(test.host().context());
        } catch (LinkageError absentOrTooOld) {
            available = false;
            return null;
        }
    }

    void handOver(FailureCollector toThrow) {
        for (Throwable next = deferred.poll(); next != null; next = deferred.poll()) {
            toThrow.add(next);
        }
    }

    /** A class apart, so that AssertJ is linked only inside the {@code try} above. */
    private static final class WithAssertJ {
        static @Nullable Throwable take(ExtensionContext context) {
            AssertionErrorCollector collector = SoftAssertionsExtension.getAssertionErrorCollector(context);
            if (collector.assertionErrorsCollected().isEmpty()) {
                return null;
            }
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

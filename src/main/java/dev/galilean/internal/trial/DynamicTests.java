package dev.galilean.internal.trial;

import dev.galilean.internal.junit.Contexts;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells which of a factory's dynamic tests the calling code belongs to; they all share the factory's parameters. */
final class DynamicTests {
    @SuppressWarnings("ThreadLocalUsage") // One for each factory, and empty between its tests.
    private final ThreadLocal<Trial> onThisThread = new ThreadLocal<>();

    private volatile @Nullable Trial runningAlone;

    void during(Trial test, Runnable action) {
        // A pool thread that waits inside one test may be given another meanwhile.
        Trial interrupted = onThisThread.get();
        onThisThread.set(test);
        runningAlone = Contexts.isConcurrent(test.context()) ? null : test;
        try {
            action.run();
        } finally {
            runningAlone = null;
            if (interrupted == null) {
                onThisThread.remove();
            } else {
                onThisThread.set(interrupted);
            }
        }
    }

    /** A thread that a test has started belongs to that test, as long as no other can be running. */
    Trial currentOr(Trial factory) {
        Trial test = onThisThread.get();
        return test != null ? test : Objects.requireNonNullElse(runningAlone, factory);
    }
}

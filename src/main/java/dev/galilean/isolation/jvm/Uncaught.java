package dev.galilean.isolation.jvm;

import dev.galilean.internal.failure.Throwables;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What other threads have thrown. It keeps one of each exception, and only so many. */
public final class Uncaught {
    private static final int MOST_KEPT = 20;

    /** The exception that has ended a thread. */
    public record Caught(String thread, Throwable thrown) {}

    private final Set<List<Object>> seen = new HashSet<>();
    private final List<Caught> kept = new ArrayList<>();

    public synchronized void add(Thread thread, Throwable thrown) {
        if (seen.size() <= MOST_KEPT
                && seen.add(List.of(
                        thrown.getClass(),
                        String.valueOf(Throwables.message(thrown)),
                        List.of(thrown.getStackTrace())))) {
            // What is left out must not pass for covered.
            kept.add(new Caught(
                    thread.getName(),
                    seen.size() <= MOST_KEPT
                            ? thrown
                            : withoutTrace(new AssertionError(
                                    "Other threads have thrown more than " + MOST_KEPT + " different exceptions"))));
        }
    }

    /** Those that have come since the last call. */
    public synchronized List<Caught> take() {
        List<Caught> taken = List.copyOf(kept);
        kept.clear();
        return taken;
    }

    /** So that a line of the expected-failures file has no place for it. */
    static <T extends Throwable> T withoutTrace(T error) {
        error.setStackTrace(new StackTraceElement[0]);
        return error;
    }
}

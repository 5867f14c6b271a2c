package dev.galilean.internal.failure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.platform.commons.support.ReflectionSupport;

/** Takes the pack's frames out of a failure's stack traces, as JUnit does with its own, so they look as they did. */
public final class OwnFrames {
    private static final int MOST_THROWABLES = 10_000;
    private static final Map<String, Boolean> IS_OWN = new ConcurrentHashMap<>();

    private OwnFrames() {}

    /** Returns its argument. Aborts are left alone. */
    public static Throwable hide(Throwable failure) {
        if (ThrowableKinds.passesUntouched(failure)) {
            return failure;
        }
        Set<Throwable> seen = Throwables.identitySet();
        Deque<Throwable> pending = new ArrayDeque<>(List.of(failure));
        while (!pending.isEmpty() && seen.size() < MOST_THROWABLES) {
            for (Throwable link : Throwables.chain(pending.removeFirst())) {
                if (seen.add(link)) {
                    hideIn(link);
                    Collections.addAll(pending, link.getSuppressed());
                }
            }
        }
        return failure;
    }

    private static void hideIn(Throwable thrown) {
        StackTraceElement[] trace = thrown.getStackTrace();
        List<StackTraceElement> kept = new ArrayList<>(trace.length);
        // The frames at the top say where a fault of our own happened, unless we threw on purpose.
        boolean atTop = !(thrown instanceof AssertionError || thrown instanceof MisuseException);
        for (StackTraceElement frame : trace) {
            boolean own = isOwn(frame.getClassName());
            atTop &= own || frame.getClassName().startsWith("java.");
            if (atTop || !own) {
                kept.add(frame);
            }
        }
        if (kept.size() < trace.length) {
            thrown.setStackTrace(kept.toArray(StackTraceElement[]::new));
        }
    }

    private static boolean isOwn(String className) {
        return className.startsWith("dev.galilean.")
                && IS_OWN.computeIfAbsent(
                        className,
                        name -> ReflectionSupport.tryToLoadClass(name, OwnFrames.class.getClassLoader())
                                .toOptional()
                                .filter(type ->
                                        type.getProtectionDomain().equals(OwnFrames.class.getProtectionDomain()))
                                .isPresent());
    }
}

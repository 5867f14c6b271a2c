package dev.galilean.isolation;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.Session;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Notices when two tests or classes of a parallel run really run at once, so that a thread could be either one's. */
final class Overlap {
    private final Session session;
    private final String mode;
    private final Set<String> running = new HashSet<>();
    private volatile boolean hasHappened;

    Overlap(Session session, String mode) {
        this.session = session;
        this.mode = mode;
    }

    boolean hasHappened() {
        return hasHappened;
    }

    synchronized void started(ExtensionContext context) {
        String id = context.getUniqueId();
        if (!hasHappened && !running.stream().allMatch(id::startsWith)) {
            hasHappened = true;
            MisuseException error = new MisuseException(
                    "Setting " + Settings.THREADS + "=" + mode,
                    "tests ran at the same time, so it cannot tell whose a thread is",
                    "Run them one after the other, or use @WatchThreads, which does that for its tests.");
            if (mode.equals("fail")) {
                session.messages().failAtEnd(error);
            } else {
                session.messages().warn(error);
            }
        }
        running.add(id);
    }

    synchronized void ended(ExtensionContext context) {
        running.remove(context.getUniqueId());
    }
}

package dev.galilean.launch;

import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.session.OpenSessions;
import org.junit.platform.launcher.LauncherSession;

/**
 * Eclipse's runner discovers each selected class in a session of its own, and then runs each in another. An error at the end of
 * one would keep the other classes from running. So it is printed at once, and thrown when the last class is over.
 */
final class EclipseSessions {
    private static final FailureCollector ERRORS = new FailureCollector();
    private static int waiting;

    private EclipseSessions() {}

    static synchronized void close(LauncherSession launcherSession) {
        waiting += OpenSessions.of(launcherSession).hasRunAPlan() ? -1 : 1;
        ERRORS.run(() -> OpenSessions.close(launcherSession));
        if (waiting <= 0) {
            ERRORS.rethrow();
        }
    }
}

package dev.galilean.expected.launcher;

import dev.galilean.internal.junit.JUnitVersion;
import dev.galilean.internal.session.OpenSessions;
import dev.galilean.internal.session.Session;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Has the tests of a launcher session followed for the file. The launcher finds it through {@code ServiceLoader}. */
public final class FileListener implements LauncherSessionListener {
    public FileListener() {}

    @Override
    public void launcherSessionOpened(LauncherSession launcherSession) {
        if (JUnitVersion.isSupported()) {
            Session session = OpenSessions.of(launcherSession);
            launcherSession.getLauncher().registerTestExecutionListeners(new ResultFollower(session));
            launcherSession.getLauncher().registerLauncherDiscoveryListeners(SkipFilter.listener(session));
        }
    }
}

package dev.galilean.internal.session;

import dev.galilean.internal.junit.JUnitVersion;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Opens and closes a {@link Session} with the launcher's. The launcher finds it through {@code ServiceLoader}. */
public final class SessionListener implements LauncherSessionListener {
    private final OldJUnitListener onOldJUnit = new OldJUnitListener();

    public SessionListener() {}

    @Override
    public void launcherSessionOpened(LauncherSession launcherSession) {
        if (JUnitVersion.isSupported()) {
            PlanListener.register(launcherSession);
        } else {
            launcherSession.getLauncher().registerTestExecutionListeners(onOldJUnit);
        }
    }

    @Override
    public void launcherSessionClosed(LauncherSession launcherSession) {
        if (JUnitVersion.isSupported()) {
            OpenSessions.close(launcherSession);
        } else {
            onOldJUnit.failIfAskedFor();
        }
    }
}

package dev.galilean.internal.session;

import dev.galilean.internal.junit.JUnitVersion;
import org.jspecify.annotations.Nullable;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Opens and closes a {@link Session} with the launcher's. The launcher finds it through {@code ServiceLoader}. */
public final class SessionListener implements LauncherSessionListener {
    private final @Nullable OldJUnitListener onOldJUnit = JUnitVersion.isSupported() ? null : new OldJUnitListener();

    public SessionListener() {}

    @Override
    public void launcherSessionOpened(LauncherSession launcherSession) {
        if (onOldJUnit == null) {
            PlanListener.register(launcherSession);
        } else {
            launcherSession.getLauncher().registerTestExecutionListeners(onOldJUnit);
        }
    }

    @Override
    public void launcherSessionClosed(LauncherSession launcherSession) {
        if (onOldJUnit == null) {
            OpenSessions.close(launcherSession);
        } else {
            onOldJUnit.failIfAskedFor();
        }
    }
}

package dev.galilean.internal.session;

import dev.galilean.internal.junit.JUnitVersion;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestPlan;

/** Opens and closes a {@link Session} with the launcher's. The launcher finds it through {@code ServiceLoader}. */
public final class SessionListener implements LauncherSessionListener {
    public SessionListener() {}

    @Override
    public void launcherSessionOpened(LauncherSession launcherSession) {
        if (JUnitVersion.isSupported()) {
            PlanListener.register(launcherSession);
        } else {
            launcherSession.getLauncher().registerTestExecutionListeners(new TestExecutionListener() {
                private boolean warned;

                @Override
                public void testPlanExecutionStarted(TestPlan plan) {
                    if (!warned) {
                        System.out.println("Galilean WARNING: " + JUnitVersion.TOO_OLD
                                + " Until then, its settings and its file have no effect.");
                    }
                    warned = true;
                }
            });
        }
    }

    @Override
    public void launcherSessionClosed(LauncherSession launcherSession) {
        if (JUnitVersion.isSupported()) {
            OpenSessions.close(launcherSession);
        }
    }
}

package dev.galilean.launch;

import dev.galilean.details.output.OutputFollower;
import dev.galilean.expected.launcher.ResultFollower;
import dev.galilean.internal.junit.JUnitVersion;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.session.OpenSessions;
import dev.galilean.internal.session.PlanListener;
import dev.galilean.internal.session.Session;
import dev.galilean.isolation.polluters.TestFollower;
import org.jspecify.annotations.Nullable;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Opens and closes a {@link Session} with the launcher's, and registers all our listeners. The launcher finds it through {@code ServiceLoader}. */
public final class SessionListener implements LauncherSessionListener {
    private final @Nullable OldJUnitListener onOldJUnit = JUnitVersion.isSupported() ? null : new OldJUnitListener();

    public SessionListener() {}

    @Override
    public void launcherSessionOpened(LauncherSession launcherSession) {
        if (onOldJUnit == null) {
            Session session = OpenSessions.of(launcherSession);
            Launcher launcher = launcherSession.getLauncher();
            PlanListener.register(launcher, session);
            launcher.registerTestExecutionListeners(new UnmetNeeds(session), new SelfRegistration(session));
            ResultFollower.register(launcher, session, new ExpectedRegistration());
            TestFollower.register(launcher, session);
            OutputFollower.register(launcher, session, settings -> new AutoDetection(settings).isOn(Feature.DETAILS));
        } else {
            launcherSession.getLauncher().registerTestExecutionListeners(onOldJUnit);
        }
    }

    @Override
    public void launcherSessionClosed(LauncherSession launcherSession) {
        if (onOldJUnit != null) {
            onOldJUnit.failIfAskedFor();
        } else if (System.getProperty("sun.java.command", "").startsWith("org.eclipse.jdt.internal.junit.runner.")
                && !OpenSessions.of(launcherSession).isNested()) {
            EclipseSessions.close(launcherSession);
        } else {
            OpenSessions.close(launcherSession);
        }
    }
}

package dev.galilean.isolation.polluters;

import dev.galilean.internal.junit.JUnitVersion;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Carries out {@code galilean.isolation.polluters}. The launcher finds it through {@code ServiceLoader}. */
public final class PolluterListener implements LauncherSessionListener {
    public PolluterListener() {}

    @Override
    public void launcherSessionOpened(LauncherSession launcherSession) {
        if (JUnitVersion.isSupported()) {
            TestFollower.register(launcherSession);
        }
    }
}

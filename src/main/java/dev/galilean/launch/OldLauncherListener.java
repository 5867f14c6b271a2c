package dev.galilean.launch;

import dev.galilean.internal.junit.JUnitVersion;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.PlanNodes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestPlan;

/**
 * Fails a run that needs Galilean's listeners under a launcher that has no sessions, and so registers none of them. Surefire 2.22.2
 * brings such a one. The launcher finds this through {@code ServiceLoader}, and does not catch what it throws.
 */
public final class OldLauncherListener implements TestExecutionListener {
    public OldLauncherListener() {}

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        if (!JUnitVersion.launcherHasSessions()
                && (OldJUnitListener.isAskedFor(OldLauncherListener::setting) || hasConditions(plan))) {
            String error =
                    "This run has a JUnit launcher from before release 1.8, under which Galilean's file, its settings and @OnlyFor have no effect."
                            + " Upgrade Surefire to version 3, or add org.junit.platform:junit-platform-launcher in the version of your JUnit to the tests' dependencies.";
            System.out.println("Galilean ERROR: " + error);
            throw new IllegalStateException(error);
        }
    }

    private static boolean hasConditions(TestPlan plan) {
        return JUnitVersion.isSupported()
                && !Boolean.parseBoolean(setting("junit.jupiter.extensions.autodetection.enabled"))
                && plan.getRoots().stream()
                        .flatMap(root -> plan.getChildren(root).stream())
                        .map(PlanNodes::classOf)
                        .filter(Objects::nonNull)
                        .anyMatch(DependentTests::surelyLacksItsExtension);
    }

    /** Such a launcher does not show its settings. */
    private static String setting(String key) {
        Properties saved = new Properties();
        try (InputStream in = Settings.classLoader().getResourceAsStream("junit-platform.properties")) {
            saved.load(in == null ? InputStream.nullInputStream() : in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return System.getProperty(key, saved.getProperty(key, ""));
    }
}

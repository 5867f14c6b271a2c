package dev.galilean.details.output;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.junit.JUnitVersion;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.junit.UniqueIds;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.session.AutoDetection;
import dev.galilean.internal.session.OpenSessions;
import dev.galilean.internal.session.PlanNodes;
import dev.galilean.internal.session.Session;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.LauncherDiscoveryListener;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Tells {@link HeldOutput} and {@link ExitWatch} which test a thread runs. The launcher finds it through {@code ServiceLoader}. */
public final class OutputListener implements LauncherSessionListener {
    public OutputListener() {}

    @Override
    public void launcherSessionOpened(LauncherSession launcherSession) {
        if (JUnitVersion.isSupported()) {
            Follower follower = new Follower(OpenSessions.of(launcherSession));
            launcherSession.getLauncher().registerLauncherDiscoveryListeners(follower);
            launcherSession.getLauncher().registerTestExecutionListeners(follower);
        }
    }

    private static final class Follower implements LauncherDiscoveryListener, TestExecutionListener {
        private final Session session;
        private volatile @Nullable HeldOutput output;
        private volatile @Nullable ExitWatch exit;
        private volatile @Nullable TestPlan running;

        Follower(Session session) {
            this.session = session;
        }

        @Override
        public void launcherDiscoveryStarted(LauncherDiscoveryRequest request) {
            configure(request.getConfigurationParameters());
        }

        @Override
        public void testPlanExecutionStarted(TestPlan plan) {
            configure(plan.getConfigurationParameters());
            Settings settings = PlanNodes.settings(plan.getConfigurationParameters(), session);
            running = plan;
            exit = new AutoDetection(settings).isOn(Feature.DETAILS)
                            && !settings.text(Settings.DETAILS_ENABLED).equalsIgnoreCase("false")
                    ? ExitWatch.of(session)
                    : null;
        }

        @Override
        public void executionStarted(TestIdentifier node) {
            ExitWatch watch = exit;
            if (watch != null && node.getParentId().isPresent()) {
                watch.started(
                        node.getUniqueId(), node.getParentId().get(), PlanNodes.name(node, requireNonNull(running)));
            }
            HeldOutput held = output;
            if (held != null
                    && UniqueIds.isJupiter(node.getUniqueId())
                    && !PlanNodes.kind(node).equals("engine")) {
                held.started(node.getUniqueId(), node.getParentId().orElse(""));
            }
        }

        @Override
        public void executionFinished(TestIdentifier node, TestExecutionResult result) {
            ExitWatch watch = exit;
            if (watch != null) {
                watch.finished(node.getUniqueId());
            }
            HeldOutput held = output;
            if (held != null) {
                held.finished(node.getUniqueId(), result.getStatus() == TestExecutionResult.Status.FAILED);
            }
        }

        /** The extension refuses a bad value. */
        private void configure(ConfigurationParameters parameters) {
            Settings settings = PlanNodes.settings(parameters, session);
            if (settings.text(Settings.DETAILS_OUTPUT).equalsIgnoreCase("failures")) {
                HeldOutput held = HeldOutput.of(session);
                held.install(Boolean.parseBoolean(settings.text("junit.jupiter.execution.parallel.enabled")));
                output = held;
            }
        }
    }
}

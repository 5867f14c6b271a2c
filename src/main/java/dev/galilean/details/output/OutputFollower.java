package dev.galilean.details.output;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.junit.UniqueIds;
import dev.galilean.internal.session.PlanNodes;
import dev.galilean.internal.session.Session;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherDiscoveryListener;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Tells {@link HeldOutput} and {@link ExitWatch} which test a thread runs. */
public final class OutputFollower implements LauncherDiscoveryListener, TestExecutionListener {
    private final Session session;
    private final Predicate<Settings> hasDetails;
    private volatile @Nullable HeldOutput output;
    private volatile @Nullable ExitWatch exit;
    private volatile @Nullable TestPlan running;

    private OutputFollower(Session session, Predicate<Settings> hasDetails) {
        this.session = session;
        this.hasDetails = hasDetails;
    }

    /** Takes whether the extension for details is registered for all tests under some settings. */
    public static void register(Launcher launcher, Session session, Predicate<Settings> hasDetails) {
        OutputFollower follower = new OutputFollower(session, hasDetails);
        launcher.registerLauncherDiscoveryListeners(follower);
        launcher.registerTestExecutionListeners(follower);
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
        exit = hasDetails.test(settings)
                        && !settings.text(Settings.DETAILS_ENABLED).equalsIgnoreCase("false")
                ? ExitWatch.of(session)
                : null;
    }

    @Override
    public void executionStarted(TestIdentifier node) {
        ExitWatch watch = exit;
        if (watch != null && node.getParentId().isPresent()) {
            TestPlan plan = requireNonNull(running);
            watch.started(node.getUniqueId(), node.getParentId().get(), () -> PlanNodes.name(node, plan));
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

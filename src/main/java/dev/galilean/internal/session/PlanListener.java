package dev.galilean.internal.session;

import dev.galilean.internal.junit.JUnitVersion;
import dev.galilean.internal.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.opentest4j.TestAbortedException;

/** Tells a {@link Session} what the launcher starts and finishes. */
final class PlanListener implements PlanNodes.OwnListener {
    private final Session session;
    private volatile @Nullable TestPlan plan;

    private PlanListener(Session session) {
        this.session = session;
    }

    static void register(LauncherSession launcherSession) {
        Launcher launcher = launcherSession.getLauncher();
        launcher.registerTestExecutionListeners(new PlanListener(OpenSessions.of(launcherSession)));
        launcher.registerLauncherDiscoveryListeners(new SelectionListener());
    }

    @Override
    public void testPlanExecutionStarted(TestPlan started) {
        ConfigurationParameters parameters = started.getConfigurationParameters();
        session.planStarted(SelectionListener.casesOf(started), id -> PlanNodes.has(started, id));
        Settings settings = PlanNodes.settings(parameters, session);
        session.settingChecks()
                .planStarted(
                        settings,
                        JUnitVersion.hasOldLauncher()
                                ? System.getProperties().stringPropertyNames()
                                : parameters.keySet());
        plan = settings.isDryRun() ? null : started;
    }

    @Override
    public void testPlanExecutionFinished(TestPlan finished) {
        session.planFinished();
        plan = null;
    }

    @Override
    public void executionSkipped(TestIdentifier node, @Nullable String reason) {
        session.cases().skipped(node.getUniqueId(), reason);
    }

    @Override
    public void executionStarted(TestIdentifier node) {
        session.cases().started(node.getUniqueId(), node.getParentId().orElse(""), node.isContainer());
        if (plan != null && node.isContainer() && PlanNodes.isJupiter(node)) {
            session.plan().containerStarted(node.getUniqueId());
            String kind = PlanNodes.kind(node);
            Class<?> testClass =
                    kind.endsWith("class") || kind.endsWith("class-template") ? PlanNodes.classOf(node) : null;
            session.registrations()
                    .containerStarted(node.getUniqueId(), node.getParentId().orElse(""), testClass);
        }
    }

    @Override
    public void executionFinished(TestIdentifier node, TestExecutionResult result) {
        session.cases().finished(node.getUniqueId());
        TestPlan running = plan;
        if (running == null) {
            return;
        }
        if (result.getStatus() != TestExecutionResult.Status.SUCCESSFUL) {
            session.cases()
                    .ended(
                            node.getUniqueId(),
                            node.isTest(),
                            result.getThrowable().orElseGet(TestAbortedException::new));
        }
        if (PlanNodes.isJupiter(node) || node.isTest()) {
            session.registrations().testRan();
        }
        if (PlanNodes.isJupiter(node)) {
            jupiterFinished(node, result);
        } else if (node.isTest()) {
            String annotations = session.replacesResults() ? "" : OtherEngines.annotationsOn(node, running);
            if (!annotations.isEmpty()) {
                session.warnings()
                        .addAbout(
                                annotations
                                        + " had no effect, because only Jupiter runs extensions. Move these tests to Jupiter: ",
                                PlanNodes.name(node, running));
            }
        }
    }

    private void jupiterFinished(TestIdentifier node, TestExecutionResult result) {
        Registrations registrations = session.registrations();
        if (hadLifecycle(node, result)) {
            registrations.testFinished(node.getUniqueId(), node.getParentId().orElse(""));
        }
        if (node.isContainer()) {
            session.plan().containerFinished(node.getUniqueId());
            registrations.containerFinished(node.getUniqueId());
        } else if (PlanNodes.kind(node).equals("dynamic-test")) {
            session.plan().dynamicTestFinished(node.getUniqueId());
        }
    }

    /** A factory that did not succeed may have ended before any extension could see it. */
    private static boolean hadLifecycle(TestIdentifier node, TestExecutionResult result) {
        return switch (PlanNodes.kind(node)) {
            case "method", "test-template-invocation" -> true;
            case "test-factory" -> result.getStatus() == TestExecutionResult.Status.SUCCESSFUL;
            default -> false;
        };
    }
}

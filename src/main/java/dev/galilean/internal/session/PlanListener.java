package dev.galilean.internal.session;

import dev.galilean.internal.agent.Recorder;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.JUnitVersion;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.junit.UniqueIds;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.opentest4j.TestAbortedException;

/** Tells a {@link Session} what the launcher starts and finishes, and fails the run for what had no effect. */
final class PlanListener implements PlanNodes.OwnListener {
    private final Session session;
    private volatile @Nullable TestPlan plan;

    private PlanListener(Session session) {
        this.session = session;
    }

    static void register(LauncherSession launcherSession) {
        Session session = OpenSessions.of(launcherSession);
        Launcher launcher = launcherSession.getLauncher();
        launcher.registerTestExecutionListeners(new PlanListener(session), new SelfRegistration(session));
        launcher.registerLauncherDiscoveryListeners(new SelectionListener());
    }

    @Override
    public void testPlanExecutionStarted(TestPlan started) {
        ConfigurationParameters parameters = started.getConfigurationParameters();
        Settings settings = PlanNodes.settings(parameters, session);
        session.planStarted(settings, SelectionListener.casesOf(started), id -> PlanNodes.has(started, id));
        Set<String> keys =
                JUnitVersion.hasOldLauncher() ? System.getProperties().stringPropertyNames() : parameters.keySet();
        SettingKeys.refuseMisspelt(keys, settings, session.messages());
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
        String id = node.getUniqueId();
        String parentId = node.getParentId().orElse("");
        session.cases().started(id, parentId, node.isContainer());
        TestPlan running = plan;
        if (running != null && UniqueIds.isJupiter(id)) {
            session.registrations().started(id, parentId, needsOf(node, running));
            if (node.isContainer() && !PlanNodes.kind(node).equals("engine")) {
                session.plan().containerStarted(id);
            }
        }
    }

    @Override
    public void executionFinished(TestIdentifier node, TestExecutionResult result) {
        String id = node.getUniqueId();
        session.cases().finished(id);
        Recorder.forget();
        TestPlan running = plan;
        if (running == null) {
            return;
        }
        if (result.getStatus() != TestExecutionResult.Status.SUCCESSFUL) {
            session.cases()
                    .ended(
                            id,
                            node.isTest(),
                            result.getThrowable().isPresent()
                                    ? result.getThrowable().get()
                                    : new TestAbortedException());
        }
        if (UniqueIds.isJupiter(id)) {
            for (Need need : session.registrations().finished(id)) {
                if (hadLifecycle(node, result)) {
                    session.messages()
                            .failAtEnd(new MisuseException(
                                    need.subject(),
                                    "it had no effect, because tests ran without "
                                            + need.feature().extension(),
                                    new AutoDetection(PlanNodes.settings(node, running, session))
                                            .remedy(need.feature())));
                }
            }
            session.plan().finished(id, PlanNodes.kind(node).equals("dynamic-test"));
        } else if (PlanNodes.kind(node).equals("engine")) {
            warnOfOtherEngine(node, running);
        }
    }

    private List<Need> needsOf(TestIdentifier node, TestPlan running) {
        String kind = PlanNodes.kind(node);
        Class<?> type = kind.endsWith("class") || kind.endsWith("class-template") ? PlanNodes.classOf(node) : null;
        return kind.equals("engine")
                ? Need.of(PlanNodes.settings(node, running, session))
                : type == null ? List.of() : Need.of(type);
    }

    /** These settings are defined for Jupiter's tests, and a build may give them to a module that has others. */
    private void warnOfOtherEngine(TestIdentifier engine, TestPlan running) {
        if (running.getChildren(engine).stream()
                .anyMatch(child -> !PlanNodes.kind(child).equals("suite"))) {
            for (Need need : Need.of(PlanNodes.settings(engine, running, session))) {
                session.messages()
                        .warnAbout(
                                need.subject() + " is for Jupiter's tests, and not for those of ",
                                engine.getDisplayName());
            }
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

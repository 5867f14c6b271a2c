package dev.galilean.internal.session;

import dev.galilean.internal.agent.Recorder;
import dev.galilean.internal.junit.JUnitVersion;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.junit.UniqueIds;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.opentest4j.TestAbortedException;

/** Tells a {@link Session} what the launcher starts and finishes. */
public final class PlanListener implements PlanNodes.OwnListener {
    private final Session session;
    private volatile @Nullable TestPlan plan;

    private PlanListener(Session session) {
        this.session = session;
    }

    public static void register(Launcher launcher, Session session) {
        launcher.registerTestExecutionListeners(new PlanListener(session));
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
        if (plan != null
                && UniqueIds.isJupiter(id)
                && node.isContainer()
                && !PlanNodes.kind(node).equals("engine")) {
            session.plan().containerStarted(id);
        }
    }

    @Override
    public void executionFinished(TestIdentifier node, TestExecutionResult result) {
        String id = node.getUniqueId();
        session.cases().finished(id);
        Recorder.forget();
        if (plan == null) {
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
            session.plan().finished(id, PlanNodes.kind(node).equals("dynamic-test"));
        }
    }
}

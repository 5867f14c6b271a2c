package dev.galilean.launch;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.junit.UniqueIds;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.session.PlanNodes;
import dev.galilean.internal.session.Session;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * Registers the features that a run asks for. Jupiter reads its settings for auto-detection just before its engine
 * starts, and also looks for them among the system properties. So they stand there only between engines, where no test
 * sees them.
 */
final class SelfRegistration implements PlanNodes.OwnListener {
    private final Session session;
    private final BorrowedProperties detection = new BorrowedProperties();
    // Jupiter reads this one only when it gets to its first class.
    private final BorrowedProperties conditions = new BorrowedProperties();
    private volatile @Nullable TestPlan plan;
    private volatile int featuresOfClasses;

    SelfRegistration(Session session) {
        this.session = session;
    }

    @Override
    public void testPlanExecutionStarted(TestPlan started) {
        plan = started;
        featuresOfClasses = featuresOfClasses(started.getRoots(), started);
        if (Feature.SETUP.isIn(featuresOfClasses)) {
            new DependentTests(started, session).leaveOut();
        }
        prepare(PlanNodes.settings(started.getConfigurationParameters(), session));
    }

    @Override
    public void executionStarted(TestIdentifier node) {
        if (PlanNodes.kind(node).equals("engine")) {
            detection.set(Map.of());
        } else if (PlanNodes.kind(node).equals("suite")) {
            prepareAt(node);
        }
    }

    @Override
    public void executionFinished(TestIdentifier node, TestExecutionResult result) {
        if (PlanNodes.kind(node).equals("engine")) {
            prepareAt(node);
        }
    }

    @Override
    public void testPlanExecutionFinished(TestPlan finished) {
        giveBack();
        plan = null;
    }

    private void prepareAt(TestIdentifier node) {
        prepare(PlanNodes.settings(node, requireNonNull(plan), session));
    }

    /** Sets the properties for the engine that comes next. */
    private void prepare(Settings settings) {
        giveBack();

        detection.set(new AutoDetection(settings).propertiesFor(featuresOfClasses | Needs.featuresFor(settings)));
        if (settings.text(Settings.EXPECTED_DISABLED).equalsIgnoreCase("try")
                && !settings.namesClass(Settings.DEACTIVATE, Settings.DISABLED_CONDITION)) {
            conditions.set(Map.of(
                    Settings.DEACTIVATE,
                    Stream.concat(settings.list(Settings.DEACTIVATE).stream(), Stream.of(Settings.DISABLED_CONDITION))
                            .collect(joining(","))));
        }
    }

    private void giveBack() {
        detection.set(Map.of());
        conditions.set(Map.of());
    }

    private static int featuresOfClasses(Set<TestIdentifier> nodes, TestPlan plan) {
        int features = 0;
        for (TestIdentifier node : nodes) {
            Class<?> type = UniqueIds.isJupiter(node.getUniqueId()) ? PlanNodes.classOf(node) : null;
            if (type != null) {
                features |= Needs.featuresFor(type);
            } else if (List.of("engine", "suite").contains(PlanNodes.kind(node))) {
                features |= featuresOfClasses(plan.getChildren(node), plan);
            }
        }
        return features;
    }
}

package dev.galilean.internal.session;

import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.junit.Settings;
import java.util.List;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Tells a {@link Session} what Jupiter starts and finishes. */
final class PlanListener implements TestExecutionListener {
    private final Session session;

    PlanListener(Session session) {
        this.session = session;
    }

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        ConfigurationParameters parameters = plan.getConfigurationParameters();
        session.settingChecks().planStarted(new Settings(parameters::get), parameters.keySet());
    }

    @Override
    public void executionStarted(TestIdentifier node) {
        if (node.isContainer() && isJupiter(node)) {
            session.containerStarted(node.getUniqueId());
            Class<?> testClass = kind(node).endsWith("class") || kind(node).endsWith("class-template")
                    ? node.getSource().orElse(null) instanceof ClassSource source ? source.getJavaClass() : null
                    : null;
            session.registrations()
                    .containerStarted(node.getUniqueId(), node.getParentId().orElse(""), testClass);
        }
    }

    @Override
    public void executionFinished(TestIdentifier node, TestExecutionResult result) {
        if (!isJupiter(node)) {
            return;
        }
        if (result.getStatus() == TestExecutionResult.Status.FAILED) {
            session.recordFailure(
                    node.getUniqueId(),
                    name(node)
                            + result.getThrowable()
                                    .map(thrown -> ": " + Headline.of(thrown))
                                    .orElse(""));
        }
        Registrations registrations = session.registrations();
        registrations.testRan();
        if (registrations.isWatching() && hadLifecycle(node, result)) {
            registrations.testFinished(node.getUniqueId(), node.getParentId().orElse(""));
        }
        if (node.isContainer()) {
            session.containerFinished(node.getUniqueId());
            registrations.containerFinished(node.getUniqueId());
        }
    }

    /** A factory that did not succeed may have ended before any extension could see it. */
    private static boolean hadLifecycle(TestIdentifier node, TestExecutionResult result) {
        return switch (kind(node)) {
            case "method", "test-template-invocation" -> true;
            case "test-factory" -> result.getStatus() == TestExecutionResult.Status.SUCCESSFUL;
            default -> false;
        };
    }

    private static String kind(TestIdentifier node) {
        return node.getUniqueIdObject().getLastSegment().getType();
    }

    /** Below the Jupiter engine, which a suite may have started. */
    private static boolean isJupiter(TestIdentifier node) {
        List<UniqueId.Segment> segments = node.getUniqueIdObject().getSegments();
        for (int i = 0; i < segments.size() - 1; i++) {
            if (segments.get(i).getValue().equals("junit-jupiter")) {
                return true;
            }
        }
        return false;
    }

    private static String name(TestIdentifier node) {
        TestSource source = node.getSource().orElse(null);
        String number = node.getUniqueIdObject().getLastSegment().getValue();
        if (source instanceof MethodSource method) {
            return method.getClassName() + "#" + method.getMethodName()
                    + (number.matches("#\\d+") ? "[" + number.substring(1) + "]" : "");
        }
        return source instanceof ClassSource type ? type.getClassName() : node.getDisplayName();
    }
}

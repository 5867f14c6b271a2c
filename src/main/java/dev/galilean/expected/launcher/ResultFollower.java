package dev.galilean.expected.launcher;

import dev.galilean.expected.ExpectedFailureExtension;
import dev.galilean.expected.match.Matches;
import dev.galilean.expected.match.OpenMatches;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.junit.UniqueIds;
import dev.galilean.internal.session.PlanNodes;
import dev.galilean.internal.session.Session;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Follows a session's results, and says what the launcher's other listeners are to be told of each. */
public final class ResultFollower implements PlanNodes.OwnListener {
    private record Decided(TestIdentifier node, TestExecutionResult real, TestExecutionResult shown) {}

    private final Session session;
    private final Registration registration;
    private final Node.Tree tree = new Node.Tree();
    // By the id of the suite, which is empty for the plan itself. A dry run has none.
    private final Map<String, PlanScope> scopes = new ConcurrentHashMap<>();
    // Each listener asks in turn, on the thread on which the node has finished.
    private final Map<Thread, Decided> latest = new ConcurrentHashMap<>();
    private volatile boolean misuseWasReported;

    private ResultFollower(Session session, Registration registration) {
        this.session = session;
        this.registration = registration;
    }

    public static void register(Launcher launcher, Session session, Registration registration) {
        launcher.registerTestExecutionListeners(new ResultFollower(session, registration));
        launcher.registerLauncherDiscoveryListeners(SkipFilter.listener(session, registration));
    }

    Session session() {
        return session;
    }

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        if (!PlanNodes.settings(plan.getConfigurationParameters(), session).isDryRun()) {
            PlanScope scope = PlanScope.start(plan, null, session, tree, registration, session.replacesResults());
            scopes.put("", scope);
            session.imply(scope.results() != null && session.replacesResults() ? new ExpectedFailureExtension() : null);
        }
    }

    @Override
    public void testPlanExecutionFinished(TestPlan finished) {
        for (PlanScope scope : scopes.values()) {
            if (scope.results() != null) {
                scope.results().end();
            } else if (scope.badSetting() != null && !misuseWasReported) {
                session.messages().failAtEnd(scope.badSetting());
            }
        }
        scopes.clear();
        latest.clear();
        session.imply(null);
    }

    @Override
    public void executionStarted(TestIdentifier node) {
        PlanScope ofPlan = scopes.get("");
        if (ofPlan != null && PlanNodes.kind(node).equals("suite")) {
            scopes.put(
                    node.getUniqueId(),
                    PlanScope.start(ofPlan.plan(), node, session, tree, registration, session.replacesResults()));
        }
        for (Map.Entry<TestIdentifier, String> child : skippedBelow(node).entrySet()) {
            session.cases().skipped(child.getKey().getUniqueId(), child.getValue());
            executionSkipped(child.getKey(), child.getValue());
        }
    }

    /** The children of a node that are to be reported as skipped once it has started, each with the reason. */
    Map<TestIdentifier, String> skippedBelow(TestIdentifier node) {
        PlanScope scope = scopeOf(node).orElse(null);
        return scope == null || scope.skips() == null ? Map.of() : scope.skips().below(node);
    }

    @Override
    public void executionSkipped(TestIdentifier node, @Nullable String reason) {
        scopeOf(node).map(PlanScope::results).ifPresent(results -> results.skipped(node, reason));
    }

    /** A failure that the other listeners cannot be told of fails the run at its end. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public void executionFinished(TestIdentifier node, TestExecutionResult real) {
        TestExecutionResult shown = shown(node, real);
        if (!session.replacesResults() && shown != real && shown.getStatus() == TestExecutionResult.Status.FAILED) {
            session.messages().failAtEnd(shown.getThrowable().orElseThrow());
        }
        if (shown.getThrowable().orElse(null) instanceof MisuseException) {
            misuseWasReported = true;
        }
    }

    /** The result to report. It is decided once, whoever asks first. */
    @SuppressWarnings("ReferenceEquality")
    TestExecutionResult shown(TestIdentifier node, TestExecutionResult real) {
        Decided decided = latest.get(Thread.currentThread());
        if (decided == null || decided.real() != real || !decided.node().equals(node)) {
            decided = new Decided(node, real, decide(node, real));
            if (session.replacesResults()) {
                latest.put(Thread.currentThread(), decided);
            }
            if (decided.shown().getStatus() == TestExecutionResult.Status.FAILED) {
                session.willReportFailure(node.getUniqueId());
            }
        }
        return decided.shown();
    }

    @SuppressWarnings("ReferenceEquality")
    private TestExecutionResult decide(TestIdentifier node, TestExecutionResult real) {
        Throwable reported = real.getThrowable().orElse(null);
        boolean failed = real.getStatus() == TestExecutionResult.Status.FAILED;
        PlanScope scope = scopeOf(node).orElse(null);
        Matches opened = OpenMatches.take(session, node.getUniqueId());
        if (scope == null
                || (real.getStatus() != TestExecutionResult.Status.SUCCESSFUL
                        && (reported == null || ThrowableKinds.isFailure(reported) != failed))) {
            // Another engine has its own idea of what an abort is, or has not said what went wrong.
            executionSkipped(node, null);
            return real;
        }
        try {
            Throwable toReport = scope.finished(node, opened, reported);
            return toReport == reported
                    ? real
                    : ThrowableKinds.isFailure(toReport)
                            ? TestExecutionResult.failed(toReport)
                            : TestExecutionResult.aborted(toReport);
        } catch (RuntimeException | LinkageError fault) {
            // JUnit would only log it.
            session.messages()
                    .failAtEnd(new IllegalStateException(
                            "The result of " + node.getUniqueId() + " could not be matched", fault));
            return real;
        }
    }

    private Optional<PlanScope> scopeOf(TestIdentifier node) {
        return Optional.ofNullable(scopes.get(scopes.size() > 1 ? UniqueIds.suiteOf(node.getUniqueId()) : ""));
    }
}

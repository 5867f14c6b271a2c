package dev.galilean.expected.launcher;

import dev.galilean.expected.ExpectedFailureExtension;
import dev.galilean.expected.UnexpectedPassError;
import dev.galilean.expected.judge.Judge;
import dev.galilean.expected.judge.Judgement;
import dev.galilean.expected.judge.OpenJudgements;
import dev.galilean.expected.ledger.Ledger;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.OwnFrames;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.session.DetectionFilter;
import dev.galilean.internal.session.OtherEngines;
import dev.galilean.internal.session.PlanNodes;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.settings.Mode;
import dev.galilean.internal.settings.Settings;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Follows a session's results for the file, and says what the launcher's other listeners are to be told of each. */
final class ResultFollower implements PlanNodes.OwnListener {
    private record Decided(TestIdentifier node, TestExecutionResult real, TestExecutionResult shown) {}

    /** What holds while a plan is executed. Without a file there are no results to judge, and nothing to skip. */
    private record Execution(
            TestPlan plan,
            @Nullable MisuseException badSetting,
            @Nullable PlanResults results,
            @Nullable PlanSkips skips) {}

    private final Session session;
    private final OpenJudgements open;
    private final Node.Tree tree = new Node.Tree();
    // Each listener asks in turn, on the thread on which the node has finished.
    private final Map<Thread, Decided> latest = new ConcurrentHashMap<>();
    private volatile @Nullable Execution execution;
    private volatile boolean misuseWasReported;

    ResultFollower(Session session) {
        this.session = session;
        this.open = OpenJudgements.of(session);
    }

    /** From now on, what {@link #shown} returns is what is reported. */
    void enableReplacing() {
        session.enableReplacingResults();
    }

    /** The request's filters, and ours. */
    List<PostDiscoveryFilter> filters(LauncherDiscoveryRequest request, boolean executing) {
        Settings settings = PlanNodes.settings(request.getConfigurationParameters(), session);
        Judge judge;
        try {
            judge = executing && !settings.isDryRun() && !DetectionFilter.takesAll(settings) ? judge(settings) : null;
        } catch (MisuseException reportedByTests) {
            judge = null;
        }
        List<PostDiscoveryFilter> filters = new ArrayList<>(request.getPostDiscoveryFilters());
        filters.add(new SkipFilter(request, judge));
        return filters;
    }

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        Settings settings = PlanNodes.settings(plan.getConfigurationParameters(), session);
        try {
            execution = settings.isDryRun() ? null : start(plan, settings);
        } catch (MisuseException badSetting) {
            execution = new Execution(plan, badSetting, null, null);
            if (settings.asksForInterceptors() && !session.replacesResults()) {
                session.failAtEnd(badSetting);
            }
        }
    }

    private Execution start(TestPlan plan, Settings settings) {
        Judge judge = judge(settings);
        if (judge == null) {
            return new Execution(plan, null, null, null);
        }
        PlanSkips skips = null;
        if (session.replacesResults()) {
            skips = new PlanSkips(judge, plan, tree, DetectionFilter.takesAll(settings));
            session.imply(new ExpectedFailureExtension());
        } else if (settings.asksForInterceptors()) {
            session.warnings()
                    .add(Settings.INTERCEPTORS
                            + " is on, but this launcher did not let Galilean in, so the file reaches only what its extension does."
                            + " Set it as a system property or in junit-platform.properties, not in a request.");
        }
        return new Execution(plan, null, new PlanResults(judge, plan, tree), skips);
    }

    @Override
    public void testPlanExecutionFinished(TestPlan finished) {
        MisuseException badSetting =
                Optional.ofNullable(execution).map(Execution::badSetting).orElse(null);
        // Someone who asks for disabled tests may have selected no others, which would report the error.
        if (badSetting != null
                && !misuseWasReported
                && !PlanNodes.settings(finished.getConfigurationParameters(), session)
                        .text(Settings.EXPECTED_DISABLED)
                        .isEmpty()) {
            session.failAtEnd(badSetting);
        }
        execution = null;
        session.imply(null);
        latest.clear();
    }

    @Override
    public void executionStarted(TestIdentifier node) {
        results().ifPresent(results -> results.started(node));
        skippedBelow(node).forEach((child, reason) -> {
            session.cases().skipped(child.getUniqueId(), reason);
            executionSkipped(child, reason);
        });
    }

    /** The children of a node that are to be reported as skipped once it has started, each with the reason. */
    Map<TestIdentifier, String> skippedBelow(TestIdentifier node) {
        return Optional.ofNullable(execution)
                .map(Execution::skips)
                .map(skips -> skips.below(node))
                .orElse(Map.of());
    }

    @Override
    public void executionSkipped(TestIdentifier node, @Nullable String reason) {
        results().ifPresent(results -> results.skipped(node));
    }

    @Override
    public void executionFinished(TestIdentifier node, TestExecutionResult result) {
        if (shown(node, result).getThrowable().orElse(null) instanceof MisuseException) {
            misuseWasReported = true;
        }
    }

    /** The result to report. It is decided once, whoever asks first. */
    @SuppressWarnings("ReferenceEquality")
    TestExecutionResult shown(TestIdentifier node, TestExecutionResult real) {
        if (!session.replacesResults()) {
            return decide(node, real);
        }
        Decided decided = latest.get(Thread.currentThread());
        if (decided == null || decided.real() != real || !decided.node().equals(node)) {
            // If deciding throws, the listeners still to come get the real result.
            latest.put(Thread.currentThread(), new Decided(node, real, real));
            decided = new Decided(node, real, decide(node, real));
            latest.put(Thread.currentThread(), decided);
        }
        return decided.shown();
    }

    @SuppressWarnings("ReferenceEquality")
    private TestExecutionResult decide(TestIdentifier node, TestExecutionResult real) {
        Throwable reported = real.getThrowable().orElse(null);
        // A suite may have a file of its own, so there can be a judgement even if the plan has no file.
        Judgement opened = open.take(node.getUniqueId());
        boolean failed = real.getStatus() == TestExecutionResult.Status.FAILED;
        if (real.getStatus() != TestExecutionResult.Status.SUCCESSFUL
                && (reported == null || ThrowableKinds.isFailure(reported) != failed)) {
            // Another engine has its own idea of what an abort is, or has not said what went wrong.
            executionSkipped(node, null);
            return real;
        }
        Throwable outcome = withMisuse(node, reported);
        PlanResults results = results().orElse(null);
        if (results != null) {
            outcome = results.finished(node, opened, outcome);
            open.take(node.getUniqueId());
        }
        if (outcome == reported) {
            return real;
        }
        return ThrowableKinds.isFailure(outcome)
                ? TestExecutionResult.failed(outcome)
                : TestExecutionResult.aborted(outcome);
    }

    /** A test fails for a bad setting, or for an annotation that no extension can carry out. */
    private @Nullable Throwable withMisuse(TestIdentifier node, @Nullable Throwable reported) {
        Execution current = execution;
        if (current == null || !session.replacesResults() || !node.isTest() || reported instanceof MisuseException) {
            return reported;
        }
        String annotations = PlanNodes.isJupiter(node) ? "" : OtherEngines.annotationsOn(node, current.plan());
        if (current.badSetting() == null && annotations.isEmpty()) {
            return reported;
        }
        MisuseException misuse = current.badSetting() != null
                ? current.badSetting().copy()
                : new MisuseException(
                        annotations + " on " + PlanNodes.name(node, current.plan()),
                        "only Jupiter runs extensions, so it can have no effect",
                        "Move the test to Jupiter, or list it in the expected-failures file.");
        Optional.ofNullable(reported).ifPresent(misuse::addSuppressed);
        TestSource source = node.getSource().orElse(null);
        return OwnFrames.hide(
                misuse,
                PlanNodes.classOf(source),
                source instanceof MethodSource method ? method.getMethodName() : null);
    }

    private Optional<PlanResults> results() {
        return Optional.ofNullable(execution).map(Execution::results);
    }

    /** Null if there is no file, and no disabled tests are tried. Refuses bad settings. */
    private @Nullable Judge judge(Settings settings) {
        boolean judges = !Ledger.of(session).files(Mode.of(settings), settings).isEmpty() || settings.triesDisabled();
        // Where the launcher judges, it also sees to the reports of a run without a file.
        Judge judge = judges || session.replacesResults()
                ? Judge.of(session, settings, ResultFollower::unexpectedPassError)
                : null;
        return judges ? judge : null;
    }

    /** Its constructor is no public API. */
    private static AssertionError unexpectedPassError(String message) {
        try {
            Constructor<UnexpectedPassError> constructor =
                    UnexpectedPassError.class.getDeclaredConstructor(String.class);
            constructor.setAccessible(true);
            AssertionError error = constructor.newInstance(message);
            // Its trace is to start here, and not in the reflection.
            error.fillInStackTrace();
            return error;
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Galilean's jar is damaged", e);
        }
    }
}

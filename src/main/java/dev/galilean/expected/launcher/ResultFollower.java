package dev.galilean.expected.launcher;

import dev.galilean.expected.UnexpectedPassError;
import dev.galilean.expected.judge.Judge;
import dev.galilean.expected.judge.Judgement;
import dev.galilean.expected.judge.OpenJudgements;
import dev.galilean.expected.ledger.Ledger;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.session.OpenSessions;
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
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Follows a session's results for the file, and says what the launcher's other listeners are to be told of each. */
final class ResultFollower implements PlanNodes.OwnListener {
    private record Decided(TestIdentifier node, TestExecutionResult real, TestExecutionResult shown) {}

    private final Session session;
    private final OpenJudgements open;
    private final Node.Tree tree = new Node.Tree();
    // Each listener asks in turn, on the thread on which the node has finished.
    private final Map<Thread, Decided> latest = new ConcurrentHashMap<>();
    private volatile @Nullable TestPlan plan;
    private volatile @Nullable PlanResults results;

    private ResultFollower(Session session) {
        this.session = session;
        this.open = OpenJudgements.of(session);
    }

    static void register(LauncherSession launcherSession) {
        launcherSession
                .getLauncher()
                .registerTestExecutionListeners(new ResultFollower(OpenSessions.of(launcherSession)));
    }

    /** From now on, what {@link #shown} returns is what is reported. */
    void enableReplacing() {
        session.enableReplacingResults();
    }

    /** The request's filters, and one for {@code skip} if there is a file. */
    List<PostDiscoveryFilter> filters(LauncherDiscoveryRequest request) {
        Settings settings = PlanNodes.settings(request.getConfigurationParameters(), session);
        List<PostDiscoveryFilter> filters = new ArrayList<>(request.getPostDiscoveryFilters());
        judge(settings)
                .ifPresent(
                        judge -> filters.add(new SkipFilter(judge, settings, request.getPostDiscoveryFilters(), tree)));
        return filters;
    }

    @Override
    public void testPlanExecutionStarted(TestPlan started) {
        Settings settings = PlanNodes.settings(started.getConfigurationParameters(), session);
        plan = settings.isDryRun() ? null : started;
        results = judge(settings)
                .map(judge -> new PlanResults(judge, started, tree))
                .orElse(null);
        if (results != null
                && !session.replacesResults()
                && Boolean.parseBoolean(settings.text(Settings.INTERCEPTORS))) {
            session.warnings()
                    .add(Settings.INTERCEPTORS
                            + " is on, but this launcher did not let Galilean in, so the file reaches only what its extension does."
                            + " Set it as a system property or in junit-platform.properties, not in a request.");
        }
    }

    @Override
    public void testPlanExecutionFinished(TestPlan finished) {
        plan = null;
        results = null;
        latest.clear();
    }

    @Override
    public void executionSkipped(TestIdentifier node, @Nullable String reason) {
        PlanResults current = results;
        if (current != null) {
            current.skipped(node);
        }
    }

    @Override
    public void executionFinished(TestIdentifier node, TestExecutionResult result) {
        shown(node, result);
    }

    /** The result to report. It is decided once, whoever asks first. */
    @SuppressWarnings("ReferenceEquality")
    TestExecutionResult shown(TestIdentifier node, TestExecutionResult real) {
        if (results == null && (!session.replacesResults() || PlanNodes.isJupiter(node))) {
            // A suite may have a file of its own.
            open.take(node.getUniqueId());
            return real;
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
        PlanResults current = results;
        Judgement opened = open.take(node.getUniqueId());
        boolean failed = real.getStatus() == TestExecutionResult.Status.FAILED;
        if (real.getStatus() != TestExecutionResult.Status.SUCCESSFUL
                && (reported == null || ThrowableKinds.isFailure(reported) != failed)) {
            // Another engine has its own idea of what an abort is, or has not said what went wrong.
            Optional.ofNullable(current).ifPresent(each -> each.skipped(node));
            return real;
        }
        Throwable outcome = misuseOfAnnotations(node, reported);
        outcome = current == null ? outcome : current.finished(node, opened, outcome);
        open.take(node.getUniqueId());
        if (outcome == reported) {
            return real;
        }
        return ThrowableKinds.isFailure(outcome)
                ? TestExecutionResult.failed(outcome)
                : TestExecutionResult.aborted(outcome);
    }

    private @Nullable Throwable misuseOfAnnotations(TestIdentifier node, @Nullable Throwable reported) {
        TestPlan running = plan;
        String annotations =
                running == null || !session.replacesResults() || !node.isTest() || PlanNodes.isJupiter(node)
                        ? ""
                        : OtherEngines.annotationsOn(node, running);
        if (running == null || annotations.isEmpty()) {
            return reported;
        }
        MisuseException misuse = new MisuseException(
                annotations + " on " + PlanNodes.name(node, running),
                "only Jupiter runs extensions, so it can have no effect",
                "Move the test to Jupiter, or list it in the expected-failures file.");
        Optional.ofNullable(reported).ifPresent(misuse::addSuppressed);
        return misuse;
    }

    /** Nothing if there is no file. A bad setting fails each of Jupiter's tests; here it can only be warned of. */
    private Optional<Judge> judge(Settings settings) {
        try {
            return settings.isDryRun()
                            || Ledger.of(session)
                                    .files(Mode.of(settings), settings)
                                    .isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Judge(session, settings, ResultFollower::unexpectedPassError));
        } catch (MisuseException badSetting) {
            if (session.replacesResults()) {
                session.warnings().add(String.valueOf(badSetting.getMessage()).replace('\n', ' '));
            }
            return Optional.empty();
        }
    }

    /** Its constructor is no public API. */
    private static AssertionError unexpectedPassError(String message) {
        try {
            Constructor<UnexpectedPassError> constructor =
                    UnexpectedPassError.class.getDeclaredConstructor(String.class);
            constructor.setAccessible(true);
            return constructor.newInstance(message);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Galilean's jar is damaged", e);
        }
    }
}

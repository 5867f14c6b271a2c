package dev.galilean.expected;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.DeclaredMarks.Declared;
import dev.galilean.expected.match.Block;
import dev.galilean.expected.match.Expectations;
import dev.galilean.expected.match.FailureMatcher;
import dev.galilean.expected.match.Mark;
import dev.galilean.expected.match.Matches;
import dev.galilean.expected.match.TestFacts;
import dev.galilean.expected.report.Outcome;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.SecretArguments;
import dev.galilean.internal.testrun.ParameterClaims;
import dev.galilean.internal.testrun.Participant;
import dev.galilean.internal.testrun.Stage;
import dev.galilean.internal.testrun.TestFailures;
import dev.galilean.internal.testrun.TestRun;
import dev.galilean.internal.testrun.When;
import dev.galilean.internal.text.Names;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;

/** Expected failure's part in one test: it finds the marks that apply, and shows its failures to its {@link FailureMatcher}. */
final class ExpectedFailureRun implements Participant, ParameterClaims.Source, TestFailures.Expecting {
    private final TestRun testRun;
    private final Expectations expectations;
    private final DeclaredMarks declared;
    // A factory hands these on to its dynamic tests.
    private final List<Mark> atRunTime = new CopyOnWriteArrayList<>();
    // A body that has timed out may still reach these.
    private volatile @Nullable FailureMatcher matcher;
    private volatile @Nullable List<?> arguments;
    private volatile @Nullable List<Declared> applying;
    private volatile boolean awaitsArguments;

    private ExpectedFailureRun(TestRun testRun, Expectations expectations, DeclaredMarks declared) {
        this.testRun = testRun;
        this.expectations = expectations;
        this.declared = declared;
        if (testRun.isFactory()) {
            testRun.dynamicTests().skipIf(dynamicTest -> RunExpectations.skipReason(expectations, dynamicTest));
            if (!declared.subject().isEmpty()) {
                testRun.dynamicTests().mustCarryOut(declared.subject());
            }
        }
        if (!declared.levels().isEmpty()
                || expectations.followsPasses(testRun.scope().classes())) {
            matcher();
            CaseTally.countMethod(declared, testRun.host().context(), expectations);
        }
    }

    static ExpectedFailureRun join(TestRun testRun) {
        Expectations expectations = RunExpectations.of(testRun.engineRun(), testRun.context());
        try {
            MisuseException fault = expectations
                    .files()
                    .faultFor(testRun.scope().classes(), testRun.context().getUniqueId());
            if (fault != null) {
                throw fault;
            }
            boolean annotated = !expectations.mode().isOff()
                    && testRun.uses(Feature.EXPECTED)
                    && (!expectations.triesDisabled()
                            || expectations.tried(TestFacts.of(testRun.context(), false)) == null);
            return new ExpectedFailureRun(
                    testRun,
                    expectations,
                    annotated ? DeclaredMarks.of(testRun.scope(), testRun.engineRun()) : DeclaredMarks.NONE);
        } catch (MisuseException misuse) {
            expectations.session().cases().missed(testRun.context().getUniqueId());
            throw misuse;
        }
    }

    @Override
    public Participant forDynamicTest(TestRun dynamicTest) {
        ExpectedFailureRun test = new ExpectedFailureRun(dynamicTest, expectations, declared);
        test.arguments = arguments;
        atRunTime.forEach(test::add);
        return test;
    }

    @Override
    public boolean expectsFailure() {
        return matcher != null && !matcher.soFar().inForce().isEmpty();
    }

    @Override
    public Optional<Throwable> abortInAdvance(Failure failure) {
        return matcher().soFar().abortInAdvance(failure);
    }

    @Override
    public Object resolve(Parameter parameter) {
        return new RunTimeMarks(testRun, expectations.mode());
    }

    /** The marks are chosen now if that can be done, since our interceptor may not be called. */
    @Override
    public void afterSetup() {
        if (!declared.levels().isEmpty() && !testRun.mayRunRemotely()) {
            When widest = declared.whenWithMostArguments();
            arguments = widest == null ? null : widest.argumentsAhead(testRun).orElse(null);
            awaitsArguments = lacksArguments();
            if (!awaitsArguments) {
                choose(this::applies);
            }
        }
    }

    @Override
    public void beforeBody() {
        if (matcher != null) {
            awaitsArguments = false;
            arguments = testRun.isDynamic() ? arguments : testRun.body().arguments();
            choose(this::applies);
        }
    }

    @Override
    public Throwable onFailure(Failure failure) {
        // A failure that nothing marks may still go into the summary.
        SecretArguments.remember(
                testRun.scope().method(),
                testRun.isDynamic() ? null : testRun.body().arguments(),
                expectations.secrets());
        // Once a test has finished, its store may be closed. The launcher's listener sees such a failure anyway.
        boolean mayStart = testRun.course().stage() != Stage.FINISHED
                && expectations.hasSay(testRun.scope().classes());
        if ((matcher == null && !mayStart) || failure.thrown() instanceof MisuseException) {
            return failure.thrown();
        }
        boolean fromElsewhere = failure.origin() == Origin.ELSEWHERE;
        // Then the test method was not called at all.
        if (fromElsewhere || failure.thrown() instanceof JUnitException) {
            awaitsArguments = false;
        }
        // If setup never ran, a "when" method cannot be expected to work.
        boolean annotated = !choose(fromElsewhere ? each -> each.when() == null : this::applies)
                .isEmpty();
        Throwable thrown = matcher().onFailure(failure);
        if (!annotated && !declared.subject().isEmpty() && ThrowableKinds.isFailure(thrown) && !hasStarted()) {
            matcher().refuseAsNotStarted(thrown, declared.subject());
        }
        return thrown;
    }

    @Override
    public void beforeTeardown(@Nullable Throwable failure, FailureCollector collector) {
        if (awaitsArguments && !(failure instanceof JUnitException) && !wasAborted(collector)) {
            awaitsArguments = false;
            collector.add(MisuseException.bypassed(
                    requireNonNull(declared.whenWithMostArguments()).subject(),
                    Names.of(testRun.scope().method())));
        }
        if (matcher != null && collector.after(testRun.context()) == null) {
            matcher.soFar().abortForBlocks().ifPresent(collector::add);
        }
    }

    @Override
    public void afterTeardown(FailureCollector collector) {
        if (testRun.isDynamic() && matcher != null) {
            collector.run(() -> finish(collector.after(testRun.context())));
        }
    }

    void add(Mark mark) {
        atRunTime.add(mark);
        matcher().note(new Matches.Marked(forThisTest(mark)));
    }

    void add(Block block) {
        matcher().note(block);
    }

    /** Made only for a test that may have marks, or has failed. */
    private FailureMatcher matcher() {
        if (matcher == null) {
            matcher = new FailureMatcher(expectations, TestFacts.of(testRun.context(), testRun.isFactory()));
            testRun.softFailures().want();
            testRun.failures().expect(this);
            if (!testRun.isDynamic()) {
                // Only then is it sure that no extension will fail the test, as Mockito does for an unused stub.
                ClosingActions.of(testRun.context()).addVerdict(this::finish);
            }
        }
        return matcher;
    }

    private void finish(@Nullable Throwable toReport) {
        List<Declared> chosen = choose(each -> false);
        Outcome outcome = matcher().finish(toReport);
        for (Declared each : chosen) {
            if (each.isForSomeCases() && (outcome != Outcome.PASSED || !isLeftToDynamicTests(each.mark()))) {
                CaseTally.of(each, testRun.host().context(), expectations).count(outcome);
            }
        }
    }

    /** Chooses the annotations that apply, unless that has been done. */
    private List<Declared> choose(Predicate<Declared> applies) {
        if (applying == null) {
            List<Declared> chosen = declared.nearest(applies);
            testRun.guarded(() -> {
                if (applying == null) {
                    applying = chosen;
                    if (!chosen.isEmpty()) {
                        matcher()
                                .note(new Matches.Annotated(chosen.stream()
                                        .map(each -> forThisTest(each.mark()))
                                        .toList()));
                    }
                }
            });
        }
        return requireNonNull(applying);
    }

    private boolean applies(Declared each) {
        When when = each.when();
        if (testRun.isDynamic() && !each.mark().origins().contains(Origin.BODY)) {
            return false;
        }
        if (when == null) {
            return true;
        }
        boolean cannotAsk = (testRun.isFactory()
                        && Set.of(Origin.BODY, Origin.THREAD)
                                .containsAll(each.mark().origins()))
                || (arguments == null && when.takesArguments());
        return !cannotAsk && when.holds(testRun, arguments == null ? List.of() : arguments);
    }

    /** A factory's own code is setup for its dynamic tests. */
    private boolean hasStarted() {
        return testRun.isDynamic()
                || (!testRun.isFactory()
                        && testRun.course().hasReached(Stage.BODY_DUE)
                        && (testRun.mayRunRemotely() || !lacksArguments()));
    }

    private boolean lacksArguments() {
        return arguments == null && declared.whenWithMostArguments() != null;
    }

    /** By another extension, which may have come before the test method. */
    private boolean wasAborted(FailureCollector collector) {
        Throwable toReport = collector.after(testRun.context());
        return toReport != null && ThrowableKinds.isAbort(toReport) && !(toReport instanceof Throwables.KnownFailure);
    }

    private Mark forThisTest(Mark mark) {
        return isLeftToDynamicTests(mark) ? mark.allowingAPass() : mark;
    }

    private boolean isLeftToDynamicTests(Mark mark) {
        return testRun.isFactory() && mark.origins().contains(Origin.BODY);
    }
}

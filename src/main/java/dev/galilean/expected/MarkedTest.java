package dev.galilean.expected;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.DeclaredMarks.Declared;
import dev.galilean.expected.ledger.FileInUse;
import dev.galilean.internal.calls.When;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.settings.Mode;
import dev.galilean.internal.testrun.Participant;
import dev.galilean.internal.testrun.TestRun;
import dev.galilean.internal.text.Names;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.JUnitException;

/** Expected failure's part in one test: it finds the marks that apply, and brings the test to its {@link Judgement}. */
final class MarkedTest implements Participant {
    private final TestRun testRun;
    private final RunRules rules;
    private final @Nullable FileInUse file;
    private final DeclaredMarks declared;
    private final List<Mark> atRunTime = new ArrayList<>(0);
    private @Nullable Judgement judgement;
    private @Nullable List<?> arguments;
    private @Nullable List<Declared> applying;

    private boolean bodyStarted;
    private boolean awaitsArguments;

    private MarkedTest(TestRun testRun, RunRules rules, @Nullable FileInUse file, DeclaredMarks declared) {
        this.testRun = testRun;
        this.rules = rules;
        this.file = file;
        this.declared = declared;
    }

    static MarkedTest join(TestRun testRun) {
        RunRules rules = RunRules.of(testRun.engineRun(), testRun.context());
        FileInUse file = rules.file(testRun.context());
        MisuseException fault =
                file == null ? null : file.faultFor(testRun.context().getUniqueId());
        if (fault != null) {
            throw fault;
        }
        boolean annotated = rules.mode() != Mode.OFF && testRun.uses(Feature.EXPECTED);
        try {
            MarkedTest test = new MarkedTest(
                    testRun,
                    rules,
                    file,
                    annotated
                            ? DeclaredMarks.of(testRun.scope(), testRun.context(), testRun.engineRun())
                            : DeclaredMarks.NONE);
            test.start();
            return test;
        } catch (MisuseException misuse) {
            rules.session().cases().missed(testRun.context().getUniqueId());
            throw misuse;
        }
    }

    @Override
    public Participant forDynamicTest(TestRun dynamicTest) {
        MarkedTest test = new MarkedTest(dynamicTest, rules, file, declared);
        test.arguments = arguments;
        test.bodyStarted = bodyStarted;
        test.atRunTime.addAll(atRunTime);
        test.start();
        return test;
    }

    @Override
    public @Nullable String skips(ExtensionContext dynamicTest) {
        return Skips.reason(dynamicTest, rules);
    }

    @Override
    public boolean needsSoftFailures() {
        return judgement != null;
    }

    @Override
    public Object resolve(Parameter parameter) {
        return new RunTimeMarks(testRun, rules.mode());
    }

    @Override
    public String subject() {
        return declared.levels().isEmpty()
                ? ""
                : declared.levels().get(0).get(0).mark().source();
    }

    /** The marks are chosen now if that can be done, since our interceptor may not be called. */
    @Override
    public void afterSetup() {
        if (declared.levels().isEmpty() || testRun.mayRunRemotely()) {
            bodyStarted = true;
            return;
        }
        When widest = declared.whenWithMostArguments();
        arguments = widest == null ? null : widest.argumentsAhead(testRun).orElse(null);
        if (widest == null || arguments != null) {
            bodyStarted = true;
            marks();
        }
        awaitsArguments = !bodyStarted && widest != null;
    }

    @Override
    public void beforeBody() {
        if (judgement != null) {
            bodyStarted = true;
            awaitsArguments = false;
            arguments = testRun.isDynamic() ? arguments : testRun.body().arguments();
            marks();
        }
    }

    @Override
    public Throwable onFailure(Failure failure) {
        if (judgement == null
                || failure.thrown() instanceof MisuseException
                || (failure.origin() == Origin.ELSEWHERE && failure.thrown() instanceof UnexpectedPassError)) {
            return failure.thrown();
        }
        // Then the test method was not called at all.
        awaitsArguments &= failure.origin() != Origin.ELSEWHERE && !(failure.thrown() instanceof JUnitException);
        if (failure.origin() == Origin.ELSEWHERE && applying == null) {
            // Setup never ran, so a "when" method cannot be expected to work.
            applying = declared.nearest(each -> each.when() == null);
        }
        Judgement.Marks marks = marks();
        Throwable thrown = judgement.onFailure(failure, marks);
        if ((!bodyStarted || testRun.isFactory())
                && ThrowableKinds.isFailure(thrown)
                && marks.annotated().isEmpty()) {
            declared.noteNotStarted(thrown);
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
        if (judgement != null && collector.after(testRun.context()) == null) {
            judgement.abortForBlocks().ifPresent(collector::add);
        }
    }

    @Override
    public void afterTeardown(FailureCollector collector) {
        if (testRun.isDynamic()) {
            collector.run(() -> finish(collector.after(testRun.context())));
        }
    }

    void add(Mark mark) {
        judgement();
        atRunTime.add(mark);
    }

    void add(Block block) {
        judgement().add(block);
    }

    /** By another extension, which may have come before the test method. */
    private boolean wasAborted(FailureCollector collector) {
        Throwable outcome = collector.after(testRun.context());
        return outcome != null && ThrowableKinds.isAbort(outcome) && !(outcome instanceof ExpectedFailureAbort);
    }

    private void start() {
        if (!declared.levels().isEmpty() || !atRunTime.isEmpty() || file != null) {
            judgement();
            CaseTally.countMethod(declared, testRun.host().context(), rules);
        }
    }

    /** Made only for a test that has marks or may get them, so that all others cost next to nothing. */
    private Judgement judgement() {
        if (judgement == null) {
            judgement = Judgement.of(rules, file, testRun.context(), testRun.isFactory());

            if (!testRun.isDynamic()) {
                // Only then is it sure that no extension will fail the test, as Mockito does for an unused stub.
                ClosingActions.of(testRun.context()).addVerdict(this::finish);
            }
        }
        return judgement;
    }

    private void finish(@Nullable Throwable outcome) {
        if (judgement == null) {
            return;
        }
        if (applying == null) {
            applying = List.of();
        }
        Judgement.Ending ending = judgement.finish(outcome, marks());
        for (Declared each : applying) {
            if (each.mark().fails() == Fails.FOR_SOME_CASES
                    && (ending != Judgement.Ending.PASSED || !isLeftToDynamicTests(each.mark()))) {
                CaseTally.of(each, testRun.host().context(), rules).count(ending);
            }
        }
    }

    private Judgement.Marks marks() {
        if (applying == null) {
            applying = declared.nearest(this::applies);
        }
        List<Mark> annotated = new ArrayList<>(applying.size());
        for (Declared each : applying) {
            annotated.add(forThisTest(each.mark()));
        }
        return new Judgement.Marks(
                annotated,
                atRunTime.isEmpty()
                        ? List.of()
                        : atRunTime.stream().map(this::forThisTest).toList());
    }

    private Mark forThisTest(Mark mark) {
        return isLeftToDynamicTests(mark) ? mark.allowingAPass() : mark;
    }

    private boolean isLeftToDynamicTests(Mark mark) {
        return testRun.isFactory() && mark.origins().contains(Origin.BODY);
    }

    private boolean applies(Declared each) {
        When when = each.when();
        if (testRun.isDynamic() && !each.mark().origins().contains(Origin.BODY)) {
            return false;
        }
        if (when == null) {
            return true;
        }
        boolean cannotAsk = (testRun.isFactory() && each.mark().origins().equals(Set.of(Origin.BODY)))
                || (arguments == null && when.takesArguments());
        return !cannotAsk && when.holds(testRun, arguments == null ? List.of() : arguments);
    }
}

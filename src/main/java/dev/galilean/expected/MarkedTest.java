package dev.galilean.expected;

import dev.galilean.expected.DeclaredMarks.Declared;
import dev.galilean.internal.Failure;
import dev.galilean.internal.Failure.Origin;
import dev.galilean.internal.Feature;
import dev.galilean.internal.Finish;
import dev.galilean.internal.MisuseException;
import dev.galilean.internal.Outcome;
import dev.galilean.internal.Participant;
import dev.galilean.internal.TestClass;
import dev.galilean.internal.Throwables;
import dev.galilean.internal.Trial;
import dev.galilean.internal.When;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Expected failure's part in one test: it finds the marks that apply, and brings the test to its {@link Judgement}. */
final class MarkedTest implements Participant {
    private final Trial trial;
    private final Expectations expectations;
    private final DeclaredMarks declared;
    private final List<Mark> atRunTime = new ArrayList<>(0);
    private @Nullable Judgement judgement;
    private @Nullable List<?> arguments;
    private @Nullable List<Declared> applying;
    private boolean isFactory;
    private boolean bodyOver;

    private MarkedTest(Trial trial, Expectations expectations, DeclaredMarks declared) {
        this.trial = trial;
        this.expectations = expectations;
        this.declared = declared;
    }

    static MarkedTest join(Trial trial) {
        Expectations expectations = Expectations.of(trial.run(), trial.context());
        ListedFailures file = expectations.file();
        if (file != null) {
            file.failOnceIfUnusable(trial.context());
        }
        boolean annotated = expectations.mode() != Mode.OFF && trial.uses(Feature.EXPECTED);
        MarkedTest test = new MarkedTest(
                trial,
                expectations,
                annotated ? DeclaredMarks.of(trial.scope(), trial.context(), trial.run()) : DeclaredMarks.NONE);
        test.start();
        return test;
    }

    @Override
    public synchronized Participant forDynamicTest(Trial dynamicTest) {
        MarkedTest test = new MarkedTest(dynamicTest, expectations, declared);
        test.arguments = arguments;
        test.atRunTime.addAll(atRunTime);
        test.start();
        return test;
    }

    @Override
    public synchronized boolean needsSoftFailures() {
        return judgement != null;
    }

    @Override
    public Object resolve(Parameter parameter) {
        return new RunTimeMarks(trial, expectations.mode());
    }

    @Override
    public synchronized void prepare() {
        bodyOver = false;
    }

    @Override
    public synchronized void beforeBody(List<?> testArguments) {
        if (judgement != null) {
            arguments = trial.isDynamic() ? arguments : testArguments;
            marks();
        }
    }

    @Override
    public synchronized Throwable onFailure(Failure failure) {
        if (judgement == null
                || failure.thrown() instanceof MisuseException
                || (failure.origin() == Origin.ELSEWHERE && failure.thrown() instanceof UnexpectedPassError)) {
            return failure.thrown();
        }
        if (failure.origin() == Origin.ELSEWHERE && applying == null) {
            // Setup never ran, so a "when" method cannot be expected to work.
            applying = declared.nearest(each -> each.when() == null);
        }
        Judgement.Marks marks = marks();
        Throwable thrown = judgement.onFailure(failure, marks);
        if ((arguments == null || isFactory)
                && Throwables.isFailure(thrown)
                && marks.annotated().isEmpty()) {
            declared.noteNotStarted(thrown);
        }
        return thrown;
    }

    @Override
    public synchronized void windDown(@Nullable Throwable failure, Outcome outcome) {
        bodyOver = true;
        if (judgement != null && outcome.after(trial.context()) == null) {
            judgement.abortForBlocks().ifPresent(outcome::add);
        }
    }

    @Override
    public void afterTeardown(Outcome outcome) {
        if (trial.isDynamic()) {
            outcome.run(() -> finish(outcome.after(trial.context())));
        }
    }

    synchronized boolean isBodyOver() {
        return bodyOver;
    }

    synchronized void add(Mark mark) {
        judgement();
        atRunTime.add(mark);
    }

    synchronized void add(Block block) {
        judgement().add(block);
    }

    private void start() {
        if (!declared.levels().isEmpty() || !atRunTime.isEmpty() || expectations.file() != null) {
            judgement();
            CaseTally.countMethod(declared, trial.host().context(), expectations);
        }
    }

    /** Made only for a test that has marks or may get them, so that all others cost next to nothing. */
    private Judgement judgement() {
        if (judgement == null) {
            isFactory = !trial.isDynamic() && TestClass.isFactory(trial.scope().method());
            judgement = new Judgement(expectations, trial.context(), isFactory);
            if (!trial.isDynamic()) {
                // Only then is it sure that no extension will fail the test, as Mockito does for an unused stub.
                Finish.of(trial.context()).addVerdict(this::finish);
            }
        }
        return judgement;
    }

    private synchronized void finish(@Nullable Throwable outcome) {
        if (judgement == null) {
            return;
        }
        if (applying == null) {
            applying = List.of();
        }
        Optional<Boolean> failed = judgement.finish(outcome, marks());
        for (Declared each : applying) {
            if (each.mark().fails() == Fails.FOR_SOME_CASES
                    && failed.isPresent()
                    && (failed.get() || !isLeftToDynamicTests(each.mark()))) {
                CaseTally.of(each, trial.host().context(), expectations).count(failed.get(), trial.context());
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
        return isFactory && mark.origins().contains(Origin.BODY);
    }

    private boolean applies(Declared each) {
        When when = each.when();
        if (trial.isDynamic() && !each.mark().origins().contains(Origin.BODY)) {
            return false;
        }
        if (when == null) {
            return true;
        }
        boolean cannotAsk = (isFactory && each.mark().origins().equals(Set.of(Origin.BODY)))
                || (arguments == null && when.takesArguments());
        return !cannotAsk && when.holds(trial, arguments == null ? List.of() : arguments);
    }
}

package dev.galilean.expected.match;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.report.Outcome;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.Note;
import dev.galilean.internal.failure.ThrowableKinds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Applies {@link Verdict}s to one test, or to the own code of a class, and keeps the file and the summary informed. It
 * reads the test's throwables, which is the user's code, so it holds no lock.
 */
public final class Matches {
    /** How a test ended. What failed only inside blocks has passed. */
    public enum Ending {
        PASSED,
        FAILED_AS_EXPECTED,
        FAILED,
        ABORTED;

        public boolean isFailure() {
            return this == FAILED_AS_EXPECTED || this == FAILED;
        }
    }

    /** It only moves on to a later one. */
    private enum State {
        /** It has seen no failure. */
        NEW,
        /** Each failure so far has been covered. */
        OPEN,
        /** It is concluded. Only a failure that it has not seen can change that. */
        FINISHED,
        /** The test has an annotation, and never got to its body. */
        NOT_STARTED,
        /** A failure has not been covered. Nobody gets to ask again, so the test stays red. */
        REFUSED;

        boolean staysRed() {
            return this == NOT_STARTED || this == REFUSED;
        }
    }

    private final Expectations expectations;
    private final TestFacts test;
    // The file is told of the test even if an annotation beats it.
    private final @Nullable ListedLines listed;
    private final List<Mark> atRunTime = new CopyOnWriteArrayList<>();
    private final List<Block> blocks = new CopyOnWriteArrayList<>();
    private final List<Verdict.Expected> covered = new CopyOnWriteArrayList<>();
    private final AtomicReference<State> state = new AtomicReference<>(State.NEW);
    private volatile Expectation expectation;

    Matches(Expectations expectations, TestFacts test, Expectation expectation) {
        this.expectations = expectations;
        this.test = test;
        this.expectation = expectation;
        this.listed = expectation instanceof Expectation.Listed byFile ? byFile.lines() : null;
    }

    /** Takes the annotations that apply to the test, which is known only after its setup. */
    public void annotate(List<Mark> marks) {
        if (!marks.isEmpty()) {
            expectation = new Expectation.Annotated(marks);
        }
    }

    /** Takes a mark that the running test has made. */
    public void add(Mark mark) {
        if (!isTried()) {
            atRunTime.add(mark);
        }
    }

    public void add(Block block) {
        if (!isTried() || block.failure() != null) {
            blocks.add(block);
        }
    }

    /** What to throw for a failure: an abort if it is expected, else the failure with a note. */
    public Throwable onFailure(Failure given) {
        Failure failure = given.in(test.classes());
        Expectation deciding = expectation;
        if (listed != null) {
            expectations.filesAndResults().failedStarts().saw(failure.thrown());
        }
        boolean leftToLauncher = deciding.reachesLauncher() && failure.origin() == Origin.ELSEWHERE;
        boolean ownVerdict = state() == State.FINISHED && ThrowableKinds.isUnexpectedPass(failure.thrown());
        moveOn(State.OPEN);
        if (ownVerdict || (leftToLauncher && expectations.session().replacesResults())) {
            return failure.thrown();
        }

        ListedLines lines = deciding instanceof Expectation.Listed byFile ? byFile.lines() : null;
        List<Mark> marks = inForce();
        if (lines != null && failure.origin() != Origin.ELSEWHERE && lines.takes(failure)) {
            marks.add(Mark.RECORDED);
        }
        Verdict verdict = Verdict.decide(
                marks, List.of(failure), List.of(), expectations.mode().today());
        if (lines != null && !(verdict instanceof Verdict.Expected known && known.isCoveredBy(atRunTime))) {
            lines.judged(failure, verdict);
        }
        if (verdict instanceof Verdict.Expected expected) {
            return abort(expected);
        }
        if (!leftToLauncher) {
            moveOn(State.REFUSED);
        }
        if (verdict instanceof Verdict.NotCovered notCovered) {
            Note.attach(failure.thrown(), notCovered.note());
        }
        return failure.thrown();
    }

    /**
     * The same for a class's constructor. The file may list that under each test instead of under the class.
     *
     * @param tests those that the instance may be for; if the class has no line, and theirs all cover it, it is expected
     */
    public Throwable onFailureOfConstructor(Failure failure, List<TestAddress> tests) {
        List<List<Mark>> standIns = new ArrayList<>();
        for (TestAddress each : listed != null && listed.marks().isEmpty() ? tests : List.<TestAddress>of()) {
            if (!(Verdict.decide(
                            requireNonNull(listed).marksOf(each),
                            List.of(failure),
                            List.of(),
                            expectations.mode().today())
                    instanceof Verdict.Expected expected)) {
                return onFailure(failure);
            }
            standIns.addAll(expected.byPart());
        }
        return standIns.isEmpty() ? onFailure(failure) : abort(new Verdict.Expected(standIns, failure.thrown()));
    }

    /** For an annotated test that never got to its body. No line may cover that in the annotation's place. */
    public void refuseAsNotStarted(Throwable failure, String annotation) {
        if (!isTried()) {
            moveOn(State.NOT_STARTED);
            if (!Verdict.isNeverCovered(failure)) {
                Note.attach(
                        failure,
                        Verdict.NotCovered.by(annotation, "it does not cover a test that could not start")
                                .note());
            }
        }
    }

    public boolean hasMarks() {
        return !inForce().isEmpty();
    }

    /** Whether the extension has seen nothing of the test's own course, as when its instance could not be made. */
    public boolean sawNoCourse() {
        return state() == State.NEW || state() == State.NOT_STARTED;
    }

    /** The abort for a failure that may be gone when the test ends. It counts for nothing until it is judged. */
    public Optional<Throwable> abortInAdvance(Failure failure) {
        return asAbort(Verdict.decide(
                inForce(), List.of(failure), failedBlocks(), expectations.mode().today()));
    }

    /** The abort for a test whose only failures were in blocks, if it is one. */
    public Optional<Throwable> abortForBlocks() {
        return covered.isEmpty() && !blocks.isEmpty()
                ? asAbort(Verdict.decide(List.of(), List.of(), failedBlocks(), null))
                : Optional.empty();
    }

    /**
     * Concludes, and throws if that is an unexpected pass.
     *
     * @param outcome the failure or abort that JUnit is about to report, if any
     */
    public Ending finish(@Nullable Throwable outcome) {
        if (test.address().self()) {
            expectations.session().cases().ended(test.id(), false, outcome);
        }
        Ending ending = ending(outcome);
        moveOn(State.FINISHED);
        if (listed != null) {
            listed.finished(ending, expectation instanceof Expectation.Annotated);
        }
        if (hasMarks() || !covered.isEmpty() || !blocks.isEmpty()) {
            conclude(ending, outcome);
        }
        return ending;
    }

    /** Whether a line could still cover a failure that the engine has reported. */
    boolean isOpenTo(Throwable reported) {
        return !state().staysRed() && expectation.reachesLauncher() && !Verdict.isNeverCovered(reported);
    }

    /** Takes up what the engine has reported, unless that is what it has concluded from. Returns what to report. */
    @Nullable
    Throwable onReport(@Nullable Throwable reported) {
        boolean failed = ThrowableKinds.isFailure(reported) && !ThrowableKinds.isUnexpectedPass(reported);
        if (state() == State.FINISHED && !failed) {
            return reported;
        }
        Throwable outcome = reported != null && failed && expectations.session().replacesResults() && isOpenTo(reported)
                ? onFailure(new Failure(Origin.REPORTED, null, reported))
                : reported;
        try {
            finish(outcome);
            return outcome;
        } catch (AssertionError unexpectedPass) {
            return test.pointedAt(unexpectedPass);
        }
    }

    private boolean isTried() {
        return expectation instanceof Expectation.Tried;
    }

    private State state() {
        return requireNonNull(state.get());
    }

    private void moveOn(State next) {
        state.accumulateAndGet(next, BinaryOperator.maxBy(Comparator.naturalOrder()));
    }

    private Throwable abort(Verdict.Expected verdict) {
        covered.add(verdict);
        List<List<Mark>> withBlocks = new ArrayList<>(verdict.byPart());
        failedBlocks().forEach(block -> withBlocks.add(List.of(block.mark())));
        return new ExpectedFailureAbort(new Verdict.Expected(withBlocks, verdict.cause()), false);
    }

    private static Optional<Throwable> asAbort(Verdict verdict) {
        return verdict instanceof Verdict.Expected expected
                ? Optional.of(new ExpectedFailureAbort(expected, true))
                : Optional.empty();
    }

    private List<Mark> inForce() {
        List<Mark> inForce = new ArrayList<>(expectation.marks());
        inForce.addAll(atRunTime);
        return inForce;
    }

    private List<Block> failedBlocks() {
        return blocks.isEmpty()
                ? List.of()
                : blocks.stream().filter(block -> block.failure() != null).toList();
    }

    private Ending ending(@Nullable Throwable outcome) {
        // JUnit blames the tests for their constructor's failure, and says that the class has passed.
        if (ThrowableKinds.isFailure(outcome)
                || (state().staysRed() && test.address().method() == null)) {
            return Ending.FAILED;
        }
        if (!covered.isEmpty()) {
            return Ending.FAILED_AS_EXPECTED;
        }
        return outcome == null || (outcome instanceof ExpectedFailureAbort abort && abort.ranToItsEnd())
                ? Ending.PASSED
                : Ending.ABORTED;
    }

    private void conclude(Ending ending, @Nullable Throwable outcome) {
        List<Mark> marks = inForce();
        marks.forEach(expectations::noteDeadline);
        switch (ending) {
            case FAILED -> expectations.report(test, Outcome.NOT_COVERED, marks, outcome);
            case ABORTED -> expectations.report(test, Outcome.ABORTED, marks, null);
            case PASSED, FAILED_AS_EXPECTED -> {
                Verdict verdict = Verdict.atEnd(marks, covered, blocks);
                if (verdict instanceof Verdict.UnexpectedPass pass) {
                    expectations.unexpectedPass(test, pass, whatPassed());
                } else if (verdict instanceof Verdict.Expected expected) {
                    expectations.report(test, Outcome.EXPECTED, expected.marks(), expected.cause());
                } else if (!test.address().self()) {
                    expectations.report(test, Outcome.PASSED, marks, null);
                }
            }
        }
    }

    private String whatPassed() {
        if (blocks.stream().anyMatch(block -> block.failure() == null)) {
            return "a block did not fail";
        }
        return test.address().self() ? "the class's or factory's own code did not fail" : "the test did not fail";
    }
}

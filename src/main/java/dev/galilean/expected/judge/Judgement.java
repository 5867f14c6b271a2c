package dev.galilean.expected.judge;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.ledger.FileInUse;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.Note;
import dev.galilean.internal.failure.ThrowableKinds;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Applies {@link Verdict}s to one test, or to the own code of a class, and keeps the file and the summary informed.
 * The tests of one class may fail in its constructor at the same time, so its methods are synchronized.
 */
public final class Judgement {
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

    private enum State {
        /** Each failure so far has been covered. */
        OPEN,
        /** A failure has not been covered. Nobody gets to ask again, so the test stays red. */
        REFUSED,
        /** It is concluded. Only a failure that it has not seen can change that. */
        FINISHED
    }

    private final Judge judge;
    private final JudgedTest test;
    private final @Nullable ListedTest listed;
    private final @Nullable Mark disabled;
    private final List<Mark> atRunTime = new ArrayList<>();
    private final List<Block> blocks = new ArrayList<>();
    private final List<Verdict.Expected> covered = new ArrayList<>();
    private List<Mark> annotated = List.of();
    private State state = State.OPEN;

    Judgement(Judge judge, JudgedTest test, @Nullable FileInUse file) {
        this.judge = judge;
        this.test = test;
        this.disabled = judge.disabledMark(test);
        this.listed = file == null ? null : new ListedTest(file, test, judge.ledger());
    }

    /** Takes the annotations that apply to the test. */
    public synchronized void annotate(List<Mark> marks) {
        annotated = marks;
    }

    /** Takes a mark that the running test has made. */
    public synchronized void add(Mark mark) {
        atRunTime.add(mark);
    }

    public synchronized void add(Block block) {
        if (disabled == null || block.failure() != null) {
            blocks.add(block);
        }
    }

    /** What to throw for a failure: an abort if it is expected, else the failure with a note. */
    public synchronized Throwable onFailure(Failure given) {
        Failure failure = given.in(test.classes());
        if (listed != null) {
            judge.ledger().failedStarts().saw(failure.thrown());
        }
        ListedTest lines = decidingLines();
        boolean leftToLauncher = reachesLauncher() && failure.origin() == Origin.ELSEWHERE;
        boolean ownVerdict = state == State.FINISHED && ThrowableKinds.isUnexpectedPass(failure.thrown());
        if (ownVerdict || (leftToLauncher && judge.session().replacesResults())) {
            return failure.thrown();
        }
        Verdict verdict = decide(inForce(), failure);
        if (lines != null && !(decide(atRunTime, failure) instanceof Verdict.Expected)) {
            if (lines.takesNewFailure() && !(verdict instanceof Verdict.Expected)) {
                verdict = decide(List.of(Mark.RECORDED), failure);
            }
            lines.judged(failure, verdict);
        }
        if (verdict instanceof Verdict.Expected expected) {
            return abort(expected);
        }
        state = leftToLauncher ? state : State.REFUSED;
        if (verdict instanceof Verdict.NotCovered notCovered) {
            Note.attach(failure.thrown(), notCovered.note());
        }
        return failure.thrown();
    }

    /**
     * The same for a class's constructor. Release 0.2 could list that under each test instead of under the class.
     *
     * @param tests those that the instance may be for; if the class has no line, and theirs all cover it, it is
     *     expected
     */
    public synchronized Throwable onFailureOfConstructor(Failure failure, List<TestAddress> tests) {
        List<Mark> standIns = new ArrayList<>();
        for (TestAddress each : listed != null && listed.marks().isEmpty() ? tests : List.<TestAddress>of()) {
            if (!(decide(requireNonNull(listed).marksOf(each), failure) instanceof Verdict.Expected expected)) {
                return onFailure(failure);
            }
            standIns.addAll(expected.marks());
        }
        return standIns.isEmpty() ? onFailure(failure) : abort(new Verdict.Expected(standIns, failure.thrown()));
    }

    /** For an annotated test that never got to its body. No line may cover that in the annotation's place. */
    public synchronized void refuseAsNotStarted(Throwable failure, String annotation) {
        state = State.REFUSED;
        if (!Verdict.isNeverCovered(failure)) {
            Note.attach(
                    failure,
                    Verdict.NotCovered.by(annotation, "it does not cover a test that could not start")
                            .note());
        }
    }

    public synchronized boolean hasMarks() {
        return !inForce().isEmpty();
    }

    /** The abort for a failure that may be gone when the test ends. It counts for nothing until it is judged. */
    public synchronized Optional<Throwable> foresee(Failure failure) {
        return decide(inForce(), failure) instanceof Verdict.Expected expected
                ? Optional.of(new ExpectedFailureAbort(expected, true))
                : Optional.empty();
    }

    /** The abort for a test whose only failures were in blocks, if it is one. */
    public synchronized Optional<Throwable> abortForBlocks() {
        return covered.isEmpty()
                        && Verdict.decide(List.of(), List.of(), failedBlocks(), null)
                                instanceof Verdict.Expected expected
                ? Optional.of(new ExpectedFailureAbort(expected, true))
                : Optional.empty();
    }

    /**
     * Concludes, and throws if that is an unexpected pass.
     *
     * @param outcome the failure or abort that JUnit is about to report, if any
     */
    public synchronized Ending finish(@Nullable Throwable outcome) {
        if (test.address().self()) {
            judge.session().cases().ended(test.id(), false, outcome);
        }
        Ending ending = ending(outcome);
        state = state == State.REFUSED ? state : State.FINISHED;
        if (listed != null) {
            listed.finished(ending, !annotated.isEmpty());
        }
        if (!inForce().isEmpty() || !covered.isEmpty() || !blocks.isEmpty()) {
            conclude(ending, outcome);
        }
        return ending;
    }

    /** Whether a line could still cover a failure that the engine has reported. */
    synchronized boolean isOpenTo(Throwable reported) {
        return state != State.REFUSED && reachesLauncher() && !Verdict.isNeverCovered(reported);
    }

    /** Takes up what the engine has reported, unless that is what it has concluded from. Returns what to report. */
    synchronized @Nullable Throwable onReport(@Nullable Throwable reported) {
        boolean failed = ThrowableKinds.isFailure(reported) && !ThrowableKinds.isUnexpectedPass(reported);
        if (state == State.FINISHED && !failed) {
            return reported;
        }
        Throwable outcome = reported != null && failed && judge.session().replacesResults() && isOpenTo(reported)
                ? onFailure(new Failure(Origin.REPORTED, null, reported))
                : reported;
        try {
            finish(outcome);
            return outcome;
        } catch (AssertionError unexpectedPass) {
            return test.pointedAt(unexpectedPass);
        }
    }

    private Throwable abort(Verdict.Expected verdict) {
        covered.add(verdict);
        return new ExpectedFailureAbort(verdict, false);
    }

    /** An annotation beats the file. */
    private @Nullable ListedTest decidingLines() {
        return annotated.isEmpty() ? listed : null;
    }

    /** Annotations cover nothing that only the launcher sees. */
    private boolean reachesLauncher() {
        return decidingLines() != null || disabled != null;
    }

    private List<Mark> inForce() {
        if (disabled != null) {
            return List.of(disabled);
        }
        ListedTest lines = decidingLines();
        List<Mark> inForce = new ArrayList<>(lines != null ? lines.marks() : annotated);
        inForce.addAll(atRunTime);
        return inForce;
    }

    private Verdict decide(List<Mark> marks, Failure failure) {
        return Verdict.decide(
                marks, List.of(failure), failedBlocks(), judge.mode().today());
    }

    private List<Block> failedBlocks() {
        return blocks.stream().filter(block -> block.failure() != null).toList();
    }

    private Ending ending(@Nullable Throwable outcome) {
        // JUnit blames the tests for their constructor's failure, and says that the class has passed.
        if (ThrowableKinds.isFailure(outcome)
                || (state == State.REFUSED && test.address().method() == null)) {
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
        MarkedResult result = new MarkedResult(judge, test, inForce());
        switch (ending) {
            case FAILED -> result.notCovered(outcome);
            case ABORTED -> result.aborted();
            case PASSED, FAILED_AS_EXPECTED -> {
                Verdict verdict = Verdict.atEnd(inForce(), covered, blocks);
                if (verdict instanceof Verdict.UnexpectedPass pass) {
                    result.unexpectedPass(pass, whatPassed());
                } else if (verdict instanceof Verdict.Expected expected) {
                    result.expected(expected);
                } else if (!test.address().self()) {
                    result.passed();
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

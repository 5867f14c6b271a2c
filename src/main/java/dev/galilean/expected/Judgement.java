package dev.galilean.expected;

import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.ledger.FileInUse;
import dev.galilean.expected.ledger.JudgedTest;
import dev.galilean.expected.ledger.LastWord;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.Note;
import dev.galilean.internal.failure.OwnFrames;
import dev.galilean.internal.failure.ThrowableKinds;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Applies {@link Verdict}s to one test, or to the own code of a class, and keeps the file and the summary informed. */
final class Judgement implements LastWord {
    /** How a test ended. What failed only inside blocks has passed. */
    enum Ending {
        PASSED,
        FAILED_AS_EXPECTED,
        FAILED,
        ABORTED;

        boolean isFailure() {
            return this == FAILED_AS_EXPECTED || this == FAILED;
        }
    }

    /** The marks that reach a test from its code. The file counts only if no annotation applies. */
    record Marks(List<Mark> annotated, List<Mark> atRunTime) {
        static final Marks NONE = new Marks(List.of(), List.of());
    }

    private final RunRules rules;
    private final JudgedTest subject;
    private final @Nullable ListedTest listed;
    private final List<Verdict.Expected> covered = new ArrayList<>(1);
    private final List<Block> blocks = new ArrayList<>(0);
    private @Nullable TestAddress address;
    private @Nullable Marks finishedWith;
    private boolean refused;

    Judgement(RunRules rules, @Nullable FileInUse file, JudgedTest subject) {
        this.rules = rules;
        this.subject = subject;
        this.listed = file == null
                ? null
                : new ListedTest(file, address(), rules.ledger().summary());
    }

    /** For a test or a class that the extension runs for. The launcher may yet see a failure that it does not. */
    static Judgement of(RunRules rules, @Nullable FileInUse file, ExtensionContext context, boolean self) {
        Judgement judgement = new Judgement(rules, file, JudgedTest.of(context, self));
        if (file != null) {
            file.ran(judgement.address(), context.getUniqueId(), rules.session().cases());
            rules.ledger().awaitResult(context.getUniqueId(), judgement);
        }
        return judgement;
    }

    /** What to throw for a failure: an abort if it is expected, else the failure with a note. */
    synchronized Throwable onFailure(Failure failure, Marks marks) {
        boolean byFile = listed != null && marks.annotated().isEmpty();
        if (byFile && failure.origin() == Origin.ELSEWHERE && rules.session().replacesResults()) {
            return failure.thrown();
        }
        Verdict verdict = judge(inForce(marks), failure);
        if (listed != null
                && byFile
                && (marks.atRunTime().isEmpty() || !(judge(marks.atRunTime(), failure) instanceof Verdict.Expected))) {
            verdict = listed.isRecording() && !(verdict instanceof Verdict.Expected)
                    ? judge(List.of(Mark.RECORDED), failure)
                    : verdict;
            if (verdict instanceof Verdict.Expected) {
                listed.failed(failure);
            } else if (!ThrowableKinds.isMisuse(failure.thrown())) {
                listed.noteIdleLines(failure.thrown());
            }
        }
        if (verdict instanceof Verdict.Expected expected) {
            covered.add(expected);
            return new ExpectedFailureAbort(expected, false);
        }
        refused |= failure.origin() != Origin.ELSEWHERE;
        if (verdict instanceof Verdict.NotCovered notCovered) {
            Note.attach(failure.thrown(), notCovered.note());
        }
        return failure.thrown();
    }

    synchronized void add(Block block) {
        blocks.add(block);
    }

    /** The abort for a test whose only failures were in blocks, if it is one. */
    synchronized Optional<Throwable> abortForBlocks() {
        return covered.isEmpty()
                        && !blocks.isEmpty()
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
    synchronized Ending finish(@Nullable Throwable outcome, Marks marks) {
        finishedWith = marks;
        if (subject.self()) {
            rules.session().cases().ended(subject.uniqueId().get(), false, outcome);
        }
        Ending ending = ending(outcome);
        if (listed != null) {
            listed.finished(ending, !marks.annotated().isEmpty());
        }
        List<Mark> inForce = inForce(marks);
        if (!inForce.isEmpty() || !covered.isEmpty() || !blocks.isEmpty()) {
            conclude(ending, outcome, inForce);
        }
        return ending;
    }

    @Override
    public synchronized boolean isOpen(Throwable reported) {
        return !refused
                && (finishedWith == null || finishedWith.annotated().isEmpty())
                && !(reported instanceof UnexpectedPassError)
                && !(reported instanceof OutOfMemoryError)
                && !ThrowableKinds.isMisuse(reported)
                && !(rules.session().replacesResults() && Note.isOn(reported, Verdict.NotCovered.START));
    }

    @Override
    public synchronized @Nullable Throwable on(@Nullable Throwable reported, boolean mayReplace) {
        boolean failed = ThrowableKinds.isFailure(reported) && !(reported instanceof UnexpectedPassError);
        if (finishedWith != null && !failed) {
            return reported;
        }
        Marks marks = Objects.requireNonNullElse(finishedWith, Marks.NONE);
        Throwable outcome = reported != null && failed && mayReplace && isOpen(reported)
                ? onFailure(new Failure(Origin.REPORTED, null, reported), marks)
                : reported;
        try {
            finish(outcome, marks);
            return outcome;
        } catch (UnexpectedPassError unexpectedPass) {
            return OwnFrames.hide(unexpectedPass);
        }
    }

    private Ending ending(@Nullable Throwable outcome) {
        if (ThrowableKinds.isFailure(outcome)) {
            return Ending.FAILED;
        }
        if (!covered.isEmpty()) {
            return Ending.FAILED_AS_EXPECTED;
        }
        return outcome == null || (outcome instanceof ExpectedFailureAbort abort && abort.isOnlyOfBlocks())
                ? Ending.PASSED
                : Ending.ABORTED;
    }

    private void conclude(Ending ending, @Nullable Throwable outcome, List<Mark> inForce) {
        MarkedResult result = new MarkedResult(rules, address(), subject.displayName(), inForce);
        switch (ending) {
            case FAILED -> result.notCovered(outcome);
            case ABORTED -> result.aborted();
            case PASSED, FAILED_AS_EXPECTED -> {
                Verdict verdict = Verdict.atEnd(inForce, covered, blocks);
                if (verdict instanceof Verdict.UnexpectedPass pass) {
                    result.unexpectedPass(pass, whatPassed());
                } else if (verdict instanceof Verdict.Expected expected) {
                    result.expected(expected);
                } else if (!subject.self()) {
                    result.passed();
                }
            }
        }
    }

    private String whatPassed() {
        if (blocks.stream().anyMatch(block -> block.failure() == null)) {
            return "a block did not fail";
        }
        return subject.self() ? "the class's or factory's own code did not fail" : "the test did not fail";
    }

    private List<Mark> inForce(Marks marks) {
        List<Mark> inForce =
                new ArrayList<>(marks.annotated().isEmpty() && listed != null ? listed.marks() : marks.annotated());
        inForce.addAll(marks.atRunTime());
        return inForce;
    }

    private Verdict judge(List<Mark> marks, Failure failure) {
        return Verdict.decide(marks, List.of(failure), failedBlocks(), today(marks));
    }

    /** The clock is read only for a mark that can expire. */
    private @Nullable LocalDate today(List<Mark> marks) {
        for (Mark mark : marks) {
            if (mark.until() != null) {
                return rules.mode().today();
            }
        }
        return null;
    }

    private List<Block> failedBlocks() {
        return blocks.isEmpty()
                ? blocks
                : blocks.stream().filter(block -> block.failure() != null).toList();
    }

    private TestAddress address() {
        if (address == null) {
            address = subject.address().get();
        }
        return address;
    }
}

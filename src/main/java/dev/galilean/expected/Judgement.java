package dev.galilean.expected;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.Observation;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.internal.Failure;
import dev.galilean.internal.Note;
import dev.galilean.internal.Throwables;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Applies {@link Verdict}s to one test, or to the own code of a class, and keeps the file and the summary informed. */
final class Judgement {
    private final Expectations expectations;
    private final ExtensionContext context;
    private final boolean self;
    private final List<Failure> covered = new ArrayList<>(1);
    private final List<Block> blocks = new ArrayList<>(0);
    private final Set<List<String>> listedFailures = new HashSet<>();
    private @Nullable List<Mark> lines;
    private @Nullable TestAddress address;

    /** @param self whether the context is a class or a factory, whose tests are judged by themselves */
    Judgement(Expectations expectations, ExtensionContext context, boolean self) {
        this.expectations = expectations;
        this.context = context;
        this.self = self;
    }

    /** The marks that reach a test from its code. The file counts only if no annotation applies. */
    record Marks(List<Mark> annotated, List<Mark> atRunTime) {
        static final Marks NONE = new Marks(List.of(), List.of());
    }

    /** What to throw for a failure: an abort if it is expected, else the failure with a note. */
    synchronized Throwable onFailure(Failure failure, Marks marks) {
        Verdict verdict = judge(inForce(marks), failure);
        if (isRecording(marks) && !(judge(marks.atRunTime(), failure) instanceof Verdict.Expected)) {
            verdict = verdict instanceof Verdict.Expected ? verdict : judge(List.of(Mark.RECORDED), failure);
            if (verdict instanceof Verdict.Expected) {
                for (Throwable single : Throwables.singleFailures(failure.thrown())) {
                    listedFailures.add(Entry.lineage(single.getClass()));
                }
            }
        }
        if (verdict instanceof Verdict.Expected expected) {
            covered.add(failure);
            ExpectedFailureAbort abort = new ExpectedFailureAbort(expected);
            return expectations.prunesTraces() ? abort.pruned() : abort;
        }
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
                ? Optional.of(new ExpectedFailureAbort(expected))
                : Optional.empty();
    }

    /**
     * Has the last word, and throws if that is an unexpected pass.
     *
     * @param outcome the failure or abort that JUnit is about to report, if any
     * @return whether the test failed, expectedly or not; nothing if it was aborted for another reason
     */
    synchronized Optional<Boolean> finish(@Nullable Throwable outcome, Marks marks) {
        boolean abortedByUs = outcome != null
                && Throwables.isAbort(outcome)
                && (!covered.isEmpty() || outcome instanceof ExpectedFailureAbort);
        boolean undisturbed = outcome == null || abortedByUs;
        List<Mark> inForce = inForce(marks);
        ListedFailures file = expectations.file();
        if (file != null && file.isRecording()) {
            boolean passed = undisturbed && covered.isEmpty() && isRecording(marks);
            file.observe(new Observation(
                    address(),
                    passed,
                    listedFailures,
                    expectations.session().pickedCases().contains(context)));
        }
        if (inForce.isEmpty() && covered.isEmpty() && blocks.isEmpty()) {
            return Optional.empty();
        }
        String name = address().selector().toString();
        expectations.ledger().met(inForce);
        if (!undisturbed) {
            expectations
                    .ledger()
                    .put(name, Throwables.isFailure(outcome) ? Summary.Kind.NOT_COVERED : Summary.Kind.ABORTED, "");
            return Throwables.isFailure(outcome) ? Optional.of(true) : Optional.empty();
        }
        Verdict verdict = Verdict.decide(inForce, covered, blocks, expectations.today());
        if (verdict instanceof Verdict.UnexpectedPass pass) {
            expectations.unexpectedPass(
                    name,
                    pass,
                    blocks.stream().anyMatch(block -> block.failure() == null)
                            ? "a block did not fail"
                            : self ? "the class's or factory's own code did not fail" : "the test did not fail");
        } else if (verdict instanceof Verdict.Expected expected) {
            expectations.ledger().put(name, Summary.Kind.EXPECTED, expected.reasons());
        } else if (!covered.isEmpty()) {
            expectations.ledger().put(name, Summary.Kind.EXPECTED, Mark.RECORDED.reason());
        } else if (!self) {
            expectations.ledger().put(name, Summary.Kind.PASSED, "");
        }
        return Optional.of(!covered.isEmpty());
    }

    private List<Mark> inForce(Marks marks) {
        List<Mark> inForce = new ArrayList<>(marks.annotated().isEmpty() ? lines() : marks.annotated());
        inForce.addAll(marks.atRunTime());
        return inForce;
    }

    private Verdict judge(List<Mark> marks, Failure failure) {
        return Verdict.decide(marks, List.of(failure), failedBlocks(), expectations.today());
    }

    private List<Block> failedBlocks() {
        return blocks.isEmpty()
                ? blocks
                : blocks.stream().filter(block -> block.failure() != null).toList();
    }

    private boolean isRecording(Marks marks) {
        ListedFailures file = expectations.file();
        return file != null && file.isRecording() && marks.annotated().isEmpty();
    }

    private List<Mark> lines() {
        if (lines == null) {
            ListedFailures file = expectations.file();
            lines = file == null ? List.of() : file.marksFor(address());
        }
        return lines;
    }

    private TestAddress address() {
        if (address == null) {
            address = Addresses.of(context, self, expectations.run());
        }
        return address;
    }
}

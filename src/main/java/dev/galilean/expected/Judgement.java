package dev.galilean.expected;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.Observation;
import dev.galilean.expected.file.Rewrite;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.ledger.ContextAddresses;
import dev.galilean.expected.ledger.FileInUse;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Note;
import dev.galilean.internal.failure.Part;
import dev.galilean.internal.failure.Parts;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.junit.Contexts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Applies {@link Verdict}s to one test, or to the own code of a class, and keeps the file and the summary informed. */
final class Judgement {
    private final RunRules rules;
    private final ExtensionContext context;
    private final boolean self;
    private final List<Failure> covered = new ArrayList<>(1);
    private final List<Block> blocks = new ArrayList<>(0);
    private final Set<List<String>> listedFailures = new HashSet<>();
    private @Nullable List<Mark> lines;
    private @Nullable TestAddress address;

    /** @param self whether the context is a class or a factory, whose tests are judged by themselves */
    Judgement(RunRules rules, ExtensionContext context, boolean self) {
        this.rules = rules;
        this.context = context;
        this.self = self;
    }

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

    /** What to throw for a failure: an abort if it is expected, else the failure with a note. */
    synchronized Throwable onFailure(Failure failure, Marks marks) {
        Verdict verdict = judge(inForce(marks), failure);
        if (isRecording(marks)) {
            verdict = record(failure, verdict, marks);
        }
        if (verdict instanceof Verdict.Expected expected) {
            covered.add(failure);
            ExpectedFailureAbort abort = new ExpectedFailureAbort(expected);
            return rules.prunesTraces() ? abort.pruned() : abort;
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
     */
    synchronized Ending finish(@Nullable Throwable outcome, Marks marks) {
        Ending ending = ending(outcome);
        observe(ending == Ending.PASSED && isRecording(marks));
        List<Mark> inForce = inForce(marks);
        if (!inForce.isEmpty() || !covered.isEmpty() || !blocks.isEmpty()) {
            conclude(ending, inForce);
        }
        return ending;
    }

    private Ending ending(@Nullable Throwable outcome) {
        if (ThrowableKinds.isFailure(outcome)) {
            return Ending.FAILED;
        }
        if (!covered.isEmpty()) {
            return Ending.FAILED_AS_EXPECTED;
        }
        return outcome == null || outcome instanceof ExpectedFailureAbort ? Ending.PASSED : Ending.ABORTED;
    }

    /** Covers a failure for the file to take, unless a call of {@link KnownIssues} does. */
    private Verdict record(Failure failure, Verdict byAllMarks, Marks marks) {
        if (!marks.atRunTime().isEmpty() && judge(marks.atRunTime(), failure) instanceof Verdict.Expected) {
            return byAllMarks;
        }
        Verdict verdict = byAllMarks instanceof Verdict.Expected ? byAllMarks : judge(List.of(Mark.RECORDED), failure);
        if (verdict instanceof Verdict.Expected) {
            for (Part part : Parts.of(failure.thrown())) {
                listedFailures.add(Entry.lineage(part.whole().getClass()));
            }
        }
        return verdict;
    }

    private void observe(boolean passed) {
        FileInUse file = rules.file();
        if (file != null && file.isRecording()) {
            file.observe(new Observation(
                    address(),
                    passed,
                    listedFailures,
                    !rules.session()
                            .cases()
                            .allRan(Contexts.outermost(
                                            context, at -> at.getTestMethod().isPresent())
                                    .getUniqueId())));
        }
    }

    private void conclude(Ending ending, List<Mark> inForce) {
        MarkedResult result = new MarkedResult(rules, address(), inForce);
        switch (ending) {
            case FAILED -> result.notCovered();
            case ABORTED -> result.aborted();
            case PASSED, FAILED_AS_EXPECTED -> {
                Verdict verdict = Verdict.decide(inForce, covered, blocks, rules.today());
                if (verdict instanceof Verdict.UnexpectedPass pass) {
                    result.unexpectedPass(pass, whatPassed());
                } else if (verdict instanceof Verdict.Expected expected) {
                    result.expected(expected.reasons());
                } else if (!covered.isEmpty()) {
                    result.expected(Mark.RECORDED.reason());
                } else if (!self) {
                    result.passed();
                }
            }
        }
    }

    private String whatPassed() {
        if (blocks.stream().anyMatch(block -> block.failure() == null)) {
            return "a block did not fail";
        }
        return self ? "the class's or factory's own code did not fail" : "the test did not fail";
    }

    private List<Mark> inForce(Marks marks) {
        List<Mark> inForce = new ArrayList<>(marks.annotated().isEmpty() ? lines() : marks.annotated());
        inForce.addAll(marks.atRunTime());
        return inForce;
    }

    private Verdict judge(List<Mark> marks, Failure failure) {
        return Verdict.decide(marks, List.of(failure), failedBlocks(), rules.today());
    }

    private List<Block> failedBlocks() {
        return blocks.isEmpty()
                ? blocks
                : blocks.stream().filter(block -> block.failure() != null).toList();
    }

    private boolean isRecording(Marks marks) {
        FileInUse file = rules.file();
        return file != null && file.isRecording() && marks.annotated().isEmpty();
    }

    private List<Mark> lines() {
        if (lines == null) {
            FileInUse file = rules.file();
            lines = new ArrayList<>(0);
            if (file != null) {
                for (Entry entry : file.linesFor(address())) {
                    lines.add(Mark.ofLine(
                            entry, file.name(), !file.isRecording() && Rewrite.demandsFailure(entry, address())));
                }
            }
        }
        return lines;
    }

    private TestAddress address() {
        if (address == null) {
            address = ContextAddresses.of(context, self);
        }
        return address;
    }
}

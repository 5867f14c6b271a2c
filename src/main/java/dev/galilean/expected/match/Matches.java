package dev.galilean.expected.match;

import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.report.Outcome;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.Note;
import dev.galilean.internal.failure.ThrowableKinds;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one test, or of the own code of a class: who expects it to fail, and what has happened since. It never changes, and
 * tells nobody. Matching reads the test's throwables, which is the user's code, so it holds no lock.
 *
 * @param start the expectation before any annotation has applied
 */
public record Matches(Expectations rules, TestFacts test, Expectation start, List<Event> events) {
    /** Something that has happened to a test. */
    public sealed interface Event permits Annotated, Marked, Block, Match, NoCaseFailed, Progress {}

    /** These annotations apply, which is known only after the test's setup. */
    public record Annotated(List<Mark> marks) implements Event {}

    /** The running test has called {@code KnownIssues}. */
    public record Marked(Mark mark) implements Event {}

    /** This mark has asked for some case of the container to fail. */
    public record NoCaseFailed(Mark mark) implements Event {}

    /**
     * A failure has been matched.
     *
     * @param toReport what to report for it: an abort if it is expected, else the failure
     * @param staysRed whether it is not covered, and nobody gets to ask again
     * @param forTheFile null if it says nothing about lines
     */
    record Match(
            Throwable toReport,
            Verdict.@Nullable Expected covered,
            boolean staysRed,
            ListedLines.@Nullable Seen forTheFile)
            implements Event {}

    enum Progress implements Event {
        /** The test has an annotation, and never got to its body. No line may cover that in the annotation's place. */
        NOT_STARTED,
        /** The extension has given its verdict. Only a failure that it has not seen can change that. */
        FINISHED
    }

    Matches and(Event event) {
        List<Event> more = new ArrayList<>(events);
        more.add(event);
        return new Matches(rules, test, start, more);
    }

    <T extends Event> List<T> all(Class<T> kind) {
        List<T> found = new ArrayList<>();
        for (Event event : events) {
            if (kind.isInstance(event)) {
                found.add(kind.cast(event));
            }
        }
        return found;
    }

    Match match(Failure given) {
        Failure failure = given.in(test.classes());
        Expectation deciding = expectation();
        if (start instanceof ListedLines) {
            rules.filesAndResults().failedStarts().saw(failure.thrown());
        }
        boolean isOfNoHandler = failure.origin() == Origin.ELSEWHERE;
        boolean leftToLauncher = isOfNoHandler && deciding.reachesLauncher();
        if (isOwnVerdict(failure.thrown()) || (leftToLauncher && rules.session().replacesResults())) {
            return new Match(failure.thrown(), null, false, null);
        }
        ListedLines lines = deciding instanceof ListedLines byFile ? byFile : null;
        List<Mark> marks = inForce();
        if (lines != null && !isOfNoHandler && lines.takes(failure)) {
            marks.add(Mark.RECORDED);
        }
        Verdict verdict =
                Verdict.decide(marks, List.of(failure), List.of(), rules.mode().today());
        ListedLines.Seen seen =
                lines == null || (verdict instanceof Verdict.Expected known && known.isCoveredBy(atRunTime()))
                        ? null
                        : lines.seen(failure, verdict);
        if (verdict instanceof Verdict.Expected expected) {
            return aborted(expected, seen);
        } else if (verdict instanceof Verdict.NotCovered notCovered) {
            Note.attach(failure.thrown(), notCovered.note());
        }
        return new Match(failure.thrown(), null, !leftToLauncher, seen);
    }

    /**
     * The same for a class's constructor. The file may list that under each test instead of under the class.
     *
     * @param tests those that the instance may be for; if the class has no line, and theirs all cover it, it is expected
     */
    Match matchConstructor(Failure failure, List<TestAddress> tests) {
        List<List<Mark>> standIns = new ArrayList<>();
        if (start instanceof ListedLines listed && listed.marks().isEmpty()) {
            for (TestAddress each : tests) {
                if (!(Verdict.decide(
                                listed.marksOf(each),
                                List.of(failure),
                                List.of(),
                                rules.mode().today())
                        instanceof Verdict.Expected expected)) {
                    return match(failure);
                }
                standIns.addAll(expected.byPart());
            }
        }
        return standIns.isEmpty() ? match(failure) : aborted(new Verdict.Expected(standIns, failure.thrown()), null);
    }

    /** The abort for a failure that may be gone when the test ends. It counts for nothing until it is matched. */
    public Optional<Throwable> abortInAdvance(Failure failure) {
        return asAbort(Verdict.decide(
                inForce(), List.of(failure), failedBlocks(), rules.mode().today()));
    }

    /** The abort for a test whose only failures were in blocks, if it is one. */
    public Optional<Throwable> abortForBlocks() {
        return !blocks().isEmpty() && covered().isEmpty()
                ? asAbort(Verdict.decide(List.of(), List.of(), failedBlocks(), null))
                : Optional.empty();
    }

    /** Whether it has passed, failed, failed as expected or been aborted, if JUnit reports this. What failed only inside blocks has passed. */
    public Outcome outcome(@Nullable Throwable reported) {
        Throwable toReport = isOwnVerdict(reported) ? null : reported;
        // JUnit blames the tests for their constructor's failure, and says that the class has passed.
        if (ThrowableKinds.isFailure(toReport) || (test.address().method() == null && staysRed())) {
            return Outcome.FAILED;
        } else if (!covered().isEmpty()) {
            return Outcome.EXPECTED;
        }
        return toReport == null || (toReport instanceof ExpectedFailureAbort abort && abort.ranToItsEnd())
                ? Outcome.PASSED
                : Outcome.ABORTED;
    }

    /** What the marks make of a test that has no failure left. */
    Verdict atEnd() {
        return Verdict.atEnd(inForce(), covered(), blocks());
    }

    /** The error for a test that ends so, if that is an unexpected pass and the mode is not lenient. */
    Optional<AssertionError> unexpectedPass(Outcome outcome) {
        if (outcome == Outcome.FAILED
                || outcome == Outcome.ABORTED
                || !rules.mode().failsUnexpectedPass()
                || !(atEnd() instanceof Verdict.UnexpectedPass pass)) {
            return Optional.empty();
        }
        String whatPassed = failedBlocks().size() < blocks().size()
                ? "a block did not fail"
                : test.address().self() ? "the class's or factory's own code did not fail" : "the test did not fail";
        return Optional.of(rules.unexpectedPassError().apply(pass.message(whatPassed)));
    }

    public List<Mark> inForce() {
        List<Mark> inForce = new ArrayList<>(expectation().marks());
        inForce.addAll(atRunTime());
        return inForce;
    }

    /** Whether an annotation, a line or a call has had anything to say. */
    boolean isMarked() {
        return !inForce().isEmpty() || !covered().isEmpty() || !blocks().isEmpty();
    }

    /** Whether the extension has seen nothing of the test's own course, as when its instance could not be made. */
    public boolean sawNoCourse() {
        return events.contains(Progress.NOT_STARTED)
                ? !isRefused()
                : all(Match.class).isEmpty() && !events.contains(Progress.FINISHED);
    }

    /** Whether a line could still cover a failure that the engine has reported. */
    boolean isOpenTo(Throwable reported) {
        return !staysRed() && expectation().reachesLauncher() && !Verdict.isNeverCovered(reported);
    }

    Expectation expectation() {
        List<Annotated> annotated = all(Annotated.class);
        return annotated.isEmpty()
                ? start
                : new Expectation.ByAnnotations(annotated.get(0).marks());
    }

    boolean isTried() {
        return start instanceof Expectation.Tried;
    }

    private boolean isOwnVerdict(@Nullable Throwable thrown) {
        return ThrowableKinds.isUnexpectedPass(thrown)
                && !staysRed()
                && (events.contains(Progress.FINISHED)
                        || !all(NoCaseFailed.class).isEmpty());
    }

    private boolean staysRed() {
        return events.contains(Progress.NOT_STARTED) || isRefused();
    }

    private boolean isRefused() {
        return events.stream().anyMatch(event -> event instanceof Match match && match.staysRed());
    }

    private List<Verdict.Expected> covered() {
        List<Verdict.Expected> covered = new ArrayList<>();
        for (Match match : all(Match.class)) {
            if (match.covered() != null) {
                covered.add(match.covered());
            }
        }
        return covered;
    }

    /** A test that is being tried may end in any way, whatever it says of itself. */
    private List<Mark> atRunTime() {
        List<Marked> marked = all(Marked.class);
        return marked.isEmpty() || isTried()
                ? List.of()
                : marked.stream().map(Marked::mark).toList();
    }

    private List<Block> blocks() {
        return isTried() ? failedBlocks() : all(Block.class);
    }

    private List<Block> failedBlocks() {
        List<Block> blocks = all(Block.class);
        return blocks.isEmpty()
                ? blocks
                : blocks.stream().filter(block -> block.failure() != null).toList();
    }

    private Match aborted(Verdict.Expected verdict, ListedLines.@Nullable Seen seen) {
        List<List<Mark>> withBlocks = new ArrayList<>(verdict.byPart());
        for (Block block : failedBlocks()) {
            withBlocks.add(List.of(block.mark()));
        }
        return new Match(
                new ExpectedFailureAbort(new Verdict.Expected(withBlocks, verdict.cause()), false),
                verdict,
                false,
                seen);
    }

    private static Optional<Throwable> asAbort(Verdict verdict) {
        return verdict instanceof Verdict.Expected expected
                ? Optional.of(new ExpectedFailureAbort(expected, true))
                : Optional.empty();
    }
}

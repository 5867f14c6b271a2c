package dev.galilean.expected.match;

import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.rewrite.Observation;
import dev.galilean.expected.signature.FailedStarts;
import dev.galilean.expected.signature.Message;
import dev.galilean.expected.signature.Signature;
import dev.galilean.expected.signature.TestCode;
import dev.galilean.expected.signature.VolatileValues;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.Note;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.Mode;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** The file's side of one {@link Matches}: the test's lines as marks, and what the test has shown for a rewrite. */
final class ListedLines {
    private final FileInUse file;
    private final TestFacts test;
    private final TestCode code;
    private final SignatureReader reader;
    private final Listing listing;
    private final List<Mark> marks;
    // The parts of each
    private final List<List<Signature>> failures = new CopyOnWriteArrayList<>();
    private final List<List<Signature>> notCovered = new CopyOnWriteArrayList<>();
    // Stands for this run of the test in the evidence, which must not keep its throwables alive.
    private final Object run = new Object();
    private volatile boolean stoppedInSetup;

    ListedLines(FileInUse file, TestFacts test, Listing listing, FailedStarts starts) {
        this.file = file;
        this.test = test;
        this.code = test.code();
        this.reader = new SignatureReader(code, starts);
        this.listing = listing;
        this.marks = listing.lines().stream()
                .map(line -> Mark.ofLine(line, file, test, reader))
                .toList();
    }

    List<Mark> marks() {
        return marks;
    }

    /** Those of another test in the same file. If it has none, those of its cases that name a message. */
    List<Mark> marksOf(TestAddress other) {
        List<Line> lines = file.listing(other).lines();
        return (lines.isEmpty() && other.cases().isEmpty() ? file.linesOfCases(other) : lines)
                .stream().map(line -> Mark.ofLine(line, file, test, reader)).toList();
    }

    /** Whether a failure that no line covers is going to be listed. That a deadline has passed is no noise. */
    private boolean takesNewFailure() {
        Mode mode = file.mode();
        return marks.isEmpty()
                ? mode.listsNewFailures()
                : mode.acceptsChanges()
                        && (mode.renewsExpiredLines()
                                || listing.lines().stream().noneMatch(line -> line.isVoid(mode.today())));
    }

    /** Whether it is going to be covered, or else may be by the lines of a test that it was renamed from. */
    boolean takes(Failure failure) {
        if (!file.mode().acceptsChanges()) {
            return false;
        } else if (Verdict.partsOf(failure).stream()
                .flatMap(part -> Throwables.chain(part.thrown()).stream())
                .map(Throwables::message)
                .anyMatch(Message::isTooLong)) {
            Note.attach(
                    failure.thrown(),
                    "This failure cannot be recorded, since a message has more than 32 million characters. Compare smaller values, or give the test a line with exact and message=any.");
            return false;
        }
        return takesNewFailure()
                || (listing.isUnnamed()
                        && file.mode().movesLines()
                        && !Verdict.isNeverCovered(failure.thrown())
                        && file.evidence()
                                .awaitsLines(
                                        test.address(),
                                        partsOf(failure),
                                        Headline.of(failure.thrown(), file.secrets()),
                                        file.parsed(),
                                        file.environment()));
    }

    /** Notes a failure that a line covers or is going to, or that may be that of a renamed test. */
    void judged(Failure failure, Verdict verdict) {
        boolean isCovered = verdict instanceof Verdict.Expected;
        if (isCovered && marks.isEmpty() && !takesNewFailure()) {
            notCovered.add(partsOf(failure));
        } else if (isCovered && file.mode().rewritesFile()) {
            failures.add(partsOf(failure));
            if (failure.isOfSetup()) {
                stoppedInSetup = true;
            }
        } else if (!isCovered && !Verdict.isNeverCovered(failure.thrown())) {
            noteIdleLines(failure.thrown());
            if (listing.isUnnamed()) {
                notCovered.add(partsOf(failure));
            }
        }
    }

    /** A test that stays red says nothing of its lines, whatever else it has thrown. */
    void finished(Matches.Ending ending, boolean annotated) {
        boolean complete = ending != Matches.Ending.FAILED || takesNewFailure();
        Function<List<List<Signature>>, Observation> with = parts -> new Observation(
                test.address(),
                ending == Matches.Ending.PASSED && !annotated,
                parts,
                annotated,
                stoppedInSetup,
                VolatileValues.of(code));
        file.evidence().observe(run, with.apply(complete ? Collections.unmodifiableList(failures) : List.of()));
        List<List<Signature>> unlisted = notCovered.isEmpty() ? failures : notCovered;
        if (listing.isUnnamed() && !unlisted.isEmpty()) {
            file.evidence().failedUnlisted(with.apply(unlisted));
        }
    }

    private List<Signature> partsOf(Failure failure) {
        return Verdict.partsOf(failure).stream().map(reader::read).toList();
    }

    /** Says why the lines that look as if they were for this failure have no say. */
    private void noteIdleLines(Throwable failure) {
        Line line = listing.idle().stream()
                .filter(each -> !each.passes())
                .max(Line.SPECIFICITY)
                .orElse(null);
        if (line != null && marks.isEmpty()) {
            boolean isForThisRun = file.environment().meets(line.on());
            String objection = isForThisRun
                    ? "it skipped the test until " + line.until()
                    : "it is for on=" + String.join(",", line.on());
            String note = Verdict.NotCovered.by(file.describe(line), objection).note();
            Note.attach(
                    failure,
                    isForThisRun ? note : note + " " + file.environment().explain(line.on()));
        }
    }
}

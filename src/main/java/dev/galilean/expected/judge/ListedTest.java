package dev.galilean.expected.judge;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.ledger.FileInUse;
import dev.galilean.expected.ledger.Listing;
import dev.galilean.expected.message.SeenPart;
import dev.galilean.expected.recording.Observation;
import dev.galilean.expected.summary.Summary;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Note;
import dev.galilean.internal.settings.Mode;
import dev.galilean.internal.text.PlainText;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The file's side of one {@link Judgement}: the test's lines as marks, and what the test has shown for a rewrite. */
final class ListedTest {
    private final FileInUse file;
    private final JudgedTest test;
    private final Listing listing;
    private final List<Mark> marks;
    private final Set<SeenPart> failures = new LinkedHashSet<>();

    private boolean stoppedInSetup;

    ListedTest(FileInUse file, JudgedTest test, Summary summary) {
        this.file = file;
        this.test = test;
        this.listing = file.listing(test.address());
        this.marks = listing.lines().stream()
                .map(line -> Mark.ofLine(line, file, test))
                .toList();
        for (Entry line : listing.idle()) {
            if (line.until() != null && file.environment().meets(line.on())) {
                summary.deadline(
                        new Summary.Deadline(line.until(), file.describe(line), PlainText.line(line.reason())));
            }
        }
    }

    List<Mark> marks() {
        return marks;
    }

    /** Those of another test in the same file. If it has none, those of its cases that name a message. */
    List<Mark> marksOf(TestAddress other) {
        List<Entry> lines = file.listing(other).lines();
        return (lines.isEmpty() && other.cases().isEmpty() ? file.linesOfCases(other) : lines)
                .stream().map(line -> Mark.ofLine(line, file, test)).toList();
    }

    /** Whether a failure that no line covers is going to be listed. That a deadline has passed is no noise. */
    boolean takesNewFailure() {
        Mode mode = file.mode();
        return mode.listsNewFailures()
                && !(mode.onlyWidens()
                        && !marks.isEmpty()
                        && listing.lines().stream().anyMatch(line -> line.hasExpired(mode.today())));
    }

    /** Notes a failure that a line covers, or is going to. */
    void judged(Failure failure, Verdict verdict) {
        if (verdict instanceof Verdict.Expected) {
            if (file.mode().rewritesFile()) {
                Verdict.partsOf(failure).forEach(part -> failures.add(test.see(part)));
                stoppedInSetup |= failure.isOfSetup();
            }
        } else if (!Verdict.isNeverCovered(failure.thrown())) {
            noteIdleLines(failure.thrown());
        }
    }

    /** A test that stays red says nothing of its lines, whatever else it has thrown. */
    void finished(Judgement.Ending ending, boolean annotated) {
        boolean complete = ending != Judgement.Ending.FAILED || file.mode().listsNewFailures();
        file.evidence()
                .observe(
                        this,
                        new Observation(
                                test.address(),
                                ending == Judgement.Ending.PASSED && !annotated,
                                complete ? Collections.unmodifiableSet(failures) : Set.of(),
                                annotated,
                                stoppedInSetup));
    }

    /** Says why the lines that look as if they were for this failure have no say. */
    private void noteIdleLines(Throwable failure) {
        Entry line = listing.idle().stream()
                .filter(each -> !each.passes())
                .max(Entry.SPECIFICITY)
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

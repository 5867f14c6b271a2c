package dev.galilean.expected.match;

import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.signature.FailedStarts;
import dev.galilean.expected.signature.Message;
import dev.galilean.expected.signature.Signature;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.Note;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.Mode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The file decides, with the lines that it has for a test or is going to get. */
record ListedLines(FileInUse file, TestFacts test, Listing listing, SignatureReader reader, List<Mark> marks)
        implements Expectation {
    /** A failure that a line covers or is going to, or else one that may be that of a renamed test. */
    record Seen(List<Signature> parts, boolean isToRecord, boolean isOfSetup) {}

    static ListedLines of(FileInUse file, TestFacts test, FailedStarts starts) {
        Listing listing = file.listing(test.address());
        SignatureReader reader = new SignatureReader(test.code(), starts);
        return new ListedLines(
                file,
                test,
                listing,
                reader,
                listing.lines().stream()
                        .map(line -> Mark.ofLine(line, file, test, reader))
                        .toList());
    }

    @Override
    public boolean reachesLauncher() {
        return true;
    }

    /** Those of another test in the same file. If it has none, those of its cases that name a message. */
    List<Mark> marksOf(TestAddress other) {
        List<Line> lines = file.listing(other).lines();
        return (lines.isEmpty() && other.cases().isEmpty() ? file.linesOfCases(other) : lines)
                .stream().map(line -> Mark.ofLine(line, file, test, reader)).toList();
    }

    /** Whether a failure that no line covers is going to be listed. That a deadline has passed is no noise. */
    boolean takesNewFailure() {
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

    /** Reads a failure now, before JUnit prunes its stack trace. Null if it says nothing about lines. */
    @Nullable
    Seen seen(Failure failure, Verdict verdict) {
        if (verdict instanceof Verdict.Expected) {
            boolean awaitsLines = marks.isEmpty() && !takesNewFailure();
            return awaitsLines || file.mode().rewritesFile()
                    ? new Seen(partsOf(failure), !awaitsLines, failure.isOfSetup())
                    : null;
        } else if (Verdict.isNeverCovered(failure.thrown())) {
            return null;
        }
        noteIdleLines(failure.thrown());
        return listing.isUnnamed() ? new Seen(partsOf(failure), false, failure.isOfSetup()) : null;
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

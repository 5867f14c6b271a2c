package dev.galilean.expected.match;

import dev.galilean.expected.file.Line;
import dev.galilean.expected.report.Outcome;
import dev.galilean.expected.rewrite.Observation;
import dev.galilean.expected.signature.Signature;
import dev.galilean.expected.signature.VolatileValues;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.junit.Day;
import dev.galilean.internal.text.PlainText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Enters the result of each finished test in the summary, and in the evidence for the file. Only the launcher's listener calls it. */
public record Bookkeeper(Expectations rules) {
    /** Takes a test that is over, with what is reported of it; null for a pass. */
    public void enter(Matches seen, @Nullable Throwable toReport) {
        TestFacts test = seen.test();
        Outcome outcome = seen.outcome(toReport);
        if (seen.start() instanceof ListedLines listed) {
            observe(listed, seen, outcome);
        } else if (seen.isTried()) {
            noteExists(test);
        }
        for (Matches.NoCaseFailed each : seen.all(Matches.NoCaseFailed.class)) {
            report(test.withItsTests(), Outcome.FIXED, List.of(each.mark()), null);
        }
        if (!seen.isMarked()) {
            enterUnmarked(test, toReport);
            return;
        }
        List<Mark> marks = seen.inForce();
        for (Mark mark : marks) {
            noteDeadline(mark);
        }
        Verdict verdict = outcome == Outcome.FAILED || outcome == Outcome.ABORTED ? null : seen.atEnd();
        if (outcome == Outcome.FAILED) {
            Day today = rules.mode().today();
            // The failure of a class's constructor is counted for its tests.
            if (toReport != null) {
                report(
                        test,
                        marks.stream().anyMatch(mark -> mark.hasExpired(today)) ? Outcome.EXPIRED : Outcome.CHANGED,
                        marks,
                        toReport);
            }
        } else if (verdict instanceof Verdict.UnexpectedPass pass) {
            report(test, Outcome.FIXED, pass.marks(), null);
        } else if (verdict instanceof Verdict.Expected expected) {
            report(test, Outcome.EXPECTED, expected.marks(), expected.cause());
        } else if (outcome == Outcome.PASSED && losesItsLine(test, marks)) {
            report(test, Outcome.FIXED, List.of(), null);
        } else if (outcome == Outcome.ABORTED || !test.address().self()) {
            report(test, outcome, marks, null);
        } else {
            enterUnmarked(test, toReport);
        }
    }

    /** Takes a result that no mark has had a say in. That of a constructor was matched for its class, and counts for each test. */
    void enterUnmatched(TestFacts test, @Nullable Throwable toReport) {
        noteExists(test);
        if (toReport instanceof ExpectedFailureAbort abort) {
            report(test, Outcome.EXPECTED, abort.verdict.marks(), abort.verdict.cause());
        } else {
            enterUnmarked(test, toReport);
        }
    }

    /** Counts a test or a container that this line has kept from running. */
    public void skipped(TestFacts test, Line line) {
        rules.files().use(test.classes());
        noteExists(test);
        Mark mark = rules.markOf(test, line);
        noteDeadline(mark);
        report(test, Outcome.SKIPPED, List.of(mark), null);
    }

    /** A test that has shown nothing is there all the same, so its lines are not stale. */
    public void noteExists(TestFacts test) {
        FileInUse file = rules.file(test.classes());
        if (file != null) {
            file.evidence().matched(file.parsed().matching(test.address()));
            file.evidence().observe(Observation.undecided(test.address()));
        }
    }

    private boolean losesItsLine(TestFacts test, List<Mark> marks) {
        return rules.mode().rewritesFile()
                && !rules.mode().onlyWidens()
                && marks.stream()
                        .anyMatch(mark -> mark.coverage() instanceof Coverage.OfLine line
                                && line.entry().demandsFailureOf(test.address()));
    }

    /** A failure is taken back if the test passes when it is tried again. */
    private void enterUnmarked(TestFacts test, @Nullable Throwable toReport) {
        if (toReport == null) {
            if (results().retries.note(test, false)) {
                report(test, Outcome.RETRIED, List.of(), null);
            }
        } else if (ThrowableKinds.isFailure(toReport)
                && !ThrowableKinds.isUnexpectedPass(toReport)
                && (rules.filesAndResults().wantsAllResults()
                        || (rules.file(test.classes()) != null
                                && rules.filesAndResults().wantsNewFailures())
                        || rules.tried(test) != null)) {
            report(test, Outcome.FAILED, List.of(), toReport);
        }
    }

    /** The file is told of a test even if an annotation beats it. One that stays red says nothing of its lines, whatever else it has thrown. */
    private void observe(ListedLines listed, Matches seen, Outcome outcome) {
        FileInUse file = listed.file();
        TestFacts test = seen.test();
        file.evidence()
                .ranTests()
                .add(test.address(), test.casesId(), rules.session().cases());
        file.evidence().matched(listed.listing().matching());
        for (Line line : listed.listing().idle()) {
            if (line.until() != null && file.environment().meets(line.on())) {
                results().deadline(line.until(), () -> file.describe(line), PlainText.line(line.reason()));
            }
        }
        List<List<Signature>> toRecord = new ArrayList<>();
        List<List<Signature>> notCovered = new ArrayList<>();
        boolean stoppedInSetup = false;
        for (Matches.Match match : seen.all(Matches.Match.class)) {
            ListedLines.Seen failure = match.forTheFile();
            if (failure != null) {
                (failure.isToRecord() ? toRecord : notCovered).add(failure.parts());
                stoppedInSetup |= failure.isToRecord() && failure.isOfSetup();
            }
        }
        List<List<Signature>> unlisted = notCovered.isEmpty() ? toRecord : notCovered;
        if (!file.mode().rewritesFile() && unlisted.isEmpty()) {
            return;
        }
        boolean annotated = seen.expectation() instanceof Expectation.ByAnnotations;
        Observation observation = new Observation(
                test.address(),
                outcome == Outcome.PASSED && !annotated,
                List.of(),
                annotated,
                stoppedInSetup,
                VolatileValues.of(test.code()));
        file.evidence()
                .observe(
                        outcome != Outcome.FAILED || listed.takesNewFailure()
                                ? observation.with(toRecord)
                                : observation);
        if (listed.listing().isUnnamed() && !unlisted.isEmpty()) {
            file.evidence().failedUnlisted(observation.with(unlisted));
        }
    }

    private void report(TestFacts test, Outcome outcome, List<Mark> deciding, @Nullable Throwable failure) {
        Mark disabled = rules.tried(test);
        results().retries.note(test, outcome.isRed());
        results()
                .put(
                        test.address(),
                        test.code(),
                        test.displayName(),
                        disabled != null ? outcome.ofDisabledTest() : outcome,
                        Mark.toText(disabled != null ? List.of(disabled) : deciding),
                        failure);
    }

    private void noteDeadline(Mark mark) {
        if (mark.until() != null) {
            results().deadline(mark.until(), mark.place(), mark.reason().line());
        }
    }

    private RunResults results() {
        return rules.filesAndResults().results();
    }
}

package dev.galilean.expected.judge;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.ledger.FileInUse;
import dev.galilean.expected.summary.Summary;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.settings.Settings;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Judges what engines report to the launcher, as far as the extension has not decided it. */
public record ReportedResults(Judge judge) {
    /**
     * What to report for a test or a container; null for a pass.
     *
     * @param opened its judgement, if it has one already
     */
    public @Nullable Throwable decide(
            JudgedTest test, boolean isJupiter, @Nullable Judgement opened, @Nullable Throwable reported) {
        Session session = judge.session();
        FileInUse file = judge.file(test.classes());
        if (reported == null) {
            judge.ledger().summary().passed(test.name());
        } else if (file != null && ThrowableKinds.isFailure(reported)) {
            judge.ledger().failedStarts().saw(reported);
        }
        boolean judgesAlone =
                opened == null && session.replacesResults() && !(reported instanceof Throwables.KnownFailure);
        MisuseException misuse = judgesAlone && !test.address().self() ? misuse(test, isJupiter) : null;
        Throwable outcome = reported;
        if (misuse != null) {
            judge.noteExists(test);
            Optional.ofNullable(reported).ifPresent(misuse::addSuppressed);
            outcome = test.pointedAt(misuse);
        } else if (opened != null) {
            outcome = opened.onReport(reported);
        } else if (judgesAlone && (file != null || judge.tries(test))) {
            outcome = judge.open(test).onReport(reported);
        } else if (file != null) {
            noteUnjudged(test, isJupiter, file, reported);
        }
        if ((file != null || judge.tries(test)) && outcome != null && ThrowableKinds.isFailure(outcome)) {
            boolean coverable = opened != null ? opened.isOpenTo(outcome) : !Verdict.isNeverCovered(outcome);
            noteFailure(test, file, outcome, coverable && !session.replacesResults());
        }
        count(test, outcome, opened == null && !judgesAlone && (file != null || judge.tries(test)));
        return outcome;
    }

    /** What to report for a test or a nested class that did not start, because the constructor of that class threw. */
    public Throwable decideConstructor(
            JudgedTest owner, JudgedTest test, @Nullable Judgement opened, Throwable reported) {
        judge.noteExists(test);
        judge.session().cases().missed(test.id());
        boolean hasSay = opened == null || opened.isOpenTo(reported);
        Throwable outcome = judge.open(owner)
                .onFailureOfConstructor(
                        new Failure(Origin.CONSTRUCTOR, null, reported), hasSay ? List.of(test.address()) : List.of());
        count(test, outcome, true);
        return outcome;
    }

    /** Enters in the summary what no judgement of the test's own has: an unlisted failure, or its constructor's. */
    private void count(JudgedTest test, @Nullable Throwable outcome, boolean ofConstructor) {
        if (ofConstructor && outcome instanceof ExpectedFailureAbort abort) {
            new MarkedResult(judge, test, List.of()).expected(abort.verdict);
        } else if (outcome != null && ThrowableKinds.isFailure(outcome) && !ThrowableKinds.isUnexpectedPass(outcome)) {
            Mark disabled = judge.disabledMark(test);
            if (disabled != null) {
                new MarkedResult(judge, test, List.of(disabled)).notCovered(outcome);
            } else if (judge.file(test.classes()) != null) {
                judge.ledger().summary().failed(test.name(), Summary.Kind.NOT_COVERED, judge.causeOf(test, outcome));
            }
        }
    }

    private @Nullable MisuseException misuse(JudgedTest test, boolean isJupiter) {
        Entry skip = judge.skipLine(test, false);
        if (skip == null) {
            return judge.files().faultFor(test.classes(), test.id());
        }
        return new MisuseException(
                "The option skip on "
                        + requireNonNull(judge.file(test.classes())).describe(skip),
                "the test has run, as its engine cannot leave it out",
                "Skip its whole method or class"
                        + (isJupiter ? ", or register the extension. " + Feature.EXPECTED.howToRegister() : "."));
    }

    /** An aborted test may have ended before the extension was called. */
    private void noteUnjudged(JudgedTest test, boolean isJupiter, FileInUse file, @Nullable Throwable reported) {
        if (!test.address().self() || reported != null) {
            judge.noteExists(test);
        }
        boolean ranWithout = reported == null || ThrowableKinds.isFailure(reported);
        if (ranWithout && !test.address().self() && file.listing(test.address()).isListed()) {
            judge.session()
                    .warnings()
                    .addAbout(
                            "Lines of " + file.name()
                                    + " had no effect, because ExpectedFailureExtension did not run for their tests. "
                                    + (isJupiter
                                            ? Feature.EXPECTED.howToRegister()
                                            : "For other engines than Jupiter, set " + Settings.INTERCEPTORS + "=true.")
                                    + " The tests are ",
                            test.name());
        }
    }

    private void noteFailure(
            JudgedTest test, @Nullable FileInUse file, Throwable failure, boolean interceptorWouldHelp) {
        boolean recording = judge.mode().listsNewFailures();
        boolean listed = file != null && file.listing(test.address()).isListed();
        if (interceptorWouldHelp && (recording || listed || judge.tries(test))) {
            judge.ledger().summary().notReached(test.name(), Headline.of(failure));
        } else if (recording) {
            judge.ledger().summary().notRecorded(test.name(), Headline.of(failure));
        }
    }
}

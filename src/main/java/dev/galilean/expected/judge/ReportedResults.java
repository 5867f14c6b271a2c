package dev.galilean.expected.judge;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.Line;
import dev.galilean.expected.report.Outcome;
import dev.galilean.expected.report.Remark;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.UniqueIds;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Judges what engines report to the launcher, as far as the extension has not decided it. */
public record ReportedResults(Judge judge) {
    /**
     * What a test or a container has really come to; null for a pass.
     *
     * @param opened its judgement, if it has one already
     */
    public @Nullable Throwable decide(JudgedTest test, @Nullable Judgement opened, @Nullable Throwable reported) {
        MisuseException misuse = misuse(test, opened, reported);
        if (misuse != null) {
            judge.noteExists(test);
            Optional.ofNullable(reported).ifPresent(misuse::addSuppressed);
            return counted(test, opened, test.pointedAt(misuse));
        } else if (!judge.hasSay(test.classes())) {
            return counted(test, null, reported);
        }
        if (reported != null && ThrowableKinds.isFailure(reported)) {
            judge.filesAndResults().failedStarts().saw(reported);
        }
        if (opened != null) {
            return counted(test, opened, opened.onReport(reported));
        } else if (reported == null && isContainerOfACase(test)) {
            return null;
        } else if (reported == null
                || (judge.session().replacesResults() && !(reported instanceof Throwables.KnownFailure))) {
            return counted(test, null, judge.open(test).onReport(reported));
        }
        judge.noteExists(test);
        countConstructor(test, reported);
        return counted(test, null, reported);
    }

    /** The same for a test or a nested class that did not start, because the constructor of that class threw. */
    public Throwable decideConstructor(
            JudgedTest owner, JudgedTest test, @Nullable Judgement opened, Throwable reported) {
        judge.noteExists(test);
        judge.session().cases().missed(test.id());
        boolean hasSay = opened == null || opened.isOpenTo(reported);
        Throwable outcome = judge.open(owner)
                .onFailureOfConstructor(
                        new Failure(Origin.CONSTRUCTOR, null, reported), hasSay ? List.of(test.address()) : List.of());
        countConstructor(test, outcome);
        count(test, outcome);
        return outcome;
    }

    /** A line for the own code of a factory or a class also fits each container that it makes, which need not fail. */
    private boolean isContainerOfACase(JudgedTest test) {
        FileInUse file = judge.file(test.classes());
        return test.address().self()
                && Contexts.caseNumber(test.id()) > 0
                && (file == null
                        || file.listing(test.address()).lines().stream()
                                .noneMatch(line -> line.selector().isExactFor(test.address())));
    }

    /** A constructor's failure is judged for its class, and counts for each test. */
    private void countConstructor(JudgedTest test, Throwable outcome) {
        if (outcome instanceof ExpectedFailureAbort abort) {
            judge.report(test, Outcome.EXPECTED, abort.verdict.marks(), abort.verdict.cause());
        }
    }

    /** Also says why a failure stays one, if the user may have hoped otherwise. */
    private @Nullable Throwable counted(JudgedTest test, @Nullable Judgement opened, @Nullable Throwable outcome) {
        count(test, outcome);
        if (outcome != null && ThrowableKinds.isFailure(outcome) && judge.hasSay(test.classes())) {
            FileInUse file = judge.file(test.classes());
            boolean recording = judge.mode().listsNewFailures();
            boolean isOpen = opened != null ? opened.isOpenTo(outcome) : !Verdict.isNeverCovered(outcome);
            boolean isMeant = recording
                    || judge.tries(() -> test)
                    || (file != null && file.listing(test.address()).isListed());
            if (isOpen && isMeant && !judge.session().replacesResults()) {
                judge.filesAndResults().results().remark(Remark.Topic.NOT_REACHED, test.name(), outcome);
            } else if (recording) {
                judge.filesAndResults().results().remark(Remark.Topic.NOT_RECORDED, test.name(), outcome);
            }
        }
        return outcome;
    }

    /** Enters a failure that no judgement has, and takes it back if the test passes when it is run again. */
    private void count(JudgedTest test, @Nullable Throwable outcome) {
        RunResults results = judge.filesAndResults().results();
        if (outcome == null) {
            results.forgetFailure(test::name);
        } else if (ThrowableKinds.isFailure(outcome)
                && !ThrowableKinds.isUnexpectedPass(outcome)
                && (judge.filesAndResults().wantsAllResults()
                        || judge.file(test.classes()) != null
                        || judge.tries(() -> test))
                && results.outcomeOf(test.name())
                        .filter(Outcome.NOT_COVERED::equals)
                        .isEmpty()) {
            judge.report(test, Outcome.FAILED, List.of(), outcome);
        }
    }

    /** The fault of the file, or a test that has run although it was to be skipped. */
    private @Nullable MisuseException misuse(
            JudgedTest test, @Nullable Judgement opened, @Nullable Throwable reported) {
        if (test.address().self()
                || reported instanceof MisuseException
                || reported instanceof Throwables.KnownFailure) {
            return null;
        }
        Line skip = judge.skipLine(test, false);
        if (skip == null) {
            return judge.files().faultFor(test.classes(), test.id());
        }
        // A dynamic test is skipped by an abort, and a test's instance is made before any condition is asked.
        boolean hasRun = judge.filesAndResults()
                        .results()
                        .outcomeOf(test.name())
                        .filter(Outcome.SKIPPED::equals)
                        .isEmpty()
                && (opened == null || reported == null || !opened.sawNoCourse());
        return !hasRun
                ? null
                : new MisuseException(
                        "The option skip on "
                                + requireNonNull(judge.files().fileFor(test.classes()))
                                        .describe(skip),
                        "the test has run, as its engine cannot leave it out",
                        "Skip its whole method or class"
                                + (UniqueIds.isJupiter(test.id()) ? ", or put @Galilean on the class." : "."));
    }
}

package dev.galilean.expected.match;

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

/** RunExpectations what engines report to the launcher, as far as the extension has not decided it. */
public record ReportedResults(Expectations expectations) {
    /**
     * What a test or a container has really come to; null for a pass.
     *
     * @param opened its judgement, if it has one already
     */
    public @Nullable Throwable decide(TestFacts test, @Nullable Matches opened, @Nullable Throwable reported) {
        MisuseException misuse = misuse(test, opened, reported);
        if (misuse != null) {
            expectations.noteExists(test);
            Optional.ofNullable(reported).ifPresent(misuse::addSuppressed);
            return counted(test, opened, test.pointedAt(misuse));
        } else if (!expectations.hasSay(test.classes())) {
            return counted(test, null, reported);
        }
        if (reported != null && ThrowableKinds.isFailure(reported)) {
            expectations.filesAndResults().failedStarts().saw(reported);
        }
        if (opened != null) {
            return counted(test, opened, opened.onReport(reported));
        } else if (reported == null && isContainerOfACase(test)) {
            return null;
        } else if (reported == null
                || (expectations.session().replacesResults() && !(reported instanceof Throwables.KnownFailure))) {
            return counted(test, null, expectations.open(test).onReport(reported));
        }
        expectations.noteExists(test);
        countConstructor(test, reported);
        return counted(test, null, reported);
    }

    /** The same for a test or a nested class that did not start, because the constructor of that class threw. */
    public Throwable decideConstructor(TestFacts owner, TestFacts test, @Nullable Matches opened, Throwable reported) {
        expectations.noteExists(test);
        expectations.session().cases().missed(test.id());
        boolean hasSay = opened == null || opened.isOpenTo(reported);
        Throwable outcome = expectations
                .open(owner)
                .onFailureOfConstructor(
                        new Failure(Origin.CONSTRUCTOR, null, reported), hasSay ? List.of(test.address()) : List.of());
        countConstructor(test, outcome);
        count(test, outcome);
        return outcome;
    }

    /** A line for the own code of a factory or a class also fits each container that it makes, which need not fail. */
    private boolean isContainerOfACase(TestFacts test) {
        FileInUse file = expectations.file(test.classes());
        return test.address().self()
                && Contexts.caseNumber(test.id()) > 0
                && (file == null
                        || file.listing(test.address()).lines().stream()
                                .noneMatch(line -> line.selector().isExactFor(test.address())));
    }

    /** A constructor's failure is judged for its class, and counts for each test. */
    private void countConstructor(TestFacts test, Throwable outcome) {
        if (outcome instanceof ExpectedFailureAbort abort) {
            expectations.report(test, Outcome.EXPECTED, abort.verdict.marks(), abort.verdict.cause());
        }
    }

    /** Also says why a failure stays one, if the user may have hoped otherwise. */
    private @Nullable Throwable counted(TestFacts test, @Nullable Matches opened, @Nullable Throwable outcome) {
        count(test, outcome);
        if (outcome != null && ThrowableKinds.isFailure(outcome) && expectations.hasSay(test.classes())) {
            FileInUse file = expectations.file(test.classes());
            boolean recording = expectations.mode().listsNewFailures();
            boolean isOpen = opened != null ? opened.isOpenTo(outcome) : !Verdict.isNeverCovered(outcome);
            boolean isMeant = recording
                    || expectations.tries(() -> test)
                    || (file != null && file.listing(test.address()).isListed());
            if (isOpen && isMeant && !expectations.session().replacesResults()) {
                expectations.filesAndResults().results().remark(Remark.Topic.NOT_REACHED, test.name(), outcome);
            } else if (recording) {
                expectations.filesAndResults().results().remark(Remark.Topic.NOT_RECORDED, test.name(), outcome);
            }
        }
        return outcome;
    }

    /** Enters a failure that no judgement has, and takes it back if the test passes when it is run again. */
    private void count(TestFacts test, @Nullable Throwable outcome) {
        RunResults results = expectations.filesAndResults().results();
        if (outcome == null) {
            results.forgetFailure(test::name);
        } else if (ThrowableKinds.isFailure(outcome)
                && !ThrowableKinds.isUnexpectedPass(outcome)
                && (expectations.filesAndResults().wantsAllResults()
                        || expectations.file(test.classes()) != null
                        || expectations.tries(() -> test))
                && results.outcomeOf(test.name())
                        .filter(Outcome.NOT_COVERED::equals)
                        .isEmpty()) {
            expectations.report(test, Outcome.FAILED, List.of(), outcome);
        }
    }

    /** The fault of the file, or a test that has run although it was to be skipped. */
    private @Nullable MisuseException misuse(TestFacts test, @Nullable Matches opened, @Nullable Throwable reported) {
        if (test.address().self()
                || reported instanceof MisuseException
                || reported instanceof Throwables.KnownFailure) {
            return null;
        }
        Line skip = expectations.skipLine(test, false);
        if (skip == null) {
            return expectations.files().faultFor(test.classes(), test.id());
        }
        // A dynamic test is skipped by an abort, and a test's instance is made before any condition is asked.
        boolean hasRun = expectations
                        .filesAndResults()
                        .results()
                        .outcomeOf(test.name())
                        .filter(Outcome.SKIPPED::equals)
                        .isEmpty()
                && (opened == null || reported == null || !opened.sawNoCourse());
        return !hasRun
                ? null
                : new MisuseException(
                        "The option skip on "
                                + requireNonNull(expectations.files().fileFor(test.classes()))
                                        .describe(skip),
                        "the test has run, as its engine cannot leave it out",
                        "Skip its whole method or class"
                                + (UniqueIds.isJupiter(test.id()) ? ", or put @Galilean on the class." : "."));
    }
}

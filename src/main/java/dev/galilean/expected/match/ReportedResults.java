package dev.galilean.expected.match;

import dev.galilean.expected.file.Line;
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
import org.opentest4j.TestAbortedException;

/**
 * Matches what engines report to the launcher and no extension has seen, and hands each result to the {@link Bookkeeper}.
 *
 * @param canReplace whether the launcher's other listeners can be told another result, as JUnit's interceptor setting allows
 */
public record ReportedResults(Expectations rules, Bookkeeper books, boolean canReplace) {
    /**
     * What a test or a container has really come to; null for a pass.
     *
     * @param opened what the extension has handed over; null if it has had nothing to say
     */
    public @Nullable Throwable decide(TestFacts test, @Nullable Matches opened, @Nullable Throwable reported) {
        Line skip = test.address().self() ? null : rules.skipLine(test, false);
        if (skip != null
                && reported instanceof TestAbortedException
                && rules.skipReason(test, skip).equals(reported.getMessage())) {
            // That is how a dynamic test is skipped.
            books.skipped(test, skip);
            return reported;
        }
        MisuseException misuse = misuse(test, skip, opened, reported);
        if (misuse != null) {
            Optional.ofNullable(reported).ifPresent(misuse::addSuppressed);
            books.enterUnmatched(test, test.pointedAt(misuse));
            return explained(test, opened, misuse);
        }

        if (reported != null && ThrowableKinds.isFailure(reported) && rules.hasSay(test.classes())) {
            rules.filesAndResults().failedStarts().saw(reported);
        }
        if (opened == null
                && (reported == null
                        ? isContainerOfACase(test)
                        : !canReplace || reported instanceof Throwables.KnownFailure)) {
            books.enterUnmatched(test, reported);
            return explained(test, null, reported);
        }
        Matches seen = opened != null ? opened : rules.atStart(test);
        Throwable toReport = reported;
        if (reported != null && canReplace && ThrowableKinds.isFailure(reported) && seen.isOpenTo(reported)) {
            Matches.Match match = seen.match(new Failure(Origin.REPORTED, null, reported));
            seen = seen.and(match);
            toReport = match.toReport();
        }
        books.enter(seen, toReport);
        Optional<AssertionError> unexpected =
                ThrowableKinds.isFailure(toReport) ? Optional.empty() : seen.unexpectedPass(seen.outcome(toReport));
        return unexpected.isPresent() ? test.pointedAt(unexpected.get()) : explained(test, seen, toReport);
    }

    /** The same for a test or a nested class that did not start, because the constructor of that class threw. */
    public Throwable decideConstructor(TestFacts owner, TestFacts test, @Nullable Matches opened, Throwable reported) {
        rules.session().cases().missed(test.id());
        boolean hasSay = opened == null || opened.isOpenTo(reported);
        Throwable toReport = new FailureMatcher(rules, owner)
                .onFailureOfConstructor(
                        new Failure(Origin.CONSTRUCTOR, null, reported), hasSay ? List.of(test.address()) : List.of());
        books.enterUnmatched(test, toReport);
        return toReport;
    }

    /** A line for the own code of a factory or a class also fits each container that it makes, which need not fail. */
    private boolean isContainerOfACase(TestFacts test) {
        FileInUse file = rules.file(test.classes());
        return test.address().self()
                && Contexts.caseNumber(test.id()) > 0
                && (file == null
                        || file.listing(test.address()).lines().stream()
                                .noneMatch(line -> line.selector().isExactFor(test.address())));
    }

    /** Says why a failure stays one, if the user may have hoped otherwise. */
    private @Nullable Throwable explained(TestFacts test, @Nullable Matches seen, @Nullable Throwable toReport) {
        if (toReport != null && ThrowableKinds.isFailure(toReport) && rules.hasSay(test.classes())) {
            FileInUse file = rules.file(test.classes());
            boolean recording = rules.mode().listsNewFailures();
            boolean isOpen = seen != null ? seen.isOpenTo(toReport) : !Verdict.isNeverCovered(toReport);
            boolean isMeant = recording
                    || rules.tried(test) != null
                    || (file != null && file.listing(test.address()).isListed());
            if (isOpen && isMeant && !canReplace) {
                rules.filesAndResults().results().remark(Remark.Topic.NOT_REACHED, test.name(), toReport);
            } else if (recording) {
                rules.filesAndResults().results().remark(Remark.Topic.NOT_RECORDED, test.name(), toReport);
            }
        }
        return toReport;
    }

    /** The fault of the file, or a test that has run although it was to be skipped. */
    private @Nullable MisuseException misuse(
            TestFacts test, @Nullable Line skip, @Nullable Matches opened, @Nullable Throwable reported) {
        if (test.address().self()
                || reported instanceof MisuseException
                || reported instanceof Throwables.KnownFailure) {
            return null;
        } else if (skip == null) {
            return rules.files().faultFor(test.classes(), test.id());
        }
        // A test's instance is made before any condition is asked.
        return opened != null && reported != null && opened.sawNoCourse()
                ? null
                : new MisuseException(
                        "The option skip on " + rules.markOf(test, skip).source(),
                        "the test has run, as its engine cannot leave it out",
                        "Skip its whole method or class"
                                + (UniqueIds.isJupiter(test.id()) ? ", or put @Galilean on the class." : "."));
    }
}

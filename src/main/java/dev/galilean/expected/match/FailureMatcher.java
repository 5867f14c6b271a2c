package dev.galilean.expected.match;

import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.report.Outcome;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Note;
import dev.galilean.internal.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that the extension does for a test or a class: it matches failures, aborts for those that are expected, and fails an unexpected pass. */
public record FailureMatcher(Expectations rules, TestFacts test) {
    public Matches soFar() {
        Map<String, Matches> open = rules.open().byTest();
        Matches known = open.get(test.id());
        if (known == null) {
            known = rules.atStart(test);
            known = Objects.requireNonNullElse(open.putIfAbsent(test.id(), known), known);
        }
        return known;
    }

    public Matches note(Matches.Event event) {
        return rules.open().byTest().merge(test.id(), soFar().and(event), (earlier, unused) -> earlier.and(event));
    }

    /** What to throw for a failure: an abort if it is expected, else the failure with a note. */
    public Throwable onFailure(Failure failure) {
        return noted(soFar().match(failure));
    }

    /** The same for a class's constructor, whose instance may be for any of these tests. */
    public Throwable onFailureOfConstructor(Failure failure, List<TestAddress> tests) {
        return noted(soFar().matchConstructor(failure, tests));
    }

    /** For an annotated test that never got to its body. */
    public void refuseAsNotStarted(Throwable failure, String annotation) {
        if (!soFar().isTried()) {
            note(Matches.Progress.NOT_STARTED);
            if (!Verdict.isNeverCovered(failure)) {
                Note.attach(
                        failure,
                        Verdict.NotCovered.by(annotation, "it does not cover a test that could not start")
                                .note());
            }
        }
    }

    /**
     * Says how the test has ended, and throws if that is an unexpected pass.
     *
     * @param toReport the failure or abort that JUnit is about to report, if any
     */
    public Outcome finish(@Nullable Throwable toReport) {
        if (test.address().self()) {
            rules.session().cases().ended(test.id(), false, toReport);
        }
        Outcome outcome = soFar().outcome(toReport);
        Optional<AssertionError> error = note(Matches.Progress.FINISHED).unexpectedPass(outcome);

        if (error.isPresent()) {
            throw error.get();
        }
        return outcome;
    }

    /** Fails a container in which a mark has asked for some case to fail, unless the mode is lenient. */
    public void noCaseFailed(Mark mark, int passed) {
        note(new Matches.NoCaseFailed(mark));
        if (rules.mode().failsUnexpectedPass()) {
            throw rules.unexpectedPassError()
                    .apply(new Verdict.UnexpectedPass(List.of(mark))
                            .message(Names.counted(passed, "case") + " passed and none failed"));
        }
    }

    private Throwable noted(Matches.Match match) {
        note(match);
        return match.toReport();
    }
}

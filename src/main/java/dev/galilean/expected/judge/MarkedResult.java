package dev.galilean.expected.judge;

import dev.galilean.expected.message.Cause;
import dev.galilean.expected.summary.Summary;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.text.PlainText;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Enters in the summary what became of one marked test or container. */
record MarkedResult(Judge judge, JudgedTest test, List<Mark> marks) {
    MarkedResult {
        for (Mark mark : marks) {
            if (mark.until() != null) {
                judge.ledger()
                        .summary()
                        .deadline(new Summary.Deadline(
                                mark.until(), mark.source(), mark.reason().line()));
            }
        }
    }

    void expected(Verdict.Expected verdict) {
        List<Mark> own = verdict.marks().stream()
                .filter(mark -> mark.place() != Mark.RECORDED.place())
                .toList();
        boolean tried = judge.tries(test);
        put(
                tried ? Summary.Kind.DISABLED_FAILED : Summary.Kind.EXPECTED,
                tried ? disabledAt() : Mark.join(own, mark -> mark.reason().line(), "; "),
                verdict.marks(),
                verdict.cause());
    }

    void notCovered(@Nullable Throwable failure) {
        put(
                judge.tries(test) ? Summary.Kind.DISABLED_NOT_COVERED : Summary.Kind.NOT_COVERED,
                disabledAt(),
                marks,
                failure);
    }

    void aborted() {
        put(Summary.Kind.ABORTED, "", marks, null);
    }

    void passed() {
        put(judge.tries(test) ? Summary.Kind.DISABLED_PASSED : Summary.Kind.PASSED, disabledAt(), marks, null);
    }

    /** Returns why the test has not run. */
    String skipped() {
        Mark line = marks.get(0);
        String reason = line.source()
                + (line.reason().line().isEmpty() ? "" : ": " + line.reason().line());
        put(Summary.Kind.SKIPPED, reason, marks, null);
        return "Skipped by " + reason;
    }

    /** Also fails the test or the container, unless the mode is lenient. */
    void unexpectedPass(Verdict.UnexpectedPass verdict, String whatPassed) {
        put(Summary.Kind.UNEXPECTED_PASS, Mark.join(verdict.marks(), Mark::source, " and "), verdict.marks(), null);
        if (judge.mode().failsUnexpectedPass()) {
            throw judge.unexpectedPassError().apply(verdict.message(whatPassed));
        }
    }

    private String disabledAt() {
        return Objects.toString(judge.disabledAt(test), "");
    }

    private void put(Summary.Kind kind, String text, List<Mark> deciding, @Nullable Throwable failure) {
        Summary summary = judge.ledger().summary();
        boolean hasReports = judge.ledger().hasReports();
        // Finding the cause takes longer than an empty test does.
        boolean needsCause =
                hasReports || kind != Summary.Kind.EXPECTED || text.isEmpty() || Cause.mayBeRepeated(failure);
        Cause cause = failure != null && needsCause ? judge.causeOf(test, failure) : null;
        summary.put(test.name(), new Summary.Result(kind, text, hasReports ? detail(deciding, failure, cause) : null));
        if (cause != null) {
            summary.failed(test.name(), kind, cause);
        }
    }

    private Summary.Detail detail(List<Mark> deciding, @Nullable Throwable failure, @Nullable Cause cause) {
        Throwable thrown = failure == null ? null : Throwables.unwrap(failure);
        String message = thrown == null ? null : Throwables.message(thrown);
        return new Summary.Detail(
                test.displayName(),
                Mark.join(deciding, mark -> mark.reason().text(), "; "),
                Mark.join(deciding, mark -> mark.reason().issue(), "; "),
                deciding.stream()
                        .map(Mark::until)
                        .filter(Objects::nonNull)
                        .min(Comparator.naturalOrder())
                        .orElse(null),
                Mark.join(deciding, Mark::source, " and "),
                thrown == null ? null : thrown.getClass().getName(),
                message == null ? null : PlainText.start(message.stripLeading(), Summary.Detail.MESSAGE_KEPT),
                cause);
    }
}

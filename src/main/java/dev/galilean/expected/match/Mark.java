package dev.galilean.expected.match;

import dev.galilean.expected.file.Line;
import dev.galilean.expected.report.Result;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.Part;
import dev.galilean.internal.junit.Day;
import dev.galilean.internal.reflect.MessageFilter;
import dev.galilean.internal.text.Names;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One expectation that a test fails, from an annotation, a line of the file or {@code KnownIssues}.
 *
 * @param place says what to remove once the bug is fixed, and where it is; most runs never ask
 * @param mustFail whether a pass is unexpected
 */
public record Mark(
        Supplier<String> place,
        Reason reason,
        Coverage coverage,
        MessageFilter message,
        @Nullable Day until,
        boolean mustFail,
        Set<Origin> origins) {
    private static final Set<Origin> EVERY_PHASE = EnumSet.complementOf(EnumSet.of(Origin.ELSEWHERE));

    /** What mode {@code record} covers a new failure with. */
    static final Mark RECORDED = ofAnyFailure(() -> "mode record", Reason.of(Result.NEWLY_RECORDED));

    /** One that also allows a pass. */
    static Mark ofAnyFailure(Supplier<String> place, Reason reason) {
        return new Mark(place, reason, new Coverage.Anything(), MessageFilter.ANY, null, false, EVERY_PHASE);
    }

    static Mark ofLine(Line entry, FileInUse file, TestFacts test, SignatureReader reader) {
        boolean mustFail = !file.mode().rewritesFile() && entry.demandsFailureOf(test.address());
        return new Mark(
                () -> file.describe(entry),
                Reason.of(entry.reason()),
                new Coverage.OfLine(entry, file, test, reader),
                MessageFilter.ANY,
                entry.until(),
                mustFail,
                EVERY_PHASE);
    }

    /** The origins of failures in these phases, which are constants of the annotation's enum. */
    public static Set<Origin> origins(Enum<?>... phases) {
        Set<Origin> origins = EnumSet.noneOf(Origin.class);
        for (Origin origin : Origin.values()) {
            for (Enum<?> phase : phases) {
                if (phase.name().equals(origin.phase())) {
                    origins.add(origin);
                }
            }
        }
        return origins;
    }

    /** What the marks have to say, each text once and sorted. */
    static String join(List<Mark> marks, Function<Mark, String> text, String between) {
        if (marks.size() == 1) {
            return text.apply(marks.get(0));
        }
        Set<String> texts = new TreeSet<>();
        for (Mark mark : marks) {
            texts.add(text.apply(mark));
        }
        texts.remove("");
        return String.join(between, texts);
    }

    /** As the summary and the reports show them. */
    static Result.Marks toText(List<Mark> marks) {
        List<Mark> shown = new ArrayList<>();
        Day until = null;
        boolean flaky = true;
        for (Mark mark : marks) {
            if (!mark.isRecorded()) {
                shown.add(mark);
                until = until == null || (mark.until != null && until.isAfter(mark.until)) ? mark.until : until;
                flaky &= mark.coverage instanceof Coverage.OfLine line
                        && line.entry().flaky();
            }
        }
        flaky &= !shown.isEmpty();
        shown = shown.isEmpty() ? marks : shown;
        return new Result.Marks(
                join(shown, Mark::source, " and "),
                join(shown, mark -> mark.reason.text(), "; "),
                join(shown, mark -> mark.reason.issue(), "; "),
                Objects.toString(until, ""),
                flaky);
    }

    /** What to remove, with the reason. */
    String describe() {
        return source() + (reason.line().isEmpty() ? "" : " (" + reason.line() + ")");
    }

    @SuppressWarnings("ReferenceEquality")
    boolean isRecorded() {
        return this == RECORDED;
    }

    public String source() {
        return place.get();
    }

    public Mark allowingAPass() {
        return new Mark(place, reason, coverage, message, until, false, origins);
    }

    boolean covers(Failure failure, Part part, @Nullable Day today) {
        return origins.contains(failure.origin()) && coverage.covers(part, message) && !hasExpired(today);
    }

    /**
     * Why this mark does not cover a part of a failure; nothing if it does.
     *
     * @param today null if expiry does not count
     */
    Optional<String> objection(Failure failure, Part part, @Nullable Day today) {
        if (!origins.contains(failure.origin())) {
            return Optional.of("the failure came from " + failure.place() + ", " + outOfReach(failure.origin()));
        }
        Optional<String> objection = coverage.objection(part, message);
        return objection.isEmpty() && hasExpired(today) ? Optional.of("it expired after " + until) : objection;
    }

    /** Why a line does not cover a part that it describes. */
    String tooMany() {
        Coverage.OfLine line = (Coverage.OfLine) coverage;
        return "it covers " + Names.counted(line.times(), "such failure") + ", and there are more."
                + LineDifference.remedy(line.file(), line.test().address());
    }

    boolean hasExpired(@Nullable Day today) {
        return until != null && today != null && today.isAfter(until);
    }

    private static String outOfReach(Origin origin) {
        return origin.phase().isEmpty()
                ? "and not from the test, its setup or its teardown"
                : "and " + origin.phase() + " is not among its phases";
    }
}

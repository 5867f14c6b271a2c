package dev.galilean.expected;

import dev.galilean.expected.file.Entry;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.Part;
import dev.galilean.internal.reflect.MessageFilter;
import dev.galilean.internal.text.PlainText;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;

/**
 * One expectation that a test fails, from an annotation, a line of the file or {@link KnownIssues}.
 *
 * @param source what to remove once the bug is fixed, and where it is
 * @param reason the reason with its issue, safe for a log; may be empty
 */
record Mark(
        String source,
        String reason,
        Coverage coverage,
        MessageFilter message,
        @Nullable LocalDate until,
        Fails fails,
        Set<Origin> origins) {
    private static final Set<Origin> EVERY_PHASE = EnumSet.complementOf(EnumSet.of(Origin.ELSEWHERE));

    /** What mode {@code record} covers a new failure with. */
    static final Mark RECORDED = new Mark(
            "mode record",
            "newly recorded",
            new Coverage.Types(List.of(Throwable.class, JUnitException.class)),
            MessageFilter.ANY,
            null,
            Fails.SOMETIMES,
            EVERY_PHASE);

    static Mark ofLine(Entry entry, String file, boolean mustFail) {
        return new Mark(
                PlainText.line("line " + entry.line() + " of " + file + " (" + entry.selector() + ")"),
                PlainText.line(entry.reason()),
                new Coverage.Line(entry),
                MessageFilter.ANY,
                entry.until(),
                mustFail ? Fails.ALWAYS : Fails.SOMETIMES,
                EVERY_PHASE);
    }

    static Set<Origin> origins(Phase... phases) {
        Set<Origin> origins = EnumSet.noneOf(Origin.class);
        for (Phase phase : phases) {
            origins.addAll(
                    switch (phase) {
                        case SETUP -> Set.of(Origin.BEFORE_EACH, Origin.STEP, Origin.FACTORY);
                        case TEST -> Set.of(Origin.BODY);
                        case TEARDOWN -> Set.of(Origin.STEP_CLOSE, Origin.AFTER_EACH);
                    });
        }
        return origins;
    }

    Mark allowingAPass() {
        return new Mark(source, reason, coverage, message, until, Fails.SOMETIMES, origins);
    }

    /**
     * Why this mark does not cover a part of a failure; nothing if it does.
     *
     * @param today null if expiry does not count
     */
    Optional<String> objection(Failure failure, Part part, @Nullable LocalDate today) {
        if (part.thrown() instanceof OutOfMemoryError) {
            return Optional.of("nothing covers an OutOfMemoryError");
        }
        Optional<String> objection = objectionTo(coverage.subject(part), failure, today);
        Throwable carrier = part.carrier();
        boolean carried = objection.isPresent()
                && carrier != null
                && coverage.namesCarrier(carrier)
                && objectionTo(carrier, failure, today).isEmpty();
        return carried ? Optional.empty() : objection;
    }

    private Optional<String> objectionTo(Throwable single, Failure failure, @Nullable LocalDate today) {
        if (!origins.contains(failure.origin())) {
            return Optional.of("the failure came from " + failure.place() + ", " + outOfReach(failure.origin()));
        }
        if (!coverage.includes(single)) {
            return Optional.of(
                    single instanceof JUnitException && coverage instanceof Coverage.Types
                            ? "an error of JUnit's own means that the test could not run as written"
                            : "it covers " + PlainText.line(coverage.names()) + ", not "
                                    + single.getClass().getName());
        }
        List<String> mismatches = message.mismatches(single);
        if (!mismatches.isEmpty()) {
            return Optional.of("the failure's message " + String.join(" and ", mismatches));
        }
        return until != null && today != null && today.isAfter(until)
                ? Optional.of("it expired after " + until)
                : Optional.empty();
    }

    private static String outOfReach(Origin origin) {
        for (Phase phase : Phase.values()) {
            if (origins(phase).contains(origin)) {
                return "and " + phase + " is not among its phases";
            }
        }
        return "outside the phases that a mark can cover";
    }
}

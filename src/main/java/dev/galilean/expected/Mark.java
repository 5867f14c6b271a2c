package dev.galilean.expected;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.ledger.FileInUse;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.Part;
import dev.galilean.internal.reflect.MessageFilter;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;

/**
 * One expectation that a test fails, from an annotation, a line of the file or {@link KnownIssues}.
 *
 * @param place says what to remove once the bug is fixed, and where it is; most runs never ask
 */
record Mark(
        Supplier<String> place,
        Reason reason,
        Coverage coverage,
        MessageFilter message,
        @Nullable LocalDate until,
        Fails fails,
        Set<Origin> origins) {
    private static final Set<Origin> EVERY_PHASE = EnumSet.complementOf(EnumSet.of(Origin.ELSEWHERE));

    /** What mode {@code record} covers a new failure with. */
    static final Mark RECORDED = new Mark(
            () -> "mode record",
            Reason.of("newly recorded"),
            new Coverage.Types(List.of(Throwable.class, JUnitException.class)),
            MessageFilter.ANY,
            null,
            Fails.SOMETIMES,
            EVERY_PHASE);

    static Mark ofLine(Entry entry, FileInUse file, TestAddress test) {
        boolean mustFail = !file.isRewriting() && entry.demandsFailureOf(test);
        return new Mark(
                () -> file.describe(entry),
                Reason.of(entry.reason()),
                new Coverage.Line(entry, file, test),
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

    String source() {
        return place.get();
    }

    Mark allowingAPass() {
        return new Mark(place, reason, coverage, message, until, Fails.SOMETIMES, origins);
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
        if (!origins.contains(failure.origin())) {
            return Optional.of("the failure came from " + failure.place() + ", " + outOfReach(failure.origin()));
        }
        Optional<String> objection = coverage.objection(part, message);
        return objection.isEmpty() && until != null && today != null && today.isAfter(until)
                ? Optional.of("it expired after " + until)
                : objection;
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

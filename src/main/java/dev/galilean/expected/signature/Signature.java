package dev.galilean.expected.signature;

import dev.galilean.internal.agent.MockExchange;
import dev.galilean.internal.failure.Part;
import dev.galilean.internal.failure.Throwables;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Part} of a failure as text, so that it can be kept until the run ends.
 *
 * @param shapes the one to record first, and the throwable as it is last
 * @param isInAGroup whether it is one of the failures that {@code assertAll} or soft assertions have collected
 * @param carrier the part that only carries this one
 * @param beside the test's own failure, if this part comes from another thread
 * @param server the exception behind the HTTP answer that has failed an expectation, with its causes; null if that cannot be seen
 * @param comparesAList whether it, or its deepest cause, says that a list or an array is not as expected
 */
public record Signature(
        List<ThrowableText> shapes,
        boolean isInAGroup,
        @Nullable Signature carrier,
        @Nullable Signature beside,
        CauseChain causes,
        TestFrames frames,
        ThrowingStack stack,
        @Nullable CauseChain server,
        VolatileValues values,
        boolean comparesAList) {

    /** Reads a part of a test's failure. */
    @SuppressWarnings("ReferenceEquality")
    public static Signature of(Part part, TestCode code, FailedStarts starts) {
        Throwable thrown = part.thrown();
        List<ThrowableText> shapes = ThrowableForms.of(thrown);
        TestFrames frames = TestFrames.of(thrown, code);
        Throwable carrier = part.carrier();
        List<Throwable> chain = Throwables.chain(thrown);
        CauseChain causes = CauseChain.of(thrown, shapes, starts);
        return new Signature(
                shapes,
                part.isInAGroup(),
                carrier == null ? null : of(Part.of(carrier), TestCode.NONE, starts),
                part.beside() == null ? null : of(part.beside(), code, starts),
                causes,
                frames,
                ThrowingStack.of(thrown, code, causes),
                MockExchange.behind(thrown)
                        .map(exchange -> CauseChain.behind(exchange.server(), starts))
                        .orElse(null),
                VolatileValues.of(code),
                Comparison.isOfAList(chain.get(chain.size() - 1), frames));
    }

    /** Reads a throwable that is of no particular test or run. */
    public static Signature of(Throwable thrown) {
        return of(Part.of(thrown), TestCode.NONE, new FailedStarts());
    }

    public ThrowableText toRecord() {
        return shapes.get(0);
    }

    public ThrowableText asThrown() {
        return shapes.get(shapes.size() - 1);
    }

    /** Whether a line must have {@code verbatim} to tell this failure from others. */
    public boolean needsVerbatim() {
        return comparesAList
                || Stream.concat(
                                Stream.of(toRecord()), causes.deepest().stream().limit(1))
                        .anyMatch(Comparison::differsOnlyInForm);
    }

    boolean hasSqlException() {
        return Stream.of(shapes, causes.all(), server == null ? List.<ThrowableText>of() : server.all())
                .flatMap(List::stream)
                .flatMap(shape -> shape.lineage().stream())
                .anyMatch("java.sql.SQLException"::equals);
    }
}

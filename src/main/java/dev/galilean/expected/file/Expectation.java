package dev.galilean.expected.file;

import dev.galilean.expected.message.MessagePattern;
import dev.galilean.expected.message.Place;
import dev.galilean.expected.message.SeenPart;
import dev.galilean.expected.message.StableText;
import dev.galilean.expected.message.Symptom;
import dev.galilean.internal.text.Secrets;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The failure that a line describes: its type and message, its cause and its place. */
public record Expectation(
        boolean exact,
        ThrowablePattern thrown,
        ThrowablePattern cause,
        @Nullable Place at) {
    public static final Expectation ANY = new Expectation(false, ThrowablePattern.ANY, ThrowablePattern.ANY, null);

    /** What a recording writes for a part. Without {@code exact}, it has wildcards in place of placeholders. */
    public static Expectation of(SeenPart part, boolean exact, Secrets secrets) {
        Function<Symptom, ThrowablePattern> pattern = symptom ->
                new ThrowablePattern(List.of(symptom.type()), StableText.ofMessage(symptom, part, exact, secrets));
        return new Expectation(
                exact,
                pattern.apply(part.toRecord()),
                part.cause() == null ? ThrowablePattern.ANY : pattern.apply(part.cause()),
                part.site().place());
    }

    public boolean covers(SeenPart part) {
        return (coversThrown(part) && coversCause(part) && coversPlace(part)) || coversAsCarried(part);
    }

    public boolean coversThrown(SeenPart part) {
        return thrown.matchesAny(part.shapes(), exact);
    }

    public boolean coversType(SeenPart part) {
        return part.shapes().stream().anyMatch(shape -> thrown.matchesType(shape, exact));
    }

    public boolean coversCause(SeenPart part) {
        return cause.matchesAny(part.causes(), exact);
    }

    public boolean coversPlace(SeenPart part) {
        return at == null || part.site().fits(at);
    }

    /** Whether it uses an option that came with format 3. */
    public boolean isFormatThree() {
        return exact || at != null || !cause.isAny();
    }

    public Expectation with(ThrowablePattern other) {
        return new Expectation(exact, other, cause, at);
    }

    /**
     * To name a carrier's own type is to ask for what it carries too. A carrier without a message says nothing of that,
     * and its place is not that of what it carries.
     */
    private boolean coversAsCarried(SeenPart part) {
        SeenPart carrier = part.carrier();
        return carrier != null
                && at == null
                && thrown.message() != MessagePattern.Word.NONE
                && !thrown.types().isEmpty()
                && thrown.matchesType(carrier.asThrown(), true)
                && thrown.matchesAny(List.of(carrier.asThrown()), exact)
                && coversCause(carrier);
    }
}

package dev.galilean.expected.file;

import dev.galilean.expected.message.CauseChain;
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

    /** What a recording writes for a part. */
    public static Expectation of(SeenPart part, Secrets secrets) {
        return of(part, true, part.needsVerbatim(), secrets);
    }

    /** The same for a line with or without these options. Without {@code exact}, placeholders become wildcards. */
    public static Expectation of(SeenPart part, boolean exact, boolean verbatim, Secrets secrets) {
        Function<Symptom, ThrowablePattern> pattern = symptom -> symptom.equals(Symptom.UNKNOWN)
                ? ThrowablePattern.ANY
                : new ThrowablePattern(
                        ThrowablePattern.typesFor(symptom),
                        StableText.ofMessage(symptom, part, exact, verbatim, secrets));
        return new Expectation(
                exact,
                pattern.apply(part.toRecord()),
                part.causes().deepest().stream().findFirst().map(pattern).orElse(ThrowablePattern.NONE),
                part.site().place());
    }

    public boolean isVerbatim() {
        return thrown.isVerbatim() || cause.isVerbatim();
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
        return cause.matchesAny(causesOf(part), exact);
    }

    /** Those that the option {@code cause} may name. Of a failed start, release 0.3 did not record the deepest. */
    public List<Symptom> causesOf(SeenPart part) {
        CauseChain causes = part.causes();
        return exact && !(causes.hasFailedStart() && predatesFormatFour()) ? causes.deepest() : causes.all();
    }

    /** A recording of format 4 always speaks of the cause, and by its simple name. */
    public boolean predatesFormatFour() {
        return cause.types().stream().allMatch(type -> type.contains("."));
    }

    public boolean coversPlace(SeenPart part) {
        return at == null || part.site().fits(at);
    }

    /** Whether it uses an option that came with format 3 or later. */
    public boolean isFormatThree() {
        return exact || at != null || !cause.isAny() || isVerbatim();
    }

    public Expectation withoutVerbatim() {
        return new Expectation(exact, thrown.withoutVerbatim(), cause.withoutVerbatim(), at);
    }

    public Expectation at(@Nullable Place other) {
        return new Expectation(exact, thrown, cause, other);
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

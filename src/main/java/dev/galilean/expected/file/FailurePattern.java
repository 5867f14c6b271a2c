package dev.galilean.expected.file;

import dev.galilean.expected.signature.CauseChain;
import dev.galilean.expected.signature.MessagePattern;
import dev.galilean.expected.signature.Place;
import dev.galilean.expected.signature.Signature;
import dev.galilean.expected.signature.StableText;
import dev.galilean.expected.signature.ThrowableText;
import dev.galilean.internal.text.Secrets;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The failure that a line describes: its type and message, its cause and its place. */
public record FailurePattern(
        boolean exact,
        ThrowablePattern thrown,
        ThrowablePattern cause,
        @Nullable Place at) {
    public static final FailurePattern ANY =
            new FailurePattern(false, ThrowablePattern.ANY, ThrowablePattern.ANY, null);

    /** What a recording writes for a part. */
    public static FailurePattern of(Signature part, Secrets secrets) {
        return of(part, true, part.needsVerbatim(), secrets);
    }

    /** The same for a line with or without these options. Without {@code exact}, placeholders become wildcards. */
    public static FailurePattern of(Signature part, boolean exact, boolean verbatim, Secrets secrets) {
        Function<ThrowableText, ThrowablePattern> pattern = symptom -> symptom.equals(ThrowableText.UNKNOWN)
                ? ThrowablePattern.ANY
                : new ThrowablePattern(
                        ThrowablePattern.typesFor(symptom),
                        StableText.ofMessage(symptom, part, exact, verbatim, secrets));
        return new FailurePattern(
                exact,
                pattern.apply(part.toRecord()),
                part.causes().deepest().stream().findFirst().map(pattern).orElse(ThrowablePattern.NONE),
                part.site().place());
    }

    public boolean isVerbatim() {
        return thrown.isVerbatim() || cause.isVerbatim();
    }

    public boolean covers(Signature part) {
        return (coversThrown(part) && coversCause(part) && coversPlace(part)) || coversAsCarried(part);
    }

    public boolean coversThrown(Signature part) {
        return thrown.matchesAny(part.shapes(), exact);
    }

    public boolean coversType(Signature part) {
        return part.shapes().stream().anyMatch(shape -> thrown.matchesType(shape, exact));
    }

    public boolean coversCause(Signature part) {
        return cause.matchesAny(causesOf(part), exact);
    }

    /** Those that the option {@code cause} may name. Of a failed start, release 0.3 did not record the deepest. */
    public List<ThrowableText> causesOf(Signature part) {
        CauseChain causes = part.causes();
        return exact && !(causes.hasFailedStart() && predatesFormatFour()) ? causes.deepest() : causes.all();
    }

    /** A recording of format 4 always speaks of the cause, and by its simple name. */
    public boolean predatesFormatFour() {
        return cause.types().stream().allMatch(type -> type.contains("."));
    }

    public boolean coversPlace(Signature part) {
        return at == null || part.site().fits(at);
    }

    /** Whether it uses an option that came with format 3 or later. */
    public boolean isFormatThree() {
        return exact || at != null || !cause.isAny() || isVerbatim();
    }

    public FailurePattern withoutVerbatim() {
        return new FailurePattern(exact, thrown.withoutVerbatim(), cause.withoutVerbatim(), at);
    }

    public FailurePattern at(@Nullable Place other) {
        return new FailurePattern(exact, thrown, cause, other);
    }

    public FailurePattern with(ThrowablePattern other) {
        return new FailurePattern(exact, other, cause, at);
    }

    /**
     * To name a carrier's own type is to ask for what it carries too. A carrier without a message says nothing of that,
     * and its place is not that of what it carries.
     */
    private boolean coversAsCarried(Signature part) {
        Signature carrier = part.carrier();
        return carrier != null
                && at == null
                && thrown.message() != MessagePattern.Word.NONE
                && !thrown.types().isEmpty()
                && thrown.matchesType(carrier.asThrown(), true)
                && thrown.matchesAny(List.of(carrier.asThrown()), exact)
                && coversCause(carrier);
    }
}

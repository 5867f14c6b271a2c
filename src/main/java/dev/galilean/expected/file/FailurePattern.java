package dev.galilean.expected.file;

import dev.galilean.expected.signature.CauseChain;
import dev.galilean.expected.signature.MessagePattern;
import dev.galilean.expected.signature.MethodName;
import dev.galilean.expected.signature.Place;
import dev.galilean.expected.signature.Signature;
import dev.galilean.expected.signature.StableText;
import dev.galilean.expected.signature.ThrowableText;
import dev.galilean.internal.junit.Day;
import dev.galilean.internal.text.Secrets;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The failure that a line describes: its type and message, its cause and its place.
 *
 * @param server the exception behind an HTTP answer
 * @param times how many parts of one failure it may stand for; 0 for any number
 * @param recorded the day with which its dates move; null if they do not
 */
public record FailurePattern(
        boolean exact,
        ThrowablePattern thrown,
        ThrowablePattern cause,
        ThrowablePattern server,
        @Nullable Place at,
        @Nullable MethodName from,
        int times,
        @Nullable Day recorded) {

    public static final FailurePattern ANY = any(false, null);

    static FailurePattern any(boolean exact, @Nullable Day recorded) {
        return new FailurePattern(
                exact, ThrowablePattern.ANY, ThrowablePattern.ANY, ThrowablePattern.ANY, null, null, 0, recorded);
    }

    /** What a recording writes for a part. */
    public static FailurePattern of(Signature part, Secrets secrets) {
        return of(part, true, part.needsVerbatim(), secrets);
    }

    /** The same for a line with or without these options. Without {@code exact}, placeholders become wildcards. */
    public static FailurePattern of(Signature part, boolean exact, boolean verbatim, Secrets secrets) {
        Function<ThrowableText, ThrowablePattern> pattern = symptom -> symptom.isUnknown()
                ? ThrowablePattern.ANY
                : new ThrowablePattern(
                        ThrowablePattern.typesFor(symptom),
                        StableText.ofMessage(symptom, part, exact, verbatim, secrets));
        Function<CauseChain, ThrowablePattern> deepest =
                chain -> chain.deepest().stream().findFirst().map(pattern).orElse(ThrowablePattern.NONE);
        return new FailurePattern(
                exact,
                pattern.apply(part.toRecord()),
                deepest.apply(part.causes()),
                part.server() == null ? ThrowablePattern.ANY : deepest.apply(part.server()),
                part.frames().place(),
                part.stack().toRecord(),
                part.isInAGroup() ? 1 : 0,
                exact ? part.values().today() : null);
    }

    public boolean isVerbatim() {
        return thrown.isVerbatim() || cause.isVerbatim() || server.isVerbatim();
    }

    /** Whether it says no more than a type and a text that the message contains. */
    public boolean isLoose() {
        return !exact && at == null && from == null && times == 0 && cause.isAny() && server.isAny() && !isVerbatim();
    }

    boolean hasDates() {
        return thrown.hasDates() || cause.hasDates() || server.hasDates();
    }

    /** Whether it describes the part. {@link Shares} knows how many parts it has room for. */
    public boolean covers(Signature part) {
        return (coversThrown(part) && coversCause(part) && coversPlace(part) && coversStack(part) && coversServer(part))
                || coversAsCarried(part);
    }

    public boolean coversThrown(Signature part) {
        return thrown.matchesAny(part.shapes(), exact, recorded);
    }

    public boolean coversType(Signature part) {
        return part.shapes().stream().anyMatch(shape -> thrown.matchesType(shape, exact));
    }

    public boolean coversCause(Signature part) {
        return cause.matchesAny(causesOf(part), exact, recorded);
    }

    /** Those that the option {@code cause} may name. */
    public List<ThrowableText> causesOf(Signature part) {
        return exact ? part.causes().deepest() : part.causes().all();
    }

    /** Where the server's exception cannot be seen, as without the agent, it decides nothing. */
    public boolean coversServer(Signature part) {
        return part.server() == null || server.matchesAny(part.server().all(), exact, recorded);
    }

    public boolean coversPlace(Signature part) {
        return at == null || part.frames().fits(at);
    }

    public boolean coversStack(Signature part) {
        return from == null || part.stack().fits(from);
    }

    public FailurePattern withoutVerbatim() {
        return with(thrown.withoutVerbatim(), cause.withoutVerbatim()).server(server.withoutVerbatim());
    }

    public FailurePattern at(@Nullable Place otherPlace, @Nullable MethodName otherFrom) {
        return new FailurePattern(exact, thrown, cause, server, otherPlace, otherFrom, times, recorded);
    }

    public FailurePattern server(ThrowablePattern other) {
        return new FailurePattern(exact, thrown, cause, other, at, from, times, recorded);
    }

    public FailurePattern times(int other) {
        return new FailurePattern(exact, thrown, cause, server, at, from, other, recorded);
    }

    FailurePattern recorded(@Nullable Day other) {
        return new FailurePattern(exact, thrown, cause, server, at, from, times, other);
    }

    public FailurePattern with(ThrowablePattern otherThrown, ThrowablePattern otherCause) {
        return new FailurePattern(exact, otherThrown, otherCause, server, at, from, times, recorded);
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
                && thrown.matchesAny(List.of(carrier.asThrown()), exact, recorded)
                && coversCause(carrier)
                && coversStack(part);
    }
}

package dev.galilean.expected.signature;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The causes of a throwable, as text. Where it only says that something has failed to start before, they go on with
 * those of that first failure. That is looked up late, since in a parallel run it may be the last to be reported.
 *
 * @param seen the shapes of all its causes
 * @param last the shapes of the deepest of those, the one to record first; none if it has no cause
 * @param repeats the name of what has failed to start before; empty if nothing has
 * @param hasFailedStart whether an initializer or a Spring context has failed in it, now or before
 */
public record CauseChain(
        List<ThrowableText> seen,
        List<ThrowableText> last,
        String repeats,
        boolean hasFailedStart,
        FailedStarts starts) {
    private static final int MOST_REPEATS = 100;
    private static final Pattern TYPE_OF_ERROR = Pattern.compile("(?<=but was: <)java\\.lang\\.\\w+Error(?=>)");

    /** An error that comes out of an initializer is recorded as that of the class, and so is a cause itself. */
    static CauseChain of(Throwable thrown, List<ThrowableText> shapes, FailedStarts starts) {
        boolean isItsOwnCause = String.valueOf(shapes.get(0).message()).startsWith(ThrowableForms.NOT_INITIALIZED);
        return from(FailedStarts.upToARepeat(thrown), isItsOwnCause ? 0 : 1, starts);
    }

    /** Takes an exception that is a cause without being one of Java's, or null for none. */
    static CauseChain behind(@Nullable Throwable cause, FailedStarts starts) {
        return cause == null
                ? new CauseChain(List.of(), List.of(), "", false, starts)
                : from(FailedStarts.upToARepeat(cause), 0, starts);
    }

    /** Takes the links from an index on for the causes. */
    static CauseChain from(List<Throwable> chain, int first, FailedStarts starts) {
        Throwable end = chain.get(chain.size() - 1);
        String repeats = FailedStarts.repeatedBy(end);
        List<ThrowableText> seen = new ArrayList<>();
        for (int i = first; i < chain.size(); i++) {
            seen.addAll(ThrowableForms.of(chain.get(i)));
        }
        List<ThrowableText> last = new ArrayList<>();
        if (!repeats.isEmpty()) {
            last.add(FailedStarts.toldByTheJvm(end)
                    .filter(told -> !FailedStarts.mayBeUnderWay(end))
                    .orElse(ThrowableText.UNKNOWN));
        } else if (first < chain.size()) {
            List<ThrowableText> shapes = ThrowableForms.of(end);
            last.add(ThrowableForms.inOwnWords(shapes));
            last.addAll(shapes);
        }
        boolean hasFailedStart = !repeats.isEmpty()
                || (!seen.isEmpty()
                        && chain.stream()
                                .anyMatch(link -> !FailedStarts.brokenBy(link).isEmpty()));
        return new CauseChain(seen, last, repeats, hasFailedStart, starts);
    }

    /** The shapes of all causes. */
    public List<ThrowableText> all() {
        return repeats.isEmpty()
                ? seen
                : Stream.concat(followed().flatMap(chain -> chain.seen.stream()), deepest().stream())
                        .toList();
    }

    /** The shapes of the deepest cause, the one to record first; none if there is no cause. */
    public List<ThrowableText> deepest() {
        return repeats.isEmpty()
                ? last
                : followed().reduce((outer, inner) -> inner).orElseThrow().last;
    }

    /** The ways in which the message of another symptom may repeat the cause, the longest first. */
    List<String> textsFor(ThrowableText wrapper) {
        if (seen.isEmpty() && repeats.isEmpty()) {
            return List.of();
        }
        Stream<ThrowableText> ofStarts = seen.stream().filter(shape -> hasFailedStart && shape.isA(LinkageError.class));
        // The error for a class that is missing or broken says no more than its name.
        return deepest().contains(wrapper) || wrapper.isA(NoClassDefFoundError.class)
                ? List.of()
                : Stream.concat(deepest().stream(), ofStarts)
                        .filter(shape -> !shape.isUnknown())
                        .flatMap(shape -> shape.text() == null
                                ? Stream.of(shape.lineage().get(0))
                                : Stream.of(
                                        shape.lineage().get(0) + ": "
                                                + shape.text().verbatim.strip(),
                                        shape.text().verbatim.strip()))
                        .distinct()
                        .sorted(Comparator.comparingInt(text -> -text.length()))
                        .toList();
    }

    /** Which error {@code assertThrows} has got depends on whether its test was the first to touch a broken class. */
    String withoutTypeOfStart(String message) {
        return hasFailedStart ? TYPE_OF_ERROR.matcher(message).replaceAll(MarkedText.STAR) : message;
    }

    private Stream<CauseChain> followed() {
        return Stream.iterate(this, Objects::nonNull, chain -> starts.firstFailure(chain.repeats))
                .limit(MOST_REPEATS);
    }
}

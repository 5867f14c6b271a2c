package dev.galilean.expected.signature;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.io.FileNotFoundException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Makes the patterns that a recording writes: without secrets, and without what changes between runs or machines. */
public final class StableText {
    private static final int LONGEST_NAME = 160;
    private static final int LONGEST_UNCUT = 20_000;
    // A line can have only so many wildcards, and it may have two messages.
    private static final int MOST_VOLATILE_VALUES = 4000;
    // Of a longer message, the summary marks only a few times as much as it shows. A stack trace is shorter.
    private static final int MOST_MARKED_FOR_SHOWN = 50_000;
    private static final int MARKED_FOR_SHOWN = 4;
    private static final int MOST_MASKED_FOR_SHOWN = 1_000_000;

    private StableText() {}

    /** The pattern to record for a message of this part or of its cause, which it is sure to match. */
    public static MessagePattern ofMessage(
            ThrowableText symptom, Signature part, boolean exact, boolean verbatim, Secrets secrets) {
        Message message = symptom.text();
        if (message == null || Message.isTooLong(message.verbatim)) {
            return message == null && !symptom.messageLost() ? MessagePattern.Word.NONE : MessagePattern.Word.ANY;
        }
        String masked = masked(withoutMarkers(message.verbatim), secrets);
        String marked = marked(masked, symptom, part, verbatim, secrets);
        if (MarkedText.MARKED.matcher(marked).results().count() > MOST_VOLATILE_VALUES) {
            // To leave the rest out would hide a change. If the values do vary, the next run is red, and settle widens
            // the line.
            marked = (verbatim ? masked : PlainText.collapsed(masked)).strip();
        }
        if (exact) {
            MessagePattern inAnyOrder =
                    new MessagePattern.Text(MarkedText.toGlob(cutInAnyOrder(marked, verbatim)), verbatim);
            if (inAnyOrder.matches(symptom, true, null)) {
                return inAnyOrder;
            }
        }
        Glob inItsOrder = MarkedText.toGlob(LongText.cut(verbatim || !exact ? marked : slashedIfLong(marked)));
        return Stream.of(inItsOrder, ExactText.withoutPlaceholders(inItsOrder))
                .skip(exact ? 0 : 1)
                .<MessagePattern>map(each -> new MessagePattern.Text(each, verbatim))
                .filter(pattern -> pattern.matches(symptom, exact, null))
                .findFirst()
                .orElse(MessagePattern.Word.ANY);
    }

    /**
     * The pattern for the whole of a display name.
     *
     * @param neutral takes out what differs between JUnit's versions. A secret is known by its quotes, so it is masked
     *     first
     */
    public static Glob ofName(String name, UnaryOperator<String> neutral, VolatileValues values, Secrets secrets) {
        String plain = masked(neutral.apply(masked(withoutMarkers(name), secrets)), secrets);
        return MarkedText.toGlob(LongText.start(VolatileText.mark(plain, values), LONGEST_NAME));
    }

    /** The message, which the symptom must have, for people to read. */
    static String toShow(ThrowableText symptom, Signature part, Secrets secrets) {
        String message = requireNonNull(symptom.text()).verbatim;
        String start = withoutMarkers(PlainText.start(message, MOST_MASKED_FOR_SHOWN));
        boolean isCut = start.length() < message.length();
        String masked = secrets.mask(start, isCut, MarkedText.STAR) + (isCut ? MarkedText.STAR : "");
        String read = masked.length() > MOST_MARKED_FOR_SHOWN ? LongText.shorten(masked, MARKED_FOR_SHOWN) : masked;
        return MarkedText.toGlob(LongText.atTheDifference(marked(read, symptom, part, false, secrets)))
                .toString();
    }

    /**
     * What is left of a long set must be the same in whatever order it comes. If volatile values decide that order,
     * nothing can be cut.
     */
    private static String cutInAnyOrder(String marked, boolean verbatim) {
        if (marked.length() <= LongText.LONGEST) {
            return marked;
        }
        ItemOrder.Free free = verbatim ? ItemOrder.Free.KEYS : ItemOrder.Free.SETS_AND_KEYS;
        String sorted = ItemOrder.sort(marked, free);
        return marked.length() <= LONGEST_UNCUT && ItemOrder.dependsOnVolatileValues(marked, free)
                ? sorted
                : LongText.cut(verbatim ? sorted : slashedIfLong(sorted));
    }

    /** What is cut is hashed as the line sees it. */
    private static String slashedIfLong(String marked) {
        return marked.length() <= LongText.LONGEST ? marked : marked.replace('\\', '/');
    }

    private static String marked(
            String masked, ThrowableText symptom, Signature part, boolean verbatim, Secrets secrets) {
        List<String> repeated = part.causes().textsFor(symptom).stream()
                .map(text -> masked(text, secrets))
                .toList();
        String text = part.causes().withoutTypeOfStart(IncidentalText.mark(masked, repeated, part.hasSqlException()));
        // Its message ends with the system's own words.
        text = symptom.isA(FileNotFoundException.class)
                ? text.replaceFirst(" \\([^()]*+\\)$", " (" + MarkedText.STAR + ")")
                : text;
        int start = Comparison.start(symptom, text);
        int end = Comparison.end(text, start);
        UnaryOperator<String> spaces = verbatim ? UnaryOperator.identity() : PlainText::collapsed;
        UnaryOperator<String> uncompared = words -> VolatileText.mark(
                spaces.apply(VolatileText.markSourceLines(words, part.frames())),
                part.values().uncompared());
        String marked = spaces.apply(uncompared.apply(text.substring(0, start))
                        + VolatileText.mark(spaces.apply(text.substring(start, end)), part.values())
                        + uncompared.apply(text.substring(end)))
                .strip();
        // The slash after a folder that is left out is that of this system.
        return verbatim ? marked.replaceAll(MarkedText.STAR + "[/\\\\]", MarkedText.STAR) : marked;
    }

    private static String withoutMarkers(String text) {
        String plain = text;
        for (char marker = MarkedText.FIRST_MARKER; marker <= IncidentalText.LAST_MARKER; marker++) {
            plain = plain.replace(marker, MarkedText.STAR.charAt(0));
        }
        return plain;
    }

    private static String masked(String text, Secrets secrets) {
        return secrets.mask(text, false, MarkedText.STAR);
    }
}

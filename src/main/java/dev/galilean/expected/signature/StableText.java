package dev.galilean.expected.signature;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.io.FileNotFoundException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes the patterns that a recording writes: without secrets, and without what changes between runs or machines. */
public final class StableText {
    private static final int LONGEST_NAME = 160;
    private static final int LONGEST_UNCUT = 20_000;
    // A line can have only so many wildcards, and it may have two messages.
    private static final int MOST_VOLATILE_VALUES = 4000;
    // Of a longer message, the summary reads only the ends.
    private static final int MOST_SHOWN = 200_000;
    private static final Pattern MARKERS = Pattern.compile(MarkedText.MARKERS + "|" + IncidentalText.MARKERS);

    private StableText() {}

    /** The pattern to record for a message of this part or of its cause, which it is sure to match. */
    public static MessagePattern ofMessage(
            ThrowableText symptom, Signature part, boolean exact, boolean verbatim, Secrets secrets) {
        Message message = symptom.text();
        if (message == null) {
            return symptom.messageLost() ? MessagePattern.Word.ANY : MessagePattern.Word.NONE;
        }
        String marked = marked(message.verbatim, symptom, part, verbatim, secrets);
        if (MarkedText.MARKED.matcher(marked).results().count() > MOST_VOLATILE_VALUES) {
            // To leave the rest out would hide a change. If the values do vary, the next run is red, and settle widens
            // the line.
            marked = masked(withoutMarkers(message.verbatim), secrets);
            marked = (verbatim ? marked : PlainText.collapsed(marked)).strip();
        }
        Glob glob = MarkedText.toGlob(verbatim || !exact ? LongText.cut(marked) : cutInAnyOrder(marked));
        Glob inItsOrder = MarkedText.toGlob(LongText.cut(verbatim || !exact ? marked : slashedIfLong(marked)));
        return Stream.of(glob, inItsOrder, ExactText.withoutPlaceholders(inItsOrder))
                .skip(exact ? 0 : 2)
                .<MessagePattern>map(each -> new MessagePattern.Text(each, verbatim))
                .filter(pattern -> pattern.matches(symptom, exact))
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
        String message = masked(requireNonNull(symptom.text()).verbatim, secrets);
        String ends = message.length() <= MOST_SHOWN
                ? message
                : message.substring(0, MOST_SHOWN / 2)
                        + MarkedText.STAR
                        + message.substring(message.length() - MOST_SHOWN / 2);
        return MarkedText.toGlob(LongText.shorten(marked(ends, symptom, part, false, secrets)))
                .toString();
    }

    /**
     * What is left of a long set must be the same in whatever order it comes. If volatile values decide that order,
     * nothing can be cut.
     */
    private static String cutInAnyOrder(String marked) {
        String slashed = slashedIfLong(marked);
        if (marked.length() <= LongText.LONGEST) {
            return marked;
        }
        return marked.length() <= LONGEST_UNCUT && ItemOrder.dependsOnVolatileValues(slashed)
                ? ItemOrder.byText(slashed)
                : LongText.cut(ItemOrder.byText(slashed));
    }

    /** What is cut is hashed as the line sees it. */
    private static String slashedIfLong(String marked) {
        return marked.length() <= LongText.LONGEST ? marked : marked.replace('\\', '/');
    }

    private static String marked(
            String message, ThrowableText symptom, Signature part, boolean verbatim, Secrets secrets) {
        List<String> repeated = part.causes().textsFor(symptom).stream()
                .map(text -> masked(text, secrets))
                .toList();
        String text = IncidentalText.mark(masked(withoutMarkers(message), secrets), repeated, part.hasSqlException());
        text = VolatileText.markSourceLines(part.causes().withoutTypeOfStart(text), part.site());
        // Its message ends with the system's own words.
        text = symptom.isA(FileNotFoundException.class)
                ? text.replaceFirst(" \\([^()]*+\\)$", " (" + MarkedText.STAR + ")")
                : text;
        int compared = Comparison.start(symptom, text);
        UnaryOperator<String> spaces = verbatim ? UnaryOperator.identity() : PlainText::collapsed;
        String marked = spaces.apply(VolatileText.mark(
                                spaces.apply(text.substring(0, compared)),
                                part.values().uncompared())
                        + VolatileText.mark(spaces.apply(text.substring(compared)), part.values()))
                .strip();
        // The slash after a folder that is left out is that of this system.
        return verbatim ? marked.replaceAll(MarkedText.STAR + "[/\\\\]", MarkedText.STAR) : marked;
    }

    private static String withoutMarkers(String text) {
        return MARKERS.matcher(text).replaceAll(MarkedText.STAR);
    }

    private static String masked(String text, Secrets secrets) {
        return secrets.mask(text, false).replace(Secrets.MASK, MarkedText.STAR);
    }
}

package dev.galilean.expected.file;

import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Spelling;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads one line: a selector, options, and a reason after {@code --}. */
final class LineParser {
    private static final List<String> OPTIONS = List.of("throws", "until", "flaky", "passes");
    private static final List<String> CONFLICT_MARKERS = List.of("<<<<<<<", "|||||||", "=======", ">>>>>>>");
    private static final String HINT =
            "The options are throws=, until=, flaky and passes; a reason follows two hyphens; a selector has no spaces outside quotes.";

    private final Cursor cursor;
    private final List<String> options = new ArrayList<>(2);
    private final List<String> types = new ArrayList<>(1);
    private @Nullable LocalDate until;
    private int typesEnd;

    private LineParser(Cursor cursor) {
        this.cursor = cursor;
    }

    /** The entry, or null for a comment or a blank line. */
    static @Nullable Entry parse(SavedText.Line line, int number) {
        Cursor cursor = new Cursor(line.text(), number);
        cursor.skipSpaces();
        if (cursor.atEnd() || cursor.sees("#")) {
            return null;
        }
        for (String marker : CONFLICT_MARKERS) {
            if (cursor.sees(marker)) {
                throw cursor.error(
                        "a merge-conflict marker",
                        "Finish the merge: keep the lines of both sides and delete the markers.");
            }
        }
        if (line.isLegacy() && !isAsciiBeforeReason(line.text())) {
            throw cursor.error(
                    "the selector or an option is not UTF-8, and its code page cannot be told",
                    "Save the file as UTF-8.");
        }
        return new LineParser(cursor).entry(line, number);
    }

    private Entry entry(SavedText.Line line, int number) {
        Selector selector = SelectorParser.parse(cursor);
        int selectorEnd = cursor.position();
        boolean spaced = cursor.skipSpaces();
        while (!cursor.atEnd() && !cursor.take("--")) {
            if (!spaced) {
                throw cursor.expected(
                        "a space", "Put a name with other characters than a Java name's in straight double quotes.");
            }
            readOption();
            spaced = cursor.skipSpaces();
        }
        if (options.contains("passes") && options.size() > 1) {
            throw cursor.error("passes contradicts the other options", "Keep either passes or the others.");
        }
        return new Entry(
                number,
                selector,
                List.copyOf(types),
                until,
                options.contains("flaky"),
                options.contains("passes"),
                line.readable(cursor.takeRest()),
                selectorEnd,
                typesEnd);
    }

    private void readOption() {
        String typed = cursor.takeWhile(Character::isLetterOrDigit);
        String option = typed.toLowerCase(Locale.ROOT);
        if (typed.isEmpty()) {
            throw cursor.expected("an option or --", HINT);
        }
        if (!OPTIONS.contains(option)) {
            throw cursor.error(
                    "unknown option \"" + PlainText.firstLine(typed, 40) + '"', Spelling.suggest(typed, OPTIONS, HINT));
        }
        if (options.contains(option)) {
            throw cursor.error(
                    "the option " + option + " is given twice",
                    "Give it once; throws takes several types, with commas.");
        }
        options.add(option);
        boolean takesValue = option.equals("throws") || option.equals("until");
        if (cursor.takeSign("=") != takesValue) {
            throw cursor.error("the option " + option + (takesValue ? " needs a value" : " takes no value"), HINT);
        }
        if (option.equals("throws")) {
            readTypes();
        } else if (option.equals("until")) {
            readDate();
        }
    }

    private void readTypes() {
        do {
            String type = cursor.takeName();
            if (type.isEmpty() || OPTIONS.contains(type.toLowerCase(Locale.ROOT))) {
                throw cursor.error(
                        "throws lacks a type", "Write it like throws=java.io.IOException,java.lang.AssertionError.");
            }
            types.add(type);
            typesEnd = cursor.position();
        } while (cursor.takeSign(","));
    }

    private void readDate() {
        String date = cursor.takeWhile(c -> !Cursor.isSpace(c));
        try {
            until = LocalDate.parse(date);
        } catch (DateTimeParseException e) {
            throw cursor.error(
                    "until=" + PlainText.firstLine(date, 40) + " is not an ISO date",
                    "Write it as year-month-day, such as 2027-03-01.");
        }
    }

    /** The non-breaking space is the same in all Windows code pages. */
    private static boolean isAsciiBeforeReason(String text) {
        boolean quoted = false;
        for (int i = 0; i < text.length() && (quoted || !text.startsWith("--", i)); i++) {
            char c = text.charAt(i);
            if (c >= 0x80 && (quoted || c != 0xA0)) {
                return false;
            }
            quoted ^= c == '"';
            i += c == '\\' && (text.startsWith("\"", i + 1) || text.startsWith("\\", i + 1)) ? 1 : 0;
        }
        return true;
    }
}

package dev.galilean.expected.file;

import dev.galilean.expected.message.MessagePattern;
import dev.galilean.internal.text.Glob;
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
    static final List<String> OPTIONS = List.of("throws", "message", "until", "on", "flaky", "passes", "skip");
    private static final List<String> WITH_VALUES = OPTIONS.subList(0, 4);
    // A type may be called Message or Skip, as it could in format 1.
    private static final List<String> NO_TYPES = List.of("throws", "until", "flaky", "passes");
    private static final List<String> CONFLICT_MARKERS = List.of("<<<<<<<", "|||||||", "=======", ">>>>>>>");
    private static final String HINT =
            "The options are throws=, message=, until=, on=, flaky, passes and skip; a reason follows two hyphens; a selector has no spaces outside quotes.";

    private final Cursor cursor;
    private final List<String> options = new ArrayList<>(2);
    private final List<String> types = new ArrayList<>(1);
    private @Nullable LocalDate until;
    private final List<String> tags = new ArrayList<>(0);
    private @Nullable MessagePattern message;
    private Entry.@Nullable Span ofTypes;
    private Entry.@Nullable Span ofMessage;

    private LineParser(Cursor cursor) {
        this.cursor = cursor;
    }

    /** The entry, or null for a comment or a blank line. */
    static @Nullable Entry parse(SavedText.Line line) {
        Cursor cursor = new Cursor(line.text(), line.number());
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
        return new LineParser(cursor).entry(line);
    }

    private Entry entry(SavedText.Line line) {
        int start = cursor.position();
        Selector selector = SelectorParser.parse(cursor);
        Entry.Span ofSelector = new Entry.Span(start, cursor.position());
        boolean spaced = cursor.skipSpaces();
        while (!cursor.atEnd() && !cursor.take("--")) {
            if (!spaced) {
                throw cursor.expected(
                        "a space", "Put a name with other characters than a Java name's in straight double quotes.");
            }
            readOption();
            spaced = cursor.skipSpaces();
        }
        refuseTogether("passes", "throws", "message", "until", "flaky", "skip");
        refuseTogether("skip", "throws", "message", "flaky");
        if (options.contains("skip") && selector.self()) {
            throw cursor.error(
                    "[self] cannot be skipped, as the tests need that code", "Take [self] out to skip them all.");
        }
        return new Entry(
                line.number(),
                selector,
                List.copyOf(types),
                message,
                List.copyOf(tags),
                until,
                options.contains("flaky"),
                options.contains("passes"),
                options.contains("skip"),
                line.readable(cursor.takeRest()),
                new Entry.Spans(ofSelector, ofTypes, ofMessage));
    }

    private void refuseTogether(String option, String... others) {
        for (int i = 0; i < others.length && options.contains(option); i++) {
            if (options.contains(others[i])) {
                throw cursor.error(option + " contradicts " + others[i], "Keep only one of them.");
            }
        }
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
        boolean takesValue = WITH_VALUES.contains(option);
        if (cursor.takeSign("=") != takesValue) {
            throw cursor.error("the option " + option + (takesValue ? " needs a value" : " takes no value"), HINT);
        }
        switch (option) {
            case "throws" -> readTypes();
            case "message" -> readMessage();
            case "until" -> readDate();
            case "on" -> readTags();
            default -> {}
        }
    }

    private void readTypes() {
        int start = cursor.position();
        do {
            String type = cursor.takeName();
            if (type.isEmpty() || NO_TYPES.contains(type.toLowerCase(Locale.ROOT)) || cursor.sees("=")) {
                throw cursor.error(
                        "throws lacks a type", "Write it like throws=java.io.IOException,java.lang.AssertionError.");
            }
            types.add(type);
            ofTypes = new Entry.Span(start, cursor.position());
        } while (cursor.takeSign(","));
    }

    private void readMessage() {
        int start = cursor.position();
        if (cursor.sees("\"")) {
            Glob text = cursor.takePattern();
            if (text.isLiteral() && text.prefix().isBlank()) {
                throw cursor.error(
                        "the message is empty", "Write message=none for a failure without one, or message=any.");
            }
            message = new MessagePattern.Text(text);
        } else if (cursor.take("none")) {
            message = MessagePattern.Word.NONE;
        } else if (cursor.take("any")) {
            message = MessagePattern.Word.ANY;
        } else {
            throw cursor.expected(
                    "a message in straight double quotes, none or any", "Write it like message=\"port * is in use\".");
        }
        ofMessage = new Entry.Span(start, cursor.position());
    }

    private void readTags() {
        do {
            cursor.countItem();
            boolean negated = cursor.take("!");
            String tag = cursor.takeWhile(c -> Environment.isTagCharacter(c) && !cursor.sees("--"))
                    .toLowerCase(Locale.ROOT);
            if (!Environment.isTag(tag)) {
                throw cursor.error("on lacks a tag", "Write it like on=linux,jdk21+,!aarch64.");
            }
            if (tags.contains(tag) || tags.contains("!" + tag)) {
                throw cursor.error("the tag " + PlainText.firstLine(tag, 40) + " is given twice", "Give it once.");
            }
            tags.add(negated ? "!" + tag : tag);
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

package dev.galilean.expected.file;

import dev.galilean.expected.signature.MessagePattern;
import dev.galilean.expected.signature.MethodName;
import dev.galilean.expected.signature.Place;
import dev.galilean.internal.junit.BuildTool;
import dev.galilean.internal.junit.Day;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one line: a selector, options, and a reason after {@code --}. */
final class LineParser {
    /** No tag may be called like one of these. The options of later formats were free as tags before, and stay so. */
    static final List<String> NO_TAGS = List.of("throws", "message", "until", "on", "flaky", "passes", "skip");

    private static final List<String> OPTIONS = List.of(
            "throws",
            "message",
            "cause",
            "cause-message",
            "server",
            "server-message",
            "at",
            "from",
            "times",
            "recorded",
            "until",
            "on",
            "exact",
            "verbatim",
            "flaky",
            "passes",
            "skip");
    private static final List<String> WITH_VALUES = OPTIONS.subList(0, OPTIONS.indexOf("exact"));
    private static final List<String> OF_A_FAILURE = List.of(
            "throws", "message", "cause", "cause-message", "server", "server-message", "at", "from", "times", "flaky");
    // A type may be called Message or Skip, as it could in format 1.
    static final List<String> NO_TYPES = List.of("throws", "until", "flaky", "passes");
    private static final List<String> CONFLICT_MARKERS = List.of("<<<<<<<", "|||||||", "=======", ">>>>>>>");
    private static final String HINT =
            "The options are throws=, message=, cause=, cause-message=, server=, server-message=, at=, from=, times=, recorded=, until=, on=, exact, verbatim, flaky, passes and skip; a reason follows two hyphens; a selector has no spaces outside quotes.";

    /** A stretch of a line. */
    record Span(int start, int end) {}

    private final Cursor cursor;
    private final Map<String, Span> spans;
    private final Map<String, List<String>> types = new HashMap<>();
    // By option. What a text means is known only at the line's end.
    private final Map<String, Glob> texts = new HashMap<>();
    private final Map<String, MessagePattern> messages = new HashMap<>();

    private @Nullable Place at;
    private @Nullable MethodName from;
    private int times;
    private @Nullable Day recorded;
    private @Nullable Day until;
    private final List<String> tags = new ArrayList<>(0);

    private LineParser(Cursor cursor, Map<String, Span> spans) {
        this.cursor = cursor;
        this.spans = spans;
    }

    /** The entry, or null for a comment or a blank line. */
    static @Nullable Line parse(SavedText.SavedLine line) {
        return parse(line, new HashMap<>());
    }

    /** The same. It puts into the map where each option, the selector and the reason stand. */
    static @Nullable Line parse(SavedText.SavedLine line, Map<String, Span> spans) {
        if (line.isBlankOrComment()) {
            return null;
        }
        Cursor cursor = new Cursor(line.text(), line.number());
        cursor.skipSpaces();
        for (String marker : CONFLICT_MARKERS) {
            if (cursor.sees(marker)) {
                throw cursor.error(
                        "a merge-conflict marker",
                        "Keep the lines of both sides, delete the markers, and then run "
                                + BuildTool.command(List.of(), List.of(Settings.SHORT_MODE + "=prune")) + ".");
            }
        }
        if (line.isLegacy() && !isAsciiBeforeReason(line.text())) {
            throw cursor.error(
                    "the selector or an option is not UTF-8, and its code page cannot be told",
                    "Save the file as UTF-8.");
        }
        try {
            return new LineParser(cursor, spans).entry(line);
        } catch (UnreadableFileException fault) {
            boolean inSelector = spans.size() < 2 && !line.text().matches("\\s*+[\\w.$]++\\s++[^>].*");
            List<String> meant = Mistakes.pastedSelectors(line.text());
            throw !inSelector || meant.isEmpty() ? fault : Mistakes.pasted(line.number(), meant);
        }
    }

    private Line entry(SavedText.SavedLine line) {
        int start = cursor.position();
        Selector selector = SelectorParser.parse(cursor, false);
        spans.put(LineText.SELECTOR, new Span(start, cursor.position()));
        boolean spaced = cursor.skipSpaces();
        while (!cursor.atEnd() && !cursor.sees("--")) {
            if (!spaced) {
                throw cursor.expected(
                        "a space", "Put a name with other characters than a Java name's in straight double quotes.");
            }
            readOption();
            spaced = cursor.skipSpaces();
        }
        if (spans.containsKey("passes") || spans.containsKey("skip")) {
            refuseTogether("passes", OF_A_FAILURE);
            refuseTogether("passes", List.of("until", "skip"));
            refuseTogether("skip", OF_A_FAILURE);
        }
        if (spans.containsKey("skip") && selector.self()) {
            throw cursor.error(
                    "[self] cannot be skipped, as the tests need that code", "Take [self] out to skip them all.");
        }
        if (cursor.take("--")) {
            spans.put(
                    LineText.REASON, new Span(cursor.position() - 2, line.text().length()));
        }
        boolean verbatim = spans.containsKey("verbatim");
        if (verbatim && texts.isEmpty()) {
            throw cursor.error("verbatim applies to no text", "Add message=\"...\", or take verbatim out.");
        }
        texts.forEach((option, text) -> messages.put(option, new MessagePattern.Text(text, verbatim)));
        boolean exact = spans.containsKey("exact");
        if (recorded != null && !exact) {
            throw cursor.error("recorded applies only to an exact line", "Add exact, or take recorded out.");
        }
        return new Line(
                line.number(),
                // The option changes what the names of cases mean.
                exact && !selector.cases().isEmpty()
                        ? SelectorParser.parse(new Cursor(line.text().substring(start), line.number()), true)
                        : selector,
                new FailurePattern(
                        exact,
                        new ThrowablePattern(types.getOrDefault("throws", List.of()), messages.get("message")),
                        behind("cause"),
                        behind("server"),
                        at,
                        from,
                        times,
                        recorded),
                List.copyOf(tags),
                until,
                spans.containsKey("flaky"),
                spans.containsKey("passes"),
                spans.containsKey("skip"),
                line.readable(cursor.takeRest()));
    }

    /** Takes {@code cause} or {@code server}. */
    private ThrowablePattern behind(String option) {
        List<String> named = types.getOrDefault(option, List.of());
        boolean isNone = named.stream().anyMatch("none"::equalsIgnoreCase);
        if (isNone && (named.size() > 1 || spans.containsKey(option + "-message"))) {
            throw cursor.error(
                    option + "=none contradicts the rest of the " + option,
                    "Write a line for each of the two failures.");
        }
        return isNone ? ThrowablePattern.NONE : new ThrowablePattern(named, messages.get(option + "-message"));
    }

    private void refuseTogether(String option, List<String> others) {
        for (String other : others) {
            if (spans.containsKey(option) && spans.containsKey(other)) {
                throw cursor.error(option + " contradicts " + other, "Keep only one of them.");
            }
        }
    }

    private void readOption() {
        int start = cursor.position();
        String typed = cursor.takeWhile(c -> Character.isLetterOrDigit(c) || (c == '-' && !cursor.sees("--")));
        String option = typed.toLowerCase(Locale.ROOT);
        if (typed.isEmpty()) {
            throw cursor.expected("an option or --", HINT);
        }
        if (!OPTIONS.contains(option)) {
            throw cursor.error(
                    "unknown option \"" + PlainText.firstLine(typed, 40) + '"',
                    typed.length() < 4 ? HINT : (Spelling.suggest(typed, OPTIONS, "") + " " + HINT).strip());
        }
        if (spans.containsKey(option)) {
            throw cursor.error(
                    "the option " + option + " is given twice",
                    "Give it once; throws takes several types, with commas.");
        }

        boolean takesValue = WITH_VALUES.contains(option);
        if (cursor.takeSign("=") != takesValue) {
            throw cursor.error("the option " + option + (takesValue ? " needs a value" : " takes no value"), HINT);
        }
        switch (option) {
            case "throws", "cause", "server" -> types.put(option, readTypes(option));
            case "message", "cause-message", "server-message" -> readMessage(option);

            case "at" -> at = readPlace();
            case "from" -> from = readMethod();
            case "times" -> times = readTimes();
            case "recorded" -> recorded = readDate(option);
            case "until" -> until = readDate(option);
            case "on" -> readTags();
            default -> {}
        }
        spans.put(option, new Span(start, cursor.position()));
    }

    private List<String> readTypes(String option) {
        List<String> read = new ArrayList<>(1);
        do {
            String type = cursor.takeName();
            if (type.isEmpty() || NO_TYPES.contains(type.toLowerCase(Locale.ROOT)) || cursor.sees("=")) {
                throw cursor.error(
                        option + " lacks a type",
                        "Write it like " + option + "=java.io.IOException,java.lang.AssertionError.");
            }
            read.add(type);
        } while (cursor.takeSign(","));
        return read;
    }

    private Place readPlace() {
        String name = cursor.takeName();
        int dot = name.indexOf('.');
        Place.Step call = readStep(dot == 0 ? "" : name.substring(dot + 1));
        String method = name.substring(0, Math.max(0, dot));
        return cursor.takeSign(">")
                ? new Place(method, onlyOne(call), onlyOne(readStep(cursor.takeName())))
                : new Place(method, call, null);
    }

    private Place.Step readStep(String name) {
        int ordinal = cursor.take(":") ? readNumber() : 1;
        int count = cursor.take("/") ? readNumber() : 0;
        if (name.isEmpty()
                || name.contains(".")
                || ordinal < 1
                || (count != 0 && count < ordinal)
                || cursor.sees("=")) {
            throw cursor.error(
                    "at names no call",
                    "Write it like at=assertTrue, at=assertTrue:2/3 for the second of three such calls, at=verify>assertTrue for one in a helper, or at=setUp.connect for one in another method than the test.");
        }
        return new Place.Step(name, ordinal, count);
    }

    private MethodName readMethod() {
        String name = cursor.takeName();
        int dot = name.lastIndexOf('.');
        if (dot < 1 || dot == name.length() - 1 || cursor.sees("=")) {
            throw cursor.error(
                    "from names no method",
                    "Write it like from=Cart.total, or from=com.acme.Cart.total for a class in another package than the test's.");
        }
        return new MethodName(name.substring(0, dot), name.substring(dot + 1));
    }

    private int readTimes() {
        int number = readNumber();
        if (number < 1) {
            throw cursor.error("times needs a number from 1 on", "Write it like times=2.");
        }
        return number;
    }

    /** -1 if there is none from 1 on. */
    private int readNumber() {
        String digits = cursor.takeWhile(c -> c >= '0' && c <= '9');
        return digits.isEmpty() || digits.length() > 9 || Integer.parseInt(digits) == 0 ? -1 : Integer.parseInt(digits);
    }

    /** In a place with a helper, a name without numbers is the only such call. */
    private static Place.Step onlyOne(Place.Step read) {
        return read.ordinal() == 1 && read.count() == 0 ? new Place.Step(read.name(), 1, 1) : read;
    }

    private void readMessage(String option) {
        for (MessagePattern.Word word : MessagePattern.Word.values()) {
            if (cursor.take(word.name())) {
                messages.put(option, word);
                return;
            }
        }
        if (!cursor.sees("\"")) {
            throw cursor.expected(
                    "a message in straight double quotes, none or any",
                    "Write it like " + option + "=\"port * is in use\".");
        }
        Glob text = cursor.takePattern();
        if (text.isLiteral() && text.prefix().isBlank()) {
            throw cursor.error(
                    "the message is empty",
                    "Write " + option + "=none for a failure without one, or " + option + "=any.");
        }
        texts.put(option, text);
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

    private Day readDate(String option) {
        String date = cursor.takeWhile(c -> !Cursor.isSpace(c));
        return Day.parse(date)
                .orElseThrow(() -> cursor.error(
                        option + "=" + PlainText.firstLine(date, 40) + " is not an ISO date", Day.HOW_TO_WRITE));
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

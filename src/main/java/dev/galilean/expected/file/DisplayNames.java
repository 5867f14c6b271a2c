package dev.galilean.expected.file;

import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes out of a display name what differs between JUnit's versions, and the index that moves with the row. */
public final class DisplayNames {
    private static final Pattern INDEX = Pattern.compile("^\\s*\\[\\d+](?: |$)");
    // JUnit 6 escapes what is inside its quotes; 5.13 and later replace control characters.
    private static final Pattern BACKSLASHES = Pattern.compile("\\\\+");
    private static final Pattern CONTROLS =
            Pattern.compile("\\\\(?:[nrtbf]|u00[01789]\\p{XDigit})|<CR>|<LF>|[\\p{Cc}\\ufffd]");
    private static final Pattern QUOTES = Pattern.compile("\\\\?\"|(?<![\\p{L}])\\\\?'|\\\\?'(?![\\p{L}])");
    private static final Pattern EQUALS = Pattern.compile(" ?= ?");

    // Spock ends the default name of a row with its index.
    private static final Pattern SPOCKS_INDEX = Pattern.compile("(, #\\d+)]$");

    private static final Pattern QUOTED_ARGUMENT =
            Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"?|'\\\\(?:u\\p{XDigit}{4}|.)'|'\"'");
    private static final Pattern ARGUMENT_WITH_SIGN = Pattern.compile(QUOTED_ARGUMENT.pattern() + "|'.'| = ");
    private static final Pattern SIMPLE_ESCAPE = Pattern.compile("\\\\([\\\\\"'])");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:([\\\\\"'])|[nrtbf]|u00[01789]\\p{XDigit})");

    private DisplayNames() {}

    /** The name with the arguments as they are. JUnit 6 quotes text, and escapes backslashes and quotes in it. */
    static String unescaped(String name) {
        return QUOTED_ARGUMENT.matcher(name).replaceAll(quoted -> Matcher.quoteReplacement(argument(quoted.group())));
    }

    /** The name as JUnit 5 has it, which puts neither quotes around a text nor spaces around a parameter's equals sign. */
    static String unquoted(String name) {
        return ARGUMENT_WITH_SIGN.matcher(name).replaceAll(found -> {
            String text = found.group().replaceFirst("(?s)^[\"'](.*?)[\"']?$", "$1");
            return Matcher.quoteReplacement(
                    found.group().equals(" = ")
                            ? "="
                            : SIMPLE_ESCAPE.matcher(text).replaceAll("$1"));
        });
    }

    /** One with quotes of its own loses JUnit's, or masking would take a secret's opening quote for a closing one. */
    private static String argument(String quoted) {
        String text = ESCAPE.matcher(quoted).replaceAll(escape -> escape.group(1) == null ? " " : "$1");
        return quoted.contains("\\\"") ? text.replaceAll("^\"|\"$", "") : text;
    }

    /** The neutral name, in which each backslash is a slash and none starts an escape. */
    public static String withSlashes(String name) {
        return neutral(name.replace('\\', '/'));
    }

    public static String neutral(String name) {
        return neutral(Glob.literal(name)).prefix();
    }

    static Glob neutral(Glob pattern) {
        List<String> parts = new ArrayList<>(pattern.parts());
        parts.set(0, INDEX.matcher(parts.get(0)).replaceFirst(""));

        parts.replaceAll(DisplayNames::withoutQuotes);
        parts.set(0, parts.get(0).stripLeading());
        parts.set(
                parts.size() - 1,
                SPOCKS_INDEX
                        .matcher(parts.get(parts.size() - 1).stripTrailing())
                        .replaceFirst("]"));
        return new Glob(List.copyOf(parts));
    }

    /**
     * A neutral pattern as it must be written to stay the same: an end that looks like an index gets one to lose.
     */
    public static Glob written(Glob neutral) {
        List<String> parts = new ArrayList<>(neutral.parts());
        parts.set(0, (INDEX.matcher(neutral.prefix()).find() ? "[1] " : "") + neutral.prefix());
        int last = parts.size() - 1;
        parts.set(last, SPOCKS_INDEX.matcher(parts.get(last)).replaceFirst("$1, #0]"));
        return new Glob(List.copyOf(parts));
    }

    /** What a quote has kept apart, such as a letter and its accent, may need another pass. */
    private static String withoutQuotes(String text) {
        String once = plainer(text);
        return once.equals(text) ? text : withoutQuotes(once);
    }

    private static String plainer(String text) {
        String plain = BACKSLASHES.matcher(PlainText.composed(text)).replaceAll("\\\\");
        plain = QUOTES.matcher(CONTROLS.matcher(plain).replaceAll(" ")).replaceAll("");
        return EQUALS.matcher(PlainText.collapsed(plain)).replaceAll("=");
    }
}

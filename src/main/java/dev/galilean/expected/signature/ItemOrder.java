package dev.galilean.expected.signature;

import dev.galilean.internal.text.Quotes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Sorts the items of each {@code [a, b]} and {@code {a, b}} in a text, since a set or a map has no order of its own. In
 * JSON it sorts only the keys. A pattern that is cut depends on the result, so that is part of the file's format.
 */
final class ItemOrder {
    private static final int DEEPEST = 12;
    private static final int DEEPEST_IN_JSON = 200;
    // Hamcrest escapes the quotes and the line ends of a text.
    private static final String SPACE = "(?:\\s|\\\\[nrt])";
    private static final Pattern JSON = Pattern.compile(
            "(?:\\[" + SPACE + "*+){0,20}+\\{" + SPACE + "*+(\\\\*+)\"[^\"\\n]{0,1000}+\"" + SPACE + "*+:");

    /** What has no order. */
    enum Free {
        /** JSON is read like any other text. */
        ALL_ITEMS,
        /** The white space in JSON is dropped too. */
        SETS_AND_KEYS,
        KEYS
    }

    private final String text;
    private final Matcher json;
    private final Free free;
    private final UnaryOperator<List<String>> keys;
    private int at;

    private ItemOrder(String text, Free free, UnaryOperator<List<String>> keys) {
        this.text = text;
        this.json = JSON.matcher(text);
        this.free = free;
        this.keys = keys;
    }

    static boolean hasItems(String text) {
        return (text.contains(", ") || text.contains("\"")) && (text.contains("[") || text.contains("{"));
    }

    /** By their characters' codes, with a slash for each backslash. */
    static String sort(String text, Free free) {
        return sort(text, free, items -> items);
    }

    /** The same by the keys that a function gives for the items of each pair of brackets, the innermost first. */
    static String sort(String text, Free free, UnaryOperator<List<String>> keys) {
        return hasItems(text) ? new ItemOrder(text, free, keys).upTo(-1, 0) : text;
    }

    /** Whether a volatile value in a marked text has a say in the order, which then differs from run to run. */
    static boolean dependsOnVolatileValues(String marked, Free free) {
        List<String> deciding = new ArrayList<>();
        sort(marked, free, items -> {
            List<String> sorted = items.stream().sorted().toList();
            for (int i = 1; i < sorted.size(); i++) {
                String item = sorted.get(i);
                int differs = Arrays.mismatch(sorted.get(i - 1).toCharArray(), item.toCharArray());
                deciding.add(item.substring(0, differs + 1));
            }
            return items;
        });
        return deciding.stream().anyMatch(MarkedText.MARKED.asPredicate());
    }

    /** Reads on to the closing bracket. Parentheses only keep what is in them together. */
    private String upTo(int closing, int depth) {
        List<String> items = new ArrayList<>();
        StringBuilder item = new StringBuilder();
        while (at < text.length() && text.charAt(at) != closing) {
            char c = text.charAt(at++);
            int bracket = "[{(".indexOf(c);
            if (c == ',' && text.startsWith(" ", at)) {
                items.add(item.toString());
                item.setLength(0);
                at++;
            } else if (bracket >= 0
                    && free != Free.ALL_ITEMS
                    && json.region(at - 1, text.length()).lookingAt()) {
                appendJson(c, json.group(1).length(), 0, item);
            } else {
                item.append(c).append(bracket < 0 || depth == DEEPEST ? "" : upTo("]})".charAt(bracket), depth + 1));
            }
        }
        items.add(item.toString());
        if (at == text.length()) {
            return String.join(", ", items);
        }
        return String.join(", ", closing == ')' || free == Free.KEYS ? items : sorted(items)) + text.charAt(at++);
    }

    /**
     * Reads an object or an array from behind its opening bracket. The white space between its items stays where it is.
     *
     * @param escapes the number of backslashes before each of its quotes
     */
    private void appendJson(char opening, int escapes, int depth, StringBuilder out) {
        char closing = opening == '{' ? '}' : ']';
        List<String> items = new ArrayList<>();
        List<String> gaps = new ArrayList<>(List.of(space()));
        while (at < text.length() && text.charAt(at) != closing) {
            StringBuilder item = new StringBuilder();
            String gap = "";
            while (at < text.length() && text.charAt(at) != closing && text.charAt(at) != ',') {
                appendToken(escapes, depth, item.append(gap));
                gap = space();
            }
            items.add(item.toString());
            gaps.add(text.startsWith(",", at) ? gap + text.charAt(at++) + space() : gap);
        }
        List<String> inOrder = opening == '{' && at < text.length() ? sorted(items) : items;
        out.append(opening).append(gaps.get(0));
        for (int i = 0; i < inOrder.size(); i++) {
            out.append(inOrder.get(i)).append(gaps.get(i + 1));
        }
        out.append(at < text.length() ? String.valueOf(text.charAt(at++)) : "");
    }

    private void appendToken(int escapes, int depth, StringBuilder out) {
        int start = at;
        char c = text.charAt(at++);
        if ((c == '{' || c == '[') && depth < DEEPEST_IN_JSON) {
            appendJson(c, escapes, depth + 1, out);
        } else {
            at = c == '"' ? Math.min(text.length(), Quotes.endOfString(text, at, c, escapes) + escapes + 1) : at;
            while (c != '"' && at < text.length() && text.charAt(at) > ',' && "[]{}\\".indexOf(text.charAt(at)) < 0) {
                at++;
            }
            out.append(text.substring(start, at));
        }
    }

    /** Reads the white space that comes next, and returns what is kept of it. */
    private String space() {
        int start = at;
        while (at < text.length()) {
            boolean isEscaped =
                    text.charAt(at) == '\\' && at + 1 < text.length() && "nrt".indexOf(text.charAt(at + 1)) >= 0;
            if (!isEscaped && text.charAt(at) > ' ') {
                break;
            }
            at += isEscaped ? 2 : 1;
        }
        return free == Free.KEYS ? text.substring(start, at) : "";
    }

    private List<String> sorted(List<String> items) {
        if (items.size() < 2) {
            return items;
        }
        List<String> byKey = keys.apply(items);
        List<Map.Entry<String, String>> keyed = new ArrayList<>(items.size());
        for (int i = 0; i < items.size(); i++) {
            keyed.add(Map.entry(byKey.get(i).replace('\\', '/'), items.get(i)));
        }
        keyed.sort(Map.Entry.comparingByKey());
        List<String> sorted = new ArrayList<>(items.size());
        keyed.forEach(each -> sorted.add(each.getValue()));
        return sorted;
    }
}

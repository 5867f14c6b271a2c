package dev.galilean.expected.message;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.text.PlainText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Sorts the items of each {@code [a, b]} and {@code {a, b}} in a text, since a set or a map has no order of its own.
 */
final class ItemOrder {
    private static final int DEEPEST = 12;
    private static final int LONGEST_KEY = 300;
    private static final Pattern NUMBERS = Pattern.compile("(?:\\d|" + VolatileText.MARKERS + ")++");

    /** What is volatile has no say, so a pattern and a text that fits it come into the same order. */
    private record Item(String text, String stable, String withoutNumbers) {
        static Item of(String text) {
            String stable = VolatileText.mark(FilePaths.withoutFolders(PlainText.start(text, LONGEST_KEY)));
            return new Item(text, stable, NUMBERS.matcher(stable).replaceAll("0"));
        }
    }

    private final String text;
    private int at;

    private ItemOrder(String text) {
        this.text = text;
    }

    static String sorted(String text) {
        return text.contains(", ") ? new ItemOrder(text).upTo(-1, 0) : text;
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
            } else {
                item.append(c).append(bracket < 0 || depth == DEEPEST ? "" : upTo("]})".charAt(bracket), depth + 1));
            }
        }
        items.add(item.toString());
        if (at == text.length()) {
            return String.join(", ", items);
        }
        return (closing == ')' || items.size() == 1 ? String.join(", ", items) : inOrder(items)) + text.charAt(at++);
    }

    private static String inOrder(List<String> items) {
        return items.stream()
                .map(Item::of)
                .sorted(Comparator.comparing(Item::withoutNumbers)
                        .thenComparing(Item::stable)
                        .thenComparing(Item::text))
                .map(Item::text)
                .collect(joining(", "));
    }
}

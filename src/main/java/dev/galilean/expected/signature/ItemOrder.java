package dev.galilean.expected.signature;

import dev.galilean.internal.text.PlainText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Sorts the items of each {@code [a, b]} and {@code {a, b}} in a text, since a set or a map has no order of its own.
 */
final class ItemOrder {
    private static final int DEEPEST = 12;
    private static final int LONGEST_KEY = 300;
    private static final Pattern NUMBERS = Pattern.compile("(?:\\d|" + MarkedText.MARKERS + ")++");

    /** What is volatile has no say, so a pattern and a text that fits it come into the same order. */
    private record Item(String text, String stable, String withoutNumbers) {
        static Item of(String text) {
            String stable = VolatileText.mark(PlainText.start(text, LONGEST_KEY), VolatileValues.UNCOMPARED);
            return new Item(text, stable, NUMBERS.matcher(stable).replaceAll("0"));
        }
    }

    private final String text;
    private final UnaryOperator<List<String>> order;
    private int at;

    private ItemOrder(String text, UnaryOperator<List<String>> order) {
        this.text = text;
        this.order = order;
    }

    static boolean hasItems(String text) {
        return text.contains(", ") && (text.contains("[") || text.contains("{"));
    }

    /** By their characters' codes. A pattern that is cut depends on this order, so it is part of the file's format. */
    static String byText(String text) {
        return new ItemOrder(text, items -> items.stream().sorted().toList()).upTo(-1, 0);
    }

    /** Whether a volatile value in a marked text has a say in that order, which then differs from run to run. */
    static boolean dependsOnVolatileValues(String marked) {
        List<String> deciding = new ArrayList<>();
        UnaryOperator<List<String>> checking = items -> {
            List<String> sorted = items.stream().sorted().toList();
            for (int i = 1; i < sorted.size(); i++) {
                String item = sorted.get(i);
                int differs = Arrays.mismatch(sorted.get(i - 1).toCharArray(), item.toCharArray());
                deciding.add(item.substring(0, differs + 1));
            }
            return sorted;
        };
        new ItemOrder(marked, checking).upTo(-1, 0);
        return deciding.stream().anyMatch(MarkedText.MARKED.asPredicate());
    }

    /** For a pattern and a text alike. */
    static String byWhatIsStable(String text) {
        return new ItemOrder(text, ItemOrder::inStableOrder).upTo(-1, 0);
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
        return String.join(", ", closing == ')' || items.size() == 1 ? items : order.apply(items)) + text.charAt(at++);
    }

    private static List<String> inStableOrder(List<String> items) {
        return items.stream()
                .map(Item::of)
                .sorted(Comparator.comparing(Item::withoutNumbers)
                        .thenComparing(Item::stable)
                        .thenComparing(Item::text))
                .map(Item::text)
                .toList();
    }
}

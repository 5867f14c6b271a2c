package dev.galilean.expected.signature;

import dev.galilean.internal.junit.Day;
import dev.galilean.internal.text.Glob;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A pattern whose items fit in any order. Both it and the message are sorted, and an item of the message is sorted as the
 * pattern's item that it fits. So a volatile value has no say in the order.
 */
final class SortedPattern {
    // Each item of a message may have to be tried against each item with a placeholder.
    private static final int MOST_TRIES = 1_000_000;

    /** An item that fits other texts than its own. */
    private record OpenItem(String marked, ExactText pattern, String longestLiteral) {}

    private final ItemOrder.Free free;
    private final Set<String> literals = new HashSet<>();
    // By the number of items in their brackets. Those that say most come first.
    private final Map<Integer, List<OpenItem>> open = new HashMap<>();
    private final ExactText whole;

    SortedPattern(Glob pattern, ItemOrder.Free free, @Nullable Day recorded) {
        this.free = free;
        Glob sorted = MarkedText.toGlob(ItemOrder.sort(MarkedText.of(pattern), free, items -> {
            items.stream().distinct().forEach(item -> add(item, items.size(), recorded));
            return items;
        }));
        open.values()
                .forEach(items -> items.sort(
                        Comparator.comparingInt(item -> -item.marked().length())));
        whole = new ExactText(free == ItemOrder.Free.KEYS ? sorted : ExactText.withSlashes(sorted), recorded);
    }

    boolean fits(Message message) {
        int[] tries = {0};
        return whole.fits(
                open.isEmpty()
                        ? message.sorted(free)
                        : message.sorted(
                                free,
                                items -> items.stream()
                                        .map(item -> keyOf(item, open.getOrDefault(items.size(), List.of()), tries))
                                        .toList()));
    }

    private void add(String item, int among, @Nullable Day recorded) {
        Glob glob = ExactText.withSlashes(MarkedText.toGlob(item));
        if (MarkedText.MARKED.matcher(item).find() || (recorded != null && WrittenDate.occursIn(glob))) {
            ExactText pattern = new ExactText(glob, recorded);
            open.computeIfAbsent(among, unused -> new ArrayList<>())
                    .add(new OpenItem(item, pattern, pattern.longestLiteral()));
        } else {
            literals.add(item.replace('\\', '/'));
        }
    }

    private String keyOf(String item, List<OpenItem> candidates, int[] tries) {
        String text = item.replace('\\', '/');
        for (OpenItem each : literals.contains(text) ? List.<OpenItem>of() : candidates) {
            if (tries[0] == MOST_TRIES) {
                break;
            }
            tries[0]++;
            if (text.contains(each.longestLiteral()) && each.pattern().fits(text.strip())) {
                return each.marked();
            }
        }
        return item;
    }
}

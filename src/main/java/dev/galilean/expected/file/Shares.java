package dev.galilean.expected.file;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.ListIterator;
import java.util.Set;
import java.util.function.ToIntFunction;

/**
 * Shares the parts of one failure out among the lines that describe them, so that none gets more than its {@code times}.
 *
 * @param <L> what stands for a line
 */
public final class Shares<L> {
    private final ToIntFunction<L> times;
    // For each part that a line has got, all the lines that describe it
    private final IdentityHashMap<L, List<List<L>>> parts = new IdentityHashMap<>();

    /** Takes each line's {@code times}, which is 0 for any number. */
    public Shares(ToIntFunction<L> times) {
        this.times = times;
    }

    /** Takes the lines that describe one more part, and tells whether there is room for it. */
    public boolean add(List<L> describing) {
        return place(describing, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    /** How many parts the line has got. */
    public int of(L line) {
        return partsOf(line).size();
    }

    /** If all of its lines are full, an earlier part may move to another one. */
    private boolean place(List<L> describing, Set<L> tried) {
        for (L line : describing) {
            if (times.applyAsInt(line) == 0 || of(line) < times.applyAsInt(line)) {
                return partsOf(line).add(describing);
            }
        }
        for (L line : describing.stream().filter(tried::add).toList()) {
            for (ListIterator<List<L>> earlier = partsOf(line).listIterator(); earlier.hasNext(); ) {
                if (place(earlier.next(), tried)) {
                    earlier.set(describing);
                    return true;
                }
            }
        }
        return false;
    }

    private List<List<L>> partsOf(L line) {
        return parts.computeIfAbsent(line, unused -> new ArrayList<>(1));
    }
}

package dev.galilean.fields;

import dev.galilean.fields.heap.Holders;
import dev.galilean.internal.text.PlainText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Measures the live heap between tests, since a pause within one could make it time out. That takes a collection, so it spends
 * only a share of the run's time on it.
 */
final class HeapGrowth {
    private static final int MOST_SHOWN = 5;
    private static final long FREE_TIME = TimeUnit.SECONDS.toNanos(5);

    private final long start = System.nanoTime();
    private final Map<String, Long> byClass = new HashMap<>();
    private long spent;
    private long atLastClass = live();
    private int classesLeftOut;
    private boolean wasAlmostFull;

    /** To be called when a test of a top-level class, or that class, has ended. It is true only once. */
    synchronized boolean isNewlyAlmostFull(boolean hasClassEnded, String className) {
        long limit = Runtime.getRuntime().maxMemory() / 5 * 4;
        if (!hasClassEnded && (wasAlmostFull || used() < limit)) {
            return false;
        } else if (spent > FREE_TIME + (System.nanoTime() - start) / 5) {
            classesLeftOut += hasClassEnded ? 1 : 0;
            return false;
        }
        long live = live();
        boolean isNew = !wasAlmostFull && live >= limit;
        wasAlmostFull |= isNew;
        if (hasClassEnded || isNew) {
            byClass.merge(
                    className + (classesLeftOut == 0 ? "" : ", and the " + classesLeftOut + " before it"),
                    live - atLastClass,
                    Long::sum);
            atLastClass = live;
            classesLeftOut = 0;
        }
        return isNew;
    }

    synchronized List<String> largest() {
        List<String> rows = byClass.entrySet().stream()
                .filter(each -> each.getValue() >= 1 << 20)
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(MOST_SHOWN)
                .map(each -> "    " + (each.getValue() >> 20) + " MB during " + PlainText.line(each.getKey()))
                .toList();
        return rows.isEmpty()
                ? rows
                : Stream.concat(Stream.of("  It grew by"), rows.stream()).toList();
    }

    /** In bytes. */
    synchronized long live() {
        long before = System.nanoTime();
        Holders.collectGarbage();
        spent += System.nanoTime() - before;
        return used();
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}

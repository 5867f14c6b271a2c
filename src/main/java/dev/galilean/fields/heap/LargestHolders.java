package dev.galilean.fields.heap;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/** Finds the static fields and the threads that keep most of a heap. What several of them hold counts for the nearest. */
final class LargestHolders {
    private static final int MOST_SHOWN = 5;
    private static final long SMALLEST = 1 << 20;

    private LargestHolders() {}

    static List<String> of(Heap heap, Path scratch, UnaryOperator<String> safeText) throws IOException {
        ChainSearch search = ChainSearch.ofAll(heap, scratch);
        MappedFile kept = MappedFile.scratch(scratch, heap.objects.capacity() * Long.BYTES);
        // By their slots, of the objects that keep enough.
        Map<Long, Long> large = new HashMap<>();
        Map<Long, Long> largestChild = new HashMap<>();
        List<Long> holders = new ArrayList<>();
        search.forEachReached((slot, holder) -> {
            long place = heap.objects.placeIn(slot);
            long size = kept.u8(slot * Long.BYTES) + sizeOf(heap, place);
            boolean isOfAClass = holder >= 0 && heap.tag(heap.objects.placeIn(holder)) == Hprof.CLASS;
            if (holder >= 0) {
                kept.putU8(holder * Long.BYTES, kept.u8(holder * Long.BYTES) + size);
            }
            if (size >= SMALLEST) {
                large.put(slot, size);
                largestChild.merge(holder, slot, (one, other) -> large.getOrDefault(one, 0L) > size ? one : other);
                if ((isOfAClass || holder < 0)
                        && heap.tag(place) != Hprof.CLASS
                        && !heap.isA(place, "java.lang.ClassLoader")) {
                    holders.add(slot);
                }
            }
        });
        ToLongFunction<Long> sizes = slot -> large.getOrDefault(slot, 0L);
        List<String> lines = new ArrayList<>();
        for (long holder : holders.stream()
                .sorted(Comparator.comparingLong(sizes).reversed())
                .limit(MOST_SHOWN)
                .toList()) {
            // The chain goes on for as long as most of it is in one place, and does not end inside a collection.
            long end = holder;
            long at = holder;
            while (largestChild.containsKey(at)
                    && sizes.applyAsLong(largestChild.get(at)) > sizes.applyAsLong(holder) / 3 * 2) {
                boolean wasInside = isOfACollection(heap, at);
                at = largestChild.get(at);
                end = wasInside && isOfACollection(heap, at) ? end : at;
            }
            List<String> chain = ChainText.of(heap, search.chainTo(end), safeText);
            lines.add("  " + (sizes.applyAsLong(holder) >> 20) + " MB: "
                    + chain.get(0).strip());
            chain.stream().skip(1).forEach(line -> lines.add("  " + line));
        }
        return lines;
    }

    private static boolean isOfACollection(Heap heap, long slot) {
        return heap.className(heap.objects.placeIn(slot)).matches("\\[.*|java\\.util\\..*");
    }

    /** As with compressed references, which a dump does not have. */
    private static long sizeOf(Heap heap, long place) {
        long bytes = switch (heap.tag(place)) {
            case Hprof.INSTANCE ->
                12
                        + heap.hprof.endOf(Hprof.INSTANCE, place)
                        - heap.valuesOf(place)
                        - heap.layoutOf(place).strong().length * (heap.hprof.idSize - 4L);
            case Hprof.OBJECT_ARRAY -> 16 + 4 * heap.lengthOf(place);
            case Hprof.PRIMITIVE_ARRAY -> heap.hprof.endOf(Hprof.PRIMITIVE_ARRAY, place) - place;
            default -> 0;
        };
        return (bytes + 7) & ~7;
    }
}

package dev.galilean.fields.heap;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;

/**
 * Searches a heap breadth first, so that each chain is a shortest one of its kind. The kinds are tried in turn, as each
 * says more than the next: from a static field, from a thread, from a stack or native code, through a soft reference,
 * and from an object whose own holder the dump does not show.
 */
final class ChainSearch {
    private static final long ROOT = 0xFFFF_FFFFL;

    private final Heap heap;
    private final Set<Long> targets;
    private final Set<Long> unreached = new HashSet<>();
    private final Set<Long> threads = new HashSet<>();
    // For each slot, that of the object by which it was reached plus one, or ROOT; 0 if it has not been reached.
    private final MappedFile parents;
    private final MappedFile queue;
    private long head;
    private long tail;
    private long current;

    private ChainSearch(Heap heap, Set<Long> targets, Path scratch) throws IOException {
        this.heap = heap;
        this.targets = targets;
        this.parents = MappedFile.scratch(scratch, heap.objects.capacity() * Integer.BYTES);
        this.queue = MappedFile.scratch(scratch, heap.objectCount * Integer.BYTES);
        targets.forEach(id -> unreached.add(heap.objects.slotOf(id)));
        unreached.remove(IdTable.ABSENT);
    }

    /** The chains of those of the objects that anything holds, by their ids. */
    static Map<Long, Chain> find(Heap heap, Set<Long> targets, Path scratch) throws IOException {
        ChainSearch search = new ChainSearch(heap, targets, scratch);
        search.run(scratch);
        Map<Long, Chain> chains = new HashMap<>();
        for (long id : targets) {
            long slot = heap.objects.slotOf(id);
            if (slot != IdTable.ABSENT && search.parentOf(slot) != 0) {
                chains.put(id, search.chainTo(slot));
            }
        }
        return chains;
    }

    /** A search that has reached all that is held strongly. Each object then has one holder: the nearest to a root. */
    static ChainSearch ofAll(Heap heap, Path scratch) throws IOException {
        ChainSearch search = new ChainSearch(heap, Set.of(), scratch);
        search.followStrongReferences();
        return search;
    }

    /** Visits the slot of each object that has been reached and that of its holder, or -1 for a root. Holders come last. */
    void forEachReached(BiConsumer<Long, Long> visitor) {
        for (long at = tail - 1; at >= 0; at--) {
            long slot = queue.u4(at * Integer.BYTES);
            visitor.accept(slot, parentOf(slot) == ROOT ? -1 : parentOf(slot) - 1);
        }
    }

    private void followStrongReferences() {
        heap.forEachRoot((tag, place) -> {
            long slot = tag == Hprof.ROOT_THREAD ? heap.objects.slotOf(heap.hprof.id(place)) : IdTable.ABSENT;
            if (slot != IdTable.ABSENT) {
                // Taken for reached, so that no chain from a static field goes through a thread.
                threads.add(slot);
                parents.putU4(slot * Integer.BYTES, ROOT);
            }
        });
        LastingClasses lasting = new LastingClasses(heap, targets);
        fromRoots((tag, place) -> tag == Hprof.CLASS && lasting.has(place));
        threads.forEach(slot -> queue.putU4(tail++ * Integer.BYTES, slot));
        spread(false);
        fromRoots((tag, place) -> tag != Hprof.CLASS && tag != Hprof.ROOT_STICKY_CLASS);
    }

    private void run(Path scratch) throws IOException {
        followStrongReferences();
        head = 0;
        spread(true);
        if (anyUnreached()) {
            fromOrphans(scratch);
        }
    }

    /**
     * A dump leaves out some references, such as the fields of a Class. What these hold seems to be held by nothing.
     */
    private void fromOrphans(Path scratch) throws IOException {
        MappedFile held = MappedFile.scratch(scratch, heap.objects.capacity() * Integer.BYTES);
        heap.hprof.scan((tag, place) -> {
            if (Hprof.isObject(tag)) {
                heap.forEachReference(place, (id, at) -> {
                    long slot = heap.objects.slotOf(id);
                    if (slot != IdTable.ABSENT && id != heap.hprof.id(place)) {
                        held.putU4(slot * Integer.BYTES, 1);
                    }
                });
            }
        });
        heap.hprof.scan((tag, place) -> {
            long id = tag == Hprof.INSTANCE || tag == Hprof.OBJECT_ARRAY ? heap.hprof.id(place) : 0;
            long slot = heap.objects.slotOf(id);
            if (slot != IdTable.ABSENT && held.u4(slot * Integer.BYTES) == 0 && !targets.contains(id)) {
                reach(slot, ROOT);
            }
        });
        spread(true);
    }

    private void fromRoots(BiPredicate<Integer, Long> isRoot) {
        heap.forEachRoot((tag, place) -> {
            if (isRoot.test(tag, place)) {
                reach(heap.objects.slotOf(heap.hprof.id(place)), ROOT);
            }
        });
        spread(false);
    }

    private void spread(boolean softly) {
        Heap.References follow = (id, at) -> reach(heap.objects.slotOf(id), current + 1);
        for (; head < tail && (head % 1024 != 0 || targets.isEmpty() || anyUnreached()); head++) {
            current = queue.u4(head * Integer.BYTES);
            long place = heap.objects.placeIn(current);
            heap.forEachReference(place, follow);
            if (heap.tag(place) == Hprof.INSTANCE) {
                Heap.Layout layout = heap.layoutOf(place);
                reach(layout.classSlot(), current + 1);
                if (softly && layout.soft() >= 0) {
                    follow.visit(heap.hprof.id(heap.valuesOf(place) + layout.soft()), 0);
                }
            } else if (heap.tag(place) == Hprof.CLASS) {
                follow.visit(heap.loaderOf(place), 0);
                follow.visit(heap.superclassOf(place), 0);
            } else if (heap.tag(place) == Hprof.OBJECT_ARRAY) {
                follow.visit(heap.classIdOfArray(place), 0);
            }
        }
    }

    private boolean anyUnreached() {
        unreached.removeIf(slot -> parentOf(slot) != 0);
        return !unreached.isEmpty();
    }

    private void reach(long slot, long parent) {
        if (slot != IdTable.ABSENT && parentOf(slot) == 0) {
            parents.putU4(slot * Integer.BYTES, parent);
            queue.putU4(tail++ * Integer.BYTES, slot);
        }
    }

    private long parentOf(long slot) {
        return parents.u4(slot * Integer.BYTES);
    }

    Chain chainTo(long target) {
        Deque<Long> start = new ArrayDeque<>();
        Deque<Long> end = new ArrayDeque<>();
        long leftOut = 0;
        for (long link = target + 1; link != ROOT; link = parentOf(link - 1)) {
            (end.size() < Chain.END ? end : start).addFirst(heap.objects.placeIn(link - 1));
            if (start.size() > Chain.END) {
                start.removeLast();
                leftOut++;
            }
        }
        start.addAll(end);
        return new Chain(rootOf(start.getFirst()), List.copyOf(start), leftOut);
    }

    private long rootOf(long object) {
        long id = heap.hprof.id(object);
        long[] root = {object};
        if (heap.tag(object) != Hprof.CLASS) {
            heap.forEachRoot((tag, place) -> {
                if (heap.hprof.id(place) == id && (root[0] == object || tag == Hprof.ROOT_THREAD)) {
                    root[0] = place;
                }
            });
        }
        return root[0];
    }
}

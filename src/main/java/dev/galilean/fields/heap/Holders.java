package dev.galilean.fields.heap;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.galilean.internal.state.HotSpot;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Says what holds objects of this JVM, from a dump of its live heap. */
public final class Holders {
    // A dump has no compressed references, and its index comes on top.
    private static final int DISK_FOR_EACH_BYTE = 4;

    private Holders() {}

    /**
     * The chain of each object for which the dump shows one, as lines of text.
     *
     * @param safeText makes a key fit to be shown
     * @throws NoChainException if the heap cannot be dumped or read
     */
    public static synchronized Map<Watched, List<String>> of(
            Collection<Watched> objects, long mostBytes, UnaryOperator<String> safeText) {
        Map<Long, Watched> byKey = new HashMap<>();
        objects.forEach(object -> byKey.put(object.key(), object));
        Map<Watched, List<String>> chains = new HashMap<>();
        fromDump(mostBytes, (dump, scratch) -> inDump(dump, scratch, byKey.keySet(), safeText))
                .forEach((key, lines) -> chains.put(byKey.get(key), lines));
        return chains;
    }

    /** The static fields and threads that keep most, each with its size and a chain, as lines of text. It throws in the same way. */
    public static synchronized List<String> largest(long mostBytes, UnaryOperator<String> safeText) {
        return fromDump(mostBytes, (dump, scratch) -> LargestHolders.of(new Heap(dump, scratch), scratch, safeText));
    }

    private interface Reading<T> {
        T of(Path dump, Path scratch) throws IOException;
    }

    private static <T> T fromDump(long mostBytes, Reading<T> reading) {
        long used = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        if (used > mostBytes) {
            throw new NoChainException(
                    "the heap holds " + (used >> 20) + " MB, which is over the limit of " + (mostBytes >> 20) + " MB");
        }
        try (PrivateFolder scratch = PrivateFolder.create()) {
            Path folder = scratch.path();
            requireRoom(folder, used);
            Path dump = folder.resolve("heap.hprof");
            dump.toFile().deleteOnExit();
            Diagnostics.dump(dump);
            return reading.of(dump, folder);
        } catch (IOException | InternalError | OutOfMemoryError e) {
            throw new NoChainException("the heap could not be dumped and read: " + e);
        } catch (LinkageError | IllegalArgumentException | UnsupportedOperationException e) {
            throw new NoChainException("this JVM cannot dump its heap, as it lacks HotSpot's module jdk.management");
        }
    }

    /** Also if this JVM has been told to ignore {@code System.gc()}. */
    public static void collectGarbage() {
        System.gc();
        try {
            if (Diagnostics.isOn("DisableExplicitGC")) {
                HotSpot.run("gcRun");
            }
        } catch (IOException | LinkageError | IllegalArgumentException ignored) {
            // It is no HotSpot. The caller notices if nothing is collected.
        }
    }

    /**
     * The same from a dump that has been made, by the watched objects' keys. The index is kept in the scratch folder.
     * The system deletes the dump once it is no longer mapped, even if this JVM is killed.
     */
    static Map<Long, List<String>> inDump(Path dump, Path scratch, Set<Long> keys, UnaryOperator<String> safeText)
            throws IOException {
        Heap heap = new Heap(dump, scratch);
        Map<Long, Long> idsByKey = referents(heap, keys);
        if (idsByKey.size() < keys.size()) {
            throw NoChainException.broken("a watched object is not in it");
        }
        Map<Long, Chain> chains = ChainSearch.find(heap, new HashSet<>(idsByKey.values()), scratch);
        Map<Long, List<String>> texts = new HashMap<>();
        idsByKey.forEach((key, id) -> {
            Chain chain = chains.get(id);
            if (chain != null) {
                texts.put(key, ChainText.of(heap, chain, safeText));
            }
        });
        return texts;
    }

    /** The ids of the referents, or 0 for none, by their references' keys. */
    static Map<Long, Long> referents(Heap heap, Set<Long> keys) {
        Set<Long> classes = new HashSet<>();
        heap.forEachRoot((tag, place) -> {
            if (tag == Hprof.CLASS && heap.className(place).equals(Watched.class.getName())) {
                classes.add(heap.hprof.id(place));
            }
        });
        long[] ids = classes.stream().mapToLong(Long::longValue).sorted().toArray();
        Map<Long, Long> referents = new HashMap<>();
        heap.hprof.scan((tag, place) -> {
            if (tag == Hprof.INSTANCE
                    && Arrays.binarySearch(ids, heap.classIdOf(place)) >= 0
                    && keys.contains(heap.number(place, "key"))) {
                long referent = heap.object(place, "referent");
                referents.put(heap.number(place, "key"), referent == IdTable.ABSENT ? 0 : heap.hprof.id(referent));
            }
        });
        return referents;
    }

    static void requireRoom(Path folder, long heapBytes) throws IOException {
        if (Files.getFileStore(folder).getUsableSpace() < DISK_FOR_EACH_BYTE * heapBytes) {
            throw new NoChainException("there is no room for a heap dump in " + folder.getParent());
        }
    }

    /** A class apart, so that the module is linked only inside a {@code try}. */
    static final class Diagnostics {
        private Diagnostics() {}

        static void dump(Path file) throws IOException {
            bean().dumpHeap(file.toString(), true);
        }

        static boolean isOn(String option) {
            return Boolean.parseBoolean(bean().getVMOption(option).getValue());
        }

        private static HotSpotDiagnosticMXBean bean() {
            HotSpotDiagnosticMXBean bean = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            if (bean == null) {
                throw new IllegalArgumentException("no such bean");
            }
            return bean;
        }
    }
}

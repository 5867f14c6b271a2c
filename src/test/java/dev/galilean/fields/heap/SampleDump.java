package dev.galilean.fields.heap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Fork;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A real dump of {@link SampleHeap}, without the objects that no chain comes near. It is small, so it is read quickly,
 * and a byte that is changed at random is likely to matter.
 *
 * @param keys of the watched objects, by their names
 */
@SuppressWarnings("ArrayRecordComponent")
record SampleDump(byte[] content, Map<String, Long> keys) {
    private static final int FILE_HEADER = 31;
    private static final int RECORD_HEADER = 9;

    private static SampleDump made;

    static synchronized SampleDump get() throws IOException {
        made = made != null ? made : of(new Fork());
        return made;
    }

    static SampleDump of(Fork jvm) throws IOException {
        Path folder = Files.createTempDirectory("sample-heap");
        Path whole = folder.resolve("whole.hprof");
        try {
            Fork.Ended run = jvm.main(SampleHeap.class, whole.toString());
            assertThat(run.exitCode()).as(run.output()).isZero();
            Map<String, Long> keys = new TreeMap<>();
            run.output()
                    .lines()
                    .map(line -> line.split("=", 2))
                    .filter(pair -> pair.length == 2)
                    .forEach(pair -> keys.put(pair[0], Long.valueOf(pair[1])));
            return new SampleDump(shrink(new Heap(whole, folder), Set.copyOf(keys.values()), folder), keys);
        } finally {
            whole.toFile().delete();
            folder.toFile().delete();
        }
    }

    byte[] bytes() {
        return content.clone();
    }

    /** The chains in these bytes, by the objects' names. */
    Map<String, List<String>> chains(byte[] dump, Path folder, UnaryOperator<String> safeText) throws IOException {
        Path file = Files.write(Files.createTempFile(folder, "dump", ""), dump);
        try {
            Map<Long, List<String>> byKey = Holders.inDump(file, folder, Set.copyOf(keys.values()), safeText);
            Map<String, List<String>> byName = new TreeMap<>();
            keys.forEach((name, key) -> byName.put(name, byKey.getOrDefault(key, List.of())));
            return byName;
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private static byte[] shrink(Heap heap, Set<Long> keys, Path folder) throws IOException {
        Set<Long> ids = new HashSet<>();
        heap.hprof.scan((tag, place) -> {
            if (tag == Hprof.INSTANCE && heap.isA(place, Watched.class.getName())) {
                keep(heap, place, 0, ids);
            } else if (tag == Hprof.INSTANCE && heap.className(place).startsWith(SampleHeap.class.getName())) {
                keep(heap, place, 5, ids);
            }
        });
        for (Chain chain : ChainSearch.find(
                        heap, new HashSet<>(Holders.referents(heap, keys).values()), folder)
                .values()) {
            chain.objects().forEach(place -> keep(heap, place, heap.isA(place, "java.lang.Thread") ? 2 : 0, ids));
        }
        heap.forEachRoot((tag, place) -> {
            if (tag == Hprof.ROOT_THREAD) {
                keep(heap, heap.objects.placeOf(heap.hprof.id(place)), 2, ids);
            }
        });
        return copy(heap.hprof, withNames(heap.hprof, ids));
    }

    /** Keeps an object, its class, and what it holds to some depth. */
    private static void keep(Heap heap, long place, int depth, Set<Long> ids) {
        if (place == IdTable.ABSENT) {
            return;
        }
        int idSize = heap.hprof.idSize;
        ids.add(heap.hprof.id(place));
        long classId = switch (heap.tag(place)) {
            case Hprof.INSTANCE, Hprof.CLASS -> heap.hprof.id(place + idSize + 4);
            case Hprof.OBJECT_ARRAY -> heap.hprof.id(place + idSize + 8);
            default -> 0;
        };
        keep(heap, heap.objects.placeOf(classId), 0, ids);
        if (depth > 0 && heap.tag(place) != Hprof.CLASS) {
            heap.forEachReference(place, (id, at) -> keep(heap, heap.objects.placeOf(id), depth - 1, ids));
            keep(heap, heap.object(place, "referent"), 0, ids);
        }
    }

    private static Set<Long> withNames(Hprof hprof, Set<Long> ids) {
        hprof.scan((tag, place) -> {
            if (tag == Hprof.LOAD_CLASS && ids.contains(hprof.id(place))) {
                ids.add(hprof.id(place + hprof.idSize + 4));
            } else if (tag == Hprof.CLASS && ids.contains(hprof.id(place))) {
                long fields = hprof.fieldsOf(place);
                for (long at = hprof.staticsOf(place) + 2;
                        at < fields;
                        at += hprof.idSize + 1 + hprof.sizeOf(hprof.file.u1(at + hprof.idSize))) {
                    ids.add(hprof.id(at));
                }
                for (long at = fields + 2; at < hprof.endOf(tag, place); at += hprof.idSize + 1) {
                    ids.add(hprof.id(at));
                }
            }
        });
        return ids;
    }

    private static byte[] copy(Hprof hprof, Set<Long> ids) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        ByteArrayOutputStream objects = new ByteArrayOutputStream();
        file.writeBytes(hprof.file.bytes(0, FILE_HEADER));
        hprof.scan((tag, place) -> {
            if (!ids.contains(hprof.id(place))) {
                return;
            }
            if (tag == Hprof.STRING || tag == Hprof.LOAD_CLASS) {
                long body = tag == Hprof.STRING ? place : place - 4;
                file.writeBytes(hprof.file.bytes(body - RECORD_HEADER, RECORD_HEADER + (int) hprof.file.u4(body - 4)));
            } else {
                objects.writeBytes(hprof.file.bytes(place - 1, (int) (hprof.endOf(tag, place) - place + 1)));
            }
        });
        file.writeBytes(header(0x1C, objects.size()));
        file.writeBytes(objects.toByteArray());
        file.writeBytes(header(0x2C, 0));
        return file.toByteArray();
    }

    private static byte[] header(int tag, int length) {
        return ByteBuffer.allocate(RECORD_HEADER)
                .put((byte) tag)
                .putInt(0)
                .putInt(length)
                .array();
    }
}

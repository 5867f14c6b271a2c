package dev.galilean.fields.heap;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The objects of a dump. Each is known by its place in the file; only what is known of classes is kept on the heap. */
final class Heap {
    private static final int MOST_SUPERCLASSES = 1000;
    private static final int LONGEST_TEXT = 1000;

    /** An instance field, at an offset from the start of the instance's values. */
    record Field(String owner, String name, int type, int offset) {}

    /**
     * What is known of a class that has instances.
     *
     * @param strong the offsets of the references that hold an object
     * @param soft the offset of a soft reference's referent; else -1
     */
    @SuppressWarnings("ArrayRecordComponent") // It is read for every object.
    record Layout(List<String> lineage, List<Field> fields, int[] strong, int soft, long classSlot) {}

    /** Is given a reference of an object, and the place where it is written. */
    interface References {
        void visit(long id, long at);
    }

    final Hprof hprof;
    final IdTable objects;
    final long objectCount;
    private final MappedFile file;
    private final int idSize;
    private final IdTable strings;
    private final IdTable loadedClasses;
    private final Map<Long, Layout> layouts = new HashMap<>();
    // Of the classes and the roots, which are few beside the objects.
    private final MappedFile roots;
    private long rootCount;
    private long lastClassId;
    private @Nullable Layout lastLayout;

    Heap(Path dump, Path scratch) throws IOException {
        file = MappedFile.read(dump, StandardOpenOption.DELETE_ON_CLOSE);
        hprof = new Hprof(file);
        idSize = hprof.idSize;
        long[] counts = new long[Hprof.LOAD_CLASS + 1];
        hprof.scan((tag, place) -> counts[tag]++);
        objectCount =
                Arrays.stream(counts, Hprof.CLASS, Hprof.PRIMITIVE_ARRAY + 1).sum();
        objects = new IdTable(scratch, objectCount, hprof::id);
        strings = new IdTable(scratch, counts[Hprof.STRING], hprof::id);
        loadedClasses = new IdTable(scratch, counts[Hprof.LOAD_CLASS], hprof::id);
        roots = MappedFile.scratch(
                scratch,
                (Arrays.stream(counts, 0, Hprof.STRING).sum() - objectCount + counts[Hprof.CLASS]) * Long.BYTES);
        hprof.scan(this::index);
    }

    /** Visits each class and each root. */
    void forEachRoot(Hprof.Visitor visitor) {
        for (long i = 0; i < rootCount; i++) {
            long place = roots.u8(i * Long.BYTES);
            visitor.visit(tag(place), place);
        }
    }

    int tag(long place) {
        return file.u1(place - 1);
    }

    long loaderOf(long classPlace) {
        return hprof.id(classPlace + 4 + 2L * idSize);
    }

    long superclassOf(long classPlace) {
        return hprof.id(classPlace + 4 + idSize);
    }

    long classIdOfArray(long array) {
        return hprof.id(array + idSize + 8);
    }

    /** The references by which an object holds others, without that of an instance to its class. */
    void forEachReference(long place, References visitor) {
        switch (tag(place)) {
            case Hprof.INSTANCE -> {
                long values = valuesOf(place);
                for (int offset : layoutOf(place).strong()) {
                    visitor.visit(hprof.id(values + offset), values + offset);
                }
            }
            case Hprof.OBJECT_ARRAY -> {
                for (long at = valuesOf(place), end = at + lengthOf(place) * idSize; at < end; at += idSize) {
                    visitor.visit(hprof.id(at), at);
                }
            }
            case Hprof.CLASS -> {
                long at = hprof.staticsOf(place) + 2;
                for (int left = file.u2(at - 2); left > 0; left--) {
                    int type = file.u1(at + idSize);
                    at += idSize + 1;
                    if (type == Hprof.OBJECT_TYPE) {
                        visitor.visit(hprof.id(at), at);
                    }
                    at += hprof.sizeOf(type);
                }
            }
            default -> {}
        }
    }

    /** Where the fields of an instance or the elements of an array of objects start. */
    long valuesOf(long place) {
        return place + 2L * idSize + 8;
    }

    long lengthOf(long array) {
        return file.u4(array + idSize + 4);
    }

    long classIdOf(long instance) {
        return hprof.id(instance + idSize + 4);
    }

    Layout layoutOf(long instance) {
        long classId = classIdOf(instance);
        if (lastLayout == null || classId != lastClassId) {
            lastLayout = layouts.computeIfAbsent(classId, this::readLayout);
            lastClassId = classId;
        }
        return lastLayout;
    }

    /** The name of an object's class, as the JVM has it but for dots; for a class, its own. */
    String className(long place) {
        return switch (tag(place)) {
            case Hprof.CLASS -> nameOfClass(hprof.id(place));
            case Hprof.INSTANCE -> layoutOf(place).lineage().get(0);
            case Hprof.OBJECT_ARRAY -> nameOfClass(classIdOfArray(place));
            default -> "[" + "????ZCFDBSIJ".charAt(Math.min(11, file.u1(place + idSize + 8)));
        };
    }

    boolean isA(long place, String className) {
        return place != IdTable.ABSENT
                && tag(place) == Hprof.INSTANCE
                && layoutOf(place).lineage().contains(className);
    }

    /** The object in a field; {@link IdTable#ABSENT} for null, or if there is no such field. */
    long object(long instance, String name) {
        return field(instance, name)
                .filter(field -> field.type() == Hprof.OBJECT_TYPE)
                .map(field -> objects.placeOf(hprof.id(valuesOf(instance) + field.offset())))
                .orElse(IdTable.ABSENT);
    }

    long element(long array, long index) {
        return array == IdTable.ABSENT || tag(array) != Hprof.OBJECT_ARRAY || index < 0 || index >= lengthOf(array)
                ? IdTable.ABSENT
                : objects.placeOf(hprof.id(valuesOf(array) + index * idSize));
    }

    /** The whole number in a field; 0 if there is no such field. */
    long number(long instance, String name) {
        return field(instance, name)
                .map(field -> {
                    long at = valuesOf(instance) + field.offset();
                    return switch (hprof.sizeOf(field.type())) {
                        case 1 -> (long) (byte) file.u1(at);
                        case 2 -> (long) (short) file.u2(at);
                        case 4 -> (long) (int) file.u4(at);
                        default -> file.u8(at);
                    };
                })
                .orElse(0L);
    }

    /** The start of a string; "?" for anything else. */
    String text(long string) {
        long array = object(string, "value");
        if (array == IdTable.ABSENT || tag(array) != Hprof.PRIMITIVE_ARRAY) {
            return "?";
        }
        Charset wide = ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN
                ? StandardCharsets.UTF_16LE
                : StandardCharsets.UTF_16BE;
        return new String(
                file.bytes(array + idSize + 9, (int) Math.min(LONGEST_TEXT, lengthOf(array))),
                number(string, "coder") == 0 ? StandardCharsets.ISO_8859_1 : wide);
    }

    String symbol(long id) {
        long place = strings.placeOf(id);
        return place == IdTable.ABSENT
                ? "?"
                : new String(
                        file.bytes(place + idSize, (int)
                                Math.max(0, Math.min(LONGEST_TEXT, file.u4(place - 4) - idSize))),
                        StandardCharsets.UTF_8);
    }

    private void index(int tag, long place) {
        if (tag == Hprof.STRING || tag == Hprof.LOAD_CLASS) {
            (tag == Hprof.STRING ? strings : loadedClasses).add(place);
            return;
        }
        if (Hprof.isObject(tag)) {
            objects.add(place);
        }
        if (!Hprof.isObject(tag) || tag == Hprof.CLASS) {
            roots.putU8(rootCount++ * Long.BYTES, place);
        }
    }

    private Optional<Field> field(long instance, String name) {
        return instance == IdTable.ABSENT || tag(instance) != Hprof.INSTANCE
                ? Optional.empty()
                : layoutOf(instance).fields().stream()
                        .filter(field -> field.name().equals(name))
                        .reduce((own, inherited) -> inherited);
    }

    private String nameOfClass(long classId) {
        long place = loadedClasses.placeOf(classId);
        return place == IdTable.ABSENT
                ? "?"
                : symbol(hprof.id(place + idSize + 4)).replace('/', '.');
    }

    private Layout readLayout(long classId) {
        List<String> lineage = new ArrayList<>();
        List<Field> fields = new ArrayList<>();
        Set<Long> seen = new HashSet<>();
        int offset = 0;
        for (long id = classId; id != 0 || lineage.isEmpty(); ) {
            long place = objects.placeOf(id);
            if (place == IdTable.ABSENT
                    || tag(place) != Hprof.CLASS
                    || !seen.add(id)
                    || lineage.size() == MOST_SUPERCLASSES) {
                throw NoChainException.broken("an instance has no class");
            }
            String owner = nameOfClass(id);
            lineage.add(owner);
            long at = hprof.fieldsOf(place) + 2;
            for (int left = file.u2(at - 2); left > 0; left--, at += idSize + 1) {
                fields.add(new Field(owner, symbol(hprof.id(at)), file.u1(at + idSize), offset));
                offset += hprof.sizeOf(file.u1(at + idSize));
            }
            id = superclassOf(place);
        }
        int[] strong = fields.stream()
                .filter(field -> field.type() == Hprof.OBJECT_TYPE && !isOfCollector(field))
                .mapToInt(Field::offset)
                .toArray();
        int soft = !lineage.contains("java.lang.ref.SoftReference")
                ? -1
                : fields.stream()
                        .filter(field -> isOfCollector(field) && field.name().equals("referent"))
                        .mapToInt(Field::offset)
                        .findFirst()
                        .orElse(-1);
        return new Layout(lineage, fields, strong, soft, objects.slotOf(classId));
    }

    private static boolean isOfCollector(Field field) {
        return field.owner().equals("java.lang.ref.Reference")
                && (field.name().equals("referent") || field.name().equals("discovered"));
    }
}

package dev.galilean.fields.heap;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongUnaryOperator;

/** A hash table, outside the heap, from ids to the places in a dump at which they are written. */
final class IdTable {
    static final long ABSENT = -1;

    private final LongUnaryOperator idAt;
    private final MappedFile slots;
    private final long capacity;

    /** Takes the most ids that will be added, and what reads an id from the dump. */
    IdTable(Path folder, long count, LongUnaryOperator idAt) throws IOException {
        this.idAt = idAt;
        this.capacity = 2 * count + 1;
        this.slots = MappedFile.scratch(folder, capacity * Long.BYTES);
    }

    long capacity() {
        return capacity;
    }

    void add(long place) {
        slots.putU8(probe(idAt.applyAsLong(place)) * Long.BYTES, place);
    }

    long slotOf(long id) {
        long slot = id == 0 ? ABSENT : probe(id);
        return slot == ABSENT || placeIn(slot) == 0 ? ABSENT : slot;
    }

    long placeOf(long id) {
        long slot = slotOf(id);
        return slot == ABSENT ? ABSENT : placeIn(slot);
    }

    /** 0 for an empty slot. */
    long placeIn(long slot) {
        return slots.u8(slot * Long.BYTES);
    }

    private long probe(long id) {
        // Ids are addresses. Neighbours in the heap stay neighbours here, which spares most cache misses.
        long block = (id >>> 7) * 0x9E3779B97F4A7C15L;
        long slot = (((block ^ block >>> 29) >>> 1) % capacity + ((id & 127) >>> 4)) % capacity;
        for (long place = placeIn(slot); place != 0 && idAt.applyAsLong(place) != id; place = placeIn(slot)) {
            slot = slot + 1 == capacity ? 0 : slot + 1;
        }
        return slot;
    }
}

package dev.galilean.fields.heap;

import java.lang.ref.WeakReference;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;

/** A weak reference that can be found again in a heap dump. */
public final class Watched extends WeakReference<Object> {
    // From a random start, as another copy of this class may be in the same heap.
    private static final AtomicLong KEYS = new AtomicLong(new Random().nextLong());

    // Read from the dump by this name.
    private final long key = KEYS.incrementAndGet();

    public Watched(Object object) {
        super(object);
    }

    long key() {
        return key;
    }
}

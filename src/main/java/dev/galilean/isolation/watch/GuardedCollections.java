package dev.galilean.isolation.watch;

import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.text.Names;
import dev.galilean.isolation.jvm.StartedThreads;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.Stack;
import java.util.Vector;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Copies the collections that are read under their monitor. Another thread may hold that for ever, and there is no way to
 * try it. So a thread of ours does the reading, which can be left behind.
 */
final class GuardedCollections {
    private static final int PATIENCE_MILLIS = 500;

    private GuardedCollections() {}

    /** A collection or a map with the first of the items, and the number of all. */
    record Copy(Object start, int size) {}

    static boolean isOne(Object value) {
        return List.of(Vector.class, Stack.class, Hashtable.class, Properties.class)
                        .contains(value.getClass())
                || isWrapper(value);
    }

    private static boolean isWrapper(Object value) {
        return value.getClass().getName().startsWith("java.util.Collections$Synchronized");
    }

    /** Nothing for a wrapper around what cannot be read. Throws a {@code CancellationException} if the monitor is not free in time. */
    static Optional<Copy> copyOf(Object value, Predicate<Object> isMock) {
        FutureTask<Optional<Copy>> task = new FutureTask<>(() -> {
            synchronized (value) {
                Object inner = isWrapper(value) ? wrapped(value) : value;
                return inner == null || isMock.test(inner) || !JdkValues.isCollection(inner)
                        ? Optional.empty()
                        : Optional.of(copy(inner));
            }
        });
        Thread reader = new Thread(null, task, Names.OWN_THREAD + "polluters", 0, false);
        reader.setDaemon(true);
        reader.start();
        StartedThreads.outliving(Duration.ofMillis(PATIENCE_MILLIS), List.of(reader));
        task.cancel(false);
        try {
            return task.get();
        } catch (InterruptedException | ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The copies go by identity, so that no {@code hashCode} is called. */
    private static Copy copy(Object value) {
        if (value instanceof Map<?, ?> map) {
            IdentityHashMap<Object, Object> start = new IdentityHashMap<>();
            map.entrySet().stream().limit(Snapshot.WIDTH).forEach(entry -> start.put(entry.getKey(), entry.getValue()));
            return new Copy(start, map.size());
        }
        Collection<Object> start = value instanceof Set<?> ? Members.identitySet() : new ArrayList<>();
        ((Collection<?>) value).stream().limit(Snapshot.WIDTH).forEach(start::add);
        return new Copy(start, JdkValues.sizeOf((Collection<?>) value));
    }

    /** Serialization is the only way to see what a wrapper holds without calling that. Nothing of it is written. */
    private static @Nullable Object wrapped(Object wrapper) throws IOException {
        List<Object> held = new ArrayList<>();
        try (ObjectOutputStream out = new ObjectOutputStream(OutputStream.nullOutputStream()) {
            {
                enableReplaceObject(true);
            }

            @Override
            protected @Nullable Object replaceObject(Object object) {
                held.add(object);
                return held.size() == 1 ? object : null;
            }
        }) {
            out.writeObject(wrapper);
        }
        return held.size() > 1 ? held.get(1) : null;
    }
}

package dev.galilean.internal.state;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.failure.Suppressed;
import dev.galilean.internal.reflect.Members;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.platform.commons.support.ModifierSupport;

/** Copies the JDK's collections and maps. It empties one only after it has seen that it can be filled again. */
final class Containers {
    private static final Pattern VIEW =
            Pattern.compile("\\$\\w*(KeySet|Values|ValuesView|EntrySet|SubList)\\w*$|\\$\\d+$");
    private static final Set<String> RELIED_ON = Set.of(
            "add",
            "addAll",
            "offer",
            "put",
            "clear",
            "replaceAll",
            "iterator",
            "toArray",
            "forEach",
            "entrySet",
            "keySet",
            "values",
            "size");

    private Containers() {}

    /** What puts the present contents back; nothing for a view, or a class whose behaviour is not known. */
    static Optional<Runnable> copy(Object value) {
        if (value instanceof ConcurrentHashMap.KeySetView<?, ?> set) {
            // Adding a key gives it one and the same value, whatever it had.
            return set.getMappedValue() == null ? Optional.empty() : copy(set.getMap());
        }
        try {
            return !isPlain(value.getClass())
                    ? Optional.empty()
                    : Optional.of(value instanceof Map<?, ?> map ? ofMap(map) : ofCollection((Collection<?>) value));
        } catch (ConcurrentModificationException aWrappedViewOfWhatHasChanged) {
            return Optional.empty();
        }
    }

    private static <E> Runnable ofCollection(Collection<E> collection) {
        List<E> saved = new ArrayList<>(collection);
        return () -> {
            List<E> left = new ArrayList<>();
            if (!tries(() -> left.addAll(collection)) || areSame(saved, left)) {
                return;
            }
            if (collection instanceof List<E> list && left.size() == saved.size()) {
                // A list of fixed size allows no other way.
                Iterator<E> each = saved.iterator();
                tries(() -> list.replaceAll(changed -> each.next()));
            } else if (saved.isEmpty()) {
                tries(collection::clear);
            } else if (tries(() -> offer(collection, saved.get(0)))) {
                orElse(() -> refill(collection, saved), () -> refill(collection, left));
            }
        };
    }

    private static <K, V> Runnable ofMap(Map<K, V> map) {
        Pairs<K, V> saved = Pairs.of(map);
        return () -> {
            Pairs<K, V> left = Pairs.of(map);
            if (areSame(saved.keys(), left.keys()) && areSame(saved.values(), left.values())) {
                return;
            }
            if (saved.keys().isEmpty()) {
                tries(map::clear);
            } else if (tries(() -> map.put(saved.keys().get(0), saved.values().get(0)))) {
                orElse(() -> saved.refill(map), () -> left.refill(map));
            }
        };
    }

    private record Pairs<K, V>(List<K> keys, List<V> values) {
        static <K, V> Pairs<K, V> of(Map<K, V> map) {
            Pairs<K, V> pairs = new Pairs<>(new ArrayList<>(), new ArrayList<>());
            map.forEach((key, value) -> {
                pairs.keys.add(key);
                pairs.values.add(value);
            });
            return pairs;
        }

        void refill(Map<K, V> map) {
            fill(map, IntUnaryOperator.identity());
            // A reversed view puts at its front.
            if (isReversed(keys, new ArrayList<>(map.keySet()))) {
                fill(map, i -> keys.size() - 1 - i);
            }
        }

        private void fill(Map<K, V> map, IntUnaryOperator order) {
            map.clear();
            IntStream.range(0, keys.size()).map(order).forEach(i -> map.put(keys.get(i), values.get(i)));
        }
    }

    private static <E> void refill(Collection<E> collection, List<E> items) {
        collection.clear();
        collection.addAll(items);
        // A stack, or a reversed view of a set, adds at its front.
        List<E> now = new ArrayList<>(collection);
        if (isReversed(items, now)) {
            collection.clear();
            collection.addAll(now);
        }
    }

    /** A wrapper does not say whether it is around a view, which can be emptied but not added to. */
    private static <E> void offer(Collection<E> collection, E item) {
        try {
            collection.add(item);
        } catch (IllegalStateException ignored) {
            // A queue that is full takes elements once it has room.
        }
    }

    /** False for a view that is read-only, of fixed size, or of something that has changed. Nothing is lost then. */
    private static boolean tries(Runnable change) {
        try {
            change.run();
            return true;
        } catch (UnsupportedOperationException | ConcurrentModificationException aView) {
            return false;
        }
    }

    /** An element may have changed so that it cannot be hashed or compared. Then what the test has left is put back. */
    private static void orElse(Runnable restore, Runnable undo) {
        try {
            restore.run();
        } catch (RuntimeException fault) {
            try {
                undo.run();
            } catch (RuntimeException again) {
                Suppressed.attach(fault, again);
            }
            throw fault;
        }
    }

    private static boolean areSame(List<?> one, List<?> other) {
        return one.size() == other.size() && IntStream.range(0, one.size()).allMatch(i -> one.get(i) == other.get(i));
    }

    private static boolean isReversed(List<?> items, List<?> now) {
        List<?> reversed = new ArrayList<>(now);
        Collections.reverse(reversed);
        return areSame(items, reversed) && !areSame(items, now);
    }

    /** One of the JDK's concrete classes, or a subclass that changes nothing that is used here. */
    private static boolean isPlain(Class<?> given) {
        Class<?> type = given;
        for (; !type.getName().startsWith("java."); type = requireNonNull(type.getSuperclass())) {
            if (Members.methods(type).stream().anyMatch(method -> RELIED_ON.contains(method.getName()))) {
                return false;
            }
        }
        return type != Object.class
                && !ModifierSupport.isAbstract(type)
                && !VIEW.matcher(type.getName()).find();
    }
}

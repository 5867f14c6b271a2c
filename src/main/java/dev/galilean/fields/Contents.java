package dev.galilean.fields;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicMarkableReference;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ModifierSupport;

/** Copies one level of what an array or one of the JDK's mutable objects holds. */
final class Contents {
    // Emptying a view would empty what is behind it, and it could not be filled again.
    private static final Pattern VIEW =
            Pattern.compile("\\$\\w*(KeySet|Values|ValuesView|EntrySet|SubList)\\w*$|\\$\\d+$");

    private Contents() {}

    /** What puts the object's present contents back; nothing if it is of no type that is known here. */
    static Optional<Runnable> copy(Object value) {
        if (value.getClass().isArray()) {
            int length = Array.getLength(value);
            Object copy = Array.newInstance(value.getClass().getComponentType(), length);
            System.arraycopy(value, 0, copy, 0, length);
            return Optional.of(() -> System.arraycopy(copy, 0, value, 0, length));
        }
        if (value instanceof Collection<?> collection) {
            return isPlainContainer(value) ? Optional.of(ofCollection(collection)) : Optional.empty();
        }
        if (value instanceof Map<?, ?> map) {
            return isPlainContainer(value) ? Optional.of(ofMap(map)) : Optional.empty();
        }
        return Optional.ofNullable(ofScalar(value)).or(() -> Optional.ofNullable(ofAtomicGroup(value)));
    }

    private static @Nullable Runnable ofScalar(Object value) {
        if (value instanceof AtomicInteger atomic) {
            return putting(atomic.get(), atomic::set);
        } else if (value instanceof AtomicLong atomic) {
            return putting(atomic.get(), atomic::set);
        } else if (value instanceof AtomicBoolean atomic) {
            return putting(atomic.get(), atomic::set);
        } else if (value instanceof AtomicReference<?> atomic) {
            return ofReference(atomic);
        } else if (value instanceof LongAdder adder) {
            return putting(adder.sum(), sum -> adder.add(sum - adder.sum()));
        } else if (value instanceof DoubleAdder adder) {
            return putting(adder.sum(), sum -> {
                adder.reset();
                adder.add(sum);
            });
        } else if (value instanceof StringBuilder builder) {
            return putting(builder.toString(), text -> builder.replace(0, builder.length(), text));
        } else if (value instanceof StringBuffer buffer) {
            return putting(buffer.toString(), text -> buffer.replace(0, buffer.length(), text));
        }
        return null;
    }

    private static @Nullable Runnable ofAtomicGroup(Object value) {
        if (value instanceof AtomicIntegerArray array) {
            return ofSlots(array.length(), array::get, array::set);
        } else if (value instanceof AtomicLongArray array) {
            return ofSlots(array.length(), array::get, array::set);
        } else if (value instanceof AtomicReferenceArray<?> array) {
            return ofReferences(array);
        } else if (value instanceof AtomicStampedReference<?> stamped) {
            return ofStamped(stamped);
        } else if (value instanceof AtomicMarkableReference<?> markable) {
            return ofMarkable(markable);
        }
        return null;
    }

    private static <T> Runnable ofReference(AtomicReference<T> reference) {
        T value = reference.get();
        return () -> reference.set(value);
    }

    private static <T> Runnable ofReferences(AtomicReferenceArray<T> array) {
        return ofSlots(array.length(), array::get, array::set);
    }

    private static <T> Runnable ofStamped(AtomicStampedReference<T> reference) {
        int stamp = reference.getStamp();
        return putting(reference.getReference(), value -> reference.set(value, stamp));
    }

    private static <T> Runnable ofMarkable(AtomicMarkableReference<T> reference) {
        boolean mark = reference.isMarked();
        return putting(reference.getReference(), value -> reference.set(value, mark));
    }

    private static <T> Runnable putting(T value, Consumer<T> setter) {
        return () -> setter.accept(value);
    }

    private static <T> Runnable ofSlots(int length, IntFunction<T> getter, BiConsumer<Integer, T> setter) {
        List<T> copy = IntStream.range(0, length).mapToObj(getter).toList();
        return () -> IntStream.range(0, length).forEach(i -> setter.accept(i, copy.get(i)));
    }

    private static <E> Runnable ofCollection(Collection<E> collection) {
        List<E> copy = new ArrayList<>(collection);
        return unlessUnmodifiable(() -> {
            if (areSame(copy, collection)) {
                return;
            }
            if (collection instanceof List<E> list && list.size() == copy.size()) {
                // A list of fixed size allows no other way.
                Iterator<E> saved = copy.iterator();
                list.replaceAll(changed -> saved.next());
            } else {
                collection.clear();
                collection.addAll(copy);
            }
        });
    }

    private static <K, V> Runnable ofMap(Map<K, V> map) {
        List<K> keys = new ArrayList<>();
        List<V> values = new ArrayList<>();
        map.forEach((key, value) -> {
            keys.add(key);
            values.add(value);
        });
        return unlessUnmodifiable(() -> {
            if (!areSame(keys, map.keySet()) || !areSame(values, map.values())) {
                map.clear();
                IntStream.range(0, keys.size()).forEach(i -> map.put(keys.get(i), values.get(i)));
            }
        });
    }

    private static Runnable unlessUnmodifiable(Runnable restore) {
        return () -> {
            try {
                restore.run();
            } catch (UnsupportedOperationException ignored) {
                // A read-only view of something that has changed. That is restored if it is in a field itself.
            }
        };
    }

    private static boolean areSame(List<?> copy, Collection<?> now) {
        Iterator<?> saved = copy.iterator();
        for (Object item : now) {
            if (!saved.hasNext() || saved.next() != item) {
                return false;
            }
        }
        return !saved.hasNext();
    }

    /** One of the JDK's concrete classes, or a subclass of one; not a view of another container. */
    private static boolean isPlainContainer(Object value) {
        if (value instanceof ConcurrentHashMap.KeySetView<?, ?> set) {
            return set.getMappedValue() != null;
        }
        Class<?> type = value.getClass();
        while (!type.getName().startsWith("java.")) {
            type = requireNonNull(type.getSuperclass());
        }
        return type != Object.class
                && !ModifierSupport.isAbstract(type)
                && !VIEW.matcher(type.getName()).find();
    }
}

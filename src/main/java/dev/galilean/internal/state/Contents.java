package dev.galilean.internal.state;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Copies one level of what an array or one of the JDK's mutable objects holds. */
public final class Contents {

    private Contents() {}

    /** What puts the object's present contents back; nothing if it is of no type that is known here. */
    public static Optional<Runnable> copy(Object value) {
        if (value.getClass().isArray()) {
            int length = Array.getLength(value);
            Object copy = Array.newInstance(value.getClass().getComponentType(), length);
            System.arraycopy(value, 0, copy, 0, length);
            return Optional.of(() -> System.arraycopy(copy, 0, value, 0, length));
        }
        if (Mocks.isOne(value)) {
            return Optional.empty();
        }
        if (value instanceof Collection<?> || value instanceof Map<?, ?>) {
            return Containers.copy(value);
        }
        if (value instanceof ThreadLocal<?> local) {
            return Optional.of(ofThreadLocal(local));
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

    private static <T> Runnable ofThreadLocal(ThreadLocal<T> local) {
        T value = local.get();
        Optional<Runnable> contents = value == null || value instanceof ThreadLocal<?> ? Optional.empty() : copy(value);
        return () -> {
            local.set(value);
            contents.ifPresent(Runnable::run);
        };
    }

    /** The objects in one that can be copied. */
    static Stream<?> items(Object value) {
        if (value instanceof Map<?, ?> map) {
            return new ArrayList<>(map.values()).stream();
        } else if (value instanceof Collection<?> items) {
            return new ArrayList<>(items).stream();
        } else if (value instanceof Object[] array) {
            return Stream.of(array);
        }
        return Stream.ofNullable(
                value instanceof AtomicReference<?> atomic
                        ? atomic.get()
                        : value instanceof ThreadLocal<?> local ? local.get() : null);
    }
}

package dev.galilean.details.values;

import dev.galilean.internal.reflect.LibraryObject;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes the keys and values that a built-in describer finds. */
public record FactSink(BiConsumer<String, Supplier<?>> target) {
    void add(String key, @Nullable Object value) {
        target.accept(key, () -> value);
    }

    void addLazily(String key, Supplier<?> value) {
        target.accept(key, value);
    }

    void addUnlessNull(String key, LibraryObject value) {
        if (!value.isNull()) {
            add(key, value.value());
        }
    }
}

package dev.galilean.details;

import dev.galilean.details.render.DetailsLayout;
import dev.galilean.details.render.ValueText;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keys and values that are rendered only when asked for, and then only once. */
final class Facts implements Details {
    private static final class Value {
        final Supplier<?> supplier;
        volatile @Nullable String rendered;

        Value(Supplier<?> supplier) {
            this.supplier = supplier;
        }
    }

    private final Map<String, Value> values = new LinkedHashMap<>();

    @Override
    public Details add(String key, @Nullable Object value) {
        return addLazily(key, () -> value);
    }

    @Override
    public synchronized Details addLazily(String key, Supplier<?> value) {
        values.put(String.valueOf(key), new Value(value));
        return this;
    }

    Facts copy() {
        Facts copy = new Facts();
        copy.addAll(this);
        return copy;
    }

    void addAll(Facts other) {
        other.snapshot().forEach((key, value) -> addLazily(key, value.supplier));
    }

    /** Adds the facts to a section. Those for which the layout has no room are counted, and not rendered. */
    void renderInto(DetailsLayout.Section section, ValueText text) {
        snapshot()
                .forEach((key, value) -> section.add(key, () -> {
                    String rendered = value.rendered;
                    if (rendered == null) {
                        rendered = text.render(key, value.supplier);
                        value.rendered = rendered;
                    }
                    return rendered;
                }));
    }

    /** So that users' code runs outside the lock: it may add facts, or wait for a thread that does. */
    private synchronized Map<String, Value> snapshot() {
        return new LinkedHashMap<>(values);
    }

    synchronized boolean has(String key) {
        return values.containsKey(key);
    }
}

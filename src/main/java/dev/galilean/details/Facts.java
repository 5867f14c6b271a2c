package dev.galilean.details;

import static java.util.Objects.requireNonNull;

import dev.galilean.details.values.DetailsLayout;
import dev.galilean.details.values.ValueText;
import java.lang.ref.WeakReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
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

    /** A value that need not be worked out. */
    record Given(@Nullable Object value) implements Supplier<@Nullable Object> {
        @Override
        public @Nullable Object get() {
            return value;
        }
    }

    private final Map<String, Value> values = new LinkedHashMap<>();
    private int changes;

    @Override
    public Details add(String key, @Nullable Object value) {
        return addLazily(key, new Given(value));
    }

    @Override
    public synchronized Details addLazily(String key, Supplier<?> value) {
        values.put(String.valueOf(key), new Value(value));
        changes++;
        return this;
    }

    /** Keeps of each value only its text, or a weak reference if it has none yet and could hold other objects. */
    synchronized void letGo() {
        values.replaceAll((key, value) -> {
            Object kept = value.supplier instanceof Given given ? given.value() : value.supplier;
            if (kept == null
                    || kept instanceof String
                    || kept instanceof Number
                    || kept instanceof Boolean
                    || kept instanceof Enum<?>) {
                return value;
            }
            WeakReference<Object> weak = new WeakReference<>(value.supplier instanceof Given ? kept : null);
            Value weakened = new Value(() -> Objects.requireNonNullElse(weak.get(), "(let go for @ExpectCollected)"));
            weakened.rendered = value.rendered;
            return weakened;
        });
    }

    Facts copy() {
        Facts copy = new Facts();
        copy.addAll(this);
        return copy;
    }

    void addAll(Facts other) {
        other.snapshot().forEach((key, value) -> addLazily(key, value.supplier));
    }

    /** Adds the facts whose texts are wanted to a section. Those for which the layout has no room are counted, and not rendered. */
    void renderInto(DetailsLayout.Section section, ValueText text, Predicate<String> isWanted) {
        snapshot()
                .forEach((key, value) -> section.add(text.secrets().maskValues(key), () -> {
                    String rendered = value.rendered;
                    if (rendered == null) {
                        rendered = text.render(key, value.supplier);
                        value.rendered = rendered;
                    }
                    return isWanted.test(rendered) ? rendered : null;
                }));
    }

    /** For a text that is masked and cut already. */
    synchronized void addRendered(String key, String rendered) {
        add(key, rendered);
        requireNonNull(values.get(key)).rendered = rendered;
    }

    /** So that users' code runs outside the lock: it may add facts, or wait for a thread that does. */
    private synchronized Map<String, Value> snapshot() {
        return new LinkedHashMap<>(values);
    }

    /** How often a value has been added. */
    synchronized int changes() {
        return changes;
    }

    synchronized boolean has(String key) {
        return values.containsKey(key);
    }
}

package dev.galilean.internal.junit;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ExtensionContext.Store;

/** Keeps values in JUnit's stores, through the calls that every JUnit line has. */
public final class Stores {
    /** The key of a test's test run. It and the namespace are texts, so that another copy of the jar can see it. */
    public static final String TEST_RUN = "test run";

    private static final Namespace NAMESPACE = Namespace.create("dev.galilean");

    private Stores() {}

    public static Store of(ExtensionContext context) {
        return context.getStore(NAMESPACE);
    }

    /** The value of this type that belongs to this very context, made on first use. */
    public static <T> T own(ExtensionContext context, Class<T> type, Function<ExtensionContext, T> factory) {
        return own(context, type, type, factory);
    }

    /** The same, where a context holds several values of a type. A factory that throws stores nothing. */
    public static <T> T own(
            ExtensionContext context, Object key, Class<T> type, Function<ExtensionContext, T> factory) {
        return type.cast(stored(context, key, Slot.class, unused -> new Slot()).get(() -> factory.apply(context)));
    }

    /** The same for a value that JUnit is to close, and whose factory cannot fail. */
    @SuppressWarnings("deprecation") // Its successor came with JUnit 6.
    static <T> T stored(ExtensionContext context, Object key, Class<T> type, Function<ExtensionContext, T> factory) {
        // A store also searches its parents, which the depth tells apart.
        int depth = 0;
        for (ExtensionContext at = context; at != null; at = Contexts.parent(at)) {
            depth++;
        }
        Object ownKey = Map.entry(key, depth);
        Store store = of(context);
        Object value = store.get(ownKey);
        return type.cast(
                value != null
                        ? value
                        : requireNonNull(store.getOrComputeIfAbsent(ownKey, unused -> factory.apply(context))));
    }

    /** Only those who ask for this very value wait while it is made. */
    private static final class Slot {
        private @Nullable Object value;

        synchronized Object get(Supplier<Object> factory) {
            value = value != null ? value : factory.get();
            return value;
        }
    }
}

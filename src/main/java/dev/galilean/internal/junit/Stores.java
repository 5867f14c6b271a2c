package dev.galilean.internal.junit;

import java.util.Map;
import java.util.function.Function;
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
        // A store also searches its parents, which the depth tells apart.
        int depth = 0;
        for (ExtensionContext at = context; at != null; at = Contexts.parent(at)) {
            depth++;
        }
        Object ownKey = Map.entry(key, depth);
        Store store = of(context);
        synchronized (context) {
            Object value = store.get(ownKey);
            if (value == null) {
                value = factory.apply(context);
                store.put(ownKey, value);
            }
            return type.cast(value);
        }
    }
}

package dev.galilean.internal.reflect;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A value for each class, which keeps no class loader alive. A {@link ClassValue} alone would: on a class of a
 * parent loader, such as JUnit's or the JDK's, its value holds Galilean's loader, and with it the tests'.
 */
public final class ClassCache<V> {
    private final Function<Class<?>, V> reader;
    private final Map<Class<?>, V> ofParents = new ConcurrentHashMap<>();
    private final ClassValue<V> ofOthers = new ClassValue<>() {
        @Override
        protected V computeValue(Class<?> type) {
            return reader.apply(type);
        }
    };

    public ClassCache(Function<Class<?>, V> reader) {
        this.reader = reader;
    }

    public V get(Class<?> type) {
        if (!outlivesThePack(type.getClassLoader())) {
            return ofOthers.get(type);
        }
        V value = ofParents.get(type);
        if (value == null) {
            // Not computeIfAbsent: reading one class may need another.
            value = reader.apply(type);
            ofParents.put(type, value);
        }
        return value;
    }

    private static boolean outlivesThePack(@Nullable ClassLoader loader) {
        ClassLoader own = ClassCache.class.getClassLoader();
        ClassLoader at = own;
        while (at != null && at != loader) {
            at = at.getParent();
        }
        return loader != own && (loader == at || loader == ExtensionContext.class.getClassLoader());
    }
}

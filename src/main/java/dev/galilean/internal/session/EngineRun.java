package dev.galilean.internal.session;

import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.junit.Stores;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** What lasts for one execution of the Jupiter engine: settings once checked, and annotations once read. */
public final class EngineRun {

    private final Settings settings;

    private final Map<List<Object>, Object> readings = new ConcurrentHashMap<>();

    private @Nullable Session session;

    private EngineRun(ExtensionContext root) {

        this.settings = new Settings(root::getConfigurationParameter).frozen();
    }

    public static EngineRun of(ExtensionContext context) {
        return Stores.own(context.getRoot(), EngineRun.class, EngineRun::new);
    }

    /** The session, which is found by the context of a class or a test. */
    public synchronized Session session(ExtensionContext started) {
        session = session != null ? session : OpenSessions.around(started);
        return session;
    }

    /** Ours are as they were when the run began: a system property that a test leaves behind does not count. */
    public Settings settings() {
        return settings;
    }

    /** This run's one value of a type. If the factory throws, the next test tries again and gets its own error. */
    public <T> T singleton(Class<T> type, Function<EngineRun, T> factory) {
        return readOnce(type, type, () -> factory.apply(this));
    }

    /** What a feature reads from a method or a list of classes, read only once. */
    public <T> T readOnce(Class<T> type, Object source, Supplier<T> reader) {
        List<Object> key = List.of(type, source);
        Object value = readings.get(key);
        if (value == null) {
            // Not computeIfAbsent: a reading may need another, and two threads that race read the same.
            Object read = reader.get();
            value = Objects.requireNonNullElse(readings.putIfAbsent(key, read), read);
        }
        return type.cast(value);
    }
}

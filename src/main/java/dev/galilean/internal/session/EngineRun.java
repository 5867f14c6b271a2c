package dev.galilean.internal.session;

import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.junit.Stores;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** What lasts for one execution of the Jupiter engine: settings once checked, and annotations once read. */
public final class EngineRun {

    // Each extension asks for it at each callback, and a look into the store is slow.
    private static volatile WeakReference<@Nullable EngineRun> latest = new WeakReference<>(null);

    private final ExtensionContext root;
    private final Settings settings;

    private final Map<Object, Object> readings = new ConcurrentHashMap<>();

    private @Nullable Session session;

    private EngineRun(ExtensionContext root) {

        this.root = root;
        this.settings = new Settings(root::getConfigurationParameter).frozen();
    }

    public static EngineRun of(ExtensionContext context) {
        ExtensionContext root = context.getRoot();
        EngineRun run = latest.get();
        if (run == null || run.root != root) {
            run = Stores.own(root, EngineRun.class, EngineRun::new);
            latest = new WeakReference<>(run);
        }
        return run;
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
        Object value = readings.get(type);
        return type.cast(value != null ? value : keep(type, factory.apply(this)));
    }

    /** What a feature reads from a method or a list of classes, read only once. */
    public <T> T readOnce(Class<T> type, Object source, Supplier<T> reader) {
        Object key = Map.entry(type, source);
        Object value = readings.get(key);
        return type.cast(value != null ? value : keep(key, reader.get()));
    }

    /** Not computeIfAbsent: a reading may need another, and two threads that race read the same. */
    private Object keep(Object key, Object read) {
        return Objects.requireNonNullElse(readings.putIfAbsent(key, read), read);
    }
}

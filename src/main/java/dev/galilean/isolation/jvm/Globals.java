package dev.galilean.isolation.jvm;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TimeZone;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The state of the whole JVM, and of the current thread, at one moment. */
public final class Globals {
    /** One thing that can be set, with the value that it had. */
    private record Saved<T>(
            String name, @Nullable T value, Supplier<@Nullable T> getter, Consumer<@Nullable T> setter) {
        void restore() {
            if (getter.get() != value) {
                setter.accept(value);
            }
        }
    }

    private final List<Saved<?>> saved = new ArrayList<>();
    private final Properties properties;
    private final Map<Object, Object> entries;
    private final boolean interrupted = Thread.currentThread().isInterrupted();

    public Globals() {
        save("the default locale", Globals::locales, Globals::setLocales);
        // This sets a system property when it is first asked, so it comes before them.
        save("the default time zone", TimeZone::getDefault, TimeZone::setDefault);
        save("System.in", () -> System.in, System::setIn);
        save("System.out", () -> System.out, System::setOut);
        save("System.err", () -> System.err, System::setErr);
        save(
                "the default handler for uncaught exceptions",
                Thread::getDefaultUncaughtExceptionHandler,
                Thread::setDefaultUncaughtExceptionHandler);
        save(
                "the context class loader",
                () -> Thread.currentThread().getContextClassLoader(),
                loader -> Thread.currentThread().setContextClassLoader(loader));
        properties = System.getProperties();
        entries = new HashMap<>(properties);
    }

    public void restore() {
        saved.forEach(Saved::restore);
        System.setProperties(properties);
        properties.keySet().retainAll(entries.keySet());
        properties.putAll(entries);
        if (interrupted) {
            Thread.currentThread().interrupt();
        } else {
            Thread.interrupted();
        }
    }

    /** What reads each part of the state but the system properties, by its name in a sentence. */
    public static Map<String, Supplier<?>> parts() {
        Map<String, Supplier<?>> parts = new LinkedHashMap<>();
        new Globals().saved.forEach(each -> parts.put(each.name(), each.getter()));
        return parts;
    }

    private static List<Locale> locales() {
        return List.of(
                Locale.getDefault(),
                Locale.getDefault(Locale.Category.DISPLAY),
                Locale.getDefault(Locale.Category.FORMAT));
    }

    private static void setLocales(@Nullable List<Locale> locales) {
        // The first of these sets the other two.
        Locale.setDefault(requireNonNull(locales).get(0));
        Locale.setDefault(Locale.Category.DISPLAY, locales.get(1));
        Locale.setDefault(Locale.Category.FORMAT, locales.get(2));
    }

    private <T> void save(String name, Supplier<@Nullable T> getter, Consumer<@Nullable T> setter) {
        saved.add(new Saved<>(name, getter.get(), getter, setter));
    }
}

package dev.galilean.isolation.jvm;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TimeZone;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The state of the whole JVM, and of the current thread, at one moment. */
public final class Globals {
    public static final String TIME_ZONE = "the default time zone";
    public static final String SSL_CONTEXT = "the default SSLContext";

    /** One thing that can be set. Its name fits into a sentence. */
    private record Part<T>(String name, Supplier<@Nullable T> getter, Consumer<@Nullable T> setter) {
        Saved<T> save() {
            return new Saved<>(this, getter.get());
        }
    }

    private record Saved<T>(Part<T> part, @Nullable T value) {
        void restore() {
            if (!isSame(part.save())) {
                part.setter.accept(value);
            }
        }

        boolean isSame(Saved<?> other) {
            return (value instanceof List<?> || value instanceof TimeZone || value instanceof LoggerLevels.Levels)
                    ? value.equals(other.value)
                    : value == other.value;
        }
    }

    private static final List<Part<?>> PARTS = List.of(
            new Part<>("the default locale", Globals::locales, Globals::setLocales),
            // This sets a system property when it is first asked, so it comes before them.
            new Part<>(TIME_ZONE, TimeZone::getDefault, TimeZone::setDefault),
            new Part<>("System.in", () -> System.in, System::setIn),
            new Part<>("System.out", () -> System.out, System::setOut),
            new Part<>("System.err", () -> System.err, System::setErr),
            new Part<>(
                    "the default handler for uncaught exceptions",
                    Thread::getDefaultUncaughtExceptionHandler,
                    Thread::setDefaultUncaughtExceptionHandler),
            new Part<>(
                    "the context class loader",
                    () -> Thread.currentThread().getContextClassLoader(),
                    loader -> Thread.currentThread().setContextClassLoader(loader)),
            new Part<>("the security providers", SecurityDefaults::providers, SecurityDefaults::setProviders),
            new Part<>(SSL_CONTEXT, SecurityDefaults::sslContext, SecurityDefaults::setSslContext),
            ofLoggers(LoggerLevels.JUL),
            ofLoggers(LoggerLevels.LOGBACK),
            ofLoggers(LoggerLevels.LOG4J));

    private final List<Saved<?>> saved =
            PARTS.stream().<Saved<?>>map(Part::save).collect(toCollection(ArrayList::new));
    private final Properties properties = System.getProperties();
    private final Map<Object, Object> entries = new HashMap<>(properties);
    private final boolean interrupted = Thread.currentThread().isInterrupted();

    public void restore() {
        System.setProperties(properties);
        properties.keySet().retainAll(entries.keySet());
        properties.putAll(entries);
        saved.forEach(Saved::restore);
        if (interrupted) {
            Thread.currentThread().interrupt();
        } else {
            Thread.interrupted();
        }
    }

    /** Runs something whose changes are not to be undone. */
    public void keepChangesOf(Runnable step) {
        Globals before = new Globals();
        step.run();
        Globals after = new Globals();
        for (int i = 0; i < saved.size(); i++) {
            saved.set(i, before.saved.get(i).isSame(after.saved.get(i)) ? saved.get(i) : after.saved.get(i));
        }
        before.entries.keySet().stream()
                .filter(key -> !after.entries.containsKey(key))
                .forEach(entries::remove);
        after.entries.entrySet().stream()
                .filter(entry -> !entry.getValue().equals(before.entries.get(entry.getKey())))
                .forEach(entry -> entries.put(entry.getKey(), entry.getValue()));
    }

    /**
     * What reads each part of the state but the system properties, by its name.
     *
     * @param isInitialized whether a class is, so that reading starts no logging library
     */
    public static Map<String, Supplier<?>> parts(Predicate<String> isInitialized) {
        Map<String, Supplier<?>> parts = new LinkedHashMap<>();
        PARTS.forEach(each -> parts.put(each.name(), each.getter()));
        for (LoggerLevels library : LoggerLevels.values()) {
            parts.put(library.words, () -> {
                LoggerLevels.Levels levels =
                        library == LoggerLevels.JUL || isInitialized.test(library.mainClass) ? library.save() : null;
                return levels == null ? null : levels.byLogger().toString();
            });
        }
        return parts;
    }

    /** Whether this part has no value until something has asked for it. */
    public static boolean startsUnset(String name) {
        return name.equals(TIME_ZONE)
                || Stream.of(LoggerLevels.values()).anyMatch(library -> library.words.equals(name));
    }

    /** Puts back only the part of this name. */
    public void restore(String name) {
        saved.stream().filter(each -> each.part().name().equals(name)).forEach(Saved::restore);
    }

    private static Part<LoggerLevels.Levels> ofLoggers(LoggerLevels library) {
        return new Part<>(library.words, library::save, library::restore);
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
}

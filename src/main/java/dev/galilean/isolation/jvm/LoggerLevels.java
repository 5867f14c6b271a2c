package dev.galilean.isolation.jvm;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.reflect.LibraryObject;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;

/** Reads and sets the levels of one logging library's loggers. */
enum LoggerLevels {
    JUL("java.util.logging", "java.util.logging.LogManager") {
        @Override
        @Nullable
        Levels read() {
            Map<String, Object> levels = new TreeMap<>();
            loggers()
                    .filter(logger -> logger.getLevel() != null)
                    .forEach(logger -> levels.put(logger.getName(), logger.getLevel()));
            return new Levels(
                    Stream.of(Logger.getLogger("").getHandlers()).findFirst().orElse(null), levels);
        }

        @Override
        void write(Map<String, Object> levels) {
            // One that has been made since may have its level from the configuration.
            loggers()
                    .filter(logger -> levels.containsKey(logger.getName()) || logger.getLevel() != null)
                    .forEach(logger -> {
                        String configured = LogManager.getLogManager().getProperty(logger.getName() + ".level");
                        logger.setLevel(
                                levels.get(logger.getName()) instanceof Level saved
                                        ? saved
                                        : configured == null ? null : Level.parse(configured.strip()));
                    });
        }

        private Stream<Logger> loggers() {
            return Collections.list(LogManager.getLogManager().getLoggerNames()).stream()
                    .map(LogManager.getLogManager()::getLogger)
                    .filter(Objects::nonNull);
        }
    },
    LOGBACK("Logback", "ch.qos.logback.classic.LoggerContext") {
        @Override
        @Nullable
        Levels read() {
            LibraryObject context = context();
            if (!context.has("getLoggerList")) {
                return null;
            }
            Map<String, Object> levels = new TreeMap<>();
            List<?> loggers = context.call("getLoggerList").as(List.class);
            Function<Object, @Nullable Object> level = getter(loggers, "getLevel");
            loggers.stream()
                    .filter(logger -> level.apply(logger) != null)
                    .map(LibraryObject::new)
                    .forEach(logger -> levels.put(
                            logger.call("getName").text(),
                            logger.call("getLevel").as(Object.class)));
            Iterator<?> appenders = context.call("getLogger", "ROOT")
                    .call("iteratorForAppenders")
                    .as(Iterator.class);
            return new Levels(appenders.hasNext() ? appenders.next() : null, levels);
        }

        @Override
        void write(Map<String, Object> levels) {
            context()
                    .call("getLoggerList")
                    .items()
                    .forEach(logger -> logger.call(
                            "setLevel", levels.get(logger.call("getName").text())));
        }

        private LibraryObject context() {
            return find("org.slf4j.LoggerFactory").call("getILoggerFactory");
        }
    },
    LOG4J("Log4j 2", "org.apache.logging.log4j.core.LoggerContext") {
        @Override
        @Nullable
        Levels read() {
            LibraryObject context = context();
            if (!context.has("updateLoggers")) {
                return null;
            }
            Map<String, Object> levels = new TreeMap<>();
            configs(context)
                    .forEach((name, each) ->
                            levels.put(name, each.call("getLevel").as(Object.class)));
            // A level that was set on a logger itself, and not in the configuration
            Collection<?> loggers = context.call("getLoggers").as(Collection.class);
            Function<Object, @Nullable Object> level = getter(loggers, "getLevel");
            Function<Object, @Nullable Object> config = getter(loggers, "get");
            IdentityHashMap<Object, Object> configured = new IdentityHashMap<>();
            for (Object logger : loggers) {
                Object own = requireNonNull(level.apply(logger));
                if (!own.equals(configured.computeIfAbsent(
                        config.apply(logger),
                        each -> new LibraryObject(each).call("getLevel").as(Object.class)))) {
                    levels.put(
                            OF_THE_LOGGER
                                    + new LibraryObject(logger).call("getName").text(),
                            own);
                }
            }
            return new Levels(context.call("getConfiguration").value(), levels);
        }

        @Override
        void write(Map<String, Object> levels) {
            LibraryObject context = context();
            configs(context).forEach((name, config) -> {
                if (!levels.containsKey(name)) {
                    context.call("getConfiguration").call("removeLogger", name);
                }
            });
            configs(context).forEach((name, config) -> {
                if (!config.call("getLevel").as(Object.class).equals(levels.get(name))) {
                    config.call("setLevel", levels.get(name));
                }
            });
            context.call("updateLoggers");
            for (LibraryObject logger : context.call("getLoggers").items()) {
                Optional.ofNullable(levels.get(
                                OF_THE_LOGGER + logger.call("getName").text()))
                        .ifPresent(level -> logger.call("setLevel", level));
            }
        }

        /** Each comes after the one that it may inherit its level from. */
        private Map<String, LibraryObject> configs(LibraryObject context) {
            Map<String, LibraryObject> configs =
                    new TreeMap<>(Map.of("", context.call("getConfiguration").call("getRootLogger")));
            context.call("getConfiguration")
                    .call("getLoggers")
                    .call("values")
                    .items()
                    .forEach(config -> configs.put(config.call("getName").text(), config));
            return configs;
        }

        private LibraryObject context() {
            return find("org.apache.logging.log4j.LogManager").call("getContext", false);
        }
    };

    private static final String OF_THE_LOGGER = " ";

    /** @param configuration what is another object once the library has been configured anew, as Spring Boot does */
    record Levels(@Nullable Object configuration, Map<String, Object> byLogger) {}

    final String words;
    final String mainClass;

    LoggerLevels(String library, String mainClass) {
        this.words = "a logger's level in " + library;
        this.mainClass = mainClass;
    }

    abstract @Nullable Levels read();

    abstract void write(Map<String, Object> levels);

    /** Null if the library is not in use. */
    @Nullable
    Levels save() {
        try {
            return find(mainClass).isNull() ? null : read();
        } catch (LibraryObject.UnknownVersionException | LinkageError cannotBeUsed) {
            return null;
        }
    }

    /** The levels of an old configuration do not belong into a new one. */
    @SuppressWarnings("ReferenceEquality")
    void restore(@Nullable Levels saved) {
        Levels now = saved == null ? null : read();
        if (saved != null
                && now != null
                && (saved.configuration() == null || saved.configuration() == now.configuration())) {
            write(saved.byLogger());
        }
    }

    /** An application has thousands of loggers, and they are read for each test. So their method is looked up only once. */
    private static Function<Object, @Nullable Object> getter(Collection<?> loggers, String name) {
        Optional<Method> method =
                loggers.stream().findFirst().flatMap(logger -> ReflectionSupport.findMethod(logger.getClass(), name));
        return logger -> ReflectionSupport.invokeMethod(method.orElseThrow(), logger);
    }

    private static LibraryObject find(String className) {
        return new LibraryObject(ReflectionSupport.tryToLoadClass(className, Settings.classLoader())
                .toOptional()
                .orElse(null));
    }
}

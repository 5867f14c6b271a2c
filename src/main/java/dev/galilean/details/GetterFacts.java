package dev.galilean.details;

import dev.galilean.details.render.DetailsLayout;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.reflect.Getters;
import java.io.File;
import java.lang.reflect.Method;
import java.net.URI;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;

/** Describes an exception by its getters. One that cannot return a plain value is not even called. */
final class GetterFacts {
    private static final List<Class<?>> PLAIN = List.of(
            CharSequence.class,
            Number.class,
            Boolean.class,
            Character.class,
            Enum.class,
            TemporalAccessor.class,
            TemporalAmount.class,
            Date.class,
            URI.class,
            URL.class,
            Path.class,
            File.class,
            UUID.class,
            Locale.class,
            Charset.class,
            Class.class,
            java.util.Currency.class,
            java.time.ZoneId.class);
    private static final List<Class<?>> COMPOSITE = List.of(Record.class, Collection.class, Map.class, Optional.class);
    private static final int DEEPEST = 10;
    private static final int SHORTEST_REPEAT = 8;

    // More than any value can show; what lies beyond is never rendered, so it need not be looked at.
    private int itemsLeft = DetailsLayout.MAX_BYTES;

    private GetterFacts() {}

    static void describe(Throwable exception, Details details) {
        String message = Objects.toString(Throwables.message(exception), "");
        Getters.of(exception.getClass()).forEach((name, getter) -> {
            if (!mayBePlain(getter.getReturnType()) || isShownByReports(name, getter, exception)) {
                return;
            }
            try {
                Object value = Getters.call(getter, exception);
                if (value != null && new GetterFacts().isPlain(value, 0) && !addsNothing(value, message)) {
                    details.add(name, value);
                }
            } catch (Throwable fault) {
                details.addLazily(name, () -> {
                    throw Throwables.unchecked(fault);
                });
            }
        });
    }

    private static boolean isShownByReports(String name, Method getter, Throwable exception) {
        return getter.getDeclaringClass().getName().startsWith("org.opentest4j.")
                || (exception instanceof AssertionError
                        && List.of("expected", "actual", "errors", "failures").contains(name));
    }

    /** A short text can be part of the message by chance, so it is still shown under its name. */
    private static boolean addsNothing(Object value, String message) {
        if (value instanceof CharSequence text) {
            return text.isEmpty()
                    || message.contentEquals(text)
                    || (text.length() >= SHORTEST_REPEAT
                            && text.length() <= message.length()
                            && message.contains(text));
        }
        return value instanceof Collection<?> items
                ? items.isEmpty()
                : value instanceof Map<?, ?> map ? map.isEmpty() : value.equals(Optional.empty());
    }

    private static boolean mayBePlain(Class<?> type) {
        return type.isPrimitive()
                || (type.isArray() && mayBePlain(type.getComponentType()))
                // A record or an enum may hide behind any interface, but a stream or a future is not to be asked for.
                || (type.isInterface()
                        && !AutoCloseable.class.isAssignableFrom(type)
                        && !type.getName().startsWith("java.util."))
                || Stream.concat(PLAIN.stream(), COMPOSITE.stream())
                        .anyMatch(plain -> plain.isAssignableFrom(type) || type.isAssignableFrom(plain));
    }

    private boolean isPlain(@Nullable Object value, int depth) {
        if (value == null
                || depth >= DEEPEST
                || --itemsLeft < 0
                || PLAIN.stream().anyMatch(plain -> plain.isInstance(value))) {
            return true;
        } else if (value instanceof Optional<?> optional) {
            return isPlain(optional.orElse(null), depth + 1);
        } else if (value instanceof Collection<?> items) {
            return arePlain(items.iterator(), depth);
        } else if (value instanceof Map<?, ?> map) {
            return arePlain(map.keySet().iterator(), depth)
                    && arePlain(map.values().iterator(), depth);
        } else if (value instanceof Object[] array) {
            return arePlain(Arrays.asList(array).iterator(), depth);
        } else if (value instanceof Record) {
            return Stream.of(value.getClass().getRecordComponents())
                    .allMatch(component ->
                            isPlain(ReflectionSupport.invokeMethod(component.getAccessor(), value), depth + 1));
        }
        // Bytes and characters may be a body or a secret, which could not be masked as a list of items.
        return value.getClass().isArray() && !(value instanceof byte[]) && !(value instanceof char[]);
    }

    private boolean arePlain(Iterator<?> items, int depth) {
        while (itemsLeft > 0 && items.hasNext()) {
            if (!isPlain(items.next(), depth + 1)) {
                return false;
            }
        }
        return true;
    }
}

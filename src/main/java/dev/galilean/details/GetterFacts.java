package dev.galilean.details;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.reflect.Getters;
import dev.galilean.internal.reflect.Members;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Describes an exception by its getters. One may do work, such as connect, so only those for plain values are called.
 */
final class GetterFacts {
    static final int SHORTEST_REPEAT = 8;

    private static final List<Object> DEFAULTS = List.of(false, '\0', (byte) 0, (short) 0, 0, 0L, 0.0f, 0.0);

    private GetterFacts() {}

    /** Adds the getters that the exception has beyond those of a type which has been described already. */
    static void describe(Throwable exception, Class<?> described, Facts details) {
        String message = Objects.toString(Throwables.message(exception), "");
        Set<String> known = Getters.of(described).keySet();
        Getters.of(exception.getClass()).forEach((jvmName, getter) -> {
            String name = KotlinProperties.sourceName(jvmName, getter);
            if (known.contains(jvmName)
                    || details.has(name)
                    || isShownByReports(name, getter, exception)
                    || !isWorthCalling(name, getter, exception)) {
                return;
            }
            try {
                Object value = KotlinProperties.boxed(getter, Getters.call(getter, exception));
                if (value != null && PlainValues.isPlain(value) && !addsNothing(value, message)) {
                    details.add(name, PlainValues.readable(value));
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

    /** A default value says that nobody has set it. A short text can be part of the message by chance, so it is still shown. */
    private static boolean addsNothing(Object value, String message) {
        if (DEFAULTS.stream().anyMatch(each -> each.equals(value))) {
            return true;
        } else if (value instanceof CharSequence text) {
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

    /**
     * Behind Object or an interface there may be anything. Then the getter's code must show that it does no work, or
     * the field of its name that the value is plain.
     */
    private static boolean isWorthCalling(String name, Method getter, Throwable exception) {
        try {
            if (PlainValues.isPlainType(getter.getGenericReturnType()) || Getters.onlyReturnsAField(getter)) {
                return true;
            }
            for (Class<?> type = exception.getClass();
                    type != Throwable.class;
                    type = requireNonNull(type.getSuperclass())) {
                for (Field field : Members.fields(type)) {
                    if (field.getName().equals(name) && field.trySetAccessible()) {
                        Object value = field.get(exception);
                        return value != null && PlainValues.isPlain(value);
                    }
                }
            }
            return false;
        } catch (IllegalAccessException | RuntimeException | LinkageError cannotTell) {
            return false;
        }
    }
}

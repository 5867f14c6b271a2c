package dev.galilean.internal.reflect;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;

/** An object of a library that Galilean does not depend on, whose public methods are called by name. */
public record LibraryObject(@Nullable Object value) {
    /** The library has another version than the describer was written for. */
    public static final class UnknownVersionException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        UnknownVersionException(String method) {
            super("no method " + method, null, false, false);
        }
    }

    /** Calls a method; on null, gives null. */
    public LibraryObject call(String name, @Nullable Object... arguments) {
        if (value == null) {
            return this;
        }
        Method method = method(value instanceof Class<?> type ? type : value.getClass(), name, arguments);
        return new LibraryObject(
                value instanceof Class<?>
                        ? ReflectionSupport.invokeMethod(method, null, arguments)
                        : Getters.call(method, value, arguments));
    }

    /** Whether it has a public method of this name. */
    public boolean has(String name) {
        return value != null
                && Stream.of(value.getClass().getMethods())
                        .anyMatch(method -> method.getName().equals(name));
    }

    public boolean isNull() {
        return value == null;
    }

    public <T> T as(Class<T> type) {
        return type.cast(requireNonNull(value));
    }

    public String text() {
        return Objects.toString(value, "");
    }

    /** The items of an iterable; none for null. */
    public List<LibraryObject> items() {
        List<LibraryObject> items = new ArrayList<>();
        if (value instanceof Iterable<?> iterable) {
            iterable.forEach(item -> items.add(new LibraryObject(item)));
        }
        return items;
    }

    private static Method method(Class<?> type, String name, @Nullable Object[] arguments) {
        return Stream.of(type.getMethods())
                .filter(method -> method.getName().equals(name) && method.getParameterCount() == arguments.length)
                .filter(method -> IntStream.range(0, arguments.length)
                        .allMatch(i -> arguments[i] == null
                                || Boxing.boxed(method.getParameterTypes()[i]).isInstance(arguments[i])))
                .findFirst()
                .orElseThrow(() -> new UnknownVersionException(type.getSimpleName() + "." + name));
    }
}

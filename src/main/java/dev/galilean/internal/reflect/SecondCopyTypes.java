package dev.galilean.internal.reflect;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets Galilean work with the annotations and interfaces of a second copy of its jar. Quarkus loads one for the
 * tests, while JUnit's listeners and auto-detected extensions come from the first.
 */
public final class SecondCopyTypes {
    private SecondCopyTypes() {}

    /** Whether the type is this one of Galilean, from whichever copy. */
    public static boolean isSame(Class<?> type, Class<?> own) {
        return type == own || (type.getName().equals(own.getName()) && Feature.owns(own));
    }

    /** The type as a class loader sees it. */
    public static Class<?> seenBy(@Nullable ClassLoader loader, Class<?> type) {
        try {
            return Class.forName(type.getName(), false, loader);
        } catch (ClassNotFoundException | LinkageError none) {
            return type;
        }
    }

    /** An annotation, an enum constant or an implementation of an interface of one copy, as the other copy's. */
    public static <T> T as(Class<T> type, Object value) {
        if (type.isInstance(value)) {
            return type.cast(value);
        }
        if (value instanceof Enum<?> constant) {
            return Stream.of(type.getEnumConstants())
                    .filter(each -> ((Enum<?>) each).name().equals(constant.name()))
                    .findFirst()
                    .orElseThrow();
        }
        if (value instanceof Object[] items) {
            Object[] copy = (Object[]) Array.newInstance(type.getComponentType(), items.length);
            Arrays.setAll(copy, i -> as(type.getComponentType(), items[i]));
            return type.cast(copy);
        }
        return type.cast(
                Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, new Forwarder(type, value)));
    }

    /** A value to pass or return as the given type, which may be one of another copy. */
    public static @Nullable Object fit(Class<?> type, @Nullable Object value) {
        return value != null && Feature.owns(type.isArray() ? type.getComponentType() : type) ? as(type, value) : value;
    }

    private record Forwarder(Class<?> type, Object target) implements InvocationHandler {
        @Override
        public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] given)
                throws Throwable {
            if (method.getName().equals("annotationType")) {
                return type;
            }
            ClassLoader loader = target.getClass().getClassLoader();
            Class<?>[] types = method.getParameterTypes();
            @Nullable Object[] arguments = new Object[types.length];
            for (int i = 0; given != null && i < types.length; i++) {
                types[i] = seenBy(loader, types[i]);
                arguments[i] = fit(types[i], behind(given[i]));
            }
            try {
                Method counterpart = seenBy(loader, method.getDeclaringClass()).getMethod(method.getName(), types);
                return fit(method.getReturnType(), counterpart.invoke(target, arguments));
            } catch (InvocationTargetException thrown) {
                throw requireNonNull(thrown.getCause());
            }
        }

        private static @Nullable Object behind(@Nullable Object value) {
            return value != null
                            && Proxy.isProxyClass(value.getClass())
                            && Proxy.getInvocationHandler(value) instanceof Forwarder forwarder
                    ? forwarder.target()
                    : value;
        }
    }
}

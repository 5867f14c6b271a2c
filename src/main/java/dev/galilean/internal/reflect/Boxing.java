package dev.galilean.internal.reflect;

import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Compares primitive types with the values that reflection passes for them. */
public final class Boxing {
    private Boxing() {}

    /** The wrapper of a primitive type; any other type as it is. */
    public static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }

    /** Null, or the zero of a primitive type. */
    public static @Nullable Object blank(Class<?> type) {
        return Array.get(Array.newInstance(type, 1), 0);
    }

    /** The value as a method's parameter of this primitive type would get it; nothing if it would not. */
    public static Optional<Object> widened(Object value, Class<?> primitive) {
        Object holder = Array.newInstance(primitive, 1);
        try {
            Array.set(holder, 0, value);
            return Optional.of(Array.get(holder, 0));
        } catch (IllegalArgumentException noWidening) {
            return Optional.empty();
        }
    }
}

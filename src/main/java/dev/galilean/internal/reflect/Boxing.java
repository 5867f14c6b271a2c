package dev.galilean.internal.reflect;

import java.lang.invoke.MethodType;

/** Compares primitive types with the values that reflection passes for them. */
public final class Boxing {
    private Boxing() {}

    /** The wrapper of a primitive type; any other type as it is. */
    public static Class<?> boxed(Class<?> type) {
        return MethodType.methodType(type).wrap().returnType();
    }
}

package dev.galilean.internal.reflect;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a parameter of the type {@code T} or {@code Optional<T>} asks for.
 *
 * @param type the {@code T}
 */
public record WantedType(Type type, boolean isOptional) {
    public static WantedType of(Parameter parameter) {
        return of(parameter.getParameterizedType());
    }

    public static WantedType of(Type declared) {
        boolean optional = erased(declared) == Optional.class;
        return new WantedType(optional ? argument(declared, 0) : declared, optional);
    }

    /** A type argument, or its bound; {@code Object} for a raw type. */
    public static Type argument(Type type, int index) {
        Type argument = type instanceof ParameterizedType generic && index < generic.getActualTypeArguments().length
                ? generic.getActualTypeArguments()[index]
                : Object.class;
        return argument instanceof WildcardType wildcard ? wildcard.getUpperBounds()[0] : argument;
    }

    public static Class<?> erased(Type type) {
        if (type instanceof ParameterizedType generic) {
            return erased(generic.getRawType());
        } else if (type instanceof GenericArrayType array) {
            return erased(array.getGenericComponentType()).arrayType();
        }
        return type instanceof TypeVariable<?> variable ? erased(variable.getBounds()[0]) : (Class<?>) type;
    }

    /** The class of a value that fits. */
    public Class<?> boxed() {
        return Boxing.boxed(erased(type));
    }

    /** The value as the parameter takes it. */
    public @Nullable Object wrap(@Nullable Object value) {
        return isOptional ? Optional.ofNullable(value) : value;
    }

    /** Without the names of packages. */
    @Override
    public String toString() {
        return type.getTypeName().replaceAll("(\\p{javaJavaIdentifierPart}+[.$])+", "");
    }
}

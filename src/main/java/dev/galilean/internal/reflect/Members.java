package dev.galilean.internal.reflect;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Lists what a class declares, as far as it can be linked. The pack reads more than Jupiter does, and a signature
 * that names an absent optional class must not fail a test that Jupiter alone would pass.
 */
public final class Members {
    private static final Annotation[] NO_ANNOTATIONS = {};

    private Members() {}

    /** Where not all can be listed, the public ones, which is all that Jupiter reads of an interface. */
    public static List<Method> methods(Class<?> type) {
        try {
            return Arrays.asList(type.getDeclaredMethods());
        } catch (LinkageError absentClass) {
            return linked(type::getMethods).stream()
                    .filter(method -> method.getDeclaringClass() == type)
                    .toList();
        }
    }

    public static List<Field> fields(Class<?> type) {
        return linked(type::getDeclaredFields);
    }

    public static List<Class<?>> classes(Class<?> type) {
        return linked(type::getDeclaredClasses);
    }

    public static Annotation[] annotations(AnnotatedElement element) {
        try {
            return element.getDeclaredAnnotations();
        } catch (LinkageError | TypeNotPresentException | ArrayStoreException absentClass) {
            return NO_ANNOTATIONS;
        }
    }

    private static <T> List<T> linked(Supplier<T[]> members) {
        try {
            return Arrays.asList(members.get());
        } catch (LinkageError absentClass) {
            return List.of();
        }
    }
}

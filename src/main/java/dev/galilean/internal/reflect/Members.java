package dev.galilean.internal.reflect;

import dev.galilean.internal.text.Names;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Lists what a class declares, as far as it can be linked. Galilean reads more than Jupiter does, and a signature
 * that names an absent optional class must not fail a test that Jupiter alone would pass.
 */
public final class Members {
    private Members() {}

    /** Where not all can be listed, the public ones, which is all that Jupiter reads of an interface. */
    public static List<Method> methods(Class<?> type) {
        try {
            return Arrays.asList(type.getDeclaredMethods());
        } catch (LinkageError absentClass) {
            return publicMethods(type);
        }
    }

    public static List<Field> fields(Class<?> type) {
        try {
            return Arrays.asList(type.getDeclaredFields());
        } catch (LinkageError absentClass) {
            return List.of();
        }
    }

    public static List<Class<?>> classes(Class<?> type) {
        try {
            return Arrays.asList(type.getDeclaredClasses());
        } catch (LinkageError absentClass) {
            return List.of();
        }
    }

    public static Annotation[] annotations(AnnotatedElement element) {
        try {
            return element.getDeclaredAnnotations();
        } catch (LinkageError | TypeNotPresentException | ArrayStoreException absentClass) {
            return new Annotation[0];
        }
    }

    /** Whether Galilean can get at the field: its package is open to us, or to JUnit. */
    public static boolean isOpen(Field field) {
        Class<?> owner = field.getDeclaringClass();
        return owner.getModule().isOpen(owner.getPackageName(), ReflectionSupport.class.getModule())
                || field.trySetAccessible();
    }

    public static @Nullable Object read(Field field, @Nullable Object instance) {
        // Reading through JUnit also makes the field accessible, in a module that is open only to JUnit.
        return ReflectionSupport.tryToReadFieldValue(field, instance)
                .getOrThrow(e -> new IllegalStateException("Cannot read " + Names.of(field), e));
    }

    private static List<Method> publicMethods(Class<?> type) {
        try {
            return Stream.of(type.getMethods())
                    .filter(method -> method.getDeclaringClass() == type)
                    .toList();
        } catch (LinkageError absentClass) {
            return List.of();
        }
    }

    public static void write(Field field, @Nullable Object instance, @Nullable Object value) {
        if (!field.trySetAccessible()) {
            read(field, instance);
        }
        try {
            field.set(instance, value);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("Cannot write " + Names.of(field), e);
        }
    }

    public static Set<Object> identitySet() {
        return Collections.newSetFromMap(new IdentityHashMap<>());
    }
}

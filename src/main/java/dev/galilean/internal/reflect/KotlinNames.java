package dev.galilean.internal.reflect;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.platform.commons.support.ModifierSupport;

/** Kotlin gives an {@code internal} function, and one that takes a value class, a suffix in its JVM name. */
public final class KotlinNames {
    private static final ClassCache<List<String>> STRINGS = new ClassCache<>(type -> metadata(type)
            .map(annotation -> List.of(new LibraryObject(annotation).call("d2").as(String[].class)))
            .orElse(List.of()));

    private KotlinNames() {}

    public static boolean isKotlin(Class<?> type) {
        return metadata(type).isPresent();
    }

    /** The names and descriptors that the compiler has noted for a class; none for a class of another language. */
    public static List<String> strings(Class<?> type) {
        return STRINGS.get(type);
    }

    /** A method's name as its source has it. */
    public static String inSource(Method method) {
        String name = method.getName();
        for (int end = name.length() - 1; end > 0; end--) {
            if ((name.charAt(end) == '$' || name.charAt(end) == '-') && isDeclared(name.substring(0, end), method)) {
                return name.substring(0, end);
            }
        }
        return name;
    }

    /** Whether a method's name passes the test, as its source or as the JVM has it. */
    public static boolean matches(Method method, Predicate<String> test) {
        return test.test(method.getName()) || test.test(inSource(method));
    }

    /**
     * The static counterpart of a {@code @JvmStatic} function is in the class around the companion object that declares
     * it.
     */
    private static boolean isDeclared(String name, Method method) {
        Class<?> type = method.getDeclaringClass();
        return strings(type).contains(name)
                || (ModifierSupport.isStatic(method)
                        && Members.classes(type).stream()
                                .anyMatch(companion -> strings(companion).contains(name)));
    }

    private static Optional<Annotation> metadata(Class<?> type) {
        return Stream.of(Members.annotations(type))
                .filter(annotation -> annotation.annotationType().getName().equals("kotlin.Metadata"))
                .findFirst();
    }
}

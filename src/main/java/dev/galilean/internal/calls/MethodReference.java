package dev.galilean.internal.calls;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.Spelling;
import dev.galilean.internal.trial.Trial;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ModifierSupport;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * A method that an annotation names: {@code name} or {@code fully.qualified.Class#name}.
 *
 * @param level the index, among a test's classes, of the one on whose instance it runs; unused if it is static
 */
public record MethodReference(Method method, int level) {
    /**
     * Finds the method, nearest class first.
     *
     * @param subject the annotation and its place, for messages
     * @param objection why a method of that name will not do, or an empty text if it will
     */
    public static MethodReference find(
            String reference, List<Class<?>> classes, String subject, Function<Method, String> objection) {
        int hash = reference.indexOf('#');
        String name = reference.substring(hash + 1).strip();
        Class<?> testClass = classes.get(classes.size() - 1);
        List<Class<?>> searched = hash < 0
                ? withLexicalOuters(classes)
                : List.of(load(reference.substring(0, hash).strip(), testClass, subject));
        int firstLevel = hash < 0 ? classes.size() - searched.size() : -1;
        for (int i = searched.size() - 1; i >= 0; i--) {
            List<Method> named =
                    methods(searched.get(i), method -> method.getName().equals(name));
            if (!named.isEmpty()) {
                Method method = choose(named, subject, objection);
                if (firstLevel + i < 0 && ModifierSupport.isNotStatic(method)) {
                    throw new MisuseException(
                            subject,
                            Names.of(method) + " is not static, and the test has no instance of that class",
                            "Make the method static.");
                }
                return new MethodReference(method, firstLevel + i);
            }
        }
        List<String> names = searched.stream()
                .flatMap(type -> methods(type, method -> true).stream())
                .map(Method::getName)
                .toList();
        throw new MisuseException(
                subject,
                "no such method in "
                        + (hash < 0 ? Names.of(testClass) + " or its enclosing classes" : Names.of(searched.get(0))),
                Spelling.suggest(
                        name,
                        names,
                        "Give a method's name, or fully.qualified.Class#name for a static method elsewhere."));
    }

    /** The instance to call the method on; null if it is static. */
    public @Nullable Object target(Trial trial) {
        return ModifierSupport.isStatic(method)
                ? null
                : trial.host()
                        .context()
                        .getRequiredTestInstances()
                        .getAllInstances()
                        .get(level);
    }

    private static Method choose(List<Method> named, String subject, Function<Method, String> objection) {
        List<Method> fitting = named.stream()
                .filter(method -> objection.apply(method).isEmpty())
                .toList();
        if (fitting.isEmpty()) {
            throw new MisuseException(
                    subject,
                    Names.of(named.get(0)) + " " + objection.apply(named.get(0)),
                    "Change the method, or name another.");
        }
        if (fitting.size() > 1) {
            throw new MisuseException(
                    subject,
                    "the name is ambiguous: "
                            + Spelling.list(fitting.stream().map(Names::of).toList()),
                    "Rename all but one of them.");
        }
        return fitting.get(0);
    }

    /** Without overridden methods, which older JUnit lines also return. */
    private static List<Method> methods(Class<?> type, Predicate<Method> filter) {
        Map<List<Object>, Method> bySignature = new LinkedHashMap<>();
        for (Method method : ReflectionSupport.findMethods(type, filter, HierarchyTraversalMode.BOTTOM_UP)) {
            if (!method.isSynthetic()) {
                bySignature.putIfAbsent(List.of(method.getName(), List.of(method.getParameterTypes())), method);
            }
        }
        return List.copyOf(bySignature.values());
    }

    /** A static nested test class has no outer instance, but can use its outer classes' static methods. */
    private static List<Class<?>> withLexicalOuters(List<Class<?>> classes) {
        List<Class<?>> all = new ArrayList<>(classes);
        for (Class<?> outer = classes.get(0).getEnclosingClass(); outer != null; outer = outer.getEnclosingClass()) {
            all.add(0, outer);
        }
        return all;
    }

    private static Class<?> load(String name, Class<?> testClass, String subject) {
        try {
            return Class.forName(name, false, testClass.getClassLoader());
        } catch (ClassNotFoundException | LinkageError e) {
            throw new MisuseException(
                            subject,
                            "the class " + name + " cannot be loaded",
                            "Give its fully qualified name, with $ before the name of a nested class.")
                    .causedBy(e);
        }
    }
}

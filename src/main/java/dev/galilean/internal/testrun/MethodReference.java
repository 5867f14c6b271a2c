package dev.galilean.internal.testrun;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.reflect.KotlinNames;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.Spelling;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
     * Finds the method: from the class that carries the annotation outwards, and only then in the classes below it.
     *
     * @param annotated the class or the method that carries the annotation
     * @param subject the annotation and its place, for messages
     * @param objection why a method of that name will not do, or an empty text if it will
     */
    public static MethodReference find(
            String reference,
            AnnotatedElement annotated,
            List<Class<?>> classes,
            String subject,
            Function<Method, String> objection) {
        return search(reference, annotated, classes, subject, objection, method -> true)
                .orElseThrow(() -> {
                    List<Class<?>> searched = searched(reference, classes, subject);
                    List<String> names = searched.stream()
                            .flatMap(type -> methods(type, method -> true).stream())
                            .map(KotlinNames::inSource)
                            .toList();
                    return new MisuseException(
                            subject,
                            "no such method in " + Names.of(searched.get(searched.size() - 1))
                                    + (reference.contains("#") ? "" : " or its enclosing classes"),
                            Spelling.suggest(
                                    reference
                                            .substring(reference.indexOf('#') + 1)
                                            .strip(),
                                    names,
                                    "Give a method's name, or fully.qualified.Class#name for a static method elsewhere."));
                });
    }

    /** The same among only some methods; nothing if there is none of that name. */
    public static Optional<MethodReference> search(
            String reference,
            AnnotatedElement annotated,
            List<Class<?>> classes,
            String subject,
            Function<Method, String> objection,
            Predicate<Method> counts) {
        int hash = reference.indexOf('#');
        String name = reference.substring(hash + 1).strip();
        List<Class<?>> searched = searched(reference, classes, subject);
        int firstLevel = hash < 0 ? classes.size() - searched.size() : -1;
        Class<?> carrier = annotated instanceof Member member ? member.getDeclaringClass() : (Class<?>) annotated;
        for (Place place : places(searched, carrier)) {
            int i = place.index();
            List<Method> named =
                    methods(place.type(), method -> method.getName().equals(name) && counts.test(method));
            if (named.isEmpty()) {
                named = methods(
                        place.type(), method -> KotlinNames.inSource(method).equals(name) && counts.test(method));
            }
            if (!named.isEmpty()) {
                Method method = choose(
                        named.stream()
                                .map(each -> overriding(each, searched.get(i)))
                                .toList(),
                        subject,
                        objection);
                if (firstLevel + i < 0 && ModifierSupport.isNotStatic(method)) {
                    throw new MisuseException(
                            subject,
                            Names.of(method) + " is not static, and the test has no instance of that class",
                            "Make the method static.");
                }
                return Optional.of(new MethodReference(method, firstLevel + i));
            }
        }
        return Optional.empty();
    }

    private static List<Class<?>> searched(String reference, List<Class<?>> classes, String subject) {
        int hash = reference.indexOf('#');
        return hash < 0
                ? withLexicalOuters(classes)
                : List.of(load(reference.substring(0, hash).strip(), classes.get(classes.size() - 1), subject));
    }

    /** A class to search, and the index of the one among those searched that is or extends it. */
    private record Place(Class<?> type, int index) {}

    private static List<Place> places(List<Class<?>> searched, Class<?> carrier) {
        int own = searched.size() - 1;
        while (own >= 0 && !carrier.isAssignableFrom(searched.get(own))) {
            own--;
        }
        Set<Place> places = new LinkedHashSet<>();
        if (own >= 0) {
            places.add(new Place(carrier, own));
        }
        for (int i = own - 1; i >= 0; i--) {
            // Where the carrier is inherited, the classes around the subclass are below it.
            if (isWithin(carrier, searched.get(i))) {
                places.add(new Place(searched.get(i), i));
            }
        }
        for (int i = own; i >= 0; i--) {
            places.add(new Place(searched.get(i), i));
        }
        for (int i = searched.size() - 1; i > own; i--) {
            places.add(new Place(searched.get(i), i));
        }
        return List.copyOf(places);
    }

    private static boolean isWithin(Class<?> carrier, Class<?> outer) {
        Class<?> enclosing = carrier.getEnclosingClass();
        return enclosing != null && (enclosing.isAssignableFrom(outer) || isWithin(enclosing, outer));
    }

    /** The method that a call on an instance of the class would run; its parameters' annotations may differ. */
    private static Method overriding(Method method, Class<?> runtimeClass) {
        int modifiers = method.getModifiers();
        if (Modifier.isPrivate(modifiers) || Modifier.isStatic(modifiers)) {
            return method;
        }
        boolean inherited = Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
        return methods(
                        runtimeClass,
                        other -> other.getName().equals(method.getName())
                                && Arrays.equals(other.getParameterTypes(), method.getParameterTypes())
                                && (inherited
                                        || other.getDeclaringClass()
                                                .getPackageName()
                                                .equals(method.getDeclaringClass()
                                                        .getPackageName())))
                .stream()
                .findFirst()
                .orElse(method);
    }

    /** The instance to call the method on; null if it is static. */
    public @Nullable Object target(TestRun testRun) {
        return ModifierSupport.isStatic(method)
                ? null
                : testRun.host()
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

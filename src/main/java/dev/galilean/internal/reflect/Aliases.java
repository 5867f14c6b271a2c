package dev.galilean.internal.reflect;

import dev.galilean.internal.failure.MisuseException;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.junit.platform.commons.support.ReflectionSupport;

/** Passes the attributes of composed annotations on to their parts, and checks that this can be done. */
public final class Aliases {
    private static final ClassCache<List<Alias>> OWN = new ClassCache<>(type -> Members.methods(type).stream()
            .map(Alias::of)
            .filter(Objects::nonNull)
            .sorted(Comparator.comparing(alias -> alias.own().getName()))
            .toList());
    private static final ClassCache<List<Alias>> SOUND = new ClassCache<>(type ->
            OWN.get(type).stream().filter(alias -> alias.fault() == null).toList());

    private Aliases() {}

    /** The annotations that this one is made of, at any depth, each with the values that it gets. */
    static List<Annotation> partsOf(Annotation written) {
        List<Annotation> parts = new ArrayList<>();
        collect(new ArrayList<>(List.of(written)), parts);
        return parts;
    }

    /** Takes the annotations from the written one down to the one whose parts are next. */
    private static void collect(List<Annotation> path, List<Annotation> parts) {
        for (Annotation part : Annotations.declared(path.get(path.size() - 1).annotationType())) {
            Class<?> type = part.annotationType();
            Map<String, Object> values = new HashMap<>();
            for (Annotation outer : path) {
                // Of two aliases for one attribute, the one counts that has been given a value.
                SOUND.get(outer.annotationType()).stream()
                        .filter(alias -> alias.target() == type)
                        .sorted(Comparator.comparing(alias -> !alias.isGivenIn(outer)))
                        .forEach(alias -> values.putIfAbsent(alias.attribute(), alias.valueIn(outer)));
            }
            parts.add(AliasedAnnotation.of(part, values));
            if (!type.getName().startsWith("java.")
                    && path.stream().noneMatch(outer -> outer.annotationType() == type)) {
                path.add(parts.get(parts.size() - 1));
                collect(path, parts);
                path.remove(path.size() - 1);
            }
        }
    }

    /** Whether this annotation type has an alias, or an attribute that looks as if it should be one. */
    static boolean areIn(Class<?> type) {
        return !OWN.get(type).isEmpty() || !notPassedOn(type).isEmpty();
    }

    /** Refuses an alias that a test depends on and that cannot be carried out. */
    public static void check(TestScope scope, Consumer<String> warnings) {
        List<AnnotatedElement> elements = new ArrayList<>(scope.levels());
        elements.addAll(List.of(scope.method().getParameters()));
        for (Class<?> type : TestScope.levels(scope.classes())) {
            elements.addAll(Members.fields(type));
            for (Method helper : Members.methods(type)) {
                if (!TestClass.isTest(helper)) {
                    elements.add(helper);
                    elements.addAll(List.of(helper.getParameters()));
                }
            }
        }
        for (AnnotationUse<Annotation> found : Annotations.on(elements, Annotation.class)) {
            check(found.annotation());
            notPassedOn(found.annotation().annotationType()).forEach(warnings);
        }
    }

    private static void check(Annotation use) {
        Map<List<Object>, Alias> given = new HashMap<>();
        for (Alias alias : OWN.get(use.annotationType())) {
            MisuseException fault = alias.fault();
            if (fault != null) {
                throw fault;
            }
            Alias other = alias.isGivenIn(use) ? given.put(List.of(alias.target(), alias.attribute()), alias) : null;
            if (other != null && !Objects.deepEquals(other.valueIn(use), alias.valueIn(use))) {
                throw alias.misuse(
                        other.own().getName() + " stands for the same attribute, and has another value",
                        "Give only one of them.");
            }
        }
    }

    private static List<String> notPassedOn(Class<?> type) {
        List<String> warnings = new ArrayList<>();
        for (Annotation part : Annotations.declared(type)) {
            for (Method theirs : Feature.owns(part.annotationType()) && !Feature.owns(type)
                    ? Members.methods(part.annotationType())
                    : List.<Method>of()) {
                ReflectionSupport.findMethod(type, theirs.getName())
                        .filter(own -> !own.getName().equals("value")
                                && own.getReturnType() == theirs.getReturnType()
                                && Alias.of(own) == null)
                        .ifPresent(own -> warnings.add("The attribute " + own.getName() + " of @" + type.getSimpleName()
                                + " does not reach @" + part.annotationType().getSimpleName()
                                + ". To pass it on, put @AliasFor(annotation = "
                                + part.annotationType().getSimpleName() + ".class) on it."));
            }
        }
        return warnings;
    }
}

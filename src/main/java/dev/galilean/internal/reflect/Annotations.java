package dev.galilean.internal.reflect;

import dev.galilean.internal.failure.MisuseException;
import java.lang.annotation.Annotation;
import java.lang.annotation.Repeatable;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Finds every occurrence of an annotation, direct or composed at any depth. JUnit's own search stops at the
 * first, which would make the order of annotations matter, and it does not say where a hit came from.
 */
public final class Annotations {
    /** What an annotation type is made of. Only a container of repeated annotations has a method for its items. */
    private record Composition(
            List<Annotation> parts,
            Set<String> partTypes,
            int features,
            @Nullable Method items) {
        /** By name, which another copy of the pack shares. */
        boolean mayHave(Class<?> type) {
            return type == Annotation.class || partTypes.contains(type.getName());
        }
    }

    private static final ClassCache<Composition> COMPOSITIONS = new ClassCache<>(type -> {
        List<Annotation> parts = new ArrayList<>();
        collectParts(type, parts, new HashSet<>());
        int features = Feature.owning(type);
        Set<String> partTypes = new HashSet<>();
        for (Annotation part : parts) {
            partTypes.add(part.annotationType().getName());
            features |= Feature.owning(part.annotationType());
        }
        return new Composition(List.copyOf(parts), partTypes, features, itemsOf(type));
    });

    private Annotations() {}

    /** The annotations of this type that the element itself declares, in written order, depth first. */
    public static <A extends Annotation> List<AnnotationUse<A>> on(AnnotatedElement element, Class<A> type) {
        List<AnnotationUse<A>> found = new ArrayList<>();
        for (Annotation written : declared(element, true)) {
            addIfOfType(written, type, element, written, found);
            Composition composition = COMPOSITIONS.get(written.annotationType());
            for (Annotation part : composition.mayHave(type) ? composition.parts() : List.<Annotation>of()) {
                addIfOfType(part, type, element, written, found);
            }
        }
        return found;
    }

    /** The same for several elements, one after the other. */
    public static <A extends Annotation> List<AnnotationUse<A>> on(
            List<? extends AnnotatedElement> elements, Class<A> type) {
        List<AnnotationUse<A>> found = new ArrayList<>();
        for (AnnotatedElement element : elements) {
            found.addAll(on(element, type));
        }
        return found;
    }

    /** The first annotation of a type that the caller cannot link, direct or composed. */
    public static Optional<Annotation> named(AnnotatedElement element, String typeName) {
        return on(element, Annotation.class).stream()
                .map(AnnotationUse::annotation)
                .filter(annotation -> annotation.annotationType().getName().equals(typeName))
                .findFirst();
    }

    /** The annotations on the first of the elements that has any. */
    public static <A extends Annotation> List<AnnotationUse<A>> nearest(
            List<? extends AnnotatedElement> elements, Class<A> type) {
        for (AnnotatedElement element : elements) {
            List<AnnotationUse<A>> found = on(element, type);
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    /** For annotations that contradict each other when there are two: a direct one beats a composed one. */
    public static <A extends Annotation> Optional<AnnotationUse<A>> single(
            List<? extends AnnotatedElement> elements, Class<A> type) {
        List<AnnotationUse<A>> nearest = nearest(elements, type);
        List<AnnotationUse<A>> direct =
                nearest.stream().filter(AnnotationUse::isDirect).toList();
        List<AnnotationUse<A>> found = direct.isEmpty() ? nearest : direct;
        for (AnnotationUse<A> other : found) {
            if (!other.annotation().equals(found.get(0).annotation())) {
                throw new MisuseException(
                        found.get(0).describe(), "it contradicts " + other.describe(), "Keep only one of them.");
            }
        }
        return found.stream().findFirst();
    }

    /** The features whose annotations the element declares, as bits. */
    static int features(AnnotatedElement element) {
        int features = 0;
        for (Annotation annotation : Members.annotations(element)) {
            Composition composition = COMPOSITIONS.get(annotation.annotationType());
            features |= composition.features();
            for (Annotation repeated : unpack(annotation, composition.items())) {
                features |= COMPOSITIONS.get(repeated.annotationType()).features();
            }
        }
        return features;
    }

    private static <A extends Annotation> void addIfOfType(
            Annotation candidate,
            Class<A> type,
            AnnotatedElement element,
            Annotation written,
            List<AnnotationUse<A>> found) {
        if (type.isInstance(candidate) || SecondCopyTypes.isSame(candidate.annotationType(), type)) {
            found.add(new AnnotationUse<>(SecondCopyTypes.as(type, candidate), element, written));
        }
    }

    private static void collectParts(Class<?> type, List<Annotation> parts, Set<Class<?>> visited) {
        if (!type.getName().startsWith("java.") && visited.add(type)) {
            for (Annotation part : declared(type, false)) {
                parts.add(part);
                collectParts(part.annotationType(), parts, visited);
            }
        }
    }

    /** The cache cannot be asked while it is being filled, as annotations may be composed in a circle. */
    private static List<Annotation> declared(AnnotatedElement element, boolean cached) {
        List<Annotation> declared = new ArrayList<>();
        for (Annotation annotation : Members.annotations(element)) {
            Class<?> type = annotation.annotationType();
            declared.add(annotation);
            Collections.addAll(
                    declared, unpack(annotation, cached ? COMPOSITIONS.get(type).items() : itemsOf(type)));
        }
        return declared;
    }

    private static @Nullable Method itemsOf(Class<?> container) {
        for (Method method : Members.methods(container)) {
            Class<?> item = method.getReturnType().getComponentType();
            Repeatable repeatable = item == null ? null : item.getDeclaredAnnotation(Repeatable.class);
            if (repeatable != null
                    && repeatable.value() == container
                    && method.getName().equals("value")) {
                return method;
            }
        }
        return null;
    }

    private static Annotation[] unpack(Annotation annotation, @Nullable Method items) {
        return items == null
                ? Members.NO_ANNOTATIONS
                : (Annotation[]) ReflectionSupport.invokeMethod(items, annotation);
    }
}

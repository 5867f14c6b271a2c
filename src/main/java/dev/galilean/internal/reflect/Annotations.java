package dev.galilean.internal.reflect;

import dev.galilean.internal.failure.MisuseException;
import java.lang.annotation.Annotation;
import java.lang.annotation.Repeatable;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Finds every occurrence of an annotation, direct or composed at any depth. JUnit's own search stops at the
 * first, which would make the order of annotations matter, and it does not say where a hit came from.
 */
public final class Annotations {
    private record Composition(List<Annotation> parts, int features) {}

    private static final ClassCache<Composition> COMPOSITIONS = new ClassCache<>(type -> {
        List<Annotation> parts = new ArrayList<>();
        collectParts(type, parts, new HashSet<>());
        int features = Feature.owning(type);
        for (Annotation part : parts) {
            features |= Feature.owning(part.annotationType());
        }
        return new Composition(List.copyOf(parts), features);
    });

    private static final ClassCache<Optional<Method>> CONTAINER_VALUES = new ClassCache<>(type -> {
        for (Method method : Members.methods(type)) {
            Class<?> item = method.getReturnType().getComponentType();
            Repeatable repeatable = item == null ? null : item.getDeclaredAnnotation(Repeatable.class);
            if (repeatable != null
                    && repeatable.value() == type
                    && method.getName().equals("value")) {
                return Optional.of(method);
            }
        }
        return Optional.empty();
    });

    private Annotations() {}

    /** The annotations of this type that the element itself declares, in written order, depth first. */
    public static <A extends Annotation> List<AnnotationUse<A>> on(AnnotatedElement element, Class<A> type) {
        List<AnnotationUse<A>> found = new ArrayList<>();
        for (Annotation written : declared(element)) {
            addIfOfType(written, type, element, written, found);
            for (Annotation part : COMPOSITIONS.get(written.annotationType()).parts()) {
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
            features |= COMPOSITIONS.get(annotation.annotationType()).features();
            if (CONTAINER_VALUES.get(annotation.annotationType()).isPresent()) {
                for (Annotation repeated : unpack(annotation)) {
                    features |= COMPOSITIONS.get(repeated.annotationType()).features();
                }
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
        if (type.isInstance(candidate) || Twins.isSame(candidate.annotationType(), type)) {
            found.add(new AnnotationUse<>(Twins.as(type, candidate), element, written));
        }
    }

    private static void collectParts(Class<?> type, List<Annotation> parts, Set<Class<?>> visited) {
        if (!type.getName().startsWith("java.") && visited.add(type)) {
            for (Annotation part : declared(type)) {
                parts.add(part);
                collectParts(part.annotationType(), parts, visited);
            }
        }
    }

    private static List<Annotation> declared(AnnotatedElement element) {
        List<Annotation> declared = new ArrayList<>();
        for (Annotation annotation : Members.annotations(element)) {
            declared.add(annotation);
            declared.addAll(unpack(annotation));
        }
        return declared;
    }

    private static List<Annotation> unpack(Annotation annotation) {
        Optional<Method> value = CONTAINER_VALUES.get(annotation.annotationType());
        return value.isEmpty()
                ? List.of()
                : List.of((Annotation[]) ReflectionSupport.invokeMethod(value.get(), annotation));
    }
}

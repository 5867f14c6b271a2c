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
import java.util.stream.Stream;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Finds every occurrence of an annotation, direct or composed at any depth. JUnit's own search stops at the
 * first, which would make the order of annotations matter, and it does not say where a hit came from.
 */
public final class Annotations {
    /** The annotations that an annotation type is made of, at any depth. */
    private static final ClassCache<List<Annotation>> PARTS = new ClassCache<>(type -> {
        List<Annotation> parts = new ArrayList<>();
        collectParts(type, parts, new HashSet<>());
        return parts;
    });

    private static final ClassCache<Integer> FEATURES = new ClassCache<>(type -> {
        int features = featuresIn(type) | (hasAliases(type) ? Feature.ALIASES : 0);
        for (Annotation part : PARTS.get(type)) {
            features |= hasAliases(part.annotationType()) ? Feature.ALIASES : 0;
        }
        return features;
    });

    /** The method that gives the items of a container of repeated annotations. */
    private static final ClassCache<Optional<Method>> ITEMS = new ClassCache<>(container -> {
        for (Method method : Members.methods(container)) {
            Class<?> item =
                    method.getName().equals("value") ? method.getReturnType().getComponentType() : null;
            Repeatable repeatable = item == null ? null : item.getAnnotation(Repeatable.class);
            if (repeatable != null && repeatable.value() == container) {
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
            List<Annotation> candidates = new ArrayList<>(List.of(written));
            candidates.addAll(
                    (FEATURES.get(written.annotationType()) & Feature.ALIASES) == 0
                            ? PARTS.get(written.annotationType())
                            : Aliases.partsOf(written));
            for (Annotation candidate : candidates) {
                if (type.isInstance(candidate) || SecondCopyTypes.isSame(candidate.annotationType(), type)) {
                    found.add(new AnnotationUse<>(SecondCopyTypes.as(type, candidate), element, written));
                }
            }
        }
        return found;
    }

    /** The same for several elements, one after the other. */
    public static <A extends Annotation> List<AnnotationUse<A>> on(
            List<? extends AnnotatedElement> elements, Class<A> type) {
        return elements.stream().flatMap(element -> on(element, type).stream()).toList();
    }

    /** The first annotation of a type that the caller cannot link, direct or composed. */
    public static Optional<Annotation> named(AnnotatedElement element, String typeName) {
        return on(element, Annotation.class).stream()
                .map(AnnotationUse::annotation)
                .filter(annotation -> annotation.annotationType().getName().equals(typeName))
                .findFirst();
    }

    /** The first annotation whose type carries this one. That lets a shared package find a feature's annotation, also a second copy's. */
    public static Optional<Annotation> marked(AnnotatedElement element, Class<? extends Annotation> marker) {
        return on(element, Annotation.class).stream()
                .map(AnnotationUse::annotation)
                .filter(annotation -> hasMarker(annotation.annotationType(), marker))
                .findFirst();
    }

    static boolean hasMarker(Class<?> annotationType, Class<? extends Annotation> marker) {
        return Stream.of(Members.annotations(annotationType))
                .anyMatch(each -> each.annotationType().getName().equals(marker.getName()));
    }

    /** The annotations on the first of the elements that has any. */
    public static <A extends Annotation> List<AnnotationUse<A>> nearest(
            List<? extends AnnotatedElement> elements, Class<A> type) {
        return elements.stream()
                .map(element -> on(element, type))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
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
    public static int features(AnnotatedElement element) {
        int features = 0;
        for (Annotation annotation : declared(element)) {
            features |= FEATURES.get(annotation.annotationType());
        }
        return features;
    }

    /** The same for an annotation type and its parts. */
    static int featuresIn(Class<?> type) {
        int features = Feature.owning(type);
        for (Annotation part : PARTS.get(type)) {
            features |= Feature.owning(part.annotationType());
        }
        return features;
    }

    /** As they are written. */
    static List<Annotation> partsOf(Class<?> type) {
        return PARTS.get(type);
    }

    /** Most annotations are JUnit's, the JDK's or ours, and spare the run the classes that look. */
    private static boolean hasAliases(Class<?> type) {
        String name = type.getName();
        return !name.startsWith("java.")
                && !name.startsWith("org.junit.")
                && !name.startsWith("org.apiguardian.")
                && !Feature.owns(type)
                && !Members.methods(type).isEmpty()
                && Aliases.areIn(type);
    }

    private static void collectParts(Class<?> type, List<Annotation> parts, Set<Class<?>> visited) {
        if (!type.getName().startsWith("java.") && visited.add(type)) {
            for (Annotation part : declared(type)) {
                parts.add(part);
                collectParts(part.annotationType(), parts, visited);
            }
        }
    }

    /** With the items of each container. */
    static List<Annotation> declared(AnnotatedElement element) {
        List<Annotation> declared = new ArrayList<>();
        for (Annotation annotation : Members.annotations(element)) {
            declared.add(annotation);
            Optional<Method> items = ITEMS.get(annotation.annotationType());
            if (items.isPresent()) {
                Collections.addAll(declared, (Annotation[]) ReflectionSupport.invokeMethod(items.get(), annotation));
            }
        }
        return declared;
    }
}

package dev.galilean.internal.reflect;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Contexts;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;

/**
 * A test method and the classes that it runs in.
 *
 * @param classes the run-time classes, outermost first; an enclosing one may be a subclass of the declaring one
 */
public record TestScope(List<Class<?>> classes, Method method) {
    public static TestScope of(ExtensionContext context) {
        return new TestScope(Contexts.classes(context), context.getRequiredTestMethod());
    }

    public Class<?> testClass() {
        return classes.get(classes.size() - 1);
    }

    /** Where an annotation that reaches this test can stand, nearest first. */
    public List<AnnotatedElement> levels() {
        List<AnnotatedElement> levels = new ArrayList<>();
        levels.add(method);
        levels.addAll(levels(classes));
        return levels;
    }

    /** The classes, innermost first, each followed by its supertypes. */
    public static List<Class<?>> levels(List<Class<?>> classes) {
        Set<Class<?>> levels = new LinkedHashSet<>();
        for (int i = classes.size() - 1; i >= 0; i--) {
            levels.addAll(TestClass.of(classes.get(i)).hierarchy());
        }
        return List.copyOf(levels);
    }

    /** Whether a frame is in the code of the classes, of their supertypes outside the JDK, or of an anonymous class in those. */
    public static boolean hasFrame(List<Class<?>> classes, StackTraceElement frame) {
        String name = frame.getClassName().replaceFirst("\\$\\d.*", "");
        return !name.startsWith("java.")
                && levels(classes).stream().anyMatch(type -> type.getName().equals(name));
    }

    /** The annotations of this type on methods that are no tests, where most of ours would do nothing. */
    public <A extends Annotation> List<AnnotationUse<A>> onHelpers(Class<A> type) {
        return classes.stream()
                .flatMap(each -> Annotations.on(TestClass.of(each).annotatedHelpers(), type).stream())
                .toList();
    }

    /** Refuses an annotation for tests that stands on another method. */
    public void refuseOnHelpers(Class<? extends Annotation> type) {
        List<? extends AnnotationUse<?>> misplaced = onHelpers(type);
        if (!misplaced.isEmpty()) {
            throw new MisuseException(
                    misplaced.get(0).describe(),
                    "this method is not a test, so the annotation can have no effect",
                    "Move it to a test method or a test class.");
        }
    }

    /** The methods of all the classes that carry this annotation, the innermost class's first. */
    public List<Method> methodsWith(Class<? extends Annotation> type) {
        List<Method> methods = new ArrayList<>();
        classes.forEach(each -> methods.addAll(
                0, AnnotationSupport.findAnnotatedMethods(each, type, HierarchyTraversalMode.BOTTOM_UP)));
        return methods;
    }

    /** Whether any of the classes, or a member of theirs other than a test, refers to the feature. */
    public static boolean uses(List<Class<?>> classes, Feature feature) {
        return feature.isIn(features(classes));
    }

    /** The features that the code of a test or a container refers to, as bits. Most refer to none. */
    public static int features(ExtensionContext context) {
        Method method = context.getTestMethod().orElse(null);
        return features(Contexts.classes(context)) | (method == null ? 0 : Annotations.features(method));
    }

    private static int features(List<Class<?>> classes) {
        int features = 0;
        for (Class<?> type : classes) {
            features |= TestClass.of(type).features();
        }
        return features;
    }
}

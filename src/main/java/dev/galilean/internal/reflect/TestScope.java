package dev.galilean.internal.reflect;

import dev.galilean.internal.failure.MisuseException;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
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
        return new TestScope(FeatureUse.of(context).classes(), context.getRequiredTestMethod());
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

    /** The annotations of this type on methods that are no tests, where most of ours would do nothing. */
    public <A extends Annotation> List<AnnotationUse<A>> onHelpers(Class<A> type) {
        List<AnnotationUse<A>> found = new ArrayList<>();
        for (Class<?> each : classes) {
            found.addAll(Annotations.on(TestClass.of(each).annotatedHelpers(), type));
        }
        return found;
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
        for (int i = classes.size() - 1; i >= 0; i--) {
            methods.addAll(
                    AnnotationSupport.findAnnotatedMethods(classes.get(i), type, HierarchyTraversalMode.BOTTOM_UP));
        }
        return methods;
    }

    /** Whether any of the classes, or a member of theirs other than a test, refers to the feature. */
    public static boolean uses(List<Class<?>> classes, Feature feature) {
        return (features(classes) & feature.bit()) != 0;
    }

    static int features(List<Class<?>> classes) {
        int features = 0;
        for (Class<?> type : classes) {
            features |= TestClass.of(type).features();
        }
        return features;
    }

    // Spelled out because linking a record's own at first use costs start-up time.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TestScope scope && method.equals(scope.method) && classes.equals(scope.classes);
    }

    @Override
    public int hashCode() {
        return 31 * method.hashCode() + classes.hashCode();
    }
}

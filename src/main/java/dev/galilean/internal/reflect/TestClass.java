package dev.galilean.internal.reflect;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestTemplate;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ModifierSupport;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * What Galilean knows of a test class, read once.
 *
 * @param hierarchy the class and its supertypes, nearest first
 * @param annotatedHelpers its methods that are no tests, yet carry an annotation of Galilean
 * @param features the features that the class, its fields and its methods other than tests refer to, as bits
 * @param featuresOfParameters the same for the types that its methods take, such as {@code KnownIssues}
 * @param featuresOfTests the same for the annotations on its tests, and on its other methods
 */
public record TestClass(
        List<Class<?>> hierarchy,
        List<Method> annotatedHelpers,
        int features,
        int featuresOfParameters,
        int featuresOfTests) {
    private static final ClassCache<TestClass> CACHE = new ClassCache<>(TestClass::read);

    public static TestClass of(Class<?> type) {
        return CACHE.get(type);
    }

    /** Whether Jupiter runs this method as a test, a template or a factory. */
    public static boolean isTest(Method method) {
        return (AnnotationSupport.isAnnotated(method, Test.class)
                        || AnnotationSupport.isAnnotated(method, TestTemplate.class)
                        || AnnotationSupport.isAnnotated(method, TestFactory.class))
                && ModifierSupport.isNotStatic(method)
                && ModifierSupport.isNotPrivate(method);
    }

    public static boolean isFactory(Method method) {
        return method.getReturnType() != void.class && AnnotationSupport.isAnnotated(method, TestFactory.class);
    }

    /** The class's own and inherited test methods. */
    public static List<Method> tests(Class<?> type) {
        return ReflectionSupport.findMethods(type, TestClass::isTest, HierarchyTraversalMode.TOP_DOWN);
    }

    /** The class and its {@code @Nested} classes at any depth. */
    public static Set<Class<?>> withNested(Class<?> type) {
        Set<Class<?>> found = new LinkedHashSet<>();
        collectNested(type, found);
        return found;
    }

    private static void collectNested(Class<?> type, Set<Class<?>> found) {
        if (found.add(type)) {
            for (Class<?> supertype : of(type).hierarchy()) {
                for (Class<?> member : Members.classes(supertype)) {
                    if (ModifierSupport.isNotStatic(member)
                            && !Annotations.on(member, Nested.class).isEmpty()) {
                        collectNested(member, found);
                    }
                }
            }
        }
    }

    /** Any class and its supertypes but {@code Object}, nearest first. */
    public static Set<Class<?>> hierarchyOf(Class<?> type) {
        Set<Class<?>> hierarchy = new LinkedHashSet<>();
        collectHierarchy(type, hierarchy);
        return hierarchy;
    }

    private static TestClass read(Class<?> type) {
        Set<Class<?>> hierarchy = hierarchyOf(type);
        List<Method> helpers = new ArrayList<>();
        int features = 0;
        int featuresOfParameters = 0;
        int featuresOfTests = 0;
        for (Class<?> each : hierarchy) {
            features |= Annotations.features(each);
            for (Field field : Members.fields(each)) {
                features |= Annotations.features(field);
            }
            for (Method method : Members.methods(each)) {
                int onMethod = Annotations.features(method);
                int onParameters = 0;
                for (Parameter parameter : method.getParameters()) {
                    featuresOfParameters |= Feature.owning(parameter.getType());
                    onParameters |= Feature.owning(parameter.getType()) | Annotations.features(parameter);
                }
                features |= onParameters & Feature.ALIASES;
                featuresOfTests |= onMethod;
                if ((onMethod | onParameters) != 0 && !method.isSynthetic() && !isTest(method)) {
                    features |= onMethod | onParameters;
                    if (onMethod != 0) {
                        helpers.add(method);
                    }
                }
            }
        }
        return new TestClass(
                List.copyOf(hierarchy), List.copyOf(helpers), features, featuresOfParameters, featuresOfTests);
    }

    private static void collectHierarchy(@Nullable Class<?> type, Set<Class<?>> hierarchy) {
        if (type != null && type != Object.class && hierarchy.add(type)) {
            for (Class<?> implemented : type.getInterfaces()) {
                collectHierarchy(implemented, hierarchy);
            }
            collectHierarchy(type.getSuperclass(), hierarchy);
        }
    }
}

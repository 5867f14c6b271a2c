package dev.galilean.internal.reflect;

import dev.galilean.internal.failure.Throwables;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Set;

/** Knows the tests of other engines than Jupiter too, by the names of their annotations. */
public final class AnyEngine {
    private static final Set<String> TEST_ANNOTATIONS = Set.of(
            "org.junit.Test",
            "org.junit.experimental.theories.Theory",
            "org.junit.platform.commons.annotation.Testable",
            "com.tngtech.archunit.junit.ArchTest",
            "org.testng.annotations.Test");

    private AnyEngine() {}

    /** Whether a method or a field is a test. */
    public static boolean isTest(AnnotatedElement member) {
        return Annotations.on(member, Annotation.class).stream()
                        .anyMatch(use -> TEST_ANNOTATIONS.contains(
                                use.annotation().annotationType().getName()))
                || (member instanceof Method method
                        && method.getName().startsWith("test")
                        && Throwables.extendsNamed(method.getDeclaringClass(), "junit.framework.TestCase"));
    }
}

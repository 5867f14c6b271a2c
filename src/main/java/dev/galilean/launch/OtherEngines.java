package dev.galilean.launch;

import dev.galilean.Galilean;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.session.PlanNodes;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Finds our annotations on the tests of other engines, such as JUnit 4's, where no extension can carry them out. */
final class OtherEngines {
    private OtherEngines() {}

    /** Those that reach the test, as {@code @ExpectedFailure, @WithSetup}; empty if there are none. */
    static String annotationsOn(TestIdentifier test, TestPlan plan) {
        List<AnnotatedElement> places = new ArrayList<>();
        for (TestIdentifier at = test;
                at != null && !PlanNodes.kind(at).equals("engine");
                at = plan.getParent(at).orElse(null)) {
            Class<?> type = PlanNodes.classOf(at);
            if (type != null) {
                Optional.ofNullable(PlanNodes.methodOf(at.getSource().orElse(null)))
                        .ifPresent(places::add);
                places.addAll(TestClass.of(type).hierarchy());
                places.addAll(TestClass.of(type).annotatedHelpers().stream()
                        .filter(OtherEngines::isLifecycleMethod)
                        .toList());
                places.addAll(Members.fields(type));
            }
        }
        Set<String> names = new TreeSet<>();
        for (AnnotationUse<Annotation> use : Annotations.on(places, Annotation.class)) {
            Class<?> type = use.annotation().annotationType();
            if ((Feature.owns(type) && !type.isMemberClass()) || type.getName().equals(Galilean.class.getName())) {
                names.add("@" + type.getSimpleName());
            }
        }
        return String.join(", ", names);
    }

    /** Jupiter's tests in the same class may be served by the other helpers. */
    private static boolean isLifecycleMethod(Method method) {
        return Stream.of(Members.annotations(method))
                .anyMatch(annotation -> annotation
                        .annotationType()
                        .getName()
                        .matches("org\\.junit\\.(Before|After)|net\\.jqwik\\..*\\.(Before|After)\\w+"));
    }
}

package dev.galilean.setup;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.testrun.AsyncContexts;
import dev.galilean.internal.testrun.MethodReference;
import dev.galilean.internal.text.Names;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** The lifecycle methods and hooks of a test's classes, with their conditions, checked and read once. */
record ClassSetup(
        List<Method> beforeEach,
        List<Method> afterEach,
        List<MethodReference> hooks,
        Map<Method, List<Condition>> conditions,
        Map<Method, List<TestParameter>> parameters) {
    private static final String MOVE_IT = "Move it to a @BeforeEach, @AfterEach or @OnFailure method.";

    static ClassSetup read(TestScope scope) {
        for (Class<? extends Annotation> forTests : List.of(SkipSetup.class, SkipTeardown.class, WithSetup.class)) {
            scope.refuseOnHelpers(forTests);
        }
        for (Class<? extends Annotation> condition : List.of(OnlyFor.class, NotFor.class)) {
            for (AnnotationUse<?> found : scope.onHelpers(condition)) {
                if (roles(found.element()) == 0) {
                    throw new MisuseException(
                            found.describe(),
                            "this method does not run around each test, so there is nothing to skip",
                            MOVE_IT);
                }
            }
        }
        scope.onHelpers(OncePer.class).forEach(NamedSteps::refuseOnLifecycleMethod);
        List<MethodReference> hooks = hooks(scope.classes());
        List<Method> beforeEach = scope.methodsWith(BeforeEach.class);
        List<Method> afterEach = scope.methodsWith(AfterEach.class);
        Map<Method, List<Condition>> conditions = new HashMap<>();
        Map<Method, List<TestParameter>> parameters = new LinkedHashMap<>();
        for (List<Method> methods : List.of(
                beforeEach,
                afterEach,
                hooks.stream().map(MethodReference::method).toList())) {
            for (Method method : methods) {
                conditions.put(method, Condition.on(method, scope.classes()));
                parameters.put(method, TestParameter.of(method));
            }
        }
        return new ClassSetup(beforeEach, afterEach, hooks, conditions, parameters);
    }

    /** Refuses, on a test or its classes, the annotations that are for the methods around it. */
    static void refuseOnTest(TestScope scope) {
        for (Class<? extends Annotation> type : List.of(OnlyFor.class, NotFor.class, OnFailure.class, OncePer.class)) {
            List<? extends AnnotationUse<?>> found = Annotations.nearest(scope.levels(), type);
            if (!found.isEmpty()) {
                throw new MisuseException(
                        found.get(0).describe(),
                        "it has no effect on a test or a class",
                        type == OnFailure.class || type == OncePer.class ? "Put it on a method of its own." : MOVE_IT);
            }
        }
    }

    private static List<MethodReference> hooks(List<Class<?>> classes) {
        List<MethodReference> hooks = new ArrayList<>();
        for (int level = classes.size() - 1; level >= 0; level--) {
            for (Method hook : ReflectionSupport.findMethods(
                    classes.get(level),
                    method -> !Annotations.on(method, OnFailure.class).isEmpty(),
                    HierarchyTraversalMode.BOTTOM_UP)) {
                if (roles(hook) > 1
                        || TestClass.isTest(hook)
                        || AnnotationSupport.isAnnotated(hook, BeforeAll.class)
                        || AnnotationSupport.isAnnotated(hook, AfterAll.class)) {
                    throw new MisuseException(
                            "@OnFailure on " + Names.of(hook),
                            "Jupiter runs this method whether or not a test has failed",
                            "Put it on a method of its own.");
                }
                AsyncContexts.refuseOn(hook, "@OnFailure on " + Names.of(hook));
                hooks.add(new MethodReference(hook, level));
            }
        }
        return hooks;
    }

    private static long roles(AnnotatedElement method) {
        return Stream.of(BeforeEach.class, AfterEach.class, OnFailure.class)
                .filter(role -> !Annotations.on(method, role).isEmpty())
                .count();
    }
}

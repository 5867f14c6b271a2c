package dev.galilean.setup;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.testrun.AsyncContexts;
import dev.galilean.internal.testrun.MethodReference;
import dev.galilean.setup.steps.Lifetime;
import dev.galilean.setup.steps.Step;
import dev.galilean.setup.steps.StepPlan;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.platform.commons.support.ModifierSupport;

/** Reads the steps that a test names. */
final class NamedSteps {
    private NamedSteps() {}

    static StepPlan of(TestScope scope) {
        StepPlan plan = of(scope.classes(), List.of(scope.method()));
        plan.all()
                .forEach(step ->
                        TestParameter.of(step.method()).forEach(parameter -> parameter.value(scope, Optional.empty())));
        return plan;
    }

    /** Those that the classes name, and then the method, if there is one. */
    static StepPlan of(List<Class<?>> classes, List<Method> test) {
        Map<Method, Step> steps = new LinkedHashMap<>();
        Set<AnnotatedElement> outermostFirst = new LinkedHashSet<>();
        classes.forEach(type -> addSupertypesFirst(type, outermostFirst));
        outermostFirst.addAll(test);
        for (AnnotationUse<WithSetup> found : Annotations.on(List.copyOf(outermostFirst), WithSetup.class)) {
            if (found.annotation().value().length == 0) {
                throw new MisuseException(found.describe("{}"), "it names no step", "Name a method, or remove it.");
            }
            for (String name : found.annotation().value()) {
                MethodReference step = MethodReference.find(
                        name,
                        found.element(),
                        classes,
                        found.describe("value", name),
                        method -> TestClass.isTest(method) ? "is a test, not a setup step" : "");
                Lifetime lifetime = lifetime(step.method());
                AsyncContexts.refuseOn(step.method(), found.describe("value", name));
                steps.putIfAbsent(step.method(), new Step(step, lifetime, SetupParameters.requests(step.method())));
            }
        }
        return StepPlan.of(List.copyOf(steps.values()));
    }

    /** Refuses a method that has {@link OncePer}, but cannot be shared. */
    static Lifetime lifetime(Method method) {
        AnnotationUse<OncePer> found =
                Annotations.single(List.of(method), OncePer.class).orElse(null);
        if (found == null) {
            return Lifetime.TEST;
        }
        if (Stream.of(BeforeAll.class, BeforeEach.class, AfterEach.class, AfterAll.class, OnFailure.class)
                .anyMatch(role -> !Annotations.on(method, role).isEmpty())) {
            throw new MisuseException(
                    found.describe(),
                    "this method runs whether or not a test names it",
                    "Put it on a static method of its own, and name that in @WithSetup.");
        }
        if (ModifierSupport.isNotStatic(method)) {
            throw new MisuseException(
                    found.describe(),
                    "a shared step outlives the test's instance",
                    "Make the method static; in Kotlin, put it into a companion object with @JvmStatic.");
        }
        for (Parameter parameter : method.getParameters()) {
            if (parameter.getType().getName().equals("kotlin.coroutines.Continuation")) {
                throw new MisuseException(found.describe(), "a shared step cannot suspend", "Use runBlocking in it.");
            } else if (SetupParameters.request(parameter).isEmpty()) {
                throw new MisuseException(
                        found.describe(),
                        "its " + parameter.getType().getSimpleName() + " would be that of whichever test comes first",
                        "Take only @FromSetup values of steps that live at least as long.");
            }
        }
        return Lifetime.valueOf(found.annotation().value().name());
    }

    private static void addSupertypesFirst(@Nullable Class<?> type, Set<AnnotatedElement> levels) {
        if (type != null) {
            addSupertypesFirst(type.getSuperclass(), levels);
            for (Class<?> implemented : type.getInterfaces()) {
                addSupertypesFirst(implemented, levels);
            }
            levels.add(type);
        }
    }
}

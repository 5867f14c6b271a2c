package dev.galilean.setup;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.KotlinNames;
import dev.galilean.internal.reflect.ParameterNames;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.testrun.TestRun;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.Spelling;
import dev.galilean.setup.steps.Request;
import dev.galilean.setup.steps.StepPlan;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What runs around one test method, checked and read once. */
record TestSetup(ClassSetup classes, Set<Method> skipped, StepPlan steps, List<TestParameter> ofSteps) {
    static TestSetup of(TestRun testRun) {
        TestScope scope = testRun.scope();
        return testRun.engineRun().readOnce(TestSetup.class, scope, () -> {
            TestSetup setup = read(testRun);
            setup.ofSteps.forEach(parameter -> parameter.value(scope, Optional.empty()));
            return setup;
        });
    }

    /** The tests of a class share it if they ask for the same. */
    private static Object asked(TestScope scope) {
        List<Object> asked = new ArrayList<>(scope.classes());
        Method test = scope.method();
        if (Feature.SETUP.isIn(Annotations.features(test))) {
            asked.addAll(List.of(test.getDeclaredAnnotations()));
        }
        for (Request request : SetupParameters.requests(test)) {
            asked.add(List.of(
                    request.name().isEmpty() ? ParameterNames.of(request.parameter()) : "=" + request.name(),
                    request.wanted()));
        }
        return List.of(test.getDeclaringClass(), asked);
    }

    private static TestSetup read(TestRun testRun) {
        TestScope scope = testRun.scope();
        EngineRun run = testRun.engineRun();
        return run.readOnce(TestSetup.class, asked(scope), () -> {
            ClassSetup.refuseOnTest(scope);
            ClassSetup classes = run.readOnce(ClassSetup.class, scope.classes(), () -> {
                ClassSetup read = ClassSetup.read(scope);
                MisspeltTags.warn(
                        read, scope.classes().get(0), testRun.session().messages());
                return read;
            });
            Set<Method> skipped = new HashSet<>();
            for (AnnotationUse<SkipSetup> found : Annotations.on(scope.levels(), SkipSetup.class)) {
                skipped.addAll(named(found, found.annotation().value(), classes.beforeEach(), "@BeforeEach", scope));
            }
            for (AnnotationUse<SkipTeardown> found : Annotations.on(scope.levels(), SkipTeardown.class)) {
                skipped.addAll(named(found, found.annotation().value(), classes.afterEach(), "@AfterEach", scope));
            }
            StepPlan steps = NamedSteps.of(scope.classes(), List.of(scope.method()), run);
            return new TestSetup(
                    classes,
                    skipped,
                    steps,
                    steps.all().stream()
                            .flatMap(step -> TestParameter.of(step.method()).stream())
                            .toList());
        });
    }

    private static List<Method> named(
            AnnotationUse<?> found, String[] names, List<Method> methods, String role, TestScope scope) {
        String where = " in " + Names.of(scope.testClass()) + " or its enclosing classes";
        if (names.length == 0) {
            // On a class, it may be meant for the methods of nested classes.
            if (methods.isEmpty()
                    && (found.element() instanceof Method
                            || TestClass.withNested(scope.classes().get(0)).size() == 1)) {
                throw new MisuseException(found.describe(), "there is no " + role + " method" + where, "Remove it.");
            }
            return methods;
        }
        List<String> known = methods.stream().map(KotlinNames::inSource).toList();
        for (String name : names) {
            if (methods.stream().noneMatch(method -> KotlinNames.matches(method, name::equals))) {
                throw new MisuseException(
                        found.describe("value", name),
                        "no such " + role + " method" + where,
                        Spelling.suggest(
                                name,
                                known,
                                known.isEmpty() ? "Remove it." : "There are: " + Spelling.list(known) + "."));
            }
        }
        return methods.stream()
                .filter(method -> KotlinNames.matches(method, List.of(names)::contains))
                .toList();
    }
}

package dev.galilean.setup;

import dev.galilean.internal.calls.AsyncContexts;
import dev.galilean.internal.calls.MethodReference;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.Spelling;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What runs around one test method, checked and read once. */
record TestSetup(ClassSetup classes, Set<Method> skipped, List<MethodReference> steps) {
    static final TestSetup NONE =
            new TestSetup(new ClassSetup(List.of(), List.of(), List.of(), Map.of(), Map.of()), Set.of(), List.of());

    static TestSetup of(TestScope scope, EngineRun run) {
        return run.readOnce(TestSetup.class, scope, () -> {
            ClassSetup.refuseOnTest(scope);
            ClassSetup classes = run.readOnce(ClassSetup.class, scope.classes(), () -> ClassSetup.read(scope));
            Set<Method> skipped = new HashSet<>();
            for (AnnotationUse<SkipSetup> found : Annotations.on(scope.levels(), SkipSetup.class)) {
                skipped.addAll(named(found, found.annotation().value(), classes.beforeEach(), "@BeforeEach", scope));
            }
            for (AnnotationUse<SkipTeardown> found : Annotations.on(scope.levels(), SkipTeardown.class)) {
                skipped.addAll(named(found, found.annotation().value(), classes.afterEach(), "@AfterEach", scope));
            }
            return new TestSetup(classes, skipped, steps(scope));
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
        List<String> known = methods.stream().map(Method::getName).toList();
        for (String name : names) {
            if (!known.contains(name)) {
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
                .filter(method -> List.of(names).contains(method.getName()))
                .toList();
    }

    private static List<MethodReference> steps(TestScope scope) {
        Map<Method, MethodReference> steps = new LinkedHashMap<>();
        Set<AnnotatedElement> outermostFirst = new LinkedHashSet<>();
        scope.classes().forEach(type -> addSupertypesFirst(type, outermostFirst));
        outermostFirst.add(scope.method());
        for (AnnotationUse<WithSetup> found : Annotations.on(List.copyOf(outermostFirst), WithSetup.class)) {
            if (found.annotation().value().length == 0) {
                throw new MisuseException(found.describe("{}"), "it names no step", "Name a method, or remove it.");
            }
            for (String name : found.annotation().value()) {
                MethodReference step = MethodReference.find(
                        name,
                        found.element(),
                        scope.classes(),
                        found.describe("value", name),
                        method -> TestClass.isTest(method) ? "is a test, not a setup step" : "");
                TestParameter.of(step.method()).forEach(parameter -> parameter.value(scope, Optional.empty()));
                AsyncContexts.refuseOn(step.method(), found.describe("value", name));
                steps.putIfAbsent(step.method(), step);
            }
        }
        return List.copyOf(steps.values());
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

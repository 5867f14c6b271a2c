package dev.galilean.setup;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.ParameterNames;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.testrun.AsyncContexts;
import dev.galilean.internal.testrun.MethodReference;
import dev.galilean.setup.steps.Lifetime;
import dev.galilean.setup.steps.Request;
import dev.galilean.setup.steps.Step;
import dev.galilean.setup.steps.StepPlan;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.commons.support.ModifierSupport;

/** Reads the steps that a test names or asks for, each after those that it asks for in turn. */
final class NamedSteps {

    private final List<Class<?>> classes;
    private final EngineRun run;
    private final List<Step> listed = new ArrayList<>();
    private final Map<Method, Step> planned = new LinkedHashMap<>();
    private final Map<Method, Request> standIns = new HashMap<>();
    private final List<Step> waiting = new ArrayList<>();

    private NamedSteps(List<Class<?>> classes, EngineRun run) {
        this.classes = classes;
        this.run = run;
    }

    /** Those that the classes name, and then the method, if there is one. */
    static StepPlan of(List<Class<?>> classes, List<Method> test, EngineRun run) {
        NamedSteps steps = new NamedSteps(classes, run);
        Set<AnnotatedElement> outermostFirst = new LinkedHashSet<>();
        classes.forEach(type -> addSupertypesFirst(type, outermostFirst));
        outermostFirst.addAll(test);
        for (AnnotatedElement level : outermostFirst) {
            Annotations.on(level, WithSetup.class).forEach(steps::list);
        }
        steps.listed.forEach(steps::plan);
        for (Method method : test) {
            SetupParameters.requests(method).forEach(request -> steps.start(request, false));
        }
        return StepPlan.of(List.copyOf(steps.planned.values()), steps.standIns);
    }

    private void list(AnnotationUse<WithSetup> found) {
        if (found.annotation().value().length == 0) {
            throw new MisuseException(found.describe("{}"), "it names no step", "Name a method, or remove it.");
        }
        for (String name : found.annotation().value()) {
            listed.add(read(name, found.element(), Object.class, () -> {
                        String subject = found.describe("value", name);
                        return Optional.of(step(
                                MethodReference.find(name, found.element(), classes, subject, NamedSteps::objection),
                                subject));
                    })
                    .orElseThrow());
        }
    }

    private void plan(Step step) {
        standIns.remove(step.method());
        if (!planned.containsKey(step.method())) {
            waiting.add(step);
            step.requests().forEach(request -> start(request, step.isShared()));
            waiting.remove(waiting.size() - 1);
            planned.put(step.method(), step);
        }
    }

    /** Shared steps run first, wherever the test lists them. Such a step must not miss any that is listed. */
    private void start(Request request, boolean isOfSharedStep) {
        boolean isByType = request.name().isEmpty();
        Stream<Step> soFar = Stream.concat(
                planned.values().stream(),
                listed.stream()
                        .filter(step -> (isOfSharedStep || step.isShared())
                                && !step.method().equals(request.parameter().getDeclaringExecutable())));
        Step step = request.isOptional() || (isByType && soFar.anyMatch(request::means))
                ? null
                : isByType ? namedAsItsParameter(request) : named(request);
        if (step != null && waiting.contains(step)) {
            throw request.inCycle(waiting.subList(waiting.indexOf(step), waiting.size()));
        } else if (step != null) {
            boolean isStandIn = isByType
                    && !listed.contains(step)
                    && (!planned.containsKey(step.method()) || standIns.containsKey(step.method()));
            plan(step);
            if (isStandIn) {
                standIns.put(step.method(), request);
            }
        }
    }

    private Step named(Request request) {
        return Stream.concat(planned.values().stream(), listed.stream())
                .filter(request::means)
                .findFirst()
                .or(() -> search(request.name(), request, Object.class, method -> true))
                .orElseGet(() -> step(
                        MethodReference.find(
                                request.name(),
                                request.parameter().getDeclaringExecutable(),
                                classes,
                                request.subject(),
                                NamedSteps::objection),
                        request.subject()));
    }

    private @Nullable Step namedAsItsParameter(Request request) {
        return search(
                        ParameterNames.of(request.parameter()),
                        request,
                        request.parameter().getParameterizedType(),
                        method -> request.means(new Step(new MethodReference(method, 0), Lifetime.TEST, List.of())))
                .orElse(null);
    }

    /** A step of another class has its own class searched first. */
    private Optional<Step> search(String name, Request request, Type wanted, Predicate<Method> counts) {
        Executable asking = request.parameter().getDeclaringExecutable();
        Class<?> owner = asking.getDeclaringClass();
        return read(
                name,
                asking,
                List.of(wanted),
                () -> (name.contains("#") || TestScope.levels(classes).contains(owner)
                                ? Stream.of(name)
                                : Stream.of(owner.getName() + "#" + name, name))
                        .flatMap(
                                reference -> MethodReference.search(
                                        reference, asking, classes, request.subject(), NamedSteps::objection, counts)
                                        .stream())
                        .findFirst()
                        .map(found -> step(found, request.subject())));
    }

    private record Found(Optional<Step> step) {}

    /** The tests of a class name the same steps. */
    private Optional<Step> read(String name, AnnotatedElement place, Object purpose, Supplier<Optional<Step>> reader) {
        Object carrier = place instanceof Member member ? member.getDeclaringClass() : place;
        return run.readOnce(Found.class, List.of(name, carrier, purpose, classes), () -> new Found(reader.get()))
                .step();
    }

    private static String objection(Method method) {
        return TestClass.isTest(method) ? "is a test, not a setup step" : "";
    }

    private static Step step(MethodReference found, String subject) {
        Lifetime lifetime = lifetime(found.method());
        AsyncContexts.refuseOn(found.method(), subject);
        return new Step(found, lifetime, SetupParameters.requests(found.method()));
    }

    /** That misuse concerns every test, and not only those that need the step. */
    static void refuseOnLifecycleMethod(AnnotationUse<OncePer> found) {
        if (Stream.of(BeforeAll.class, BeforeEach.class, AfterEach.class, AfterAll.class, OnFailure.class)
                .anyMatch(role -> !Annotations.on(found.element(), role).isEmpty())) {
            throw new MisuseException(
                    found.describe(),
                    "this method runs whether or not a test names it",
                    "Put it on a static method of its own, and name that in @WithSetup.");
        }
    }

    /** Refuses a method that has {@link OncePer}, but cannot be shared. */
    private static Lifetime lifetime(Method method) {
        AnnotationUse<OncePer> found =
                Annotations.single(List.of(method), OncePer.class).orElse(null);
        if (found == null) {
            return Lifetime.TEST;
        }
        refuseOnLifecycleMethod(found);
        if (ModifierSupport.isNotStatic(method)) {
            throw new MisuseException(
                    found.describe(),
                    "a shared step outlives the test's instance",
                    "Make the method static; in Kotlin, put it into a companion object with @JvmStatic.");
        }
        for (Parameter parameter : method.getParameters()) {
            if (parameter.getType().getName().equals("kotlin.coroutines.Continuation")) {
                throw new MisuseException(found.describe(), "a shared step cannot suspend", "Use runBlocking in it.");
            } else if (SetupParameters.request(parameter).isEmpty()
                    && (SetupParameters.isOne(parameter) || Feature.owns(parameter.getType()))) {
                throw new MisuseException(
                        found.describe(),
                        "its " + parameter.getType().getSimpleName() + " would be that of whichever test comes first",
                        "Take only what a @BeforeAll method could take, and the values of steps that live at least as long.");
            } else if (found.annotation().value() == Scope.RUN
                    && Annotations.on(parameter, TempDir.class).stream()
                            .anyMatch(folder -> folder.annotation().cleanup() != CleanupMode.NEVER)) {
                throw new MisuseException(
                        found.describe(),
                        "JUnit deletes its @TempDir when the first class ends, and the step lives on",
                        "Use Scope.CLASS, or write @TempDir(cleanup = NEVER) and delete the folder when the step's value is closed.");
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

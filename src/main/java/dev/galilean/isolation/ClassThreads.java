package dev.galilean.isolation;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.ClassCache;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.testrun.ClassCallbacks;
import dev.galilean.isolation.jvm.Uncaught;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.ModifierSupport;

/** The threads that are checked when a class ends: those of its own code, and those of tests that it may still stop. */
final class ClassThreads {
    private static final ClassCache<Boolean> STOPS_THREADS_AT_ITS_END = new ClassCache<>(ClassThreads::hasTeardown);

    private final Map<ThreadRules, Map<Thread, String>> starters = new LinkedHashMap<>();
    private final Uncaught uncaught = new Uncaught();
    private final ThreadWatch watch;
    // Set if the class gets what threads throw between its tests.
    private volatile Thread.@Nullable UncaughtExceptionHandler earlierReceiver;

    private ClassThreads(ThreadWatch watch) {
        this.watch = watch;
    }

    /** Takes a place in the class's store, so that the check comes after what others close. */
    static ClassThreads of(ExtensionContext classContext, ThreadWatch watch) {
        return Stores.own(classContext, ClassThreads.class, context -> {
            ClassThreads threads = new ClassThreads(watch);
            ClosingActions.of(context).addLastCleanup(outcome -> threads.check(context));
            return threads;
        });
    }

    /** The outermost class around a context that may stop a thread when it ends; null if there is none. */
    static @Nullable ExtensionContext lastChance(ExtensionContext context) {
        ExtensionContext found = null;
        for (ExtensionContext at = context; at != null; at = Contexts.parent(at)) {
            if (at.getTestMethod().isEmpty()
                    && at.getTestClass().isPresent()
                    && (at.getTestInstanceLifecycle().orElse(null) == TestInstance.Lifecycle.PER_CLASS
                            || STOPS_THREADS_AT_ITS_END.get(at.getRequiredTestClass()))) {
                found = at;
            }
        }
        return found;
    }

    /** Gives the threads that have started since the last look to the class's own code, if that is watched. */
    static void claimStarted(ExtensionContext classContext, ThreadWatch watch) {
        List<Thread> started = watch.started.take();
        ThreadRules rules = started.isEmpty() || classContext.getTestClass().isEmpty()
                ? null
                : ThreadRules.of(classContext, EngineRun.of(classContext));
        if (rules != null && rules.leaks()) {
            of(Objects.requireNonNullElse(lastChance(classContext), classContext), watch)
                    .add(
                            started,
                            "the own code of "
                                    + classContext.getRequiredTestClass().getName(),
                            rules);
        }
    }

    /** From now on, an exception that no test is there to take fails the class. */
    void listen(ThreadRules rules) {
        if (rules.uncaught() && rules.fails()) {
            earlierReceiver = watch.sendTo((thread, thrown) -> {
                if (!rules.ignores(thread)) {
                    uncaught.add(thread, thrown);
                }
            });
        }
    }

    synchronized void add(List<Thread> threads, String starter, ThreadRules rules) {
        Map<Thread, String> ofRules = starters.computeIfAbsent(rules, unused -> new LinkedHashMap<>());
        ofRules.keySet().removeIf(thread -> !thread.isAlive());
        threads.stream().filter(thread -> !rules.ignores(thread)).forEach(thread -> ofRules.put(thread, starter));
        // If only a test is watched, nothing else sees what its threads throw later.
        for (Thread thread :
                earlierReceiver == null && rules.uncaught() && rules.fails() ? ofRules.keySet() : Set.<Thread>of()) {
            if (thread.getUncaughtExceptionHandler() instanceof ThreadGroup group) {
                thread.setUncaughtExceptionHandler((ended, thrown) -> {
                    uncaught.add(ended, thrown);
                    group.uncaughtException(ended, thrown);
                });
            }
        }
    }

    private void check(ExtensionContext context) {
        claimStarted(context, watch);
        FailureCollector toThrow = new FailureCollector();
        Map<ThreadRules, Map<Thread, String>> toCheck;
        synchronized (this) {
            toCheck = new LinkedHashMap<>(starters);
        }
        List<AssertionError> errors = new ArrayList<>();
        toCheck.forEach((rules, threads) -> errors.addAll(watch.leaks(threads, rules, true)));
        Optional.ofNullable(earlierReceiver).ifPresent(watch::sendTo);
        errors.addAll(
                0,
                uncaught.take().stream()
                        .map(caught -> watch.errors.uncaught(caught, null))
                        .toList());
        for (AssertionError error : errors) {
            if (ThrowableKinds.isFailure(
                    ClassCallbacks.settleFinding(new Failure(Origin.THREAD, null, error), context))) {
                toThrow.add(error instanceof Throwables.Wrapper ? error : error.fillInStackTrace());
            }
        }
        toThrow.rethrow();
    }

    private static boolean hasTeardown(Class<?> testClass) {
        List<Class<?>> types = TestClass.of(testClass).hierarchy();
        return Stream.<AnnotatedElement>concat(
                                types.stream().flatMap(type -> Members.methods(type).stream()),
                                types.stream()
                                        .flatMap(type -> Members.fields(type).stream())
                                        .filter(ModifierSupport::isStatic))
                        .flatMap(member -> Annotations.on(member, Annotation.class).stream())
                        .anyMatch(
                                found -> found.annotation()
                                        .annotationType()
                                        .getName()
                                        .matches(
                                                "org\\.junit\\..*\\.(AfterAll|AfterParameterizedClassInvocation|AutoClose|RegisterExtension)"))
                || Annotations.on(types, ExtendWith.class).stream()
                        .flatMap(found -> Stream.of(found.annotation().value()))
                        .anyMatch(AfterAllCallback.class::isAssignableFrom);
    }
}

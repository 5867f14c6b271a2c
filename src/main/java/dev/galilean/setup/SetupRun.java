package dev.galilean.setup;

import dev.galilean.internal.calls.MethodReference;
import dev.galilean.internal.calls.UserMethods;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.Note;
import dev.galilean.internal.failure.Suppressed;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.trial.Interception;
import dev.galilean.internal.trial.Participant;
import dev.galilean.internal.trial.Trial;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;

/** Conditional setup's part in one test: it skips methods, runs and closes steps, and calls the hooks. */
final class SetupRun implements Participant {
    private record Opened(Method step, AutoCloseable resource) {}

    private final Trial trial;
    private final TestSetup setup;
    // A method's conditions are asked once, though both its parameters and its call depend on them.
    private final Map<Method, Boolean> decisions = new HashMap<>();
    private final Deque<Opened> opened = new ArrayDeque<>(0);
    private boolean hooksRan;
    private boolean setupChecked;

    private SetupRun(Trial trial, TestSetup setup) {
        this.trial = trial;
        this.setup = setup;
    }

    static SetupRun join(Trial trial) {
        if (!trial.uses(Feature.SETUP)) {
            return new SetupRun(trial, TestSetup.NONE);
        }
        SetupRun run = new SetupRun(trial, TestSetup.of(trial.scope(), trial.run()));
        run.checkParameters();
        return run;
    }

    @Override
    public Participant forDynamicTest(Trial dynamicTest) {
        return new SetupRun(dynamicTest, setup);
    }

    @Override
    public boolean needsSoftFailures() {
        return !setup.classes().hooks().isEmpty();
    }

    @Override
    public synchronized boolean allows(Method method) {
        if (setup.skipped().contains(method)) {
            return false;
        }
        List<Condition> conditions = setup.classes().conditions().get(method);
        return conditions == null
                || decisions.computeIfAbsent(
                        method, unused -> conditions.stream().allMatch(condition -> condition.allows(trial)));
    }

    @Override
    public @Nullable Object resolve(Parameter parameter) {
        boolean skipped =
                parameter.getDeclaringExecutable() instanceof Method method && !isStep(method) && !allows(method);
        return skipped ? null : TestParameter.of(parameter).value(trial.scope(), trial.failure());
    }

    @Override
    public void prepare() {
        hooksRan = false;
        requireIntercepted(setup.classes().beforeEach());
        for (MethodReference step : setup.steps()) {
            try {
                if (invoke(step) instanceof AutoCloseable resource) {
                    opened.addFirst(new Opened(step.method(), resource));
                }
            } catch (Throwable thrown) {
                Throwable settled = settle(new Failure(Origin.STEP, step.method(), thrown), "Setup failed in ");
                if (!ThrowableKinds.isAbort(thrown)) {
                    trial.collectSoftFailures(Origin.STEP);
                }
                throw Throwables.unchecked(settled);
            }
        }
    }

    @Override
    public void windDown(@Nullable Throwable failure, FailureCollector collector) {
        if (!setupChecked
                && cameFromAny(
                        trial.interception().fromUnknownMethod(),
                        setup.classes().beforeEach())) {
            collector.run(() -> requireIntercepted(setup.classes().beforeEach()));
        }
        boolean refused = failure instanceof MisuseException
                && !trial.isDynamic()
                && !trial.interception().reachedSetup();
        if (failure != null && !refused && !hooksRan) {
            hooksRan = true;
            for (MethodReference hook : setup.classes().hooks()) {
                runHook(hook, failure);
            }
        }
        while (!opened.isEmpty()) {
            Opened last = opened.removeFirst();
            try {
                last.resource().close();
            } catch (Throwable thrown) {
                collector.add(settle(new Failure(Origin.STEP_CLOSE, last.step(), thrown), "Teardown failed in "));
            }
        }
    }

    @Override
    public void afterTeardown(FailureCollector collector) {
        Throwable unknown = trial.interception().fromUnknownMethod();
        // A method whose parameter cannot be resolved does not get as far as any interceptor.
        if (!trial.isDynamic() && trial.interception().reachedSetup() && !(unknown instanceof JUnitException)) {
            collector.run(() -> requireIntercepted(setup.classes().afterEach()));
        }
    }

    /** Fails if a method has run that ought to have been skipped, or whose condition could not be asked in time. */
    private void requireIntercepted(List<Method> methods) {
        setupChecked = true;
        for (Method method : methods) {
            if (!trial.interception().saw(method)
                    && !trial.mayRunRemotely()
                    && (dependsOnState(method) || !allows(method))) {
                throw Interception.bypassed(
                        setup.skipped().contains(method)
                                ? "@SkipSetup or @SkipTeardown for "
                                        + Names.of(trial.scope().method())
                                : "@OnlyFor or @NotFor on " + Names.of(method),
                        Names.of(method));
            }
        }
    }

    private static boolean cameFromAny(@Nullable Throwable thrown, List<Method> methods) {
        return thrown != null
                && Stream.of(thrown.getStackTrace())
                        .anyMatch(frame -> methods.stream()
                                .anyMatch(method -> method.getName().equals(frame.getMethodName())
                                        && method.getDeclaringClass().getName().equals(frame.getClassName())));
    }

    private boolean dependsOnState(Method method) {
        return setup.classes().conditions().getOrDefault(method, List.of()).stream()
                .anyMatch(condition -> condition.when() != null);
    }

    /** An annotation that a later method needs is missed now, before the body runs, where that can be known. */
    private void checkParameters() {
        setup.classes().parameters().forEach((method, parameters) -> {
            for (TestParameter parameter : parameters) {
                if (parameter.annotation() != null && !dependsOnState(method) && allows(method)) {
                    parameter.value(trial.scope(), Optional.empty());
                }
            }
        });
    }

    private boolean isStep(Method method) {
        return setup.steps().stream().anyMatch(step -> step.method().equals(method));
    }

    private void runHook(MethodReference hook, Throwable failure) {
        try {
            if (allows(hook.method())) {
                invoke(hook);
            }
        } catch (Throwable fault) {
            ThrowableKinds.rethrowIfFatal(fault);
            if (fault != Throwables.unwrap(failure)) {
                Suppressed.attach(failure, fault);
            }
        }
    }

    private Throwable settle(Failure failure, String heading) {
        Throwable settled = trial.settle(failure);
        if (!ThrowableKinds.passesUntouched(settled)) {
            Note.attach(settled, heading + failure.place());
        }
        return settled;
    }

    private @Nullable Object invoke(MethodReference reference) {
        return UserMethods.invoke(
                trial, reference.method(), reference.target(trial), Feature.SETUP, TestParameter::isOne);
    }
}

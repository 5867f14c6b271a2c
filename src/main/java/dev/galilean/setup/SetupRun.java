package dev.galilean.setup;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.Note;
import dev.galilean.internal.failure.Suppressed;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.Boxing;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.testrun.MethodReference;
import dev.galilean.internal.testrun.ParameterClaims;
import dev.galilean.internal.testrun.Participant;
import dev.galilean.internal.testrun.RowParameter;
import dev.galilean.internal.testrun.TestRun;
import dev.galilean.internal.testrun.Timeouts;
import dev.galilean.internal.testrun.UserMethods;
import dev.galilean.internal.text.Names;
import dev.galilean.setup.steps.Request;
import dev.galilean.setup.steps.Step;
import dev.galilean.setup.steps.StepRun;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;

/** Conditional setup's part in one test: it skips methods, runs and closes steps, and calls the hooks. */
final class SetupRun implements Participant, ParameterClaims.Source {
    private final TestRun testRun;
    private final TestSetup setup;
    private final Skipping skipping;
    private final StepRun steps;

    // A shared step starts in a callback, where other features may not have joined, and could not replace its failure.
    // So that waits for them.
    private volatile @Nullable Failure failedStart;
    private volatile boolean sharedStepFailed;
    private volatile @Nullable Throwable failure;
    private final Set<Method> hooksRun = new HashSet<>(0);
    private volatile @Nullable Throwable expected;

    private SetupRun(TestRun testRun, TestSetup setup, StepRun steps) {
        this.testRun = testRun;
        this.setup = setup;
        this.skipping = new Skipping(testRun, setup);
        this.steps = steps;
    }

    static Participant join(TestRun testRun) {
        if (!testRun.uses(Feature.SETUP) && testRun.scope().method().getParameterCount() == 0) {
            return Participant.IDLE;
        }
        TestSetup setup = TestSetup.of(testRun);
        SetupRun run = new SetupRun(testRun, setup, new StepRun(testRun.context(), testRun.session(), setup.steps()));
        run.checkParameters();
        testRun.lifecycleMethods().runOnly(run::allows);
        if (!setup.classes().hooks().isEmpty()) {
            testRun.softFailures().want();
        }
        if (setup.steps().all().stream().anyMatch(Step::isShared)) {
            testRun.shareAStep();
        }
        if (testRun.context().getExecutionException().isEmpty()) {
            run.failedStart = run.steps.startShared();
            run.sharedStepFailed = run.failedStart != null;
        }
        return run;
    }

    @Override
    public Participant forDynamicTest(TestRun dynamicTest) {
        return new SetupRun(dynamicTest, setup, steps);
    }

    private boolean allows(Method lifecycleMethod) {
        return !sharedStepFailed && runs(lifecycleMethod);
    }

    @Override
    public @Nullable Object resolve(Parameter parameter) {
        if (parameter.getDeclaringExecutable() instanceof Method method
                && !setup.steps().has(method)
                && !(isHook(method) ? runs(method) : allows(method))) {
            return Boxing.blank(parameter.getType());
        }
        SetupParameters.requireOneSource(parameter);
        Optional<Request> request = SetupParameters.request(parameter);
        if (request.isPresent()) {
            return steps.value(request.get());
        }
        Optional<RowParameter> fromRow = RowParameter.of(parameter);
        return fromRow.isPresent()
                ? fromRow.get().value(testRun.host().context())
                : TestParameter.of(parameter)
                        .value(testRun.scope(), testRun.failures().soFar().or(() -> Optional.ofNullable(expected)));
    }

    @Override
    public void runSteps() {
        hooksRun.clear();
        throwFailedStart();
        skipping.checkSetup();
        throwInSetup(steps.runOwn(this::invokeStep));
        checkHooks();
    }

    @Override
    public void beforeTeardown(@Nullable Throwable failure, FailureCollector collector) {
        this.failure = failure;
        collector.run(this::throwFailedStart);
        collector.run(skipping::checkFailedSetup);
        if (!testRun.isDynamic()) {
            steps.endSetup();
        }
        boolean refused = failure instanceof MisuseException
                && !testRun.isDynamic()
                && !testRun.lifecycleMethods().reachedSetup();
        Throwable outcome = collector.after(testRun.context());
        expected = failure == null && outcome instanceof Throwables.KnownFailure ? outcome.getCause() : null;
        for (MethodReference hook :
                refused ? List.<MethodReference>of() : setup.classes().hooks()) {
            if ((failure != null || (expected != null && alsoExpected(hook))) && hooksRun.add(hook.method())) {
                runHook(hook, collector);
            }
        }
        expected = null;
        if (!testRun.isDynamic()) {
            steps.closeOwn(failed -> collector.add(settle(failed, "Teardown failed in ")));
        }
    }

    @Override
    public void afterTeardown(FailureCollector collector) {
        collector.run(skipping::checkTeardown);
        if (!testRun.isDynamic()) {
            steps.letGo();
        }
    }

    /** Whether its conditions allow a method, and the values that it needs have come to be. */
    private boolean runs(Method method) {
        if (!skipping.allows(method)) {
            return false;
        }
        boolean lacksValue = !setup.steps().all().isEmpty()
                && SetupParameters.requests(method).stream().anyMatch(steps::neverGotTo);
        if (lacksValue) {
            Optional.ofNullable(failure)
                    .ifPresent(
                            thrown -> Note.attach(
                                    thrown,
                                    Names.of(method)
                                            + " did not run, as setup ended before there was a value for its @FromSetup parameter"));
        }
        return !lacksValue;
    }

    private void throwFailedStart() {
        Failure failed = failedStart;
        failedStart = null;
        throwInSetup(failed);
    }

    private void throwInSetup(@Nullable Failure failure) {
        if (failure != null) {
            Throwable settled = settle(failure, "Setup failed in ");
            if (!ThrowableKinds.isAbort(failure.thrown())) {
                testRun.softFailures().collect(Origin.STEP);
            }
            throw Throwables.unchecked(settled);
        }
    }

    /** An annotation that a later method needs is missed now, before the body runs, where that can be known. */
    private void checkParameters() {
        setup.classes().parameters().forEach((method, parameters) -> {
            for (TestParameter parameter : parameters) {
                if (parameter.annotation() != null && skipping.isSureToAllow(method)) {
                    parameter.value(testRun.scope(), Optional.empty());
                }
            }
        });
    }

    /** A hook that lacks a value would show it only when it is needed. It may never run, so this is a warning. */
    private void checkHooks() {
        for (MethodReference hook : setup.classes().hooks()) {
            try {
                for (Parameter parameter : hook.method().getParameters()) {
                    if (skipping.isSureToAllow(hook.method())) {
                        SetupParameters.request(parameter).ifPresent(steps::value);
                        RowParameter.of(parameter).ifPresent(fromRow -> fromRow.row(testRun.context()));
                    }
                }
            } catch (MisuseException misuse) {
                testRun.session()
                        .messages()
                        .warnAbout(
                                "@OnFailure on " + Names.of(hook.method())
                                        + " takes a @FromSetup or @FromRow value that some tests lack. Declare it as an Optional, or the hook cannot run for ",
                                Names.of(testRun.scope().method()));
            }
        }
    }

    private boolean isHook(Method method) {
        return setup.classes().hooks().stream().anyMatch(hook -> hook.method().equals(method));
    }

    private static boolean alsoExpected(MethodReference hook) {
        return Annotations.on(hook.method(), OnFailure.class).stream()
                .anyMatch(found -> found.annotation().alsoExpected());
    }

    private void runHook(MethodReference hook, FailureCollector collector) {
        Throwable real = failure;
        try {
            if (runs(hook.method())) {
                Timeouts.enforce(hook.method(), Timeouts.ofHook(hook.method(), testRun.context()), () -> invoke(hook));
            }
        } catch (Throwable fault) {
            ThrowableKinds.rethrowIfFatal(fault);
            if (real != null && fault != Throwables.unwrap(real)) {
                Suppressed.attach(real, fault);
            } else if (real == null && fault != expected) {
                collector.add(settle(new Failure(Origin.HOOK, hook.method(), fault), "Teardown failed in "));
            }
        }
    }

    private Throwable settle(Failure failure, String heading) {
        Throwable settled = testRun.failures().settle(failure);
        if (!ThrowableKinds.passesUntouched(settled)) {
            Note.attach(settled, heading + failure.place());
        }
        return settled;
    }

    private @Nullable Object invokeStep(MethodReference step) {
        Invocation<Optional<Object>> watched = testRun.watched(() -> Optional.ofNullable(invoke(step)), step.method());
        try {
            return watched.proceed().orElse(null);
        } catch (Throwable thrown) {
            throw Throwables.unchecked(thrown);
        }
    }

    private @Nullable Object invoke(MethodReference reference) {
        return UserMethods.invoke(
                testRun, reference.method(), reference.target(testRun), Feature.SETUP, SetupParameters::isOne);
    }
}

package dev.galilean.setup.steps;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.junit.Watchdog;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.testrun.Timeouts;
import dev.galilean.internal.text.Names;
import java.lang.reflect.Method;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ForkJoinTask;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The shared steps of one class or one run: it starts each once, and closes them at the end. */
final class SharedSteps implements Session.State {
    private final Map<Method, Slot> slots = new ConcurrentHashMap<>();
    private final Deque<StepResult> started = new ConcurrentLinkedDeque<>();

    /** Its lock is the only one that is held while a step runs, so starts cannot deadlock. */
    private static final class Slot {
        private @Nullable List<Optional<Method>> sources;
        private @Nullable StepResult result;
        private @Nullable Throwable thrown;
    }

    static SharedSteps of(Lifetime lifetime, ExtensionContext asking, Session session) {
        if (lifetime == Lifetime.RUN) {
            return session.state(SharedSteps.class, SharedSteps::new);
        }
        ExtensionContext topLevel = Contexts.ofTopLevelClass(asking);
        return Stores.own(topLevel, SharedSteps.class, context -> {
            SharedSteps steps = new SharedSteps();
            ClosingActions.of(context).addCleanup(outcome -> steps.close(session, step -> true, (step, thrown) -> {}));
            return steps;
        });
    }

    /** What the step has returned, now or for an earlier test. */
    StepResult start(StepPlan.Start start, SharedCall call, Session session) {
        Step step = start.step();
        List<Optional<Method>> sources =
                start.sources().stream().map(source -> source.map(Step::method)).toList();
        Slot slot = slots.computeIfAbsent(step.method(), unused -> new Slot());
        synchronized (slot) {
            if (slot.sources == null) {
                slot.sources = sources;
                session.sharedStarts()
                        .run(() -> onItsThread(call, () -> run(call, slot)), step.lifetime() == Lifetime.RUN);
                if (call.needsJupiter() && step.lifetime() == Lifetime.CLASS) {
                    // A value must be closed before what it was made with, such as a temporary folder.
                    boolean isOfTopLevel = Contexts.classes(call.ofClass()).size() == 1;
                    ClosingActions.ahead(call.ofClass())
                            .addCleanup(outcome -> close(
                                    session, other -> isOfTopLevel || other.equals(step), (failed, thrown) -> {}));
                }
            } else if (!slot.sources.equals(sources)) {
                throw new MisuseException(
                        "@OncePer on " + Names.of(step.method()),
                        "it was started with the values of " + names(slot.sources)
                                + ", and this test would give it those of " + names(sources),
                        "Have all its tests name the same steps for its parameters.");
            }
            if (slot.thrown != null) {
                throw Throwables.unchecked(FailedStart.of(step, slot.thrown));
            }
            return requireNonNull(slot.result);
        }
    }

    /** Not every tool shows what the closing of a session throws, so it is printed too. */
    @Override
    public void end(Session session) {
        close(
                session,
                step -> true,
                (step, thrown) -> session.messages()
                        .warn("Closing the result of " + Names.of(step.method()) + " failed with "
                                + thrown.getClass().getName() + "."));
    }

    private void run(SharedCall call, Slot slot) {
        Step step = call.step();
        try {
            Timeouts.enforce(step.method(), Timeouts.of(step.method(), Contexts.ofTopLevelClass(call.asking())), () -> {
                StepResult result = new StepResult(step, call.invoke());
                started.addFirst(result);
                slot.result = result;
            });
        } catch (Throwable thrown) {
            slot.thrown = thrown;
        }
    }

    private void close(Session session, Predicate<Step> isDue, BiConsumer<Step, Throwable> onFailure) {
        FailureCollector collector = new FailureCollector();
        for (StepResult last :
                started.stream().filter(result -> isDue.test(result.step())).toList()) {
            started.removeIf(result -> result.step().equals(last.step()));
            slots.remove(last.step().method());
            try {
                last.close(session);
            } catch (Throwable thrown) {
                ThrowableKinds.rethrowIfFatal(thrown);
                onFailure.accept(last.step(), thrown);
                // JUnit would only log some exceptions from here, and pass the class.
                collector.add(new AssertionError(
                        "Teardown failed in "
                                + new Failure(Origin.STEP_CLOSE, last.step().method(), thrown).place() + ": "
                                + Headline.of(thrown),
                        thrown));
            }
        }
        collector.rethrow();
    }

    /**
     * A worker of JUnit's pool that joins a task, as a parallel stream does, may run another test meanwhile. If that
     * named this step, it would wait for a start that is below it on the same stack. And a framework that gives the step its
     * parameters may have begun the first test's transaction on this thread, which it is going to roll back.
     */
    private static void onItsThread(SharedCall call, Runnable start) {
        if (!ForkJoinTask.inForkJoinPool() && !call.needsJupiter()) {
            start.run();
            return;
        }
        Thread thread = new Thread(start, Thread.currentThread().getName() + "-shared-step");
        thread.start();
        Watchdog.join(thread, thread::interrupt);
    }

    private static String names(List<Optional<Method>> sources) {
        return sources.stream()
                .map(source -> source.map(Names::of).orElse("no step"))
                .collect(joining(", "));
    }
}

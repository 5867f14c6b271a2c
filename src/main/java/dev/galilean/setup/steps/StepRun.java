package dev.galilean.setup.steps;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.testrun.MethodReference;
import dev.galilean.internal.testrun.Timeouts;
import dev.galilean.internal.text.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** One test's steps as they run: what each has returned, and what is still to be closed. */
public final class StepRun {
    private final ExtensionContext context;
    private final Session session;
    private final StepPlan plan;

    // Timeouts and dynamic tests reach these from other threads.
    private final List<StepResult> results = new CopyOnWriteArrayList<>();
    private final Deque<StepResult> open = new ArrayDeque<>(0);
    private volatile boolean over;

    public StepRun(ExtensionContext context, Session session, StepPlan plan) {
        this.context = context;
        this.session = session;
        this.plan = plan;
    }

    /** Starts the shared steps that no test has started. It stops at one that has failed, and returns that failure. */
    public @Nullable Failure startShared() {
        for (StepPlan.Start start : plan.starts()) {
            try {
                List<@Nullable Object> arguments = new ArrayList<>();
                for (int i = 0; i < start.sources().size(); i++) {
                    arguments.add(take(
                            start.step().requests().get(i),
                            start.sources().get(i).orElse(null)));
                }
                add(SharedSteps.of(start.step().lifetime(), context, session)
                        .start(start, new SharedCall(start.step(), arguments, context), session));
            } catch (Throwable thrown) {
                over = true;
                return new Failure(Origin.STEP, start.step().method(), thrown);
            }
        }
        return null;
    }

    /** Runs the test's own steps. It stops at one that throws, and returns that failure. */
    public @Nullable Failure runOwn(Function<MethodReference, @Nullable Object> caller) {
        over = false;
        results.removeIf(result -> !result.step().isShared());
        for (Step step : plan.all()) {
            try {
                Request standsInFor = plan.standIns().get(step.method());
                if (!step.isShared()
                        && (standsInFor == null
                                || results.stream().noneMatch(result -> hasValueFor(standsInFor, result)))) {
                    Timeouts.enforce(step.method(), Timeouts.of(step.method(), context), () -> {
                        StepResult result = new StepResult(step, caller.apply(step.reference()));
                        open.addFirst(result);
                        add(result);
                    });
                }
            } catch (Throwable thrown) {
                return new Failure(Origin.STEP, step.method(), thrown);
            }
        }
        return null;
    }

    /** The steps that have not run by now never will. */
    public void endSetup() {
        over = true;
    }

    public @Nullable Object value(Request request) {
        Step source = source(request);
        if (source != null && resultOf(source) == null && !over) {
            throw request.misuse(
                    source.name() + " has not run yet",
                    "Steps run after the @BeforeEach methods, in the order in which they are named; only those with @OncePer run before.",
                    plan.all());
        }
        if (source == null && request.wanted().isOptional()) {
            Spelling.misspelt(
                            request.name(), plan.all().stream().map(Step::name).toList())
                    .ifPresent(name -> session.messages()
                            .warn(request.subject() + " named no step of a test. Did you mean \"" + name + "\"?"));
        }
        return take(request, source);
    }

    /** Whether the parameter cannot do without a value that setup, which ended early, did not get to. */
    public boolean neverGotTo(Request request) {
        return over
                && !request.wanted().isOptional()
                && results.size() < plan.all().size()
                && results.stream().noneMatch(result -> hasValueFor(request, result));
    }

    /** Closes what the test's own steps have returned, last first. */
    public void closeOwn(Consumer<Failure> onFailure) {
        while (!open.isEmpty()) {
            StepResult last = open.removeFirst();
            try {
                last.close(session);
            } catch (Throwable thrown) {
                onFailure.accept(new Failure(Origin.STEP_CLOSE, last.step().method(), thrown));
            }
        }
    }

    public void letGo() {
        results.clear();
    }

    /** A value that is there beats one that is only declared. */
    private @Nullable Step source(Request request) {
        List<Step> giving = new ArrayList<>(1);
        for (StepResult result : results) {
            if (hasValueFor(request, result)) {
                giving.add(result.step());
            }
        }
        Step source = request.only(giving, plan.all());
        return source != null
                ? source
                : plan.all().stream()
                        .filter(step -> request.means(step)
                                && !step.method().equals(request.parameter().getDeclaringExecutable()))
                        .min(Comparator.comparing(step -> resultOf(step) != null))
                        .orElse(null);
    }

    private static boolean hasValueFor(Request request, StepResult result) {
        Object content = Request.content(result.value());
        return content != null && request.means(result.step(), content);
    }

    private @Nullable Object take(Request request, @Nullable Step source) {
        StepResult result = source == null ? null : resultOf(source);
        if (result != null) {
            UntakenResults.note(result, true, session);
        }
        return request.argument(source, result == null ? null : result.value(), plan.all());
    }

    private void add(StepResult result) {
        results.add(result);
        UntakenResults.note(result, false, session);
    }

    private @Nullable StepResult resultOf(Step step) {
        for (StepResult result : results) {
            if (result.step().method().equals(step.method())) {
                return result;
            }
        }
        return null;
    }
}

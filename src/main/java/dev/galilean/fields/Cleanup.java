package dev.galilean.fields;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.state.Mocks;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** What happens to fields when one test or one class is finished. */
final class Cleanup {
    private final ExtensionContext context;
    private final List<FieldRules> rules;
    private final @Nullable Baseline baseline;
    // One for each of the instances, by their depth.
    private final Map<Integer, Reachability> watches = new ConcurrentHashMap<>();
    private final Reachability atStartOfBody = new Reachability();
    private volatile boolean started;

    private Cleanup(ExtensionContext context) {
        this.context = context;
        this.rules = FieldRules.of(context);
        ExtensionContext parent = requireNonNull(Contexts.parent(context));
        this.baseline =
                parent.getTestClass().isPresent() && FieldRules.isResettingAny(parent) ? Baseline.of(parent) : null;
        ClosingActions.of(context).addCleanup(this::run);
    }

    /** Takes a place in the context's store. */
    static void reserve(ExtensionContext context) {
        of(context);
    }

    /** The test or the class is really going to run. */
    static void start(ExtensionContext context) {
        Cleanup cleanup = of(context);
        ResetChecks.check(context, cleanup.rules, cleanup.baseline);
        cleanup.started = true;
        LeakReport.of(context);
    }

    /** Notes what the watched fields hold, for a test that sets one to null itself. */
    static void bodyStarts(ExtensionContext test) {
        forEachWatchedField(
                test,
                (field, depth) ->
                        of(test).atStartOfBody.add(field, Instances.of(test).get(depth)));
    }

    /** Watches what the fields hold, before teardown or the next test can replace it. */
    static void bodyEnded(ExtensionContext test) {
        forEachWatchedField(test, (field, depth) -> {
            Reachability watch = watchOf(test, depth);
            if (!watch.add(field, Instances.of(test).get(depth))) {
                watch.addAll(of(test).atStartOfBody, field);
            }
        });
    }

    private static void forEachWatchedField(ExtensionContext test, BiConsumer<Field, Integer> action) {
        List<FieldRules> rules = FieldRules.of(test);
        for (int i = 0; i < rules.size(); i++) {
            for (Field field : rules.get(i).collected()) {
                action.accept(field, i);
            }
        }
    }

    /** It is kept by the test or the class with which the instance at this depth is finished. */
    private static Reachability watchOf(ExtensionContext context, int depth) {
        ExtensionContext owner =
                Contexts.outermost(context, at -> Instances.of(at).size() > depth);
        // On JUnit 5.10 a field registers the extension too late for its class to have been started.
        of(owner).started = true;
        return of(owner).watches.computeIfAbsent(depth, unused -> new Reachability());
    }

    private static Cleanup of(ExtensionContext context) {
        return Stores.own(context, Cleanup.class, Cleanup::new);
    }

    private void run(@Nullable Throwable outcome) {
        FailureCollector collector = new FailureCollector();
        if (baseline != null) {
            baseline.restoreOwn(collector);
        }
        List<Object> instances = Instances.of(context);
        int shared = Instances.of(requireNonNull(Contexts.parent(context))).size();
        List<Reachability> due = new ArrayList<>(0);
        for (int i = 0; i < instances.size(); i++) {
            if (i >= shared) {
                finish(i, instances.get(i)).ifPresent(due::add);
            } else if (baseline != null
                    && baseline.hasOtherClasses()
                    && !rules.get(i).collected().isEmpty()) {
                // A shared instance's values would be checked only after the reset has removed the evidence.
                due.add(watchOf(context, i).takeReplaced(instances.get(i)));
            }
        }
        if (started && context.getTestMethod().isEmpty()) {
            releaseStatics();
        }
        // A test that was aborted midway has not had the chance to let go.
        boolean ranToItsEnd = outcome == null
                || ThrowableKinds.isFailure(outcome)
                || (outcome instanceof Throwables.KnownFailure known && known.ranToItsEnd());
        if (!due.isEmpty() && started && ranToItsEnd) {
            collector.run(() -> Reachability.requireCollected(due, context));
        }
        // These come last, so that neither can make a leak pass.
        if (baseline != null) {
            baseline.restoreOtherClasses(collector);
        }
        for (int i = shared; i < instances.size(); i++) {
            clear(rules.get(i).releasedBySetting(), instances.get(i));
        }
        LeakReport.of(context).ifPresent(report -> report.ended(context));
        collector.rethrow();
    }

    /** Releases an instance's fields, and returns the watch on what they held. */
    private Optional<Reachability> finish(int depth, Object instance) {
        FieldRules own = rules.get(depth);
        Reachability watch =
                own.collected().isEmpty() ? null : watches.computeIfAbsent(depth, unused -> new Reachability());
        for (Field field : own.collected()) {
            requireNonNull(watch).add(field, instance);
            // Or the thread would hold the value for a while, whatever the test has done.
            if (Members.read(field, instance) instanceof ThreadLocal<?> local && !Mocks.isOne(local)) {
                local.remove();
            }
        }
        clear(own.collected(), instance);
        clear(own.released(), instance);
        LeakReport.of(context).ifPresent(report -> report.add(instance));
        return Optional.ofNullable(watch);
    }

    /** A nested class runs again in each invocation of a parameterized class, and in each subclass that inherits it. */
    private void releaseStatics() {
        List<Field> statics = rules.get(rules.size() - 1).releasedStatics();
        if (statics.isEmpty()) {
            return;
        }
        List<Class<?>> classes = Contexts.classes(context);
        boolean inherited = IntStream.range(1, classes.size())
                .anyMatch(i -> classes.get(i).getEnclosingClass() != classes.get(i - 1));
        if (classes.size() == 1) {
            clear(statics, null);
        } else {
            ClosingActions.of(inherited ? context.getRoot() : Contexts.ofClass(context, classes.get(0)))
                    .addCleanup(outcome -> clear(statics, null));
        }
    }

    private static void clear(List<Field> fields, @Nullable Object instance) {
        for (Field field : fields) {
            Members.write(field, instance, null);
        }
    }
}

package dev.galilean.fields;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.Standby;
import java.lang.reflect.Field;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** What happens to fields when one test or one class is finished. */
final class Cleanup {
    private final ExtensionContext context;
    private final List<FieldRules> rules;
    private final @Nullable Baseline baseline;
    private volatile boolean started;

    private Cleanup(ExtensionContext context) {
        this.context = context;
        this.rules = FieldRules.of(context);
        ExtensionContext parent = requireNonNull(Contexts.parent(context));
        this.baseline =
                parent.getTestClass().isPresent() && FieldRules.isResettingAny(parent) ? Baseline.of(parent) : null;
        ClosingActions.of(context).addCleanup(this::run);
    }

    /** Takes a place in the context's store, if there can be anything to do. Misuse waits for {@link #start}. */
    static void reserve(ExtensionContext context) {
        try {
            if (!Standby.isOn() && FieldRules.applyTo(context)) {
                of(context);
            }
        } catch (MisuseException ignored) {
            // JUnit would wrap it if it came from a condition, and a disabled test is not to fail.
        }
    }

    /** The test or the class is really going to run. */
    static void start(ExtensionContext context) {
        if (FieldRules.applyTo(context)) {
            Cleanup cleanup = of(context);
            ResetChecks.check(context, cleanup.rules, cleanup.baseline);
            cleanup.started = true;
        } else if (context.getTestMethod().isPresent()
                && TestScope.uses(context.getRequiredTestMethod(), Feature.FIELDS)) {
            // Only a composed annotation can put one of ours on a method. Reading the rules refuses it.
            FieldRules.of(context);
        }
    }

    private static Cleanup of(ExtensionContext context) {
        return Stores.own(context, Cleanup.class, Cleanup::new);
    }

    private void run(@Nullable Throwable outcome) {
        if (baseline != null) {
            baseline.restore();
        }
        List<Object> instances = Instances.of(context);
        int shared = Instances.of(requireNonNull(Contexts.parent(context))).size();
        Reachability watched = new Reachability();
        for (int i = shared; i < instances.size(); i++) {
            for (Field field : rules.get(i).collected()) {
                watched.add(field, instances.get(i));
            }
            clear(rules.get(i).collected(), instances.get(i));
            clear(rules.get(i).released(), instances.get(i));
        }
        if (started && context.getTestMethod().isEmpty()) {
            releaseStatics();
        }
        try {
            if (started && (outcome == null || ThrowableKinds.isFailure(outcome))) {
                watched.requireCollected(context);
            }
        } finally {
            // Last, so that turning the setting on cannot make a leak pass.
            for (int i = shared; i < instances.size(); i++) {
                clear(rules.get(i).releasedBySetting(), instances.get(i));
            }
        }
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
            FieldAccess.write(field, instance, null);
        }
    }
}

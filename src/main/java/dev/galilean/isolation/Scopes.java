package dev.galilean.isolation;

import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.isolation.jvm.Globals;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Starts to watch a test or a class, and saves the state that is to be put back when it ends. */
final class Scopes {
    private Scopes() {}

    /** May be called several times for a context. Returns whether its globals are put back. */
    static boolean open(ExtensionContext context, EngineRun run) {
        ThreadRules rules = ThreadRules.of(context, run);
        boolean uses = Feature.ISOLATION.isIn(TestScope.features(context));
        return (uses || rules.watchesAny())
                && Stores.own(context, Scopes.class, Boolean.class, unused -> {
                    if (rules.watchesAny() || rules.fails()) {
                        watch(context, run, rules);
                    }
                    boolean resets = uses
                            && !Annotations.nearest(ThreadRules.levels(context), ResetGlobals.class)
                                    .isEmpty();
                    if (resets) {
                        restoreAfter(context, run);
                    }
                    return resets;
                });
    }

    /** A test starts with the making of its instance, when JUnit does not yet say which test that is. */
    static void beforeConstruction(ExtensionContext classContext) {
        Stores.of(classContext).put(Thread.currentThread(), new Globals());
    }

    private static void restoreAfter(ExtensionContext context, EngineRun run) {
        boolean isTest = context.getTestMethod().isPresent();
        Globals before = isTest
                        && context.getTestInstanceLifecycle().orElse(null) != TestInstance.Lifecycle.PER_CLASS
                        && Stores.of(Contexts.ofTopLevelClass(context)).remove(Thread.currentThread())
                                instanceof Globals early
                ? early
                : new Globals();
        // A class keeps what a shared step has done only if that step outlasts it.
        Runnable unwatch = run.session(context).sharedStarts().watchOnThisThread((start, lastsForTheRun) -> {
            if (isTest || lastsForTheRun || !context.equals(Contexts.ofTopLevelClass(context))) {
                before.keepChangesOf(start);
            } else {
                start.run();
            }
        });
        ClosingActions.of(context).addCleanup(outcome -> {
            unwatch.run();
            before.restore();
        });
    }

    private static void watch(ExtensionContext context, EngineRun run, ThreadRules rules) {
        ThreadWatch watch = ThreadWatch.of(context, run);
        Overlap overlap = ThreadRules.bySetting(context, run).overlap();
        if (overlap != null) {
            overlap.started(context);
            ClosingActions.of(context).addVerdict(outcome -> overlap.ended(context));
        }
        if (rules.uncaught()) {
            watch.listenUntil(ThreadRules.bySetting(context, run).uncaught() ? context.getRoot() : context, rules);
        }
        ClosingActions.of(context);
        // What a test's own constructor has started is still to be taken.
        if (context.getTestMethod().isEmpty()
                || context.getTestInstanceLifecycle().orElse(null) == TestInstance.Lifecycle.PER_CLASS) {
            ClassThreads.claimStarted(Contexts.classAround(context), watch);
        }
        if (context.getTestMethod().isEmpty()) {
            ClassThreads.of(context, watch).listen(rules);
        }
    }
}

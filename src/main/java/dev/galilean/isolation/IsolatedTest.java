package dev.galilean.isolation;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.testrun.Participant;
import dev.galilean.internal.testrun.TestRun;
import dev.galilean.isolation.jvm.Globals;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Isolation's part in one test.
 *
 * @param threads null if they are not watched
 * @param globals those to put back after a dynamic test; null for any other test, whose store does that
 */
record IsolatedTest(
        boolean resets,
        @Nullable TestThreads threads,
        @Nullable Globals globals,
        TestRun test) implements Participant {
    static Participant join(TestRun test) {
        ExtensionContext context = test.context();
        ThreadRules rules = ThreadRules.of(context, test.engineRun());
        if (test.uses(Feature.ISOLATION)) {
            test.scope().refuseOnHelpers(WatchThreads.class);
            test.scope().refuseOnHelpers(ResetGlobals.class);
        } else if (!rules.watchesAny()) {
            return Participant.IDLE;
        }
        boolean resets = Scopes.open(context, test.engineRun());
        // A test that opts out still takes its threads, or its class would be blamed for them.
        TestThreads threads = rules.watchesAny() || rules.fails()
                ? new TestThreads(test, rules, ThreadWatch.of(context, test.engineRun()))
                : null;
        if (threads != null) {
            ClosingActions.of(context).addLastCleanup(outcome -> threads.afterClosing());
        }
        return new IsolatedTest(resets, threads, null, test);
    }

    @Override
    public Participant forDynamicTest(TestRun dynamicTest) {
        return new IsolatedTest(
                resets,
                threads == null ? null : threads.forDynamicTest(dynamicTest),
                resets ? new Globals() : null,
                dynamicTest);
    }

    @Override
    public Throwable onFailure(Failure failure) {
        Optional.ofNullable(threads).ifPresent(watched -> watched.saw(failure));
        return failure.thrown();
    }

    @Override
    public void beforeTeardown(@Nullable Throwable failure, FailureCollector collector) {
        Optional.ofNullable(threads).ifPresent(watched -> watched.collectUncaught(collector));
    }

    @Override
    public void afterTeardown(FailureCollector collector) {
        if (threads != null && test.isDynamic()) {
            threads.endDynamicTest();
        }
        beforeTeardown(null, collector);
        Optional.ofNullable(globals).ifPresent(Globals::restore);
    }
}

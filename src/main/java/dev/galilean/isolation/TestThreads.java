package dev.galilean.isolation;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.testrun.TestFailures;
import dev.galilean.internal.testrun.TestRun;
import dev.galilean.isolation.jvm.StartedThreads;
import dev.galilean.isolation.jvm.ThreadReport.Topic;
import dev.galilean.isolation.jvm.Uncaught;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Watches the threads of one test, from the making of its instance until JUnit has closed all that it has. */
final class TestThreads {
    // Enough for a thread that is on its way to the handler, and for a pool that has no work left.
    private static final Duration A_MOMENT = Duration.ofMillis(100);

    private final TestRun test;
    private final ThreadRules rules;
    private final ThreadWatch watch;
    private final Uncaught uncaught = new Uncaught();
    private final Thread.UncaughtExceptionHandler earlierReceiver;
    private final List<Thread> started = new ArrayList<>(0);
    private volatile @Nullable Throwable ownFailure;
    private boolean isBlind;

    TestThreads(TestRun test, ThreadRules rules, ThreadWatch watch) {
        this.test = test;
        this.rules = rules;
        this.watch = watch;
        this.earlierReceiver = watch.sendTo((thread, thrown) -> {
            if (rules.uncaught() && !rules.ignores(thread)) {
                uncaught.add(thread, thrown);
            }
        });
    }

    TestThreads forDynamicTest(TestRun dynamicTest) {
        Optional.ofNullable(rules.overlap()).ifPresent(overlap -> overlap.started(dynamicTest.context()));
        return new TestThreads(dynamicTest, rules, watch);
    }

    void saw(Failure failure) {
        if (ownFailure == null && failure.origin() != Origin.THREAD) {
            ownFailure = failure.thrown();
        }
    }

    /** Adds what other threads have thrown so far. */
    void collectUncaught(FailureCollector toThrow) {
        takeUncaught().forEach(error -> toThrow.add(settle(error)));
        if (rules.uncaught() && !isBlind && !watch.isListening()) {
            isBlind = true;
            MisuseException blind = new MisuseException(
                    "The watch on the threads of " + name(),
                    "the default handler for uncaught exceptions has been replaced, so what other threads throw cannot be seen",
                    "Set that handler in @BeforeAll, or put @WatchThreads(uncaught = false) on the test.");
            if (rules.fails()) {
                toThrow.add(blind);
            } else {
                test.session().messages().warn(blind);
            }
        }
    }

    /** Only for a dynamic test, whose threads are left to its factory. */
    void endDynamicTest() {
        Optional.ofNullable(rules.overlap()).ifPresent(overlap -> overlap.ended(test.context()));
        watch.sendTo(earlierReceiver);
    }

    /** JUnit takes an abort here for the last time, but {@code @AutoClose} is still to come. */
    void beforeClosing() {
        TestFailures.Expecting expected = test.failures().expecting();
        if (rules.fails()
                && expected != null
                && test.context().getExecutionException().isEmpty()) {
            List<Thread> left = StartedThreads.outliving(A_MOMENT, started());
            FailureCollector toThrow = new FailureCollector();
            collectUncaught(toThrow);
            toThrow.rethrow();
            for (Thread thread :
                    rules.leaks() && ClassThreads.lastChance(test.context()) == null ? left : List.<Thread>of()) {
                expected.abortInAdvance(new Failure(Origin.THREAD, null, watch.errors.leak(thread, "")))
                        .ifPresent(abort -> {
                            throw Throwables.unchecked(abort);
                        });
            }
        }
    }

    /** The last check. An abort cannot be thrown any more, so an expected failure is only counted. */
    void afterClosing() {
        List<AssertionError> leaks = started().isEmpty() ? List.of() : leaks();
        watch.sendTo(earlierReceiver);
        FailureCollector toThrow = new FailureCollector();
        for (AssertionError error :
                Stream.concat(takeUncaught().stream(), leaks.stream()).toList()) {
            if (ThrowableKinds.isFailure(settle(error))) {
                toThrow.add(error instanceof Throwables.Wrapper ? error : error.fillInStackTrace());
            }
        }
        toThrow.rethrow();
    }

    private List<AssertionError> leaks() {
        ExtensionContext owner = ClassThreads.lastChance(test.context());
        boolean sharesAStep = test.sharesAStep();
        List<Thread> left = StartedThreads.outliving(
                !rules.fails() || (rules.leaks() && owner == null && !sharesAStep) ? Duration.ZERO : A_MOMENT, started);
        Map<Thread, String> toCheck = new LinkedHashMap<>();
        for (Thread thread : rules.leaks() ? left : List.<Thread>of()) {
            if (sharesAStep && StartedThreads.isOfAPool(thread)) {
                watch.checkAtEnd(thread, name());
            } else if (owner != null) {
                ClassThreads.of(owner, watch).add(List.of(thread), name(), rules);
            } else {
                toCheck.put(thread, name());
            }
        }
        return watch.leaks(toCheck, rules, false);
    }

    private List<Thread> started() {
        started.addAll(watch.started.take());
        started.removeIf(rules::ignores);
        return started;
    }

    /** If the rules only report, they go into the report. */
    private List<AssertionError> takeUncaught() {
        List<AssertionError> errors = new ArrayList<>(0);
        for (Uncaught.Caught caught : uncaught.take()) {
            if (rules.fails()) {
                errors.add(watch.errors.uncaught(caught, ownFailure));
            } else {
                watch.report.add(Topic.DURING_TESTS, watch.errors.describe(caught), name());
            }
        }
        return errors;
    }

    private Throwable settle(Throwable error) {
        return test.failures().settle(new Failure(Origin.THREAD, null, error));
    }

    private String name() {
        return test.scope().testClass().getName() + "#" + test.scope().method().getName();
    }
}

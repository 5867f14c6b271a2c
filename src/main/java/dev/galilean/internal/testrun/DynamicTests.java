package dev.galilean.internal.testrun;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.opentest4j.TestAbortedException;

/**
 * Runs a factory's dynamic tests, for which JUnit has neither handlers nor callbacks. They all share the factory's
 * parameters, so this also tells which of them the calling code belongs to.
 */
public final class DynamicTests {
    @SuppressWarnings("ThreadLocalUsage") // One for each factory, and empty between its tests.
    private final ThreadLocal<TestRun> onThisThread = new ThreadLocal<>();

    private final TestRun factory;
    private final Thread factoryThread = Thread.currentThread();
    private final AtomicReference<@Nullable Throwable> strayCall = new AtomicReference<>();
    private volatile @Nullable TestRun runningAlone;

    private volatile boolean anyRan;
    private final Set<String> annotations = new TreeSet<>();
    private @Nullable Function<ExtensionContext, @Nullable String> skipping;

    DynamicTests(TestRun factory) {
        this.factory = factory;
    }

    /** Names an annotation that has no effect unless the dynamic tests come through our interceptor. */
    public void mustCarryOut(String annotation) {
        annotations.add(annotation);
    }

    /** Takes what says why a dynamic test is not to run, or gives null if it is. */
    public void skipIf(Function<ExtensionContext, @Nullable String> reason) {
        skipping = reason;
    }

    public void run(ExtensionContext context, Invocation<Void> body) {
        anyRan = true;
        String skipReason = skipping == null ? null : skipping.apply(context);
        if (skipReason != null) {
            // JUnit asks no condition for a dynamic test, so an abort is the nearest thing to skipping it.
            factory.session().cases().missed(context.getUniqueId());
            body.skip();
            throw new TestAbortedException(skipReason);
        }
        TestRun test = factory.beginDynamicTest(context);
        FailureCollector collector = new FailureCollector();
        // A pool thread that waits inside one test may be given another meanwhile.
        TestRun interrupted = onThisThread.get();
        onThisThread.set(test);
        runningAlone = Contexts.isConcurrent(context) ? null : test;
        try {
            runWhole(test, body, collector);
        } finally {
            runningAlone = null;
            if (interrupted == null) {
                onThisThread.remove();
            } else {
                onThisThread.set(interrupted);
            }
        }
        factory.session().cases().ended(context.getUniqueId(), true, collector.after(context));
        collector.rethrowAsResult(context);
    }

    /** Fails the factory with the error of a call whose test is not known, as its thread may swallow it. */
    public void strayCall(MisuseException error) {
        strayCall.compareAndSet(null, error.copy());
    }

    /** A thread that a test has started belongs to that test only as long as no other can be running. */
    @Nullable
    TestRun current() {
        TestRun test = onThisThread.get();
        test = test != null ? test : runningAlone;
        // Once the factory method has returned, a thread other than its own can only be a dynamic test's.
        boolean factoryReturned = anyRan || Stage.BODY.isBefore(factory.course().stage());
        return test != null || (factoryReturned && !factoryThread.equals(Thread.currentThread())) ? test : factory;
    }

    /** Adds what went wrong for the factory as a whole. */
    void finish(FailureCollector collector) {
        Optional.ofNullable(strayCall.getAndSet(null)).ifPresent(collector::add);
        Session session = factory.session();
        boolean bypassed = !anyRan
                && (session.hasLauncher()
                        ? session.plan().hadDynamicTests(factory.context().getUniqueId())
                        : !factory.course().hasReached(Stage.BODY) && collector.after(factory.context()) == null);
        for (String annotation : bypassed ? annotations : Set.<String>of()) {
            collector.add(MisuseException.bypassed(
                    annotation,
                    "the dynamic tests of " + Names.of(factory.scope().method())));
        }
    }

    private static void runWhole(TestRun test, Invocation<Void> body, FailureCollector collector) {
        try {
            test.body().run(body, List.of());
        } catch (Throwable thrown) {
            collector.add(test.failures().settle(new Failure(Origin.BODY, null, thrown)));
        }
        for (Stage stage : List.of(Stage.BODY_OVER, Stage.TEARDOWN, Stage.FINISHED)) {
            test.course().advanceTo(stage, collector);
        }
    }
}

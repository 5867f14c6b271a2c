package dev.galilean.internal.testrun;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Knows which of a test's {@code @BeforeEach} and {@code @AfterEach} methods came through our interceptor. An extension
 * that was registered earlier may call them itself, as Quarkus's does. Callbacks and exception handlers still run then.
 */
public final class LifecycleMethods {
    private final TestRun test;
    private final List<Method> seen = new ArrayList<>();
    private @Nullable Predicate<Method> condition;
    private @Nullable Method running;
    private @Nullable Throwable fromUnknownMethod;

    LifecycleMethods(TestRun test) {
        this.test = test;
    }

    /** Has the methods skipped that do not meet this. */
    public void runOnly(Predicate<Method> allowed) {
        condition = allowed;
    }

    /** Whether to run the method; if so, it is the one to blame until it is left. */
    public boolean enter(Method method) {
        // Also if a condition throws, the method has come through.
        test.guarded(() -> seen.add(method));
        if (condition != null && !condition.test(method)) {
            return false;
        }
        test.guarded(() -> running = method);
        return true;
    }

    /** The method that was running is over, and no longer the one to blame. */
    public void leave() {
        test.guarded(() -> running = null);
    }

    /** What to throw for the failure of such a method. */
    public Throwable failed(Origin origin, Throwable thrown) {
        Method blamed = test.<@Nullable Method>guardedGet(() -> {
            Method last = running;
            running = null;
            fromUnknownMethod = last == null ? thrown : fromUnknownMethod;
            return last;
        });
        return test.failures().settle(new Failure(origin, blamed, thrown));
    }

    /** Whether the method has been called or skipped by us. */
    public boolean saw(Method method) {
        return test.guardedGet(() -> seen.contains(method));
    }

    /**
     * Whether JUnit got as far as the {@code @BeforeEach} methods, so that it also calls the {@code @AfterEach} ones.
     */
    public boolean reachedSetup() {
        return test.guardedGet(() ->
                !seen.isEmpty() || fromUnknownMethod != null || test.course().hasReached(Stage.STEPS));
    }

    /** The latest failure in setup or teardown that came from no method which we saw. */
    public @Nullable Throwable fromUnknownMethod() {
        return fromUnknownMethod;
    }
}

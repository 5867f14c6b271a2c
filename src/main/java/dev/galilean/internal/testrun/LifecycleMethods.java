package dev.galilean.internal.testrun;

import dev.galilean.internal.failure.MisuseException;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Knows which of a test's methods came through our interceptor. An extension that was registered earlier may call
 * them itself, as Quarkus's does. Callbacks and exception handlers still run then.
 */
public final class LifecycleMethods {
    // Timeouts reach all of this from other threads.
    private final @Nullable Set<Method> lifecycleMethods;
    private volatile @Nullable Method running;
    private volatile @Nullable Throwable fromUnknownMethod;
    private volatile boolean anyLifecycleMethod;
    private volatile boolean setupOver;
    private volatile boolean sawBody;

    /** @param remembers whether anyone will ask which lifecycle methods were seen */
    LifecycleMethods(boolean remembers) {
        this.lifecycleMethods = remembers ? ConcurrentHashMap.newKeySet() : null;
    }

    /** The error for what only an interceptor can do, where ours was not called. */
    public static MisuseException bypassed(String subject, String what) {
        return new MisuseException(
                subject,
                "another extension calls " + what + " itself, where Galilean has no say",
                "Register Galilean first: write @Galilean before that extension's annotation, such as @QuarkusTest, or set"
                        + " junit.jupiter.extensions.autodetection.enabled=true.");
    }

    /** Whether a lifecycle method has been called or skipped by us. */
    public boolean saw(Method method) {
        return lifecycleMethods != null && lifecycleMethods.contains(method);
    }

    /** Whether the test method or the factory method came through. */
    public boolean sawBody() {
        return sawBody;
    }

    /**
     * Whether JUnit got as far as the {@code @BeforeEach} methods, so that it also calls the {@code @AfterEach} ones.
     */
    public boolean reachedSetup() {
        return anyLifecycleMethod || setupOver || fromUnknownMethod != null;
    }

    /** The latest failure in setup or teardown that came from no method which we saw. */
    public @Nullable Throwable fromUnknownMethod() {
        return fromUnknownMethod;
    }

    /** The method that was running is over, and no longer the one to blame. */
    public void leave() {
        running = null;
    }

    /** The method to blame for a failure in setup or teardown, if it is known. */
    public @Nullable Method blame(Throwable thrown) {
        Method method = running;
        running = null;
        if (method == null) {
            fromUnknownMethod = thrown;
        }
        return method;
    }

    void enter(Method method, boolean runs) {
        if (lifecycleMethods != null) {
            lifecycleMethods.add(method);
        }
        anyLifecycleMethod = true;
        running = runs ? method : null;
    }

    boolean sawLifecycleMethod() {
        return anyLifecycleMethod;
    }

    void setupOver() {
        setupOver = true;
    }

    void enterBody() {
        sawBody = true;
    }
}

package dev.galilean.setup;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.testrun.TestRun;
import dev.galilean.internal.text.Names;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;

/** Decides which lifecycle methods and hooks run for one test, and checks that the decisions were carried out. */
final class Skipping {
    private final TestRun testRun;
    private final TestSetup setup;

    // A method's conditions are asked once, though both its parameters and its call depend on them.
    private final Map<Method, Boolean> decisions = new ConcurrentHashMap<>();
    private boolean setupChecked;

    Skipping(TestRun testRun, TestSetup setup) {
        this.testRun = testRun;
        this.setup = setup;
    }

    boolean allows(Method method) {
        if (setup.skipped().contains(method)) {
            return false;
        }
        List<Condition> conditions = setup.classes().conditions().get(method);
        if (conditions != null && !decisions.containsKey(method)) {
            // Not computeIfAbsent, which would hold a lock while a "when" method runs.
            decisions.putIfAbsent(method, conditions.stream().allMatch(condition -> condition.allows(testRun)));
        }
        return decisions.getOrDefault(method, true);
    }

    /** Whether it is known before the test that the method is not skipped. */
    boolean isSureToAllow(Method method) {
        return !dependsOnState(method) && allows(method);
    }

    void checkSetup() {
        requireIntercepted(setup.classes().beforeEach());
    }

    /** For setup that has failed in a method which did not come through our interceptor. */
    void checkFailedSetup() {
        if (!setupChecked
                && cameFromAny(
                        testRun.lifecycleMethods().fromUnknownMethod(),
                        setup.classes().beforeEach())) {
            checkSetup();
        }
    }

    void checkTeardown() {
        Throwable unknown = testRun.lifecycleMethods().fromUnknownMethod();
        // A method whose parameter cannot be resolved does not get as far as any interceptor.
        if (!testRun.isDynamic() && testRun.lifecycleMethods().reachedSetup() && !(unknown instanceof JUnitException)) {
            requireIntercepted(setup.classes().afterEach());
        }
    }

    /** Fails if a method has run that ought to have been skipped, or whose condition could not be asked in time. */
    private void requireIntercepted(List<Method> methods) {
        setupChecked = true;
        for (Method method : methods) {
            if (!testRun.lifecycleMethods().saw(method) && !testRun.mayRunRemotely() && !isSureToAllow(method)) {
                throw MisuseException.bypassed(
                        setup.skipped().contains(method)
                                ? "@SkipSetup or @SkipTeardown for "
                                        + Names.of(testRun.scope().method())
                                : "@OnlyFor or @NotFor on " + Names.of(method),
                        Names.of(method));
            }
        }
    }

    private static boolean cameFromAny(@Nullable Throwable thrown, List<Method> methods) {
        return thrown != null
                && Stream.of(thrown.getStackTrace())
                        .anyMatch(frame -> methods.stream()
                                .anyMatch(method -> method.getName().equals(frame.getMethodName())
                                        && method.getDeclaringClass().getName().equals(frame.getClassName())));
    }

    private boolean dependsOnState(Method method) {
        return setup.classes().conditions().getOrDefault(method, List.of()).stream()
                .anyMatch(condition -> condition.when() != null);
    }
}

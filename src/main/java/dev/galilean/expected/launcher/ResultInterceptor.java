package dev.galilean.expected.launcher;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.junit.JUnitVersion;
import dev.galilean.internal.session.PlanNodes;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherInterceptor;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/**
 * Lets the file change what a launcher reports. JUnit finds it through {@code ServiceLoader} if its interceptor setting
 * is on, and hands it each launcher as that is made. Proxies are used because these interfaces differ between JUnit
 * lines.
 */
public final class ResultInterceptor implements LauncherInterceptor {
    private static final String EXECUTION_REQUEST = "org.junit.platform.launcher.LauncherExecutionRequest";

    /** Changes a call's arguments or its result. */
    private interface Change {
        @Nullable
        Object apply(Method method, @Nullable Object[] arguments, Callable<@Nullable Object> call) throws Exception;
    }

    private volatile @Nullable ResultFollower follower;

    public ResultInterceptor() {}

    @Override
    @SuppressWarnings("unchecked")
    public <T> T intercept(Invocation<T> invocation) {
        T result = invocation.proceed();
        return result instanceof Launcher && JUnitVersion.isSupported()
                ? (T) proxy(Launcher.class, result, this::onLauncher)
                : result;
    }

    @Override
    public void close() {
        follower = null;
    }

    private @Nullable Object onLauncher(Method method, @Nullable Object[] arguments, Callable<@Nullable Object> call)
            throws Exception {
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = wrap(arguments[i], method.getParameterTypes()[i]);
        }
        return call.call();
    }

    private @Nullable Object wrap(@Nullable Object value, Class<?> type) {
        if (value instanceof TestExecutionListener[] listeners) {
            return Stream.of(listeners).map(this::wrapListener).toArray(TestExecutionListener[]::new);
        } else if (value != null && type.getName().equals(EXECUTION_REQUEST)) {
            return proxy(type, value, (method, arguments, call) -> {
                Object result = call.call();
                return result instanceof Collection<?> listeners
                                && method.getName().equals("getAdditionalTestExecutionListeners")
                        ? listeners.stream()
                                .map(listener -> wrapListener((TestExecutionListener) listener))
                                .toList()
                        : result;
            });
        }
        return value;
    }

    /** Our own follower is registered through the launcher like any listener, which is how the two meet. */
    private @Nullable TestExecutionListener wrapListener(@Nullable TestExecutionListener listener) {
        if (listener instanceof ResultFollower own) {
            own.session().enableReplacingResults();
            follower = own;
        }
        if (listener == null || listener instanceof PlanNodes.OwnListener) {
            return listener;
        }
        return proxy(TestExecutionListener.class, listener, (method, arguments, call) -> {
            ResultFollower own = follower;
            if (own != null && method.getName().equals("executionFinished")) {
                arguments[1] = own.shown((TestIdentifier) requireNonNull(arguments[0]), (TestExecutionResult)
                        requireNonNull(arguments[1]));
            }
            Object result = call.call();
            if (own != null && method.getName().equals("executionStarted")) {
                own.skippedBelow((TestIdentifier) requireNonNull(arguments[0])).forEach(listener::executionSkipped);
            }
            return result;
        });
    }

    private static <T> T proxy(Class<T> type, Object target, Change change) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, given) -> {
                    @Nullable Object[] arguments = given == null ? new Object[0] : given;
                    try {
                        return change.apply(method, arguments, () -> method.invoke(target, arguments));
                    } catch (InvocationTargetException thrown) {
                        throw requireNonNull(thrown.getCause());
                    }
                }));
    }
}

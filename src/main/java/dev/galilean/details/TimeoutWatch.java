package dev.galilean.details;

import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.text.Names;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Looks again and again at the thread of a method that has a timeout. When JUnit reports that, it has interrupted the
 * thread, and it is too late to ask. JUnit's own callback for the moment before cannot be loaded on 5.10.
 */
final class TimeoutWatch {
    private static final long SHORTEST_PAUSE = TimeUnit.MILLISECONDS.toNanos(5);
    private static final long LONGEST_PAUSE = TimeUnit.MILLISECONDS.toNanos(250);
    private static final List<String> DEFAULTS = Stream.of(
                    "",
                    "testable.method.",
                    "test.method.",
                    "testtemplate.method.",
                    "testfactory.method.",
                    "lifecycle.method.",
                    "beforeall.method.",
                    "beforeeach.method.",
                    "aftereach.method.",
                    "afterall.method.")
            .map(kind -> "junit.jupiter.execution.timeout." + kind + "default")
            .toList();

    /**
     * How long a method may take, in nanoseconds: 0 if it has no timeout, and the most if a setting may give it one.
     */
    private record Limit(long nanos) {}

    /** Its thread ends when there has been nothing to watch for a second. */
    private static final class Timer {
        static final ScheduledThreadPoolExecutor INSTANCE = new ScheduledThreadPoolExecutor(1, task -> {
            Thread thread = new Thread(null, task, Names.OWN_THREAD + "timeouts", 0, false);
            thread.setContextClassLoader(null);
            thread.setDaemon(true);
            return thread;
        });

        static {
            INSTANCE.setKeepAliveTime(1, TimeUnit.SECONDS);
            INSTANCE.allowCoreThreadTimeOut(true);
        }
    }

    private final long start = System.nanoTime();
    private final String method;
    private final long limit;
    private volatile @Nullable Thread thread = Thread.currentThread();
    private volatile Map<String, String> seen = Map.of();

    private TimeoutWatch(String method, long limit) {
        this.method = method;
        this.limit = limit;
    }

    /** The same invocation, which is watched if it has a timeout. */
    static <T> Invocation<T> around(Invocation<T> invocation, Method method, ExtensionContext context, EngineRun run) {
        long limit = limit(method, context, run).nanos();
        return limit == 0
                ? invocation
                : new Invocation<>() {
                    @Override
                    public T proceed() throws Throwable {
                        TimeoutWatch watch = new TimeoutWatch(method.getName(), limit);
                        Stores.of(context).put(TimeoutWatch.class, watch);
                        watch.lookLater();
                        try {
                            return invocation.proceed();
                        } finally {
                            watch.thread = null;
                        }
                    }

                    @Override
                    public void skip() {
                        invocation.skip();
                    }
                };
    }

    /** Adds what was last seen, if this is JUnit's report that the watched method has timed out. */
    static void describe(Throwable thrown, ExtensionContext context, Facts facts) {
        if (thrown instanceof TimeoutException
                && Stores.of(context).get(TimeoutWatch.class) instanceof TimeoutWatch watch
                && String.valueOf(Throwables.message(thrown))
                        .matches(Pattern.quote(watch.method) + "\\(.*\\) timed out after .*")) {
            watch.thread = null;
            watch.seen.forEach(facts::add);
        }
    }

    private static Limit limit(Method method, ExtensionContext context, EngineRun run) {
        List<Class<?>> classes =
                method.equals(context.getTestMethod().orElse(null)) ? Contexts.classes(context) : List.of();
        return annotated(List.of(method))
                .orElseGet(() -> run.readOnce(
                        Limit.class, classes, () -> annotated(classes).orElseGet(() -> bySettings(context))));
    }

    /** The last of these places that has a timeout decides. */
    private static Optional<Limit> annotated(List<? extends AnnotatedElement> places) {
        return places.stream()
                .flatMap(place -> AnnotationSupport.findAnnotation(place, Timeout.class).stream())
                .reduce((outer, inner) -> inner)
                .map(timeout -> new Limit(timeout.unit().toNanos(timeout.value())));
    }

    private static Limit bySettings(ExtensionContext context) {
        boolean isSet = DEFAULTS.stream()
                .anyMatch(key -> context.getConfigurationParameter(key).isPresent());
        return new Limit(isSet ? Long.MAX_VALUE : 0);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A look that fails costs only these details.
    private void lookLater() {
        long pause = Math.max(SHORTEST_PAUSE, Math.min(LONGEST_PAUSE, (System.nanoTime() - start) / 8));
        Timer.INSTANCE.schedule(this::look, pause, TimeUnit.NANOSECONDS);
    }

    private void look() {
        Thread watched = thread;
        // On a busy machine the first look may be late, and is still better than none.
        if (watched != null && (seen.isEmpty() || (!watched.isInterrupted() && System.nanoTime() - start < limit))) {
            Map<String, String> now = ThreadState.of(watched);
            seen = thread != null ? now : seen;
            lookLater();
        }
    }
}

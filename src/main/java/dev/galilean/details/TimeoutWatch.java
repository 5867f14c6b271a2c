package dev.galilean.details;

import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.junit.Watchdog;
import dev.galilean.internal.testrun.Timeouts;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Looks at the threads of a method that has a timeout, ever more often as its time runs out. When JUnit reports that, it has
 * interrupted the thread, and it is too late to ask. JUnit's own callback for the moment before cannot be loaded on 5.10.
 */
final class TimeoutWatch {
    // JUnit's clock has started a little before ours.
    private static final long MARGIN = TimeUnit.MILLISECONDS.toNanos(10);

    /** Threads get their numbers in order, so those with a higher one have been made since. */
    private record Start(long threadId) {
        static Start now() {
            return new Start(new Thread(null, null, "", 0, false).getId());
        }
    }

    private final String method;
    private final long end;
    private final Thread thread = Thread.currentThread();
    private final Start start;
    private final List<Class<?>> classes;
    private final Watchdog watchdog;
    private volatile Map<String, String> seen = Map.of();

    private TimeoutWatch(Method method, long limit, ExtensionContext context) {
        this.method = method.getName();
        this.end = System.nanoTime() + limit;
        this.start = Contexts.isParallel(context)
                ? new Start(Long.MAX_VALUE)
                : Stores.of(context).get(Start.class) instanceof Start ofTest ? ofTest : Start.now();
        this.classes = Contexts.classes(context);
        this.watchdog = new Watchdog("timeouts", limit / 2, this::look);
    }

    /** The threads that a test's setup starts are the test's too. */
    static void noteStart(ExtensionContext test) {
        if (Timeouts.of(test.getRequiredTestMethod(), test) > 0) {
            Stores.of(test).put(Start.class, Start.now());
        }
    }

    /** The same invocation, which is watched if it has a timeout. Teardown may look for threads, so it must ask for that itself. */
    static <T> Invocation<T> around(Invocation<T> invocation, Method method, ExtensionContext context) {
        long limit = Timeouts.of(method, context);
        if (limit == 0
                || (!AnnotationSupport.isAnnotated(method, Timeout.class)
                        && (AnnotationSupport.isAnnotated(method, AfterEach.class)
                                || AnnotationSupport.isAnnotated(method, AfterAll.class)))) {
            return invocation;
        }
        return new Invocation<>() {
            @Override
            public T proceed() throws Throwable {
                TimeoutWatch watch = new TimeoutWatch(method, limit, context);
                Stores.of(context).put(TimeoutWatch.class, watch);
                try {
                    return invocation.proceed();
                } finally {
                    watch.watchdog.close();
                }
            }

            @Override
            public void skip() {
                invocation.skip();
            }
        };
    }

    /** For a method that has timed out on a thread of its own, and may still be running. */
    static void stop(ExtensionContext context) {
        if (Stores.of(context).get(TimeoutWatch.class) instanceof TimeoutWatch watch) {
            watch.watchdog.close();
        }
    }

    /** Adds what was last seen, if this is the report that the watched method has timed out. */
    static void describe(Throwable thrown, ExtensionContext context, Facts facts) {
        if (thrown instanceof TimeoutException
                && Stores.of(context).get(TimeoutWatch.class) instanceof TimeoutWatch watch
                && String.valueOf(Throwables.message(thrown))
                        .matches(Pattern.quote(watch.method) + "\\(.*\\) timed out after .*")) {
            stop(context);
            watch.seen.forEach(facts::add);
        }
    }

    private long look() {
        Map<String, String> now = ThreadState.of(thread, start.threadId(), classes);
        long left = end - System.nanoTime() - MARGIN;
        // On a busy machine the first look may be late, and is still better than none.
        seen = left > 0 || seen.isEmpty() ? now : seen;
        return left > MARGIN ? left / 2 : -1;
    }
}

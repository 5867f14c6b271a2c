package dev.galilean.details.output;

import dev.galilean.details.values.ValueText;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.junit.Watchdog;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.text.Names;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * {@code galilean.details.output=failures} for one session. A build tool files output under the test that is running, and
 * hears of its end before we do. So a failure releases the output as soon as it is sure not to be an expected one.
 */
public final class HeldOutput implements Session.State {
    private static final long LONGEST_SILENCE = TimeUnit.SECONDS.toNanos(30);

    private final Session session;
    private final Map<String, Printed> running = new ConcurrentHashMap<>();

    @SuppressWarnings("ThreadLocalUsage") // A test may start a launcher of its own.
    private final ThreadLocal<@Nullable Printed> owner = new InheritableThreadLocal<>();

    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<Boolean> isOfAPool = ThreadLocal.withInitial(HeldOutput::runsInAPool);

    private volatile @Nullable Runnable uninstall;
    private volatile boolean isParallel;
    // What all threads print for if no tests run side by side
    private volatile @Nullable Printed innermost;

    private HeldOutput(Session session) {
        this.session = session;
    }

    public static HeldOutput of(ExtensionContext context) {
        return of(EngineRun.of(context).session(context));
    }

    static HeldOutput of(Session session) {
        return session.state(HeldOutput.class, () -> new HeldOutput(session));
    }

    /** Refuses a bad value. */
    public static boolean isAskedFor(Settings settings) {
        return settings.choice(Settings.DETAILS_OUTPUT, "all", List.of("all", "failures"))
                .equals("failures");
    }

    /** If the launcher has the last word on a result, that is waited for. */
    public void onFailure(String id, Throwable thrown) {
        if (ThrowableKinds.isFailure(thrown) && !session.replacesResults()) {
            release(id);
        }
    }

    /** Both ends of what a test or a class has printed. */
    public Optional<String> textOf(String id, ValueText text) {
        return Optional.ofNullable(running.get(id))
                .filter(printed -> !printed.isEmpty())
                .map(printed -> printed.text(text))
                .filter(ends -> !ends.isEmpty());
    }

    /** Replaces the streams, once. Loggers keep those that they find. */
    synchronized void install(boolean runsInParallel) {
        isParallel = runsInParallel;
        if (uninstall != null || System.out == null || System.err == null) {
            return;
        }
        DivertedStream out = new DivertedStream(System.out, this::current);
        DivertedStream err = new DivertedStream(System.err, this::current);
        System.setOut(out);
        System.setErr(err);
        session.messages().printTo(out.real);
        session.beforeFailures(this::release);
        session.sharedStarts().watch((start, lastsForTheRun) -> runForNoTest(start));
        Watchdog clock = new Watchdog("output", TimeUnit.SECONDS.toNanos(1), () -> {
            running.values().stream()
                    .filter(each -> each.runningChildren.get() == 0 && System.nanoTime() - each.since > LONGEST_SILENCE)
                    .forEach(Printed::release);
            return TimeUnit.SECONDS.toNanos(1);
        });
        Thread atExit = new Thread(() -> running.values().forEach(Printed::release), Names.OWN_THREAD + "output");
        Runtime.getRuntime().addShutdownHook(atExit);
        uninstall = () -> {
            clock.close();
            Runtime.getRuntime().removeShutdownHook(atExit);
            System.setOut(out.equals(System.out) ? out.real : System.out);
            System.setErr(err.equals(System.err) ? err.real : System.err);
        };
    }

    void started(String id, String parentId) {
        if (uninstall != null) {
            Printed printed = new Printed(running.get(parentId), owner.get());
            Optional.ofNullable(printed.parent).ifPresent(parent -> parent.runningChildren.incrementAndGet());
            running.put(id, printed);
            if (running.values().stream()
                            .filter(each -> each.runningChildren.get() == 0)
                            .count()
                    > 1) {
                running.values().forEach(each -> each.hadCompany = true);
            }
            own(printed);
        }
    }

    void finished(String id, boolean hasFailed) {
        Printed printed = running.remove(id);
        if (printed != null) {
            if (hasFailed) {
                printed.release();
            }
            printed.end();
            own(printed.interrupted);
            if (printed.parent != null) {
                printed.parent.since = System.nanoTime();
                printed.parent.runningChildren.decrementAndGet();
            }
        }
    }

    @Override
    public void afterEnd(Session ended) {
        running.values().forEach(Printed::release);
        owner.remove();
        Optional.ofNullable(uninstall).ifPresent(Runnable::run);
    }

    /** What a shared step prints may explain the failure of any test that uses it. */
    private void runForNoTest(Runnable start) {
        Printed test = owner.get();
        own(null);
        try {
            start.run();
        } finally {
            own(test);
        }
    }

    private void own(@Nullable Printed printed) {
        owner.set(printed);
        innermost = printed;
    }

    /** A thread inherits its test from the one that has started it. But a pool's may work for any test, whichever made it grow. */
    private @Nullable Printed current() {
        if (!isParallel) {
            return innermost;
        }
        Printed printed = owner.get();
        return printed != null && !Thread.currentThread().equals(printed.thread) && isOfAPool.get() ? null : printed;
    }

    /** The one in which JUnit runs a method with a timeout is the test's own. */
    private static boolean runsInAPool() {
        Thread thread = Thread.currentThread();
        return !thread.getName().matches("junit-.*timeout.*")
                && Stream.of(thread.getStackTrace())
                        .anyMatch(frame -> frame.getClassName()
                                .matches(".*(?:ThreadPool|ForkJoinWorker|EventExecutor|TimerThread).*"));
    }

    private void release(String id) {
        nearest(id).ifPresent(Printed::release);
    }

    private Optional<Printed> nearest(String id) {
        return running.entrySet().stream()
                .filter(node -> id.startsWith(node.getKey()))
                .max(Comparator.comparingInt(node -> node.getKey().length()))
                .map(Map.Entry::getValue);
    }
}

package dev.galilean.isolation;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.session.Session;
import dev.galilean.isolation.jvm.DefaultHandler;
import dev.galilean.isolation.jvm.StartedThreads;
import dev.galilean.isolation.jvm.ThreadErrors;
import dev.galilean.isolation.jvm.ThreadReport;
import dev.galilean.isolation.jvm.ThreadReport.Topic;
import dev.galilean.isolation.jvm.Uncaught;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Watches the threads of a session. It exists only if an annotation or the setting asks for that. */
final class ThreadWatch implements Session.State {
    static final Duration PATIENCE = Duration.ofSeconds(1);

    /** A thread that is only to be reported, if it is still there at a later look. */
    private record Leaving(Thread thread, String starter, ThreadRules rules, long deadline) {}

    final StartedThreads started = new StartedThreads();
    final ThreadErrors errors;
    final ThreadReport report = new ThreadReport();
    // Threads that may be those of a shared step, and the tests in which they appeared.
    private final Map<Thread, String> ofSteps = Collections.synchronizedMap(new WeakHashMap<>());
    private final Queue<Leaving> notWaitedFor = new ConcurrentLinkedQueue<>();
    private final boolean reports;
    private final Deque<DefaultHandler> handlers = new ArrayDeque<>();
    private volatile Thread.UncaughtExceptionHandler receiver = this::betweenTests;
    private volatile ThreadRules outerRules = new ThreadRules(false, false, false, List.of(), null);

    private ThreadWatch(Session session, Settings settings) {
        reports = settings.text(Settings.THREADS).equalsIgnoreCase("report");
        errors = new ThreadErrors(settings.secrets());
        started.take();
        session.sharedStarts().watch((start, lastsForTheRun) -> started.runShared(start));
    }

    static ThreadWatch of(ExtensionContext context, EngineRun run) {
        Session session = run.session(context);
        return session.state(ThreadWatch.class, () -> new ThreadWatch(session, run.settings()));
    }

    /** Sees uncaught exceptions until a context ends. Nothing is installed if our handler still is the default one. */
    synchronized void listenUntil(ExtensionContext scope, ThreadRules rules) {
        if (!isListening()) {
            DefaultHandler handler =
                    DefaultHandler.install((thread, thrown) -> receiver.uncaughtException(thread, thrown));
            handlers.addFirst(handler);
            outerRules = rules;
            ClosingActions.of(scope).addVerdict(outcome -> remove(handler));
        }
    }

    synchronized boolean isListening() {
        return handlers.stream().anyMatch(DefaultHandler::isInstalled);
    }

    /** Sends uncaught exceptions to a test. Returns who has had them so far. */
    Thread.UncaughtExceptionHandler sendTo(Thread.UncaughtExceptionHandler test) {
        Thread.UncaughtExceptionHandler earlier = receiver;
        receiver = test;
        return earlier;
    }

    void checkAtEnd(Thread thread, String test) {
        ofSteps.put(thread, test);
    }

    /**
     * The failures for those of the threads that do not end in time: one for each name. If the rules only report, none.
     */
    List<AssertionError> leaks(Map<Thread, String> starters, ThreadRules rules, boolean ofClass) {
        reportOverdue();
        if (!rules.fails()) {
            starters.forEach((thread, starter) ->
                    notWaitedFor.add(new Leaving(thread, starter, rules, System.nanoTime() + PATIENCE.toNanos())));
            return List.of();
        }
        Map<String, AssertionError> byName = new TreeMap<>();
        for (Thread thread : StartedThreads.outliving(PATIENCE, List.copyOf(starters.keySet()))) {
            String starter = requireNonNull(starters.get(thread));
            // It may have given itself a name by now.
            if (!rules.ignores(thread)) {
                byName.computeIfAbsent(errors.pattern(thread), unused -> errors.leak(thread, ofClass ? starter : ""));
            }
        }
        return List.copyOf(byName.values());
    }

    @Override
    public void afterEnd(Session session) {
        StartedThreads.outliving(
                PATIENCE, notWaitedFor.stream().map(Leaving::thread).toList());
        reportOverdue();
        Map<Thread, String> left = new HashMap<>(ofSteps);
        StartedThreads.outliving(PATIENCE, List.copyOf(left.keySet()))
                .forEach(thread -> report.add(
                        Topic.OUTLIVED_THE_RUN, '"' + errors.pattern(thread) + '"', requireNonNull(left.get(thread))));
        String text = report.render();
        session.messages()
                .print(
                        text.isEmpty()
                                        && reports
                                        && (outerRules.overlap() == null
                                                || !outerRules.overlap().hasHappened())
                                ? "Galilean: no test has left a thread running, and no thread has thrown"
                                : text);
    }

    private synchronized void reportOverdue() {
        while (!notWaitedFor.isEmpty() && System.nanoTime() - notWaitedFor.element().deadline >= 0) {
            Leaving next = notWaitedFor.remove();
            if (next.thread.isAlive() && !next.rules.ignores(next.thread)) {
                report.add(Topic.LEFT_RUNNING, '"' + errors.pattern(next.thread) + '"', next.starter);
            }
        }
    }

    private synchronized void remove(DefaultHandler handler) {
        handler.remove();
        handlers.remove(handler);
    }

    private void betweenTests(Thread thread, Throwable thrown) {
        if (!outerRules.ignores(thread)) {
            report.add(Topic.BETWEEN_TESTS, errors.describe(new Uncaught.Caught(thread.getName(), thrown)), "");
        }
    }
}

package dev.galilean.details.output;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.failure.OwnFrames;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.PlainText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Says which tests were running, and where they stood, if the JVM ends before they do. */
final class ExitWatch implements Session.State {
    private static final int MOST_FRAMES = 20;

    private record Running(Supplier<String> name, String parentId, Thread thread) {}

    private final Session session;
    private final Map<String, Running> running = new ConcurrentHashMap<>();
    private final Thread hook = new Thread(this::report, Names.OWN_THREAD + "exit");

    private ExitWatch(Session session) {
        this.session = session;
    }

    static ExitWatch of(Session session) {
        return session.state(ExitWatch.class, () -> {
            ExitWatch watch = new ExitWatch(session);
            Runtime.getRuntime().addShutdownHook(watch.hook);
            return watch;
        });
    }

    void started(String id, String parentId, Supplier<String> name) {
        running.put(id, new Running(name, parentId, Thread.currentThread()));
    }

    void finished(String id) {
        running.remove(id);
    }

    @Override
    @SuppressWarnings("EmptyCatch")
    public void afterEnd(Session ended) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException endsAlready) {
            // No test is running, so the hook says nothing.
        }
    }

    private void report() {
        Map<String, Running> innermost = new TreeMap<>(running);
        List.copyOf(innermost.values()).forEach(each -> innermost.remove(each.parentId()));
        Map<Thread, StackTraceElement[]> stacks = new LinkedHashMap<>();
        StringJoiner text = new StringJoiner("\n");
        for (Running test : innermost.values()) {
            stacks.put(test.thread(), test.thread().getStackTrace());
        }
        // JUnit runs a method with a timeout on a thread of its own, and any thread may call exit.
        Thread.getAllStackTraces().forEach((thread, stack) -> {
            if (callsExit(stack) || (thread.getName().matches("junit-.*timeout.*") && thread.isAlive())) {
                stacks.putIfAbsent(thread, stack);
            }
        });
        String cause = stacks.values().stream().anyMatch(ExitWatch::callsExit)
                ? "System.exit was called"
                : "The JVM was stopped";
        text.add("Galilean: " + cause + " during "
                + PlainText.line(innermost.values().stream()
                        .map(test -> test.name().get())
                        .collect(joining(" and "))));
        stacks.forEach((thread, stack) -> {
            StackTraceElement[] own = Stream.of(stack)
                    .dropWhile(frame -> callsExit(stack) && !isExit(frame))
                    .toArray(StackTraceElement[]::new);
            text.add("  " + PlainText.line('"' + thread.getName() + '"')
                    + OwnFrames.usersFrames(own, MOST_FRAMES).replace("\n", "\n    "));
        });
        session.messages().alert(innermost.isEmpty() ? "" : text.toString().replace("\n", System.lineSeparator()));
    }

    private static boolean callsExit(StackTraceElement[] stack) {
        return Stream.of(stack).anyMatch(ExitWatch::isExit);
    }

    private static boolean isExit(StackTraceElement frame) {
        return frame.getClassName().equals("java.lang.Runtime")
                && frame.getMethodName().equals("exit");
    }
}

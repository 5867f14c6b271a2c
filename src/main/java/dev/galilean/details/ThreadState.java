package dev.galilean.details;

import dev.galilean.internal.failure.OwnFrames;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.text.Names;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Says where a thread stands and, if it waits for a lock, where the lock's owner does. The test's other threads follow. */
final class ThreadState {
    private static final int MOST_FRAMES = 20;
    private static final int MOST_THREADS = 10;

    private ThreadState() {}

    /** As keys and values, with the threads that are newer than an id, or are in the code of the test's classes. */
    static Map<String, String> of(Thread thread, long newerThan, List<Class<?>> classes) {
        Map<String, String> facts = new LinkedHashMap<>();
        try {
            Management.describe(thread, facts);
        } catch (LinkageError ignored) {
            // Without the module java.management, locks are not known.
        }
        facts.computeIfAbsent("thread", unused -> text(thread.getName(), thread.getState(), thread.getStackTrace()));
        Map<Thread, StackTraceElement[]> others = new TreeMap<>(Comparator.comparingLong(Thread::getId));
        others.putAll(Thread.getAllStackTraces());
        others.entrySet()
                .removeIf(other -> other.getKey().equals(thread)
                        || other.getKey().equals(Thread.currentThread())
                        || facts.getOrDefault("held by", "")
                                .startsWith('"' + other.getKey().getName() + '"')
                        || !isOfTheTest(other.getKey(), other.getValue(), newerThan, classes));
        others.entrySet().stream()
                .limit(MOST_THREADS)
                .forEach(other -> facts.put(
                        "thread " + other.getKey().getId(),
                        text(other.getKey().getName(), other.getKey().getState(), other.getValue())));
        if (others.size() > MOST_THREADS) {
            facts.put("more threads", String.valueOf(others.size() - MOST_THREADS));
        }
        return facts;
    }

    private static boolean isOfTheTest(
            Thread thread, StackTraceElement[] stack, long newerThan, List<Class<?>> classes) {
        return stack.length > 0
                && !thread.getName().startsWith("junit-")
                && !thread.getName().startsWith(Names.OWN_THREAD)
                && Stream.of(stack).noneMatch(frame -> frame.getClassName().startsWith("org.junit.platform.engine."))
                && (thread.getId() > newerThan
                        || Stream.of(stack).anyMatch(frame -> TestScope.hasFrame(classes, frame)));
    }

    private static String text(String name, Thread.State state, StackTraceElement[] stack) {
        return '"' + name + "\", " + state + OwnFrames.usersFrames(stack, MOST_FRAMES);
    }

    /** A class apart, so that the module is linked only inside a {@code try}. It does not know virtual threads. */
    private static final class Management {
        static void describe(Thread thread, Map<String, String> facts) {
            ThreadMXBean threads = ManagementFactory.getThreadMXBean();
            ThreadInfo own = threads.getThreadInfo(thread.getId(), MOST_FRAMES);
            if (own != null) {
                facts.put("thread", text(own.getThreadName(), own.getThreadState(), own.getStackTrace()));
                ThreadInfo owner =
                        own.getLockOwnerId() > 0 ? threads.getThreadInfo(own.getLockOwnerId(), MOST_FRAMES) : null;
                if (own.getLockOwnerName() != null) {
                    facts.put("waited for", own.getLockName());
                    facts.put(
                            "held by",
                            owner == null
                                    ? '"' + own.getLockOwnerName() + "\", which "
                                            + (Runtime.version().feature() < 21 ? "" : "is a virtual thread, or ")
                                            + "has ended"
                                    : text(owner.getThreadName(), owner.getThreadState(), owner.getStackTrace()));
                }
            }
        }
    }
}

package dev.galilean.details;

import dev.galilean.internal.failure.OwnFrames;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.LinkedHashMap;
import java.util.Map;

/** Says where a thread stands and, if it waits for a lock, where the lock's owner does. */
final class ThreadState {
    private static final int MOST_FRAMES = 20;

    private ThreadState() {}

    /** As keys and values. */
    static Map<String, String> of(Thread thread) {
        Map<String, String> facts = new LinkedHashMap<>();
        try {
            Management.describe(thread, facts);
        } catch (LinkageError ignored) {
            // Without the module java.management, locks are not known.
        }
        facts.computeIfAbsent("thread", unused -> text(thread.getName(), thread.getState(), thread.getStackTrace()));
        return facts;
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
                                    ? '"' + own.getLockOwnerName() + "\", which has ended"
                                    : text(owner.getThreadName(), owner.getThreadState(), owner.getStackTrace()));
                }
            }
        }
    }
}

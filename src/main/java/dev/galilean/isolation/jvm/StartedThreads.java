package dev.galilean.isolation.jvm;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.Names;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells which platform threads have been started since it was last asked. */
public final class StartedThreads {
    private static final List<Glob> OF_THE_PLATFORM = Stream.of(
                    Names.OWN_THREAD + "*",
                    "junit-*",
                    "surefire-*",
                    "ForkJoinPool.commonPool-*",
                    "CompletableFutureDelayScheduler",
                    "VirtualThread-*",
                    "ForkJoinPool-*-delayScheduler",
                    "HttpClient-*-SelectorManager",
                    "HttpClient-*-Worker-*",
                    "AWT-*",
                    "TimerQueue",
                    "JFR *",
                    "RMI *",
                    "JMX server connection timeout *")
            .map(Glob::parse)
            .toList();
    private static final Pattern NUMBERED = Pattern.compile("(?!(?:Thread|Timer)-\\d+$)(.*\\D)\\d+");

    private final List<Thread> heldBack = new ArrayList<>();
    private final Set<Glob> ofSharedSteps = new HashSet<>();
    private Set<Long> known = Set.of();
    private long count = -1;

    /** Those that are alive, and belong neither to the JDK, nor to JUnit, nor to a shared step. */
    public synchronized List<Thread> take() {
        List<Thread> started = new ArrayList<>(heldBack);
        heldBack.clear();
        long now = countOfStarts();
        if (now != count || now < 0) {
            count = now;
            List<Thread> all = all();
            all.stream()
                    .filter(thread -> !known.contains(thread.getId()) && !isOfOthers(thread))
                    .forEach(started::add);
            known = all.stream().map(Thread::getId).collect(Collectors.toSet());
        }
        return started;
    }

    /** Runs a shared step. Its threads are no test's, nor are those that later differ from one only in their number. */
    public void runShared(Runnable step) {
        List<Thread> before = take();
        step.run();
        synchronized (this) {
            for (Thread thread : take()) {
                NUMBERED.matcher(thread.getName())
                        .results()
                        .filter(name -> name.start() == 0
                                && name.end() == thread.getName().length())
                        .forEach(name -> ofSharedSteps.add(new Glob(List.of(name.group(1), ""))));
            }
            heldBack.addAll(before);
        }
    }

    /** Gives threads time to end, and returns the rest. An interrupt that the test has left behind is kept. */
    public static List<Thread> outliving(Duration patience, List<Thread> threads) {
        long end = System.nanoTime() + patience.toNanos();
        boolean interrupted = Thread.interrupted();
        for (Thread thread : threads) {
            try {
                TimeUnit.NANOSECONDS.timedJoin(thread, end - System.nanoTime());
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return threads.stream().filter(Thread::isAlive).toList();
    }

    /** A pool may start its threads long after it was made. */
    public static boolean isOfAPool(Thread thread) {
        return Stream.of(thread.getStackTrace())
                .anyMatch(
                        frame -> frame.getClassName()
                                .matches(
                                        "java\\.util\\.concurrent\\.(ThreadPoolExecutor|ForkJoinWorkerThread).*|io\\.netty\\..*"));
    }

    private boolean isOfOthers(Thread thread) {
        ThreadGroup group = thread.getThreadGroup();
        return group == null
                || group.getParent() == null
                || thread.getClass().getName().startsWith("jdk.internal.")
                || (thread instanceof ForkJoinWorkerThread worker
                        && worker.getPool().equals(ForkJoinTask.getPool()))
                || Stream.concat(OF_THE_PLATFORM.stream(), ofSharedSteps.stream())
                        .anyMatch(name -> name.matches(thread.getName()));
    }

    private static List<Thread> all() {
        ThreadGroup root = requireNonNull(Thread.currentThread().getThreadGroup());
        while (root.getParent() != null) {
            root = root.getParent();
        }
        for (int room = 2 * root.activeCount() + 16; ; room *= 2) {
            Thread[] threads = new Thread[room];
            int found = root.enumerate(threads);
            if (found < room) {
                return Arrays.asList(threads).subList(0, found);
            }
        }
    }

    /** Far cheaper than a list of threads. It is -1 without the module java.management. */
    private static long countOfStarts() {
        try {
            return Management.THREADS.getTotalStartedThreadCount();
        } catch (LinkageError absent) {
            return -1;
        }
    }

    private static final class Management {
        static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    }
}

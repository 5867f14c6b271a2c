package dev.galilean.internal.session;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Lets other features see the start of a step that outlives the test which has asked for it. */
public final class SharedStarts {
    /** Must run the start, once. */
    public interface Watcher {
        void around(Runnable start, boolean lastsForTheRun);
    }

    private final List<Watcher> watchers = new CopyOnWriteArrayList<>();

    public void run(Runnable start, boolean lastsForTheRun) {
        Runnable watched = start;
        for (Watcher watcher : watchers) {
            Runnable inner = watched;
            watched = () -> watcher.around(inner, lastsForTheRun);
        }
        watched.run();
    }

    /** Returns what ends the watch. */
    public Runnable watch(Watcher watcher) {
        watchers.add(watcher);
        return () -> watchers.remove(watcher);
    }

    /** The same without the steps of classes that run at the same time. */
    public Runnable watchOnThisThread(Watcher watcher) {
        Thread own = Thread.currentThread();
        return watch((start, lastsForTheRun) -> {
            if (own.equals(Thread.currentThread())) {
                watcher.around(start, lastsForTheRun);
            } else {
                start.run();
            }
        });
    }
}

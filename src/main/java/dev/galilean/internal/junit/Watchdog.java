package dev.galilean.internal.junit;

import dev.galilean.internal.text.Names;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/** A thread of ours that does something from time to time. It is gone when {@link #close} returns. */
public final class Watchdog implements AutoCloseable {
    private final Thread thread;
    private volatile boolean isClosed;

    /** The task says how many nanoseconds to wait before the next time; less than none if it is done. */
    public Watchdog(String name, long firstPause, LongSupplier task) {
        long start = System.nanoTime();
        thread = new Thread(null, () -> run(start + firstPause, task), Names.OWN_THREAD + name, 0, false);
        thread.setContextClassLoader(null);
        thread.setDaemon(true);
        thread.start();
    }

    private void run(long first, LongSupplier task) {
        for (long due = first; !isClosed; LockSupport.parkNanos(due - System.nanoTime())) {
            if (System.nanoTime() - due >= 0) {
                long pause = task.getAsLong();
                if (pause < 0) {
                    return;
                }
                due = System.nanoTime() + pause;
            }
        }
    }

    @Override
    public void close() {
        isClosed = true;
        LockSupport.unpark(thread);
        join(thread, () -> {});
    }

    /** Waits for a thread to end. An interrupt that the calling thread has, or gets, is kept. */
    public static void join(Thread other, Runnable onInterrupt) {
        boolean interrupted = false;
        while (other.isAlive()) {
            try {
                other.join();
            } catch (InterruptedException e) {
                interrupted = true;
                onInterrupt.run();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

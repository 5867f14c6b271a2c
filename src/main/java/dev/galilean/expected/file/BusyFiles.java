package dev.galilean.expected.file;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Windows refuses to replace, delete or open a file while a virus scanner or another fork has it open. That passes. */
final class BusyFiles {
    static final Duration PATIENCE = Duration.ofSeconds(10);

    interface Access<T> {
        T get() throws IOException;
    }

    private BusyFiles() {}

    /** Tries until the time is up, and then throws the last refusal. */
    static <T> T retrying(Duration patience, Access<T> access) throws IOException {
        long start = System.nanoTime();
        while (true) {
            try {
                return access.get();
            } catch (FileSystemException e) {
                // A sharing violation has no type of its own.
                boolean mayPass = e instanceof AccessDeniedException || e.getClass() == FileSystemException.class;
                if (!mayPass || System.nanoTime() - start >= patience.toNanos()) {
                    throw e;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(25));
            }
        }
    }

    /** Elsewhere a refusal is final. */
    static <T> T retrying(Access<T> access) throws IOException {
        return retrying(File.separatorChar == '\\' ? PATIENCE : Duration.ZERO, access);
    }
}

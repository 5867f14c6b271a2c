package dev.galilean.expected.report;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongFunction;

/** A file that a run appends a report to. Forks and modules share it, so it is written under a lock. */
public record ReportFile(Path path) {
    public void appendJson(Summary summary, String module, Instant start) throws IOException {
        append(path, size -> JsonReport.render(summary.inModule(module), start));
    }

    public void appendMarkdown(Summary summary) throws IOException {
        append(path, size -> new MarkdownReport(summary, size).render(""));
    }

    /** Finds out now whether a report could be written later. */
    public void create() throws IOException {
        append(path, size -> "");
    }

    private static synchronized void append(Path file, LongFunction<String> bySize) throws IOException {
        Path folder = file.getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        try (FileChannel channel = FileChannel.open(
                file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.APPEND)) {
            lock(channel);
            ByteBuffer remaining = ByteBuffer.wrap(bySize.apply(channel.size()).getBytes(StandardCharsets.UTF_8));
            while (remaining.hasRemaining()) {
                channel.write(remaining);
            }
        }
    }

    /** Closing the channel gives the lock back. */
    private static void lock(FileChannel channel) throws IOException {
        while (true) {
            try {
                channel.lock();
                return;
            } catch (OverlappingFileLockException heldThroughAnotherClassLoader) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
            }
        }
    }
}

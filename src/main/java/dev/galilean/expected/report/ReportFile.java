package dev.galilean.expected.report;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Iterator;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** A file that a run appends a report to. Forks and modules share it, so it is written under a lock. */
public record ReportFile(Path path) {
    public void appendJson(Summary summary, String module, Instant start, String tags) throws IOException {
        append(path, size -> JsonReport.lines(summary.inModule(module), start, tags));
    }

    public void appendMarkdown(Summary summary) throws IOException {
        append(path, size -> Stream.of(new MarkdownReport(summary, size).render("")));
    }

    /** Finds out now whether a report could be written later. */
    public void create() throws IOException {
        append(path, size -> Stream.empty());
    }

    private static synchronized void append(Path file, LongFunction<Stream<String>> bySize) throws IOException {
        Path folder = file.getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        try (FileChannel channel = FileChannel.open(
                file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.APPEND)) {
            lock(channel);
            OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
            for (Iterator<String> texts = bySize.apply(channel.size()).iterator(); texts.hasNext(); ) {
                out.write(texts.next().getBytes(StandardCharsets.UTF_8));
            }
            out.flush();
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

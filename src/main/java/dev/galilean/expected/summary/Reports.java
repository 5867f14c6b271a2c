package dev.galilean.expected.summary;

import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.settings.Settings;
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
import org.jspecify.annotations.Nullable;

/** The files that a run appends its reports to. Forks and modules share them, so each is written under a lock. */
public record Reports(@Nullable Path json, @Nullable Path markdown) {
    public static Reports of(Settings settings) {
        return new Reports(path(settings, Settings.REPORT_JSON), path(settings, Settings.REPORT_MARKDOWN));
    }

    /** One that cannot be written does not keep the other from it. */
    public void append(Summary summary, Instant start, FailureCollector collector) {
        if (json != null) {
            collector.run(() -> append(json, Settings.REPORT_JSON, size -> JsonReport.render(summary, start)));
        }
        if (markdown != null) {
            collector.run(() ->
                    append(markdown, Settings.REPORT_MARKDOWN, size -> new MarkdownReport(summary, size).render()));
        }
    }

    private static @Nullable Path path(Settings settings, String key) {
        return settings.text(key).isEmpty() ? null : settings.path(key, settings.text(key));
    }

    private static synchronized void append(Path file, String key, LongFunction<String> bySize) {
        try {
            Path folder = file.getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            try (FileChannel channel = FileChannel.open(
                    file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.APPEND)) {
                lock(channel);
                ByteBuffer remaining =
                        ByteBuffer.wrap(bySize.apply(channel.size()).getBytes(StandardCharsets.UTF_8));
                while (remaining.hasRemaining()) {
                    channel.write(remaining);
                }
            }
        } catch (IOException e) {
            throw new MisuseException(
                            "Setting " + key,
                            "the report " + file + " cannot be written: " + Headline.of(e),
                            "Name a file that can.")
                    .causedBy(e);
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

package dev.galilean.fields.heap;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A file of any size as memory outside the heap. */
final class MappedFile {
    private static final int SEGMENT_BITS = 30;
    private static final long IN_SEGMENT = (1L << SEGMENT_BITS) - 1;

    private final ByteBuffer[] segments;
    private final long size;

    private MappedFile(FileChannel channel, MapMode mode, long size) throws IOException {
        this.size = size;
        segments = new ByteBuffer[(int) (size >>> SEGMENT_BITS) + 1];
        for (int i = 0; i < segments.length; i++) {
            // They overlap, so that no number lies across two.
            long start = (long) i << SEGMENT_BITS;
            segments[i] = channel.map(mode, start, Math.min(size - start, IN_SEGMENT + 1 + Long.BYTES));
        }
    }

    static MappedFile read(Path file, OpenOption... options) throws IOException {
        try (FileChannel channel = FileChannel.open(file, options)) {
            return new MappedFile(channel, MapMode.READ_ONLY, channel.size());
        }
    }

    /** Zeros to write in, backed by a file in the folder. A direct buffer would count against the JVM's limit. */
    static MappedFile scratch(Path folder, long size) throws IOException {
        try (FileChannel channel = FileChannel.open(
                Files.createTempFile(folder, "index", ""),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            return new MappedFile(channel, MapMode.READ_WRITE, size);
        }
    }

    long size() {
        return size;
    }

    int u1(long at) {
        return segment(at, 1).get((int) (at & IN_SEGMENT)) & 0xFF;
    }

    int u2(long at) {
        return segment(at, 2).getChar((int) (at & IN_SEGMENT));
    }

    long u4(long at) {
        return segment(at, 4).getInt((int) (at & IN_SEGMENT)) & 0xFFFF_FFFFL;
    }

    long u8(long at) {
        return segment(at, 8).getLong((int) (at & IN_SEGMENT));
    }

    byte[] bytes(long at, int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[i] = (byte) u1(at + i);
        }
        return bytes;
    }

    void putU4(long at, long value) {
        segment(at, 4).putInt((int) (at & IN_SEGMENT), (int) value);
    }

    void putU8(long at, long value) {
        segment(at, 8).putLong((int) (at & IN_SEGMENT), value);
    }

    private ByteBuffer segment(long at, int length) {
        if (at < 0 || at > size - length) {
            throw NoChainException.broken("a record reaches past its end");
        }
        return segments[(int) (at >>> SEGMENT_BITS)];
    }
}

package dev.galilean.fields.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What the format allows, and the JVMs at hand do not write. */
class HprofTest {
    @TempDir
    Path folder;

    private static byte[] record(int tag, ByteBuffer body) {
        return ByteBuffer.allocate(9 + body.position())
                .put((byte) tag)
                .putInt(0)
                .putInt(body.position())
                .put(body.flip())
                .array();
    }

    /** The tag and the id of each record in a dump with ids of four bytes. */
    private List<String> scan(byte[]... records) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(ByteBuffer.allocate(31)
                .put("JAVA PROFILE 1.0.2\0".getBytes(StandardCharsets.US_ASCII))
                .putInt(4)
                .array());
        Stream.of(records).forEach(file::writeBytes);
        Hprof hprof =
                new Hprof(MappedFile.read(Files.write(Files.createTempFile(folder, "dump", ""), file.toByteArray())));
        List<String> found = new ArrayList<>();
        hprof.scan((tag, place) -> found.add(tag + ":" + hprof.id(place)));
        return found;
    }

    @Test
    void readsAHeapInOnePieceWithAConstantPoolAndTheRootOfANativeStack() throws IOException {
        ByteBuffer heap = ByteBuffer.allocate(200);
        heap.put((byte) 0x04).putInt(7).putInt(1);
        heap.put((byte) Hprof.CLASS).putInt(8).put(new byte[4 + 6 * 4 + 4]);
        heap.putShort((short) 2)
                .putShort((short) 1)
                .put((byte) 11)
                .putLong(-1)
                .putShort((short) 2)
                .put((byte) 8)
                .put((byte) -1);
        heap.putShort((short) 0).putShort((short) 0);
        heap.put((byte) Hprof.ROOT_STICKY_CLASS).putInt(9);
        assertThat(scan(record(0x0C, heap), record(0x05, ByteBuffer.allocate(0))))
                .containsExactly("4:7", "32:8", "5:9");
    }

    @Test
    void aSegmentAfterTheEndNeedsAnEndOfItsOwn() {
        assertThatThrownBy(() -> scan(record(0x2C, ByteBuffer.allocate(0)), record(0x1C, ByteBuffer.allocate(0))))
                .hasMessageContaining("its heap has no end");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "The file would not be sparse")
    void aNumberMayLieAcrossTheEndOfAMapping() throws IOException {
        long at = (1L << 30) - 4;
        Path path = folder.resolve("large");
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            file.seek(at);
            file.writeLong(0x0102030405060708L);
        }
        MappedFile mapped = MappedFile.read(path);
        assertThat(mapped.u8(at)).isEqualTo(0x0102030405060708L);
        assertThat(mapped.u4(at + 4)).isEqualTo(0x05060708L);
    }
}

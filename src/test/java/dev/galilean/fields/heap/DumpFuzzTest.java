package dev.galilean.fields.heap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Fork;
import dev.galilean.testkit.Fuzzing;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag(Fork.TAG)
@Tag(Fork.ONCE)
class DumpFuzzTest {
    @Test
    void aChangedDumpGivesChainsOrOurOwnError(@TempDir Path folder) throws IOException, InterruptedException {
        Fuzzing.inSmallJvm(DumpFuzzTest.class, folder);
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        SampleDump dump = SampleDump.get();
        List<byte[]> words = new ArrayList<>(List.of(
                new byte[8], new byte[] {-1, -1, -1, -1}, new byte[] {127, -1, -1, -1}, new byte[] {2}, new byte[] {11
                }));
        IntStream.of(Hprof.CLASS, Hprof.INSTANCE, Hprof.OBJECT_ARRAY, Hprof.PRIMITIVE_ARRAY)
                .forEach(tag -> words.add(new byte[] {(byte) tag}));
        Path file = Files.write(Path.of(arguments[0], "whole"), dump.bytes());
        Hprof hprof = new Hprof(MappedFile.read(file));
        List<Integer> places = new ArrayList<>();
        hprof.scan((tag, place) -> places.add((int) place));
        Fuzzing.run(1000, random -> {
            byte[] bytes = random.nextBoolean()
                    ? Fuzzing.mutated(dump.bytes(), words, random)
                    : rewired(dump.bytes(), places, random);
            try {
                assertThat(dump.chains(bytes, Path.of(arguments[0]), text -> text)
                                .values())
                        .allMatch(lines -> lines.size() < 50);
                return true;
            } catch (NoChainException refused) {
                assertThat(refused).hasMessageStartingWith("the heap dump is cut short or broken: ");
                return false;
            }
        });
    }

    /** A change of bytes seldom gives a valid id. This puts one for another, wherever that is written. */
    private static byte[] rewired(byte[] bytes, List<Integer> places, Random random) {
        ByteBuffer dump = ByteBuffer.wrap(bytes);
        for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
            long from = dump.getLong(places.get(random.nextInt(places.size())));
            long to = dump.getLong(places.get(random.nextInt(places.size())));
            for (int at = 0; at <= bytes.length - Long.BYTES; at++) {
                if (dump.getLong(at) == from && random.nextBoolean()) {
                    dump.putLong(at, to);
                }
            }
        }
        return bytes;
    }
}

package dev.galilean.fields.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.galilean.testkit.Fork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag(Fork.TAG)
class HoldersTest {
    /** In a JVM of its own, whose heap is small. */
    static final class Judging {
        private Judging() {}

        public static void main(String[] arguments) throws IOException {
            Path folder = Path.of(arguments[0]);
            for (int seed = 0; seed < 3; seed++) {
                List<Watched> watched = Graphs.build(seed, 2000, 40);
                Path dump = folder.resolve(seed + ".hprof");
                Holders.Diagnostics.dump(dump);
                Map<Long, Integer> lengths = new HashMap<>();
                Holders.inDump(dump, folder, watched, text -> text)
                        .forEach((object, lines) -> lengths.put((long) watched.indexOf(object), lines.size()));
                assertThat(lengths)
                        .as("seed %d", seed)
                        .hasSizeBetween(10, 32)
                        .isEqualTo(SharkPeer.lengths(dump, Graphs.Target.class.getName()));
            }
            List<Watched> watched = Graphs.build(0, 10, 3);
            Path dump = folder.resolve("whole.hprof");
            Holders.Diagnostics.dump(dump);
            byte[] whole = Files.readAllBytes(dump);
            for (int length :
                    new int[] {0, 10, 40, whole.length / 3, whole.length / 2, whole.length - 100, whole.length - 1}) {
                Path cut = Files.write(folder.resolve("cut" + length), Arrays.copyOf(whole, length));
                assertThatThrownBy(() -> Holders.inDump(cut, folder, watched, text -> text))
                        .as("%d bytes", length)
                        .isInstanceOf(NoChainException.class);
            }
        }
    }

    @Test
    void findsChainsAsShortAsSharksAndRefusesATruncatedDump(@TempDir Path folder) {
        Fork.Ended run = new Fork().main(Judging.class, folder.toString());
        assertThat(run.exitCode()).as(run.output()).isZero();
    }

    @Test
    void makesNoDumpThatTheDiskCannotHold(@TempDir Path folder) throws IOException {
        long usable = Files.getFileStore(folder).getUsableSpace();
        Holders.requireRoom(folder, usable / 100);
        assertThatThrownBy(() -> Holders.requireRoom(folder, usable))
                .isInstanceOf(NoChainException.class)
                .hasMessageContaining("no room for a heap dump");
    }
}

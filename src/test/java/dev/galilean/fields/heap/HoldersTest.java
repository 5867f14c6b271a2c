package dev.galilean.fields.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.galilean.testkit.Fork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HoldersTest {
    /** In a JVM of its own, whose heap is small. */
    static final class Judging {
        private Judging() {}

        private static List<Long> keys(List<Watched> watched) {
            return watched.stream().map(Watched::key).toList();
        }

        public static void main(String[] arguments) throws IOException {
            Path folder = Path.of(arguments[0]);
            for (int seed = 0; seed < 3; seed++) {
                List<Watched> watched = Graphs.build(seed, 2000, 40);

                Path dump = folder.resolve(seed + ".hprof");
                Holders.Diagnostics.dump(dump);
                Map<Long, Integer> lengths = new HashMap<>();
                Holders.inDump(
                                Files.copy(dump, folder.resolve(seed + ".copy")),
                                folder,
                                Set.copyOf(keys(watched)),
                                text -> text)
                        .forEach(
                                (key, lines) -> lengths.put((long) keys(watched).indexOf(key), lines.size()));

                assertThat(lengths)
                        .as("seed %d", seed)
                        .hasSizeBetween(10, 32)
                        .isEqualTo(SharkPeer.lengths(dump, Graphs.Target.class.getName()));
            }
        }
    }

    @Test
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void findsChainsAsShortAsSharks(@TempDir Path folder) {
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

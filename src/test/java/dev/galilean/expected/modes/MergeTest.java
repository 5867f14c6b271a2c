package dev.galilean.expected.modes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.WayIn;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A file in which both sides of a merge have been kept. */
class MergeTest {
    static class Shop {
        @Test
        void sums() {
            throw new IllegalStateException("now");
        }
    }

    @ParameterizedTest
    @EnumSource(WayIn.class)
    void pruneRemovesWhatIsThereTwiceAndWhatNoLongerHappens(WayIn wayIn, @TempDir Path folder) {
        ListFile file = new ListFile(folder, getClass());
        String now = "Shop#sums throws=IllegalStateException message=\"now\" -- SHOP-1";
        file.write(now, "Shop#sums throws=IllegalStateException message=\"earlier\"", now);

        wayIn.engine(file, "prune").throughLauncher(Shop.class).assertOutcomes("sums aborted");

        assertThat(file.lines()).containsExactly(now);
    }
}

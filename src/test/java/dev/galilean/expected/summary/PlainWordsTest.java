package dev.galilean.expected.summary;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.ListFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The summary calls each thing by one word, and says it once. */
class PlainWordsTest {
    private ListFile file;

    @BeforeEach
    void newFile(@TempDir Path folder) {
        file = new ListFile(folder, PlainWordsTest.class);
    }

    static class Shop {
        @Test
        void sums() {}

        @Test
        void ships() {}
    }

    @Test
    void pruningCallsATestThatPassesFixed() {
        file.write("Shop#sums", "Shop#ships flaky");
        assertThat(file.engine("prune").throughLauncher(Shop.class).output())
                .contains("Galilean: 1 fixed failure, 1 test that may fail but passed\n")
                .doesNotContain("(remove");
    }

    @Test
    void settlingDoesNot() {
        file.write("Shop#sums");
        assertThat(file.engine("settle").throughLauncher(Shop.class).output()).doesNotContain("fixed");
    }

    static class Renamed {
        @Test
        void newName() {
            throw new IllegalStateException("no rate");
        }
    }

    @Test
    void aRenameIsListedOnce() {
        file.write("Renamed#oldName exact throws=IllegalStateException message=\"no rate\"");
        assertThat(file.engine("strict").throughLauncher(Renamed.class).output())
                .startsWith("Galilean: 1 failure of a renamed test\n")
                .containsOnlyOnce("oldName")
                .containsOnlyOnce("newName");
    }

    @Test
    void aFileThatWasNeverMadeIsNotNamed(@TempDir Path project) throws IOException {
        Files.createDirectories(project.resolve("src/test"));
        assertThat(Engine.withOnlyTheDependency()
                        .in(project)
                        .with("galilean", "record")
                        .throughLauncher(Shop.class)
                        .output())
                .isEqualTo("Galilean: no expected failures\n  No file was made, as there was nothing to write.\n");
    }
}

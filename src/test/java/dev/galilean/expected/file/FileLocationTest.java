package dev.galilean.expected.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.galilean.internal.junit.Settings;
import dev.galilean.isolation.ResetGlobals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileLocationTest {
    @TempDir
    Path project;

    private String workingDirectory;

    @BeforeEach
    void enterTheProject() {
        workingDirectory = System.setProperty("user.dir", project.toString());
    }

    @AfterEach
    void leaveIt() {
        System.setProperty("user.dir", workingDirectory);
    }

    private Path create(String path) throws IOException {
        Files.createDirectories(project.resolve(path).getParent());
        return Files.createFile(project.resolve(path));
    }

    private boolean leftOver(String folder) throws IOException {
        return new FileLocation(
                        "list.txt",
                        null,
                        project.resolve(folder + "/list.txt").toUri().toURL())
                .isLeftOver();
    }

    @ParameterizedTest
    @ValueSource(strings = {"target/test-classes", "build/resources/test"})
    void aBuildFoldersCopyIsLeftOverOnlyIfTheSourcesAreThereWithoutIt(String folder) throws IOException {
        assertThat(leftOver(folder)).isFalse();
        create("src/test/java/A.java");
        assertThat(leftOver(folder)).isTrue();
        assertThat(leftOver("elsewhere")).isFalse();
        for (String sources : List.of("src/test/resources", "src/demo/resources", "config/tests")) {
            Path source = create(sources + "/list.txt");
            assertThat(leftOver(folder)).isFalse();
            Files.delete(source);
        }
    }

    @Test
    void aRootIsThisModulesIfItIsBelowTheProjectOrHasNoClasses(@TempDir Path elsewhere) throws IOException {
        assertThat(new ClassPathRoot(create("classes/A.class").getParent()).isOfThisModule())
                .isTrue();
        assertThat(jar(elsewhere.resolve("lists.jar"), "list.txt").isOfThisModule())
                .isTrue();
        assertThat(jar(elsewhere.resolve("tests.jar"), "A.class").isOfThisModule())
                .isFalse();
        ClassPathRoot gone = new ClassPathRoot(elsewhere.resolve("gone.jar"));
        assertThat(gone.isOfThisModule()).isFalse();
        assertThat(gone.holds(FileLocationTest.class)).isFalse();
    }

    private static ClassPathRoot jar(Path file, String entry) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            out.putNextEntry(new ZipEntry(entry));
        }
        return new ClassPathRoot(file);
    }

    @Test
    @ResetGlobals
    void theSourceOfACopyIsInTheUsualFolderOrUpToEightFoldersDown(@TempDir Path module) throws IOException {
        System.setProperty("user.dir", module.toString());
        Path copy = module.resolve("target/test-classes/list.txt");
        List<Optional<Path>> found = new ArrayList<>();

        for (String folder : List.of("a/".repeat(9), "a/".repeat(8), "src/test/resources", "")) {
            Files.createFile(Files.createDirectories(module.resolve(folder)).resolve("list.txt"));
            found.add(SourceTree.sourceOf(copy, "list.txt").map(module::relativize));
        }

        Optional<Path> usual = Optional.of(Path.of("src/test/resources/list.txt"));
        assertThat(found)
                .containsExactly(Optional.empty(), Optional.of(Path.of("a/".repeat(8) + "list.txt")), usual, usual);
    }

    @Test
    @ResetGlobals
    void onlyARecordingNeedsTheTestsSources(@TempDir Path module) {
        System.setProperty("user.dir", module.toString());
        Settings none = new Settings(key -> Optional.empty());

        assertThat(FileLocation.of(none, false)).isEmpty();
        assertThatThrownBy(() -> FileLocation.of(none, true)).hasMessageContaining("there is no src/test");
    }
}

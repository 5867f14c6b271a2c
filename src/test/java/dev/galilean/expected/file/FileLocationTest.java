package dev.galilean.expected.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
}

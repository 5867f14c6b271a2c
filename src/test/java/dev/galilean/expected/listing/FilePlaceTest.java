package dev.galilean.expected.listing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.expected.UnexpectedPassError;
import dev.galilean.testkit.CodecSuite;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which file is used, and how large it can be. */
class FilePlaceTest {
    private static final String DEFAULT = "galilean-expected-failures.txt";

    @TempDir
    Path folder;

    static class Red {
        @Test
        void test() {
            fail("x");
        }
    }

    private static Results seeing(ClassLoader loader, Class<?>... fixtures) {
        return seeing(loader, Engine.autoDetecting(), fixtures);
    }

    private static Results seeing(ClassLoader loader, Engine engine, Class<?>... fixtures) {
        ClassLoader original = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(loader);
        try {
            return engine.throughLauncher(fixtures);
        } finally {
            Thread.currentThread().setContextClassLoader(original);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anotherModulesDefaultFileHoldsOnlyForThatModulesTests(boolean jar) throws Exception {
        Path classes = Files.createDirectory(folder.resolve("other module"));
        Sources.compile(classes, Map.of("other", "class Theirs { @Test void test() { fail(); } }"))
                .close();
        Files.writeString(classes.resolve(DEFAULT), "*\n");
        Path root = jar ? folder.resolve("other-tests.jar") : classes;
        if (jar) {
            try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(root))) {
                for (String name : List.of(DEFAULT, "other/Theirs.class")) {
                    out.putNextEntry(new ZipEntry(name));
                    out.write(Files.readAllBytes(classes.resolve(name)));
                }
            }
        }
        Path resources = Files.createDirectory(folder.resolve("resources"));
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {root.toUri().toURL(), resources.toUri().toURL()},
                getClass().getClassLoader())) {
            assertThat(seeing(loader, Red.class, loader.loadClass("other.Theirs"))
                            .assertOutcomes("Red.test failed", "Theirs.test aborted")
                            .output())
                    .containsOnlyOnce("WARNING")
                    .contains(DEFAULT + " in " + root + " is another module's");
            Engine naming = Engine.autoDetecting().with("galilean.expected.file", "classpath:" + DEFAULT);
            seeing(loader, naming, Red.class).assertOutcomes("test aborted");
            Engine launcherAlone = Engine.plain().intercepting();
            seeing(loader, launcherAlone, Red.class, loader.loadClass("other.Theirs"))
                    .assertOutcomes("Red.test failed", "Theirs.test aborted");
            Files.writeString(resources.resolve(DEFAULT), Red.class.getName());
            assertThat(seeing(loader, Red.class).assertOutcomes("test aborted").output())
                    .contains("File: " + resources.resolve(DEFAULT));
        }
    }

    static class Green {
        @Test
        void fixed() {}

        @Test
        void hangs() {}
    }

    @Test
    void theDefaultFileReachesTestsThatDoNotFailInARunWithoutAnySetting() throws IOException {
        String name = Green.class.getName();
        Files.write(folder.resolve(DEFAULT), List.of(name + "#fixed", name + "#hangs skip"));
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            assertThat(seeing(loader, Green.class)
                            .assertOutcomes("fixed failed", "hangs skipped")
                            .thrown())
                    .isInstanceOf(UnexpectedPassError.class);
        }
    }

    @Test
    @Tag(Fork.TAG)
    void theBuildFoldersCopyOfADeletedFileIsNotUsed() throws IOException {
        Path copies = Files.createDirectories(folder.resolve("target/test-classes"));
        Files.writeString(copies.resolve(DEFAULT), Red.class.getName());
        Files.createFile(copies.resolve("Some.class"));
        Path source = Files.createFile(
                Files.createDirectories(folder.resolve("src/test/resources")).resolve(DEFAULT));
        Fork fork = new Fork()
                .autoDetecting()
                .in(folder)
                .classPath(entries -> Stream.concat(entries, Stream.of(copies.toString())));
        assertThat(fork.suite(Red.class).output())
                .contains("test aborted", "File: " + Path.of("src/test/resources", DEFAULT))
                .doesNotContain("WARNING");
        Files.delete(source);
        assertThat(fork.suite(Red.class).output()).contains("WARNING", "is not used", "test failed");
    }

    static Stream<Arguments> largeFiles() {
        return Stream.of(
                Arguments.of("a class for each line", (IntFunction<String>)
                        i -> "com.acme.orders.Order" + i + "Test#sums throws=AssertionError message=\"a\"\n"),
                Arguments.of("cases of one method", (IntFunction<String>)
                        i -> Red.class.getName() + "#test[~\"row " + i + "\"] -- \u00e9\n"),
                Arguments.of("one reason", (IntFunction<String>) i -> i == 0 ? "a -- " : "x".repeat(1000)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("largeFiles")
    @Tag(Fork.TAG)
    @Tag("large")
    @Tag(Fork.ONCE)
    void anyFileBelowTheLimitLoadsInASmallHeap(String shape, IntFunction<String> line) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        text.writeBytes((Red.class.getName() + "#test\n").getBytes(StandardCharsets.UTF_8));
        for (int i = 0; text.size() < 16 * 1024 * 1024 - 3000; i++) {
            text.writeBytes(line.apply(i).getBytes(StandardCharsets.UTF_8));
        }
        Path file = Files.write(folder.resolve("large.txt"), text.toByteArray());
        assertThat(CodecSuite.current()
                        .optimizing()
                        .option("-XX:ParallelGCThreads=1")
                        .option("-Xmx256m")
                        .autoDetecting()
                        .with("galilean.expected.file", file)
                        .suite(Red.class)
                        .output())
                .contains("test aborted", "Lines for tests that no longer exist")
                .doesNotContain("OutOfMemoryError");
    }

    static class OfATask {
        @Test
        void test() {
            throw new IllegalStateException("known");
        }
    }

    @Test
    void theFileOfAGradleTaskNeedNotExistUntilItIsRecorded(@TempDir Path project) {
        Function<String, Results> run = mode -> Engine.autoDetecting()
                .with("dev.galilean.gradle.file", project.resolve("task.txt"))
                .with("galilean.expected.mode", mode)
                .throughLauncher(OfATask.class);

        assertThat(run.apply("strict").thrown()).hasMessage("known");
        run.apply("record").assertOutcomes("test aborted");
        run.apply("strict").assertOutcomes("test aborted");
        assertThat(project.resolve("task.txt")).content().contains("OfATask#test");
    }

    @Test
    void aReportIsNotAppendedToTheCopyOnTheClassPath() throws IOException {
        Path copy = Files.writeString(folder.resolve(DEFAULT), Red.class.getName());
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            Function<Path, Results> reportingTo = report ->
                    seeing(loader, Engine.autoDetecting().with("galilean.expected.report.json", report), Red.class);
            assertThat(reportingTo.apply(copy).thrown()).hasMessageContaining("that is the expected-failures file");
            reportingTo.apply(folder.resolve("report.json")).assertOutcomes("test aborted");
        }
    }
}

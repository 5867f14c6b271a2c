package dev.galilean;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.CodecSuite;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ListFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The pack on a suite written elsewhere. */
@Tag(Fork.TAG)
class CodecSuiteTest {
    private static List<Long> counts(Fork.Ended run) {
        return Stream.of("passed", "failed", "aborted", "skipped")
                .map(run::count)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"false,187,0", "true,181,6"})
    void autoDetectionAndTheSwitchChangeNoResult(boolean old, long passed, long failed) {
        Supplier<Fork> fork = () -> old ? CodecSuite.old() : CodecSuite.current();
        Fork.Ended without = CodecSuite.run(CodecSuite.withoutPack(fork.get()));
        assertThat(counts(without)).as(without.output()).containsExactly(passed, failed, 0L, 1L);
        assertThat(CodecSuite.run(fork.get().autoDetecting().intercepting()).outcomes())
                .isEqualTo(without.outcomes());
    }

    @Test
    @Tag(Fork.ONCE)
    void aRedSuiteIsRecordedAndTakenOffTheListOnceFixed(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("list.txt");
        BiFunction<Fork, String, Fork.Ended> suite = (fork, mode) -> CodecSuite.run(
                fork.autoDetecting().with("galilean.expected.file", file).with("galilean.expected.mode", mode));

        assertThat(counts(suite.apply(CodecSuite.old().onPlatform("1.10.5"), "record")))
                .containsExactly(181L, 0L, 6L, 1L);
        assertThat(Files.readAllLines(file)).hasSize(6);
        byte[] recorded = Files.readAllBytes(file);
        assertThat(counts(suite.apply(
                        CodecSuite.old().onPlatform("6.1.3").onOtherJdk().with("os.version", "99.1-other"), "strict")))
                .containsExactly(181L, 0L, 6L, 1L);
        assertThat(suite.apply(CodecSuite.old().elsewhere(), "record").output())
                .contains("0 added, 0 removed, 0 changed");
        assertThat(file).hasBinaryContent(recorded);

        Fork.Ended fixed = suite.apply(CodecSuite.current(), "strict");
        assertThat(counts(fixed)).containsExactly(181L, 6L, 0L, 1L);
        assertThat(fixed.output()).contains("Galilean: 6 fixed failures");
        assertThat(counts(suite.apply(CodecSuite.current(), "record"))).containsExactly(187L, 0L, 0L, 1L);
        assertThat(file).isEmptyFile();
    }

    @Test
    @Tag(Fork.ONCE)
    void aRecordedSuiteIsGreenMoreThanAYearLater(@TempDir Path folder) {
        ListFile file = new ListFile(folder.resolve("list.txt"), "");
        Fork later = file.fork(CodecSuite.old().autoDetecting().aYearLater(), "strict");
        CodecSuite.run(file.fork(CodecSuite.old().autoDetecting(), "record"));
        assertThat(counts(CodecSuite.run(later))).containsExactly(181L, 0L, 6L, 1L);
    }

    @Test
    @Tag(Fork.ONCE)
    @Tag(Fork.RELEASE)
    void theSwitchAloneDoesTheSameForASuiteOfJUnit4(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("list.txt");
        BiFunction<String, String, List<Long>> suite =
                (release, mode) -> counts(CodecSuite.runJUnit4(CodecSuite.ofJUnit4(release)
                        .intercepting()
                        .with("galilean.expected.file", file)
                        .with("galilean.expected.mode", mode)));
        assertThat(counts(CodecSuite.runJUnit4(CodecSuite.withoutPack(CodecSuite.ofJUnit4("1.11")))))
                .containsExactly(188L, 47L, 0L, 1L);
        assertThat(suite.apply("1.11", "record")).containsExactly(188L, 0L, 47L, 1L);
        assertThat(suite.apply("1.11", "strict")).containsExactly(188L, 0L, 47L, 1L);
        assertThat(counts(CodecSuite.runJUnit4(new ListFile(file, "")
                        .fork(
                                CodecSuite.ofJUnit4("1.11")
                                        .intercepting()
                                        .onOtherJdk()
                                        .elsewhere(),
                                "strict"))))
                .containsExactly(188L, 0L, 47L, 1L);
        // Six tests of XXHash32Test fail on any release, as they cannot read their data from a jar.
        assertThat(suite.apply("1.15", "strict")).containsExactly(188L, 41L, 6L, 1L);
        // Without its line, one of those six is a new failure on both releases.
        List<String> lines = new ArrayList<>(Files.readAllLines(file));
        lines.remove(lines.stream()
                .filter(line -> line.contains("XXHash32Test"))
                .findFirst()
                .orElseThrow());
        Files.write(file, lines);
        assertThat(suite.apply("1.11", "prune")).containsExactly(188L, 1L, 46L, 1L);
        assertThat(suite.apply("1.15", "prune")).containsExactly(229L, 1L, 5L, 1L);
        assertThat(file).content().hasLineCount(5);
    }
}

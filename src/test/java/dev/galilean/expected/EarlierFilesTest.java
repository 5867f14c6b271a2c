package dev.galilean.expected;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import dev.galilean.testkit.WayIn;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files that each earlier release recorded for {@code varied-suite.txt}. Change neither them nor the suite. */
class EarlierFilesTest {
    @TempDir
    Path folder;

    private static String resource(String name) throws IOException {
        try (InputStream in = EarlierFilesTest.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private ListFile file() {
        return new ListFile(folder.resolve("list.txt"), "p.");
    }

    private Results run(WayIn way, String mode) throws Exception {
        try (URLClassLoader loader = Sources.compile(
                Files.createTempDirectory(folder, "classes"), Map.of("p", resource("varied-suite.txt")))) {
            return way.engine(file(), mode).throughLauncher(loader.loadClass("p.Suite"));
        }
    }

    private static List<String> red(Results results) {
        assertThat(results.outcomes()).hasSize(45);
        return results.outcomes().stream()
                .filter(outcome -> outcome.endsWith(" failed"))
                .map(outcome -> outcome.split(" ", -1)[0])
                .toList();
    }

    /** Release 0.3 cut these two after sorting them in an order that depended on its own rules for volatile values. */
    @ParameterizedTest
    @CsvSource({
        "0.4, BOTH, ''",
        "0.4, AUTO_DETECTION, ''",
        "0.3, BOTH, longJson longSetOfObjects",
        "0.3, AUTO_DETECTION, longJson longSetOfObjects"
    })
    void theirLinesHoldOrOneRunOfUpdateMendsThem(String release, WayIn way, String mended) throws Exception {
        assumeTrue(
                JUnitLine.version().startsWith("5.14") && Runtime.version().feature() == 17,
                "They were recorded on JUnit 5.14 and JDK 17");
        Files.writeString(file().path(), resource("varied-recorded-by-" + release + ".txt"));

        Results first = run(way, "strict");
        assertThat(String.join(" ", red(first))).as(first::toString).isEqualTo(mended);
        run(way, "update");
        assertThat(red(run(way, "strict"))).isEmpty();
        assertThat(run(way, "update").output()).contains("0 added, 0 removed, 0 changed");
    }

    /** The suite shuffles its sets. Release 0.2 took their order for a part of the message, so it was red for them too. */
    @ParameterizedTest
    @CsvSource({"0.1, none", "0.2, (longSet|setOf).*"})
    void theLinesOfTheFirstReleasesHold(String release, String shuffled) throws Exception {
        assumeTrue(
                JUnitLine.version().startsWith("5.14") && Runtime.version().feature() == 17,
                "They were recorded on JUnit 5.14 and JDK 17");
        Files.writeString(file().path(), resource("varied-recorded-by-" + release + ".txt"));

        assertThat(red(run(WayIn.BOTH, "strict"))).allMatch(test -> test.matches(shuffled));
    }

    @Test
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void whatThisReleaseRecordsHoldsOnAnotherJdkJUnitAndSystemAndMoreThanAYearLater() throws Exception {
        Sources.compile(folder, Map.of("p", resource("varied-suite.txt"))).close();
        BiFunction<Fork, String, Fork.Ended> suite =
                (fork, mode) -> file().fork(fork.alsoOnClassPath(folder), mode).main(ForkedSuite.class, "p.Suite");
        assertThat(suite.apply(new Fork(), "record").count("aborted")).isEqualTo(44);

        for (Fork other : List.of(
                new Fork()
                        .onOtherJdk()
                        .onPlatform("6.1.3")
                        .with("os.version", "99.1-other")
                        .aYearLater(),
                new Fork().onPlatform("1.10.5").autoDetecting())) {
            Fork.Ended run = suite.apply(other.with(ForkedSuite.WITHOUT_TAG, "none"), "strict");
            assertThat(run.count("aborted")).as(run.output()).isEqualTo(44);
        }
    }
}

package dev.galilean;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.CodecSuite;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The time that Galilean adds to a short run follows the classes that it loads, and their count does not depend on the machine. */
@Tag(Fork.TAG)
@Tag(Fork.ONCE)
class StartUpTest {
    private static final String SUITE = """
            import org.junit.platform.engine.discovery.DiscoverySelectors;
            import org.junit.platform.launcher.core.*;
            class Other { @Test void test() {} }
            class Two {
                @Test void a() {}
                @Test void b() { assertEquals(1, Integer.getInteger("actual", 1)); }
                public static void main(String[] arguments) {
                    LauncherFactory.create().execute(LauncherDiscoveryRequestBuilder.request().selectors(DiscoverySelectors.selectClass(Two.class)).build());
                }
            }""";
    private static final String FAILURE =
            " exact throws=AssertionFailedError message=\"expected: <1> but was: <2>\" cause=none at=assertEquals:1/1\n";

    @TempDir
    static Path folder;

    @BeforeAll
    static void compile() throws IOException {
        Sources.compile(folder, Map.of("p", SUITE), Sources.Compiler.JAVAC, "-g")
                .close();
    }

    private static List<String> loaded(Fork fork) {
        return fork.classPath(entries ->
                        entries.filter(entry -> !entry.matches(".*(assertj|mockito|byte-buddy|kotlin|test-classes).*")))
                .alsoOnClassPath(folder)
                .option("-Xlog:class+load:stdout:none")
                .main("p.Two")
                .output()
                .lines()
                .toList();
    }

    private static int moreThanWithout(List<String> output, int actual) {
        return (int) output.stream().filter(line -> line.contains(" source: ")).count()
                - loaded(CodecSuite.withoutPack(new Fork().lean()).with("actual", actual))
                        .size();
    }

    private static Fork withFile(String lines) throws IOException {
        return new Fork().lean().with("galilean.expected.file", Files.writeString(folder.resolve("list.txt"), lines));
    }

    @Test
    void theDependencyAloneLoadsLittle() {
        assertThat(moreThanWithout(loaded(new Fork().lean()), 1)).isBetween(1, 90);
    }

    @Test
    void linesForOtherClassesLoadNeitherThoseNorWhatWritesOrPrints() throws IOException {
        List<String> loaded = loaded(withFile("p.Other#test" + FAILURE + "p.Other#gone\n"));

        assertThat(moreThanWithout(loaded, 1)).isBetween(90, 280);
        assertThat(loaded)
                .noneMatch(
                        line -> line.matches("(p\\.Other|\\S+\\.(LockedFile|FileUpdate|Rewrite|Summary|Matches)) .*"));
    }

    @Test
    void aListedFailureLoadsNothingThatWrites() throws IOException {
        List<String> loaded = loaded(withFile("p.Two#b" + FAILURE).with("actual", 2));

        assertThat(loaded)
                .contains("Galilean: 1 expected failure, from 1 cause")
                .noneMatch(line -> line.matches("\\S+\\.(LockedFile|FileUpdate|Rewrite|TestDiscovery) .*"));
        assertThat(moreThanWithout(loaded, 2)).isBetween(280, 650);
    }
}

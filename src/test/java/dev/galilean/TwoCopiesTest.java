package dev.galilean;

import static dev.galilean.testkit.Engine.launch;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests whose class loader has a second copy of the jar, as under Quarkus. The first copy does all the work. */
class TwoCopiesTest {
    private static final String SOURCE = """
            class Describer implements ExceptionDescriber<IOException> {
                public Class<IOException> type() { return IOException.class; }
                public void describe(IOException exception, Details details) { details.add("by", "describer").add("n", 1); }
            }
            @Retention(RetentionPolicy.RUNTIME) @ExpectedException(IOException.class) @interface Io {}
            @Retention(RetentionPolicy.RUNTIME) @ExpectedException(IOException.class) @interface AlsoIo {}
            @Galilean @ReleaseFields class Using {
                @Keep String kept = "kept";
                String released = "released";
                static Using last;

                @BeforeEach @OnlyFor(ExpectedException.class) void setUp() { dev.galilean.testkit.Calls.log("set up"); last = this; }
                @OnFailure void hook(Details details) { details.add("hook", "ran"); }
                @AfterAll static void stop() { dev.galilean.testkit.Calls.log(last.kept + " " + last.released); }
                void step() { throw new IllegalStateException(); }

                @Test @ExpectedFailure(exceptions = Error.class) @ExpectedFailure(value = "known", phases = Phase.SETUP) @WithSetup("step") void marked() {}
                @Test @ExpectedFailure(exceptions = ArithmeticException.class) @FailureDetails(describers = Describer.class)
                void described() throws IOException { throw new IOException(); }
                @Test void block(KnownIssues known) { known.expectFailure("block", () -> fail("x")); }
                @Test @Io @AlsoIo void thrown(@FromTest ExpectedException own) throws IOException { throw new IOException(); }
            }
            @Galilean class Filtered {
                @Test @Io void thrown() {}
                @Test @ExpectedFailure void marked() { fail("x"); }
            }
            class Unaware { @Test void test() {} }
            """;

    @TempDir
    Path folder;

    private URLClassLoader secondCopy() throws IOException {
        Sources.compile(folder, Map.of("copied", SOURCE)).close();
        URL pack = Galilean.class.getProtectionDomain().getCodeSource().getLocation();
        return new URLClassLoader(
                new URL[] {pack, folder.toUri().toURL()}, getClass().getClassLoader()) {
            @Override
            protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (!name.startsWith("dev.galilean.") || name.contains(".testkit.")) {
                    return super.loadClass(name, resolve);
                }
                Class<?> loaded = findLoadedClass(name);
                return loaded != null ? loaded : findClass(name);
            }
        };
    }

    @Test
    void everyFeatureActsOnceAndRecordingLeavesAnnotatedTestsAlone() throws Exception {
        Path file = Files.createFile(folder.resolve("list.txt"));
        try (URLClassLoader loader = secondCopy()) {
            Results results = Engine.autoDetecting()
                    .with("galilean.expected.mode", "record")
                    .with("galilean.expected.file", file)
                    .throughLauncher(loader.loadClass("copied.Using"))
                    .assertOutcomes("marked aborted", "described failed", "block aborted", "thrown passed")
                    .assertCalls("set up", "kept null");
            assertThat(results.details("described")).containsExactly("by : describer", "n : 1", "hook : ran");
            assertThat(results.output())
                    .containsOnlyOnce("Galilean: 1 changed failure, 2 expected failures")
                    .doesNotContain("WARNING");
            assertThat(file).isEmptyFile();
        }
    }

    @Test
    void withoutTheFirstCopysExtensionsAClassThatUsesThePackFailsWithTheLineToAdd() throws Exception {
        try (URLClassLoader loader = secondCopy()) {
            Results results = Engine.plain().failingAtEnd().throughLauncher(loader.loadClass("copied.Using"));
            assertThat(results.outcomes())
                    .contains("marked failed", "described failed", "block failed", "thrown failed");
            assertThat(results.thrown("thrown"))
                    .hasMessageContainingAll("loaded twice", "parent-first-artifacts=dev.galilean:galilean");
            launch(loader.loadClass("copied.Unaware")).assertOutcomes("test passed");
        }
    }

    @Test
    void aTestFailsIfItUsesAFeatureThatAFilterKeepsFromTheFirstCopy() throws Exception {
        JUnitLine.assumeNewerThanOldest("filters on auto-detection");
        try (URLClassLoader loader = secondCopy()) {
            Results results = Engine.autoDetecting()
                    .with("junit.jupiter.extensions.autodetection.exclude", "dev.galilean.thrown.*")
                    .throughLauncher(loader.loadClass("copied.Filtered"))
                    .assertOutcomes("thrown failed", "marked aborted");
            assertThat(results.thrown("thrown"))
                    .hasMessageContainingAll("ExpectedExceptionExtension", "loaded twice", "dev.galilean.*");
        }
    }
}

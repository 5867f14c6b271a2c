package dev.galilean.expected.listing;

import static dev.galilean.testkit.Calls.log;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.WayIn;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the file or a setting asks for is carried out, or the run is red. */
class CarriedOutOrRedTest {
    private static final String ENABLED = "junit.jupiter.extensions.autodetection.enabled";

    @TempDir
    Path folder;

    private ListFile file;

    @BeforeEach
    void newFile() {
        file = new ListFile(folder, CarriedOutOrRedTest.class);
    }

    static class Harm {
        @Test
        void a() {
            log("a");
        }

        @Test
        void b() {
            log("b");
        }

        @Test
        void fine() {}
    }

    public static class Four {
        @org.junit.Test
        public void harms() {
            log("harms");
        }

        @org.junit.Test
        public void runs() {
            log("runs");
        }
    }

    @ParameterizedTest
    @CsvSource({ENABLED + ", false", "junit.jupiter.conditions.deactivate, *"})
    void aSkipHoldsWithoutTheExtensionsCondition(String key, String value) {
        file.write("Harm#a skip -- does harm");
        assertThat(WayIn.ONLY_THE_DEPENDENCY
                        .engine(file, "strict")
                        .with(key, value)
                        .throughLauncher(Harm.class)
                        .assertCalls("b")
                        .output())
                .contains("1 line that skips tests");
    }

    @Test
    void aSkipHoldsForAnotherEngineWithOnlyTheDependency() {
        file.write("Four#harms skip");
        WayIn.ONLY_THE_DEPENDENCY
                .engine(file, "strict")
                .throughLauncher(Four.class)
                .assertCalls("runs");
    }

    static class Factory {
        @TestFactory
        DynamicTest rows() {
            return DynamicTest.dynamicTest("harms", () -> log("harms"));
        }
    }

    @Test
    void aDynamicTestThatTheExtensionHasSkippedIsNotTakenToHaveRun() {
        file.write("Factory#rows[1] skip");
        WayIn.BOTH
                .engine(file, "strict")
                .throughLauncher(Factory.class)
                .assertOutcomes("rows[1] aborted")
                .assertCalls();
    }

    @Test
    void aSkipThatNothingCanCarryOutFailsTheRun() {
        file.write("Factory#rows[1] skip");
        assertThat(file.withoutExtension("strict")
                        .failingAtEnd()
                        .throughLauncher(Factory.class)
                        .output())
                .contains("Galilean ERROR: The option skip on line 1");
    }

    @Test
    void aListedTestThatPassesWhereNoExtensionSeesItFailsTheRun() {
        file.write("Four#runs");
        assertThat(WayIn.ONLY_THE_DEPENDENCY
                        .engine(file, "strict")
                        .failingAtEnd()
                        .throughLauncher(Four.class)
                        .output())
                .contains("Galilean ERROR", "Unexpected pass");
        WayIn.ONLY_THE_DEPENDENCY.engine(file, "prune").throughLauncher(Four.class);
        assertThat(file.lines()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aSkipHoldsBesideBrokenLinesWhichAreAllReported(WayIn way) {
        file.write("Harm#fine untl=2030-01-01", "Harm#a skip", "Harm#b skip until=soon", "Harm#other throws=");
        Results results = way.engine(file, "record")
                .throughLauncher(Harm.class)
                .assertOutcomes("a skipped", "b skipped", "fine failed")
                .assertCalls();
        assertThat(results.thrown())
                .hasMessageContainingAll(
                        "line 1: unknown option", "Also line 3: until=soon", "Also line 4: throws lacks a type");
    }

    @Test
    void aBrokenFileFailsTheRunEvenIfAllTestsAreSkipped() {
        file.write("Harm skip", "Harm#fine untl=2030-01-01");
        assertThat(file.engine("strict")
                        .failingAtEnd()
                        .throughLauncher(Harm.class)
                        .assertCalls()
                        .output())
                .contains("Galilean ERROR", "line 2");
    }

    @Test
    void aSkipHoldsIfASettingForRecordingIsBad() {
        file.write("Harm#a skip", "Harm#b skip");
        file.engine("record")
                .with("galilean.expected.until", "soon")
                .throughLauncher(Harm.class)
                .assertCalls();
    }

    @Test
    void surefiresListOfMethodsIsSkippedAndGetsALineForEach() {
        file.write("Harm#a+b skip");
        assertThat(file.shortened(file.engine("strict")
                        .throughLauncher(Harm.class)
                        .assertCalls()
                        .thrown()
                        .getMessage()))
                .contains("Write a line for each of Harm#a and Harm#b.");
    }

    @ParameterizedTest
    @CsvSource({"Harm.*, Harm", "Harm.a, Harm#a", "Harm.a(), Harm#a"})
    void aSkipInAnotherToolsNotationHoldsAndGetsItsSelector(String written, String meant) {
        file.write(written + " skip");
        Engine engine = file.engine("strict");
        Results results = (meant.equals("Harm") ? engine.failingAtEnd() : engine).throughLauncher(Harm.class);
        assertThat(results.calls()).doesNotContain("a");
        assertThat(file.shortened(results.output() + results)).contains("Write it as " + meant + ".");
    }

    static class Red {
        @Test
        void test() {
            throw new IllegalStateException("x");
        }
    }

    @Test
    void aLineForAllOfAClassInGradlesNotationGetsItsSelector() {
        file.write("Red.*");
        assertThat(file.shortened(file.engine("strict")
                        .throughLauncher(Red.class)
                        .assertOutcomes("test failed")
                        .output()))
                .contains("write it as Red)");
    }

    @ParameterizedTest
    @EnumSource
    void aLineWithAnOptionInItsReasonCoversNothingAndSaysWhy(WayIn way) {
        file.write("Red#test -- BUG-1 throws=X until=2020-01-01");
        assertThat(way.engine(file, "strict")
                        .throughLauncher(Red.class)
                        .assertOutcomes("test failed")
                        .notes("test"))
                .contains("it covers nothing, because throws=X stands after --");
    }

    @Test
    void aRecordingLeavesSuchALineForReviewAndIsGreenAfterwards() {
        file.write("Red#test -- BUG-1 until=2020-01-01");
        file.engine("update").throughLauncher(Red.class).assertOutcomes("test failed");
        file.engine("record").throughLauncher(Red.class).assertOutcomes("test aborted");
        assertThat(file.lines()).hasSize(2).contains("Red#test -- BUG-1 until=2020-01-01");
        file.engine("strict").throughLauncher(Red.class).assertOutcomes("test aborted");
    }

    @Test
    void aReasonThatMerelyHasTheWordFlakyIsFine() {
        file.write("Red#test -- BUG-1 flaky");
        assertThat(file.engine("strict")
                        .throughLauncher(Red.class)
                        .assertOutcomes("test aborted")
                        .output())
                .doesNotContain("WARNING");
    }

    @Test
    void aReasonWithAnOptionIsNotRecorded() {
        assertThat(file.engine("record")
                        .with("galilean.expected.reason", "BUG-1 until=2099-01-01")
                        .throughLauncher(Red.class)
                        .thrown())
                .hasMessageContaining("Reword it");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-- harms until=2020-01-01", "on=linux,mac"})
    void aSkipThatDoesNotHoldAsItWasMeantToFailsTheRun(String rest) {
        file.write("Harm#a skip " + rest);
        assertThat(file.engine("strict")
                        .failingAtEnd()
                        .throughLauncher(Harm.class)
                        .output())
                .contains("Galilean ERROR: The option skip");
    }

    @ParameterizedTest
    @CsvSource({
        "galilean.isolation.thread, fail, galilean.isolation.threads",
        "galilean.expectd.mode, off, galilean.expected.mode",
        "Galilean.fields.release, true, galilean.fields.release",
        "galilean.mode, record, galilean.expected.mode",
        "galilaen, record, galilean",
        "galilean.details.everything, true, galilean.details.enabled"
    })
    void aMisspeltKeyFailsTheRun(String key, String value, String meant) {
        assertThat(Engine.withOnlyTheDependency()
                        .with(key, value)
                        .failingAtEnd()
                        .throughLauncher(Harm.class)
                        .output())
                .contains("Galilean ERROR: Setting " + key + "=" + value + ": there is no such setting.")
                .containsPattern("(mean \"|are )" + meant);
    }

    @ParameterizedTest
    @ValueSource(strings = {"galilean.version", "galilean.skip", "galileo", "gatling.mode"})
    void aKeyThatIsNotMeantForGalileanIsNoError(String key) {
        assertThat(Engine.withOnlyTheDependency()
                        .with(key, "1")
                        .throughLauncher(Harm.class)
                        .output())
                .isEmpty();
    }

    @Test
    void theBuildFoldersCopyOfADeletedFileExcusesNothing() throws IOException {
        Path classes = Files.createDirectories(folder.resolve("target/test-classes"));
        Path source =
                Files.createDirectories(folder.resolve("src/test/resources")).resolve("galilean-expected-failures.txt");
        Files.copy(Files.writeString(source, Red.class.getName()), classes.resolve(source.getFileName()));
        ClassLoader own = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()}, own)) {
            Thread.currentThread().setContextClassLoader(loader);
            Engine engine = Engine.withOnlyTheDependency().in(folder);
            engine.throughLauncher(Red.class).assertOutcomes("test aborted");
            Files.delete(source);
            assertThat(engine.throughLauncher(Red.class)
                            .assertOutcomes("test failed")
                            .output())
                    .contains("is not used", "Clean the build folder");
            assertThat(engine.with("galilean.expected.file", "classpath:galilean-expected-failures.txt")
                            .throughLauncher(Red.class)
                            .thrown())
                    .hasMessageContaining("only the build folder's copy");
        } finally {
            Thread.currentThread().setContextClassLoader(own);
        }
    }
}

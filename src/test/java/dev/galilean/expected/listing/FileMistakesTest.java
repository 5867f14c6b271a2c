package dev.galilean.expected.listing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.extension.TestInstancePostProcessor;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What people get wrong about the file is named, with the remedy, and spoils nothing. */
class FileMistakesTest {
    private static final String TEST = FileMistakesTest.class.getName() + "$Red#test";

    @TempDir
    Path folder;

    private ListFile file;

    @BeforeEach
    void newFile() {
        file = new ListFile(folder, FileMistakesTest.class);
    }

    static class Red {
        @Test
        void test() {
            throw new IllegalStateException("failed", new IOException("refused"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dev.galilean.expected.listing.FileMistakesTest$Red.test",
                "dev.galilean.expected.listing.FileMistakesTest.Red#test",
                "dev.galilean.expected.listing.FileMistakesTest.Red.test",
                "FileMistakesTest$Red#test",
                "FileMistakesTest.Red.test"
            })
    void aNameFromAnotherToolGetsTheRightSelector(String pasted) {
        file.writeExactly(List.of(pasted));
        assertThat(file.engine("strict")
                        .throughLauncher(Red.class)
                        .assertOutcomes("test failed")
                        .output())
                .contains(pasted + "  (no such class; write it as " + TEST + ")");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *.dev.galilean.expected.listing.FileMistakesTest$Red          | dev.galilean.expected.listing.FileMistakesTest$Red
            *.dev.galilean.expected.listing.FileMistakes*$Red             | dev.galilean.expected.listing.FileMistakes*$Red
            **/dev/galilean/expected/listing/FileMistakesTest$Red.java    | dev.galilean.expected.listing.FileMistakesTest$Red
            **/expected/listing/FileMistakesTest$Red.java                 | *.expected.listing.FileMistakesTest$Red
            **/FileMistakesTest$Red.class#test                    | *.FileMistakesTest$Red#test
            **/dev/galilean/expected/*Red.java                    | dev.galilean.expected.*Red
            **/*$Red.*                                            | *$Red
            dev/galilean/expected/listing/FileMistakesTest$Red.java       | dev.galilean.expected.listing.FileMistakesTest$Red
            dev.galilean.expected.listing.FileMistakesTest$Red.java       | dev.galilean.expected.listing.FileMistakesTest$Red
            """)
    void aSkipInSurefiresNotationIsRefusedAndSkipsOnlyWhatItWasMeantFor(String pasted, String meant) {
        file.writeExactly(List.of(pasted + " skip"));

        Results results = file.engine("strict").throughLauncher(Red.class, Failing.class);

        assertThat(results.outcomes())
                .filteredOn(outcome -> outcome.endsWith(" skipped"))
                .singleElement()
                .asString()
                .startsWith("Red");
        assertThat(results.toString()).contains("Write it as " + meant + ".");
    }

    @Test
    void aSkipThatBreaksOffAfterAWildcardSkipsNothing() {
        file.writeExactly(List.of("*?/Slow.java skip"));

        assertThat(file.engine("strict").throughLauncher(Red.class).count("skipped"))
                .isZero();
    }

    static class Silencer {
        @Test
        void test() {
            System.setOut(null);
            fail("x");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"all", "failures"})
    void theSummaryIsPrintedThoughATestHasTakenTheStreamAway(String output) {
        assertThat(file.engine("record")
                        .with("galilean.details.output", output)
                        .throughLauncher(Silencer.class)
                        .assertOutcomes("test aborted")
                        .output())
                .contains("1 expected failure");
    }

    @Test
    void anOptionAfterTheReasonGetsAWarningEvenWithoutTheSummary() {
        file.write("Red#test -- BUG-1 until=2020-01-01");
        assertThat(file.shortened(file.engine("strict")
                        .with("galilean.expected.summary", false)
                        .throughLauncher(Red.class)
                        .output()))
                .isEqualTo(
                        "Galilean WARNING: On line 1 of list (Red#test), until=2020-01-01 stands after --, where all is the reason. Put it before the --, or reword the reason.\n");
    }

    @Test
    void theNoteShowsEachThingThatDiffers() {
        file.write("Red#test exact message=\"fail\" cause=Error at=throw:2");
        assertThat(file.engine("strict")
                        .throughLauncher(Red.class)
                        .notes("test")
                        .lines()
                        .map(String::strip))
                .containsSubsequence(
                        "listed : \"fail\"",
                        "now    : \"failed\"",
                        "listed : cause=Error",
                        "now    : cause=IOException cause-message=\"refused\"",
                        "listed : at=throw:2")
                .first()
                .asString()
                .endsWith("the message and the cause and the place differ.");
        file.write("Red#test exact throws=RuntimeException");
        assertThat(file.engine("strict").throughLauncher(Red.class).notes("test"))
                .endsWith("it covers exactly RuntimeException, not java.lang.IllegalStateException.");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void recordingThroughALinkWithoutATargetCreatesTheTarget() throws IOException {
        Files.createSymbolicLink(file.path(), Path.of("second"));
        Files.createSymbolicLink(folder.resolve("second"), Path.of("shared/known.txt"));
        file.engine("record").throughLauncher(Red.class).assertOutcomes("test aborted");
        assertThat(file.path()).isSymbolicLink();
        assertThat(folder.resolve("shared/known.txt")).content().startsWith(TEST);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkToItselfIsRefused() throws IOException {
        Files.createSymbolicLink(file.path(), file.path());
        assertThat(file.engine("record").throughLauncher(Red.class).thrown())
                .hasMessageContaining("its symbolic links form a loop");
    }

    @ParameterizedTest
    @CsvSource({"json, strict, list.txt", "markdown, off, other/../list.txt", "json, record, link"})
    @DisabledOnOs(OS.WINDOWS)
    void aReportIsNotAppendedToTheFile(String report, String mode, String path) throws IOException {
        file.write("Red#test");
        Files.createSymbolicLink(folder.resolve("link"), file.path());
        assertThat(file.engine(mode)
                        .with("galilean.expected.report." + report, folder.resolve(path))
                        .throughLauncher(Red.class)
                        .thrown())
                .hasMessageContaining("that is the expected-failures file");
        assertThat(file.lines()).containsExactly("Red#test");
    }

    @Test
    void aReportDoesNotBecomeTheDefaultFile() {
        assertThat(Engine.autoDetecting()
                        .in(folder)
                        .with("galilean.expected.report.json", "src/test/resources/galilean-expected-failures.txt")
                        .throughLauncher(Red.class)
                        .thrown())
                .hasMessageContaining("that is the expected-failures file");
    }

    static class Failing {
        @Test
        void closes() throws IOException {
            IOException thrown = new IOException("a");
            thrown.addSuppressed(new LinkageError("b"));
            throw thrown;
        }

        @Test
        void connects() {
            throw new IllegalStateException("http://ann:" + "p".repeat(700) + "@host");
        }

        @Test
        void resolves() {
            throw new IllegalStateException("http://" + "h".repeat(593));
        }

        @Test
        void sums() {
            fail("x");
        }
    }

    @Test
    void aNoteNamesThePartThatIsNotCoveredAndShowsNoSecret() {
        file.write(
                "Failing#closes throws=IOException message=\"a\"",
                "Failing#connects message=\"other\"",
                "Failing#resolves message=\"other\"",
                "Failing#sums passes on=nowhere");
        Results results = file.engine("strict").throughLauncher(Failing.class);
        assertThat(results.notes("closes")).contains("it covers IOException, not java.lang.LinkageError");
        assertThat(results.notes("connects")).contains("now    : \"http://*@host\"");
        assertThat(results.notes("resolves")).contains("now    : \"http://hhh");
        assertThat(results.notes("sums")).isEmpty();
        assertThat(results.output()).doesNotContain("no extension can reach");
    }

    static class NoInstance {
        @RegisterExtension
        static final TestInstancePostProcessor BROKEN = (instance, context) -> fail("x");

        @Test
        void test() {}
    }

    @Test
    void aTestThatFailedBeforeTheExtensionWasCalledDidNotLackIt() {
        file.write("NoInstance#test");
        assertThat(file.engine("strict").throughLauncher(NoInstance.class).output())
                .contains("no extension can reach")
                .doesNotContain("did not run for");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FileMistakesTest.Red.test[2] | ; write it as dev.galilean.expected.listing.FileMistakesTest$Red#test[2])
            FileMistakesTest.Red[2]#test | )
            FileMistakesTest.Red.other   | )
            """)
    void aPastedNameKeepsItsCaseAndGetsNoSelectorThatWouldNameNothing(String pasted, String hint) {
        file.writeExactly(List.of(pasted));
        assertThat(file.engine("strict").throughLauncher(Red.class).output()).contains("(no such class" + hint);
    }

    @Test
    void aNameIsAlsoRecognizedIfItsClassHasNotRun() {
        file.writeExactly(List.of("FileMistakesTest.Failing.sums"));
        assertThat(file.shortened(
                        file.engine("strict").throughLauncher(Red.class).output()))
                .contains("write it as Failing#sums)");
    }

    @Test
    void onlyTheFirstOfManyPatternsAreCheckedForTests() {
        file.write(IntStream.range(0, 3000).mapToObj(i -> "Red#gone" + i + "*").toArray(String[]::new));
        assertThat(file.engine("strict").throughLauncher(Red.class).output())
                .contains("#gone0*  (no such test method)", "and 980 more");
    }

    @Test
    void aReportIsNotAppendedToTheFileOfAGradleTask() {
        assertThat(Engine.autoDetecting()
                        .with("dev.galilean.gradle.file", file.path())
                        .with("galilean.expected.report.json", file.path())
                        .throughLauncher(Red.class)
                        .thrown())
                .hasMessageContaining("that is the expected-failures file");
    }

    static class Silent {
        @Test
        void test() {
            throw new IllegalStateException();
        }
    }

    @Test
    void theNoteSaysIfAFailureHasNoMessageAnyMore() {
        file.write("Silent#test message=\"no table\"");
        assertThat(file.engine("strict").throughLauncher(Silent.class).notes("test"))
                .contains("now    : none");
    }

    static class Wordy {
        @Test
        void test() {
            throw new IllegalStateException("took 5 ms" + ".".repeat(291));
        }
    }

    @Test
    void theNoteShowsAMessageOfThreeHundredCharactersAsItIs() {
        file.write("Wordy#test message=\"other\"");
        assertThat(file.engine("strict").throughLauncher(Wordy.class).notes("test"))
                .contains("now    : \"took 5 ms...");
    }

    @Test
    void onlyTwentyMistakenLinesGetAWarning() {
        file.write(Collections.nCopies(22, "Red#test on=linux,mac").toArray(String[]::new));

        assertThat(file.engine("strict").throughLauncher(Red.class).output().lines())
                .filteredOn(line -> line.contains("never holds") && line.contains("WARNING"))
                .hasSize(20);
    }
}

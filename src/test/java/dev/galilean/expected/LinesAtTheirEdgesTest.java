package dev.galilean.expected;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.OtherPackage;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.SecondCaseOff;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.extension.TestInstancePostProcessor;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.launcher.TagFilter;

/** What a line says of a failure that it does not cover, and when a rewrite must leave it alone. */
class LinesAtTheirEdgesTest {
    private static Path list;

    private ListFile file;

    @BeforeEach
    void newFile(@TempDir Path folder) {
        file = new ListFile(folder, LinesAtTheirEdgesTest.class);
        list = file.path();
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

    static class LongSecret {
        @Test
        @ExpectedFailure
        void test() {
            fail("http://ann:" + "p".repeat(2000) + "@host");
        }
    }

    @Test
    void aReportShowsNoSecretThatGoesOnPastWhatItKeeps(@TempDir Path folder) {
        Engine.plain()
                .with("galilean.expected.report.json", folder.resolve("report"))
                .throughLauncher(LongSecret.class);
        assertThat(folder.resolve("report")).content().contains("\"failureMessage\":\"http://***\"");
    }

    static class TwoPhases {
        @Test
        void test() {
            fail("a");
        }

        @AfterEach
        void tearDown() {
            fail("c");
        }
    }

    @Test
    void aTestThatStaysRedLosesNoLineToPruning() {
        file.write("TwoPhases#test message=\"a\"", "TwoPhases#test message=\"b\"");
        file.engine("prune").throughLauncher(TwoPhases.class).assertOutcomes("test failed");
        assertThat(file.lines()).hasSize(2);
    }

    static class FailedByAnExtension {
        @RegisterExtension
        static final AfterEachCallback STRICT = context -> fail("unused");

        @Test
        void test() {
            fail("a");
        }
    }

    @Test
    void theBodysFailureIsRecordedThoughAnExtensionsCannotBe() {
        Results results =
                file.engine("record").throughLauncher(FailedByAnExtension.class).assertOutcomes("test failed");
        assertThat(file.lines()).containsExactly("FailedByAnExtension#test throws=AssertionFailedError message=\"a\"");
        assertThat(results.output()).contains("no extension can reach");
    }

    @ExtendWith(SecondCaseOff.class)
    static class OneDisabled {
        @RepeatedTest(value = 2, name = "same")
        void test() {}
    }

    @Test
    void aLineStaysForACaseThatIsDisabledWhoeverJudges() {
        for (Runnable run : List.<Runnable>of(
                () -> file.engine("prune").execute(OneDisabled.class),
                () -> file.withoutExtension("prune").intercepting().throughLauncher(OneDisabled.class))) {
            file.write("OneDisabled#test[\"same\"]", "OneDisabled#test[9]");
            run.run();
            assertThat(file.lines()).contains("OneDisabled#test[\"same\"]", "OneDisabled#test[9]");
        }
    }

    static class Factories {
        @TestFactory
        Stream<DynamicTest> breaks() {
            throw new IllegalStateException("x");
        }

        @TestFactory
        Stream<DynamicTest> skips() {
            return Stream.of(dynamicTest("a", () -> {}), dynamicTest("b", () -> {}));
        }
    }

    @Test
    void noCaseIsGoneFromAFactoryThatFailedOrSkippedOne() {
        file.write("Factories#breaks[self]", "Factories#breaks[9]", "Factories#skips[1] skip", "Factories#skips[9]");
        file.engine("prune").execute(Factories.class);
        assertThat(file.lines()).hasSize(4);
    }

    static class TwoTemplates {
        @RepeatedTest(1)
        void whole() {}

        @Test
        void aborts() {
            assumeTrue(false);
        }
    }

    @Test
    void theLauncherTellsTheCasesOfEachOfJupitersMethodsApart() {
        file.write("TwoTemplates#whole[9]");
        file.withoutExtension("prune").intercepting().throughLauncher(TwoTemplates.class);
        assertThat(file.lines()).isEmpty();
    }

    @Test
    void aCaseThatOnlyTheExtensionCouldSkipSaysToRegisterIt() {
        file.write("TwoTemplates#whole[1] skip");
        assertThat(file.withoutExtension("strict")
                        .intercepting()
                        .throughLauncher(TwoTemplates.class)
                        .thrown("whole[1]"))
                .hasMessageContaining("or register the extension");
    }

    static class Editing {
        @Test
        void test() throws IOException {
            Files.writeString(list, "# added meanwhile\n");
            fail("x");
        }
    }

    @Test
    void recordingKeepsWhatWasAddedToTheFileDuringTheRun() {
        file.write("Editing#other flaky");
        file.engine("record").throughLauncher(Editing.class);
        assertThat(file.selectors()).containsExactly("# added meanwhile", "", "Editing#test");
    }

    static class TwoMarks {
        @Test
        @ExpectedFailure("no issue")
        @ExpectedFailure(issue = "SHOP-1")
        void test() {
            fail("x");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            json     | "reason":"no issue","issue":"SHOP-1"
            markdown | AssertionFailedError: x
            """)
    void eachReportCanBeAskedForAlone(String report, String text, @TempDir Path folder) {
        Engine.plain()
                .with("galilean.expected.report." + report, folder.resolve("report"))
                .throughLauncher(TwoMarks.class);
        assertThat(folder.resolve("report")).content().contains(text);
    }

    static class FailsAfterAll {
        @Test
        void known() {
            fail("x");
        }

        @Test
        void passes() {}

        @AfterAll
        static void tearDown() {
            fail("y");
        }
    }

    @Test
    void whatTheExtensionHasJudgedIsReportedAsItIsAndHasRun() {
        file.write("FailsAfterAll#known -- why", "FailsAfterAll[self]");
        Engine engine = file.engine("strict").intercepting();
        for (Results results : List.of(
                engine.throughLauncher(FailsAfterAll.class), engine.inTwoCalls(selectClass(FailsAfterAll.class)))) {
            results.assertOutcomes("known aborted", "passes passed", "class aborted");
            assertThat(results.thrown("known")).hasMessageStartingWith("Expected failure: why");
            assertThat(results.output()).doesNotContain("not run");
        }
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

    static class Namesakes extends OtherPackage {
        @Test
        void same() {
            fail("x");
        }
    }

    @Test
    void theLauncherNamesAnInheritedNamesakeAsTheExtensionDoes() {
        file.engine("record").throughLauncher(Namesakes.class);
        List<String> byExtension = file.lines();
        file.write();
        file.withoutExtension("record").intercepting().throughLauncher(Namesakes.class);
        assertThat(file.lines()).isNotEmpty().isEqualTo(byExtension);
    }

    @Test
    void onlyTheTagsToRecordOnMayBeNegated() {
        file.engine("record")
                .with("galilean.expected.tags", "pg")
                .with("galilean.expected.record-on", "pg,!h2")
                .throughLauncher(TwoPhases.class);
        assertThat(file.lines()).hasSize(2).allMatch(line -> line.endsWith(" on=pg,!h2"));
        assertThat(file.engine("strict")
                        .with("galilean.expected.tags", "!pg")
                        .execute(OtherExtension.class)
                        .thrown())
                .hasMessageContaining("\"!pg\" is no tag");
    }

    static class NoConstructor {
        NoConstructor() {
            throw new IllegalStateException("x");
        }

        @Test
        void test() {}
    }

    @ParameterizedTest
    @CsvSource({"default", "test_method"})
    void aConstructorsFailureIsTheClassesWhicheverContextJUnitGives(String scope) {
        file.engine("record")
                .with("junit.jupiter.extensions.testinstantiation.extensioncontextscope.default", scope)
                .throughLauncher(NoConstructor.class)
                .assertOutcomes("test aborted");
        assertThat(file.selectors()).containsExactly("NoConstructor[self]");
    }

    @Test
    void aReportNamesTheModeAsTheMarkOfANewFailure(@TempDir Path folder) {
        file.engine("record")
                .with("galilean.expected.report.json", folder.resolve("report"))
                .throughLauncher(TwoPhases.class);
        assertThat(folder.resolve("report")).content().contains("\"mark\":\"mode record\"");
    }

    @Test
    void aTestThatAnotherFilterLeavesOutIsNotCountedAsSkipped() {
        file.write("OtherExtension#test skip");
        Engine engine = file.withoutExtension("strict").intercepting();
        assertThat(engine.throughLauncher(OtherExtension.class).output()).contains("1 line that skips tests");
        assertThat(engine.filtering(TagFilter.includeTags("other"))
                        .throughLauncher(OtherExtension.class)
                        .output())
                .doesNotContain("skips tests");
    }

    @ExtendWith(SecondCaseOff.class)
    static class OtherExtension {
        @Test
        void test() {}
    }
}

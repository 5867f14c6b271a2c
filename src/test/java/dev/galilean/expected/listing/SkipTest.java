package dev.galilean.expected.listing;

import static dev.galilean.testkit.Calls.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.Fails;
import dev.galilean.testkit.CodecSuite;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.SecondCaseOff;
import dev.galilean.testkit.Sources;
import dev.galilean.testkit.WayIn;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.launcher.TagFilter;

class SkipTest {
    private ListFile file;

    @BeforeEach
    void newFile(@TempDir Path folder) {
        file = new ListFile(folder, SkipTest.class);
    }

    static class Kinds {
        @BeforeAll
        static void start() {
            log("start");
        }

        @BeforeEach
        void setUp(TestInfo test) {
            log(test.getTestMethod().orElseThrow().getName());
        }

        @Test
        @ExpectedFailure(fails = Fails.SOMETIMES)
        void method() {}

        @ParameterizedTest(name = "{0}")
        @ValueSource(ints = {1, 2})
        void cases(int n) {}

        @TestFactory
        List<DynamicNode> dynamic() {
            return List.of(
                    dynamicTest("a", () -> log("a")), dynamicContainer("b", List.of(dynamicTest("c", () -> log("c")))));
        }
    }

    @Test
    void aMethodACaseAndADynamicTestAreSkippedWithoutTheirSetup() {
        file.write("Kinds#method skip -- hangs", "Kinds#cases[~\"2\"] skip", "Kinds#dynamic[2] skip -- floods");
        Results results = file.engine("strict")
                .throughLauncher(Kinds.class)
                .assertOutcomes(
                        "method skipped",
                        "cases[1] passed",
                        "cases[2] skipped",
                        "dynamic[1] passed",
                        "dynamic[2][1] aborted")
                .assertCalls("start", "cases", "dynamic", "a");
        assertThat(file.shortened(results.thrown().getMessage()))
                .isEqualTo("Skipped by line 3 of list (Kinds#dynamic[2]): floods");
        assertThat(file.shortened(results.output()))
                .startsWith(
                        "Galilean: 3 lines that skip tests\n  Skipped\n    1 x line 1 of list (Kinds#method): hangs\n");
        assertThat(file.engine("off").throughLauncher(Kinds.class).count("passed"))
                .isEqualTo(5);
    }

    @Test
    void aClassATemplateOrAFactoryIsSkippedWholeUnlessALineExemptsSomethingInIt() {
        file.write("Kinds skip");
        file.engine("strict")
                .throughLauncher(Kinds.class)
                .assertOutcomes("class skipped")
                .assertCalls();
        file.engine("strict").parallel().throughLauncher(Kinds.class).assertOutcomes("class skipped");
        file.write("Kinds skip", "Kinds#cases[2] passes");
        assertThat(file.engine("strict")
                        .throughLauncher(Kinds.class)
                        .assertOutcomes("method skipped", "cases[1] skipped", "cases[2] passed", "dynamic skipped")
                        .assertCalls("start", "cases")
                        .output())
                .startsWith("Galilean: 1 line that skips tests\n  Skipped\n    3 x line 1");
    }

    static class Red {
        @Test
        void test() {
            fail("x");
        }
    }

    @Test
    void anExpiredSkipLetsTheTestRunAndSaysSo() {
        file.write("Red#test skip until=2020-01-01 -- hangs");
        Results results = file.engine("strict").throughLauncher(Red.class).assertOutcomes("test failed");
        assertThat(results.notes("test")).contains("it skipped the test until 2020-01-01");
        assertThat(results.output()).contains("2020-01-01 (expired)");
        file.engine("lenient").throughLauncher(Red.class).assertOutcomes("test skipped");
    }

    @ParameterizedTest
    @ValueSource(strings = {"record", "prune"})
    void rewritingTouchesNeitherASkipNorTheLinesBehindIt(String mode) {
        String[] lines = {
            "Kinds",
            "Kinds#cases skip",
            "Kinds#cases[7] on=none",
            "Kinds#dynamic[2] skip",
            "Kinds#dynamic[9]",
            "Kinds#gone skip"
        };
        file.write(lines);
        assertThat(file.engine(mode).throughLauncher(Kinds.class).outcomes()).contains("cases skipped");
        assertThat(file.lines()).contains(lines);
    }

    static class Halting {
        @Test
        void halts() {
            Runtime.getRuntime().halt(9);
        }

        @Test
        void passes() {}
    }

    @Test
    @Tag(Fork.TAG)
    void aTestThatEndsTheJvmIsNotRun() {
        file.write("Halting#halts skip");
        assertThat(file.fork(CodecSuite.current().autoDetecting(), "strict")
                        .suite(Halting.class)
                        .outcomes())
                .containsExactly("halts skipped", "passes passed");
        assertThat(file.fork(CodecSuite.current().autoDetecting(), "off")
                        .suite(Halting.class)
                        .exitCode())
                .isEqualTo(9);
    }

    public static class Four {
        @org.junit.Test
        public void hangs() {
            log("hangs");
        }

        @org.junit.Test
        public void runs() {
            log("runs");
        }
    }

    @Test
    void aSessionThatOnlyDiscoversFiltersNothingPrintsNothingAndWritesNoReport(@TempDir Path folder) {
        file.write("Four#hangs skip on=!mysql");
        Results results = WayIn.INTERCEPTOR
                .engine(file, "strict")
                .with("galilean.expected.report.json", folder.resolve("report.json"))
                .discovering(Four.class);

        assertThat(results.calls()).containsExactlyInAnyOrder("hangs", "runs");
        assertThat(results.output()).isEmpty();
        assertThat(folder.resolve("report.json")).doesNotExist();
    }

    @Test
    void aPlanThatAnotherSessionHasDiscoveredSkipsAllTheSame() {
        file.write("Four#hangs skip");
        WayIn.INTERCEPTOR
                .engine(file, "strict")
                .inTwoCalls(selectClass(Four.class))
                .assertOutcomes("hangs skipped", "runs passed")
                .assertCalls("runs");
    }

    @Test
    void aClassOfAnotherEngineIsReportedAsSkippedIfAllItsTestsAre() {
        file.write("Four skip");
        WayIn.INTERCEPTOR
                .engine(file, "strict")
                .throughLauncher(Four.class)
                .assertOutcomes("class skipped")
                .assertCalls();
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

    @ParameterizedTest
    @ValueSource(strings = {"Four", "Four#hangs"})
    void whatIsTakenFromAnotherEngineIsReportedOnceWithItsLine(String selector) {
        file.write(selector + " skip -- no end");
        assertThat(WayIn.INTERCEPTOR
                        .engine(file, "strict")
                        .throughLauncher(Four.class)
                        .skipReasons())
                .map(file::shortened)
                .containsExactly("Skipped by line 1 of list (" + selector + "): no end");
    }

    @Test
    void aMethodOfAParameterizedClassCountsAsSkippedUnlessAFilterLeavesItOut(@TempDir Path classes) throws Exception {
        JUnitLine.assumeNewerThanOldest("parameterized classes");
        file.writeExactly(List.of("p.Rows#hangs skip"));
        String source =
                "@ParameterizedClass @ValueSource(ints = 1) class Rows { @Parameter int row; @Test void hangs() {} @Test @Tag(\"kept\") void runs() {} }";
        try (URLClassLoader loader = Sources.compile(classes, Map.of("p", source))) {
            Class<?> rows = loader.loadClass("p.Rows");

            assertThat(WayIn.INTERCEPTOR
                            .engine(file, "strict")
                            .throughLauncher(rows)
                            .output())
                    .contains("1 x line 1 of");
            assertThat(WayIn.INTERCEPTOR
                            .engine(file, "strict")
                            .filtering(TagFilter.includeTags("kept"))
                            .throughLauncher(rows)
                            .output())
                    .doesNotContain("skips tests");
            assertThat(WayIn.INTERCEPTOR
                            .engine(file, "strikt")
                            .throughLauncher(rows)
                            .count("failed"))
                    .isEqualTo(2);
        }
    }
}

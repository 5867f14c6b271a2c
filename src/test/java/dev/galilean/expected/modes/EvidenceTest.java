package dev.galilean.expected.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.internal.junit.JUnitVersion;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.SecondCaseOff;
import dev.galilean.testkit.WayIn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A line is removed only if the run has shown that it is needless. */
class EvidenceTest {
    private static String state;
    private ListFile file;

    @BeforeEach
    void newFile(@TempDir Path folder) {
        file = new ListFile(folder, EvidenceTest.class);
        state = "";
    }

    static class Rows {
        @ParameterizedTest
        @ValueSource(strings = {"a", "b", "c"})
        void rows(String row) {
            if (row.equals("b") && state.equals("exhausted")) {
                throw new OutOfMemoryError("made up");
            }
            if (row.equals("a") && state.equals("cancelled")) {
                Engine.cancel();
            }
            fail(row);
        }
    }

    @ParameterizedTest
    @EnumSource
    void casesThatNeverRanAfterAnOutOfMemoryErrorKeepTheirLines(WayIn way) {
        List<String> lines = record(way, Rows.class, 3);
        state = "exhausted";
        assertThatThrownBy(() -> way.engine(file, "prune").throughLauncher(Rows.class))
                .isInstanceOf(OutOfMemoryError.class);
        assertThat(file.lines()).isEqualTo(lines);
    }

    @Test
    void casesThatNeverRanInACancelledRunKeepTheirLines() {
        assumeTrue(JUnitVersion.quotesArguments(), "only JUnit 6 can cancel a run");
        List<String> lines = record(WayIn.AUTO_DETECTION, Rows.class, 3);
        state = "cancelled";
        assertThat(file.engine("prune").cancellable(Rows.class).count("aborted"))
                .isOne();
        assertThat(file.lines()).isEqualTo(lines);
    }

    static class Corpus {
        private static Stream<DynamicTest> files(String folder) {
            return Stream.of("a", "b")
                    .filter(name -> !state.equals("empty"))
                    .map(name -> dynamicTest(folder + name, () -> fail(name)));
        }

        @TestFactory
        Stream<DynamicTest> flat() {
            return files("");
        }

        @TestFactory
        Stream<DynamicNode> nested() {
            return Stream.of(dynamicContainer("folder", files("folder/")), dynamicTest("beside", () -> {}));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFactoryOrAContainerThatYieldsNoTestsKeepsItsLines(WayIn way) {
        List<String> lines = record(way, Corpus.class, 4);
        state = "empty";
        for (String mode : List.of("prune", "record")) {
            assertThat(way.engine(file, mode).throughLauncher(Corpus.class).output())
                    .doesNotContain("no longer exist");
            assertThat(file.lines()).isEqualTo(lines);
        }
    }

    static class TwoBugs {
        @BeforeEach
        void setUp() {
            assertNotEquals("no database", state);
        }

        @Test
        void test() {
            assertAll(() -> fail(state + "tax"), () -> assertTrue(!state.isEmpty()));
        }
    }

    public static class TwoBugsInJUnit4 extends TwoBugs {
        @org.junit.Before
        public void connect() {
            setUp();
        }

        @org.junit.Test
        public void inJUnit4() {
            test();
        }

        @Override
        void test() {
            super.test();
        }
    }

    @ParameterizedTest
    @CsvSource({"AUTO_DETECTION, false", "INTERCEPTOR, false", "BOTH, false", "INTERCEPTOR, true"})
    void aTestWhoseSetupIsBrokenKeepsItsLinesAndTheirTickets(WayIn way, boolean inJUnit4) {
        Class<?> fixture = inJUnit4 ? TwoBugsInJUnit4.class : TwoBugs.class;
        List<String> lines = recordWithTickets(way, fixture);
        state = "no database";
        way.engine(file, "record").throughLauncher(fixture);
        way.engine(file, "prune").throughLauncher(fixture);
        assertThat(file.lines()).hasSize(3).containsAll(lines);

        state = "";
        assertThat(way.engine(file, "prune").throughLauncher(fixture).count("aborted"))
                .isOne();
        assertThat(file.lines()).isEqualTo(lines);
    }

    @Test
    void linesThatAreMergedKeepEachTicket() {
        recordWithTickets(WayIn.AUTO_DETECTION, TwoBugs.class);
        state = "new ";
        assertThat(file.engine("record").throughLauncher(TwoBugs.class).output())
                .contains("  Removed: ", "  Changed: ", "       to: ");
        assertThat(file.lines()).singleElement().asString().endsWith("message=\"new tax\" times=1 -- BUG-0; BUG-1");
    }

    private List<String> recordWithTickets(WayIn way, Class<?> fixture) {
        record(way, fixture, 2);
        file.writeExactly(IntStream.range(0, 2)
                .mapToObj(i -> file.exactLines().get(i) + " -- BUG-" + i)
                .toList());
        return file.lines();
    }

    private List<String> record(WayIn way, Class<?> fixture, int lines) {
        way.engine(file, "record").throughLauncher(fixture);
        assertThat(file.lines()).hasSize(lines);
        return file.lines();
    }

    static class Passing {
        @Test
        void test() {}
    }

    @Test
    void linesOfADeletedClassGoFromTheModulesOwnDefaultFileOnly(@TempDir Path project) throws IOException {
        Map<String, String> sources = Map.of(
                "it/kotlin/a/NotCompiled.kt", "package a",
                "test/java21/a/OnNewerJdks.java", "package a; class OnNewerJdks { class Inner {} } record Second() {}",
                "test/kotlin/Tests.kt", "// A licence\npackage a\n\nclass WithoutFolders\nclass `With spaces`",
                "test/java/Plain.java", "class Plain {}",
                "test/java/EvidenceTest.java",
                        "package " + getClass().getPackageName() + "; class EvidenceTest { class Passing {} }");
        for (Map.Entry<String, String> source : sources.entrySet()) {
            Path path = project.resolve("src").resolve(source.getKey());
            Files.createDirectories(path.getParent());
            Files.writeString(path, source.getValue());
        }
        ListFile own = new ListFile(
                Files.createDirectories(project.resolve("src/test/resources"))
                        .resolve("galilean-expected-failures.txt"),
                "");
        List<String> kept = List.of(
                "a.NotCompiled#test",
                "a.OnNewerJdks#test",
                "a.OnNewerJdks$Inner#test",
                "a.Second#test",
                "a.WithoutFolders#test",
                "of.a.profile.InAJar#test",
                "a.Gone* flaky",
                "\"features/cart.feature\"#Pays",
                "cucumber#Pays",
                "EvidenceTest.Passing#test",
                Passing.class.getName() + ".test",
                "a.Gone#test on=windows,x86_64,elsewhere");
        List<String> all = Stream.concat(
                        kept.stream(),
                        Stream.of("a.Gone#test", "a.Gone[self]", "Gone", Passing.class.getName() + "$Gone#test"))
                .toList();
        own.writeExactly(all);

        own.engine("prune").in(project).throughLauncher(Passing.class);
        assertThat(own.exactLines()).isEqualTo(all);

        assertThat(Engine.autoDetecting()
                        .in(project)
                        .with("galilean.expected.mode", "prune")
                        .throughLauncher(Passing.class)
                        .output())
                .contains("0 added, 4 removed", "Removed: a.Gone[self]");
        assertThat(own.exactLines()).isEqualTo(kept);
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

    static class Namesakes {
        Namesakes() {
            connect();
        }

        private static void connect() {
            if (state.equals("first unborn")) {
                state = "";
                throw new IllegalStateException("no instance");
            }
        }

        @RepeatedTest(value = 2, name = "same")
        void test() {}
    }

    @ParameterizedTest
    @EnumSource
    void aLineStaysForACaseThatAnotherLineSkips(WayIn way) {
        file.write("Namesakes#test[\"same\"]", "Namesakes#test[1] skip");
        way.engine(file, "prune").throughLauncher(Namesakes.class);
        assertThat(file.lines()).contains("Namesakes#test[\"same\"]");
    }

    @ParameterizedTest
    @EnumSource
    void aLineStaysForACaseThatGotNoInstance(WayIn way) {
        state = "first unborn";
        file.write("Namesakes#test[\"same\"]", "Namesakes#test[9]");
        way.engine(file, "prune").throughLauncher(Namesakes.class);
        assertThat(file.lines()).contains("Namesakes#test[\"same\"]", "Namesakes#test[9]");
    }

    static class AllPass {
        @Test
        void passes() {}

        @Test
        void harms() {}
    }

    @ParameterizedTest
    @ValueSource(strings = {"record", "update", "settle", "prune"})
    void noModeRemovesALineThatSkipsOrHasAWildcardInItsClass(String mode, @TempDir Path folder) {
        ListFile list = new ListFile(folder, getClass());
        String[] lines = {"AllPass#harms skip", "AllPass#gone skip", "AllP*#passes", "AllP*#gone", "Deleted*"};
        list.write(lines);

        list.engine(mode).throughLauncher(AllPass.class);

        assertThat(list.lines()).contains(lines);
    }
}

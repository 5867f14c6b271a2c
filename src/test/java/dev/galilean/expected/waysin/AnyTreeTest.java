package dev.galilean.expected.waysin;

import static dev.galilean.testkit.TreeEngine.container;
import static dev.galilean.testkit.TreeEngine.failing;
import static dev.galilean.testkit.TreeEngine.leaf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.TestExecutionResult.aborted;
import static org.junit.platform.engine.TestExecutionResult.failed;
import static org.junit.platform.engine.TestExecutionResult.successful;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClasspathResource;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectFile;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.TreeEngine;
import dev.galilean.testkit.TreeEngine.Item;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.discovery.FilePosition;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.ClasspathResourceSource;
import org.junit.platform.engine.support.descriptor.DirectorySource;
import org.junit.platform.engine.support.descriptor.FileSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.opentest4j.TestAbortedException;

/** The file on the shapes of tree and the results that engines may report. The real engines are in {@code src/it}. */
class AnyTreeTest {
    private static final TestSource FEATURE = ClasspathResourceSource.from("features/cart.feature");
    private static final TestSource CLASS = ClassSource.from(Spec.class);
    private static final TestSource SUMS = MethodSource.from(Spec.class.getName(), "sums");

    private ListFile file;

    static class Spec {
        @Test
        void sums() {}
    }

    @ExpectedFailure
    static class Annotated {}

    @BeforeEach
    void newFile(@TempDir Path folder) {
        file = new ListFile(folder, AnyTreeTest.class);
    }

    private Engine engine(String mode, Item... items) {
        return file.withoutExtension(mode).intercepting().only(TreeEngine.of(items));
    }

    private Results run(String mode, Item... items) {
        return engine(mode, items).throughLauncher(Spec.class);
    }

    private List<String> recorded(Item... items) {
        assertThat(run("record", items).count("failed")).isZero();
        assertThat(run("strict", items).count("failed")).isZero();
        return file.selectors();
    }

    private static Item spec(Item... children) {
        return container("class:Spec", "Spec", CLASS, children);
    }

    private static Item rows(Item... rows) {
        return spec(container("feature:sums", "sums", SUMS, rows));
    }

    @Test
    void aFileStandsForTheClassAndScenariosOfOneNameAreNumbered() {
        assertThat(recorded(container(
                        "feature:cart",
                        "Cart",
                        FEATURE,
                        failing("scenario:1", "Alone", FEATURE),
                        failing("scenario:2", "Twice", FEATURE),
                        failing("scenario:3", "Twice", FEATURE),
                        container(
                                "outline:4",
                                "Outline",
                                FEATURE,
                                leaf("example:5", "row", FEATURE, successful()),
                                failing("example:6", "row", FEATURE),
                                failing("example:7", "9", FEATURE),
                                failing("example:8", "9", FEATURE)))))
                .map(line -> line.replace("\"features/cart.feature\"", ""))
                .containsExactlyInAnyOrder(
                        "#Alone", "#Twice[1]", "#Twice[2]", "#Outline[2]", "#Outline[3]", "#Outline[4]");
    }

    @Test
    void aScenarioKeepsItsNumberInARerunWithoutItsNamesake() {
        file.write("Spec#Twice[2]");
        AtomicInteger discoveries = new AtomicInteger();
        engine("strict", spec(leaf("scenario:a", "Twice", null, successful()), failing("scenario:b", "Twice", null)))
                .filtering(node -> FilterResult.includedIf(
                        !node.getUniqueId().toString().endsWith(":a]") || discoveries.incrementAndGet() == 1))
                .selecting(selectClass(Spec.class), selectClass(Spec.class))
                .assertOutcomes("a passed", "b aborted", "b aborted");
    }

    @Test
    void aFileGoesByItsPathFromTheProjectAndATestWithoutASourceByItsEngine(@TempDir Path elsewhere) throws IOException {
        Path outside = elsewhere.toRealPath().resolve("b.feature");
        assertThat(recorded(
                        failing("scenario:1", "near", FileSource.from(new File("docs/a.feature"))),
                        failing("scenario:2", "far", FileSource.from(outside.toFile())),
                        container("group:3", "group", null, failing("check:4", "bare", null))))
                .containsExactlyInAnyOrder(
                        "\"docs/a.feature\"#near", '"' + outside.toString().replace('\\', '/') + "\"#far", "tree#bare");
    }

    @Test
    void aRowKeepsItsOwnIndexWhenOthersAreLeftOut() {
        assertThat(recorded(rows(failing("iteration:4", "row", SUMS), failing("iteration:7", "row", SUMS))))
                .containsExactly("Spec#sums[5]", "Spec#sums[8]");
    }

    @Test
    void casesThatStandSideBySideWithoutANodeForTheirMethodAreToldApart() {
        assertThat(recorded(spec(
                        failing("test:1", "same", SUMS),
                        failing("test:2", "same", SUMS),
                        failing("test:3", "sums[x]", SUMS))))
                .containsExactlyInAnyOrder("Spec#sums[1]", "Spec#sums[2]", "Spec#sums[~\"sums[x]\"]");
    }

    @Test
    void aClassBelowAnotherOrAMethodOfAnotherStartsTheAddressAnew() {
        assertThat(recorded(container(
                        "runner:suite",
                        "Suite",
                        ClassSource.from(AnyTreeTest.class),
                        container("row:1", "[0]", null, failing("test:2", "sums", SUMS)))))
                .containsExactly("Spec#sums");
    }

    @Test
    void whatIsAboveAnyFileOrHasAResultOfTheEnginesOwnStaysAsItIs() {
        file.write("Spec");
        Item folder = new Item(
                "folder:f",
                "f",
                DirectorySource.from(new File("docs")),
                failed(new AssertionError()),
                List.of(leaf("scenario:fine", "fine", FEATURE, successful())));
        run(
                        "record",
                        folder,
                        spec(
                                leaf("test:mute", "mute", null, failed(null)),
                                leaf("test:own", "own", null, aborted(new IOException()))))
                .assertOutcomes("f failed", "f.fine passed", "mute failed", "own aborted");
        assertThat(file.lines()).containsExactly("Spec");
    }

    static Stream<TestExecutionResult> withoutAVerdict() {
        return Stream.of(null, failed(null));
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.MethodSource("withoutAVerdict")
    void aLineStaysForACaseThatHasShownNothing(TestExecutionResult result) {
        file.write("Spec#sums[\"row\"]");
        run("prune", rows(leaf("row:1", "row", SUMS, successful()), leaf("row:2", "row", SUMS, result)));
        assertThat(file.lines()).contains("Spec#sums[\"row\"]");
    }

    static Stream<Arguments> selections() {
        return Stream.of(
                Arguments.of(selectFile("a.feature"), true),
                Arguments.of(selectClasspathResource("a.feature"), true),
                Arguments.of(selectFile("a.feature", FilePosition.from(3)), false),
                Arguments.of(selectClasspathResource("a.feature", FilePosition.from(3)), false));
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.MethodSource("selections")
    void aCaseIsGoneOnlyIfTheSelectionCouldNotHaveLeftItOut(DiscoverySelector selector, boolean gone) {
        file.write("Spec#sums[9]");
        engine("prune", rows(leaf("row:1", "row", SUMS, successful()))).selecting(selector);
        assertThat(file.lines()).hasSize(gone ? 0 : 1);
    }

    @Test
    void aCaseIsNotGoneWhileAnyTestOfItsClassWasSkipped() {
        file.write("Spec#sums[9]");
        run("prune", spec(failing("test:1", "sums[x]", SUMS), leaf("test:2", "sums[y]", SUMS, null)));
        assertThat(file.lines()).hasSize(1);
    }

    @Test
    void aBrokenFileFailsOneTestWhichKeepsItsOwnFailure() {
        file.write("Spec flakey");
        Results results = run("strict", spec(failing("test:a", "a", null), leaf("test:b", "b", null, successful())))
                .assertOutcomes("a failed", "b passed");
        assertThat(results.thrown()).hasMessageContaining("flakey");
        assertThat(results.notes("a")).contains("AssertionError: x");
    }

    @Test
    void aBadSettingFailsEachTestWithoutLosingItsFailure() {
        Results results = run("recrod", spec(failing("test:a", "a", null))).assertOutcomes("a failed");

        assertThat(results.thrown()).hasMessageContaining("Did you mean \"record\"?");
        assertThat(results.notes("a")).isEqualTo("java.lang.AssertionError: x");
    }

    @Test
    void aSkipIsCountedAndReportedUnlessAnotherFilterLeavesTheTestOut(@TempDir Path folder) {
        file.write("Spec#a skip until=" + LocalDate.now(ZoneOffset.UTC).plusDays(3), "Spec#b skip");
        Path json = folder.resolve("report.jsonl");
        Results results = engine("strict", spec(failing("test:a", "a", null), failing("test:b", "b", null)))
                .with("galilean.expected.report.json", json)
                .filtering(
                        node -> FilterResult.includedIf(!node.getDisplayName().equals("b")))
                .throughLauncher(Spec.class)
                .assertOutcomes("class skipped");
        assertThat(file.shortened(results.output()))
                .contains("1 line that skips tests", "expire within 14 days", "File: list");
        assertThat(json).content().contains("Spec#a", "\"outcome\":\"skipped\"").doesNotContain("Spec#b");
    }

    @Test
    void onlyTestsWithoutAResultOfTheirOwnCountAsNotRun() {
        file.write("Spec[self]");
        Item group = container("group:g", "g", SUMS, leaf("row:1", "row", SUMS, aborted(new TestAbortedException())));
        Item skipped = new Item("group:s", "s", null, null, List.of(failing("test:c", "c", null)));
        List<Item> settled = List.of(leaf("test:a", "a", null, successful()), leaf("test:b", "b", null, null), skipped);
        Function<List<Item>, String> output =
                tests -> run("strict", new Item("class:Spec", "Spec", CLASS, failed(new IOException()), tests))
                        .output();
        assertThat(output.apply(settled)).contains("1 expected failure").doesNotContain("not run");
        assertThat(output.apply(
                        Stream.concat(settled.stream(), Stream.of(group)).toList()))
                .contains("1 test not run");
    }

    @Test
    void abortsAreBlamedOnAClassThatFailedButNotOnAMethod() {
        Item later = failing("test:z", "z", null);
        Item abort = container(
                "class:Later",
                "Later",
                ClassSource.from(AnyTreeTest.class),
                leaf("test:later", "later", null, aborted(new TestAbortedException())));
        file.write("Spec[self]", "Spec#z");
        assertThat(run(
                                "strict",
                                new Item("class:Spec", "Spec", CLASS, failed(new IOException()), List.of(later)),
                                abort)
                        .output())
                .contains("1 test aborted afterwards");
        file.write("Spec#sums");
        assertThat(run(
                                "strict",
                                spec(new Item("feature:sums", "sums", SUMS, failed(new IOException()), List.of(later))),
                                abort)
                        .output())
                .doesNotContain("afterwards");
    }

    @Test
    void anAnnotationIsMisuseThatNamesTheTestByItsClassAndKeepsItsFailure() {
        TestSource type = ClassSource.from(Annotated.class);
        Results results = Engine.plain()
                .intercepting()
                .only(TreeEngine.of(container(
                        "group:g", "g", null, container("class:A", "A", type, failing("rule:a", "rule a", type)))))
                .throughLauncher(Spec.class);
        assertThat(results.thrown())
                .hasMessageStartingWith("@ExpectedFailure on " + Annotated.class.getName() + " > rule a:");
        assertThat(results.notes("g.a")).contains("AssertionError: x");
    }

    @Test
    void withoutTheInterceptorSettingAFailureStaysRedAndTheSummarySaysWhy() {
        file.write("Spec#a", "Spec#b");
        String output = file.withoutExtension("record")
                .only(TreeEngine.of(spec(
                        failing("test:a", "a", null), leaf("test:b", "b", null, aborted(new TestAbortedException())))))
                .throughLauncher(Spec.class)
                .output();
        assertThat(file.shortened(output))
                .contains("no extension can reach them", "Spec#a: AssertionError: x\n")
                .doesNotContain("no longer exist");
    }

    @Test
    void aCaseIsNotGoneWhileALineSkipsAnother() {
        file.write("Spec#sums[1] skip", "Spec#sums[9]");
        run("prune", rows(failing("row:1", "one", SUMS), leaf("row:2", "two", SUMS, successful())))
                .assertOutcomes("sums.1 skipped", "sums.2 passed");
        assertThat(file.lines()).hasSize(2);
    }
}

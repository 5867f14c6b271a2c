package dev.galilean.expected.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.fail;

import com.google.gson.GsonBuilder;
import com.google.gson.Strictness;
import com.google.gson.reflect.TypeToken;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.report.Outcome;
import dev.galilean.expected.report.Remark;
import dev.galilean.expected.report.ReportFile;
import dev.galilean.testkit.CodecSuite;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Summaries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportsTest {
    private static final String HOSTILE = "a|b `c` <b>d</b> *e* [f](g) \\| &amp; \"h\"\n# i \ud83d \ud83d\ude00";

    @TempDir
    Path folder;

    private ListFile file;
    private Path json;
    private Path markdown;

    @BeforeEach
    void newFiles() {
        file = new ListFile(folder, ReportsTest.class);
        json = folder.resolve("new/report.jsonl");
        markdown = folder.resolve("report.md");
    }

    static class Mixed {
        @Test
        @DisplayName(HOSTILE)
        @ExpectedFailure(value = HOSTILE, issue = "https://issues.example/SHOP-1?a=b_c&d", until = "2999-01-01")
        void hostile() {
            fail("\n" + HOSTILE);
        }

        @Test
        @ExpectedFailure("- fixed")
        void fixed() {}

        @Test
        @ExpectedFailure(until = "2020-01-01")
        void overdue() {
            throw new IllegalStateException("login with password=hunter2\nsecond line");
        }

        @Test
        void listed() {
            fail("x");
        }

        @Test
        void skipped() {}

        @Test
        void unmarked() {
            fail("x");
        }
    }

    private Engine reporting() {
        file.write("Mixed#listed -- 1. old", "Mixed#skipped skip -- hangs", "Mixed#gone");
        return file.engine("strict")
                .with("galilean.expected.report.json", json)
                .with("galilean.expected.report.markdown", markdown)
                .with("galilean.expected.summary", false);
    }

    private List<Map<String, String>> objects() throws IOException {
        return Files.readAllLines(json).stream()
                .map(line -> new GsonBuilder()
                        .setStrictness(Strictness.STRICT)
                        .create()
                        .fromJson(line, new TypeToken<Map<String, String>>() {}))
                .toList();
    }

    /** Each block, cell and link of the report as its type and its text. */
    private List<String> parsed() throws IOException {
        List<String> nodes = new ArrayList<>();
        collect(
                Parser.builder()
                        .extensions(List.of(TablesExtension.create()))
                        .build()
                        .parse(Files.readString(markdown)),
                nodes);
        return nodes;
    }

    private String collect(Node node, List<String> nodes) {
        if (node instanceof Text text) {
            return text.getLiteral();
        }
        StringBuilder text = new StringBuilder();
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
            text.append(collect(child, nodes));
        }
        String type = node.getClass().getSimpleName();
        if (!type.matches("Document|Table(Block|Head|Body|Row)|BulletList|ListItem")) {
            nodes.add(
                    type + ": " + file.shortened(node instanceof Link link ? link.getDestination() : text.toString()));
        }
        return text.toString();
    }

    @Test
    void theJsonHasAnObjectForEachMarkedListedOrFailedTestWithItsTextIntact() throws IOException {
        Instant before = Instant.now().minusSeconds(1);
        reporting().throughLauncher(Mixed.class);
        List<Map<String, String>> objects = objects();
        assertThat(objects)
                .map(each -> file.shortened(each.get("selector")) + " " + each.get("outcome"))
                .containsExactly(
                        "Mixed#fixed unexpected-pass",
                        "Mixed#hostile expected-failure",
                        "Mixed#listed expected-failure",
                        "Mixed#overdue not-covered",
                        "Mixed#skipped skipped",
                        "Mixed#unmarked failed");
        assertThat(objects.get(1))
                .containsAllEntriesOf(Map.of(
                        "version",
                        "1",
                        "reason",
                        HOSTILE.replace("# i \ud83d", "# i \\ud83d"),
                        "issue",
                        "https://issues.example/SHOP-1?a=b_c&d",
                        "until",
                        "2999-01-01",
                        "mark",
                        "@ExpectedFailure on Mixed.hostile()",
                        "failureType",
                        "org.opentest4j.AssertionFailedError",
                        "failureMessage",
                        HOSTILE.split("\n", -1)[0]));
        assertThat(objects.get(1).get("displayName")).startsWith("a|b `c`");
        assertThat(Instant.parse(objects.get(0).get("start"))).isBetween(before, Instant.now());
        assertThat(objects.get(2)).containsEntry("reason", "1. old").containsEntry("issue", null);
        assertThat(file.shortened(objects.get(2).get("mark"))).isEqualTo("line 1 of list (Mixed#listed)");
        assertThat(objects.get(3))
                .containsEntry("failureMessage", "login with password=***")
                .containsEntry("cause", "java.lang.IllegalStateException: login with password=* second line");
        assertThat(objects.get(3).get("place")).startsWith("ReportsTest$Mixed.overdue(ReportsTest.java:");
        assertThat(objects.get(0)).containsEntry("cause", null).containsEntry("place", null);
    }

    @Test
    void theMarkdownHasWhatNeedsActionFirstAndNoMarkupButItsOwn() throws IOException {
        reporting().throughLauncher(Mixed.class);
        String firstLine = HOSTILE.split("\n", -1)[0];
        List<String> nodes = parsed();
        List<String> causes = nodes.subList(2, nodes.indexOf("Heading: Expired failures"));
        assertThat(causes)
                .containsSubsequence(
                        "Heading: 1 new failure, from 1 cause",
                        "TableCell: AssertionFailedError: x",
                        "TableCell: Mixed#unmarked",
                        "Heading: 1 expired failure, from 1 cause",
                        "TableCell: IllegalStateException: login with password=* second line",
                        "TableCell: Mixed#overdue");
        causes.clear();
        causes = nodes.subList(
                nodes.indexOf("Heading: 2 expected failures"), nodes.indexOf("Heading: Expected failures"));
        assertThat(causes).containsSubsequence("TableCell: 1", "TableCell: 1. old", "TableCell: Mixed#listed");
        causes.clear();
        assertThat(nodes)
                .filteredOn(node -> !node.matches("TableCell: (test|failure)"))
                .containsExactly(
                        "Heading: Galilean: 1 new failure, 1 expired failure, 1 fixed failure, 2 expected failures, 1 line that skips tests",
                        "Paragraph: File: list",
                        "Heading: Expired failures",
                        "TableCell: Mixed#overdue",
                        "TableCell: IllegalStateException: login with password=***",
                        "Heading: Fixed failures",
                        "Paragraph: Mixed#fixed  (remove @ExpectedFailure on Mixed.fixed())",
                        "Heading: Annotations and lines that expire within 14 days",
                        "Paragraph: 2020-01-01 (expired)  @ExpectedFailure on Mixed.overdue()",
                        "Heading: Lines for tests that no longer exist",
                        "Paragraph: list:3  Mixed#gone  (no such test method)",
                        "Heading: Skipped",
                        "Paragraph: 1 x line 2 of list (Mixed#skipped): hangs",
                        "Heading: Expected failures",
                        "Heading: 1 x 1. old",
                        "TableCell: Mixed#listed",
                        "TableCell: AssertionFailedError: x",
                        "Link: https://issues.example/SHOP-1?a=b_c&d",
                        "Heading: 1 x " + firstLine
                                + "\\n# i \\ud83d \ud83d\ude00 [https://issues.example/SHOP-1?a=b_c&d]",
                        "TableCell: Mixed#hostile",
                        "TableCell: AssertionFailedError: " + firstLine);
    }

    @Test
    void theMarkdownStaysBelowItsLimitHoweverManyTestsAndForksThereAre() throws IOException {
        Summaries summary = new Summaries();
        for (int i = 0; i < 3000; i++) {
            summary.put(
                    "test" + i + "|".repeat(300), i % 3 == 0 ? Outcome.FIXED : Outcome.EXPECTED, "reason " + i % 500);
            String line = "line " + i;
            summary.remark(Remark.Topic.STALE_LINE, line);
        }
        ReportFile reports = new ReportFile(markdown);
        reports.appendMarkdown(summary.summary);
        assertThat(parsed())
                .anyMatch(node -> node.matches("Paragraph: \\d+ more left out\\."))
                .contains("Paragraph: 2000 more left out, for other reasons.");
        Summaries small = new Summaries();
        for (int fork = 0; fork < 400; fork++) {
            reports.appendMarkdown((fork < 15 ? summary : small).summary);
        }

        assertThat(Files.size(markdown)).isLessThan(512 * 1024);
        assertThat(Files.readString(markdown)).containsOnlyOnce("This report is full");
    }

    static class Many {
        @RepeatedTest(300)
        @ExpectedFailure("known")
        void test() {
            fail("x");
        }
    }

    @Test
    @Tag(Fork.TAG)
    void twoForksLoseNothing() throws Exception {
        List<Process> forks = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            forks.add(CodecSuite.current()
                    .with("galilean.expected.report.json", json)
                    .with("galilean.expected.report.markdown", markdown)
                    .builder(ForkedSuite.class, Many.class.getName())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start());
        }
        for (Process fork : forks) {
            assertThat(fork.waitFor()).isZero();
        }
        assertThat(objects()).hasSize(600);
        assertThat(parsed())
                .filteredOn(node -> node.equals("Heading: 300 x known"))
                .hasSize(2);
    }

    @Test
    void aReportThatCannotBeWrittenFailsTheRunAndTheOtherIsStillWritten() throws IOException {
        Files.createDirectories(json);
        assertThatThrownBy(() -> reporting().throughLauncher(Mixed.class))
                .hasMessageContainingAll("galilean.expected.report.json", json + " cannot be written");
        assertThat(markdown).isNotEmptyFile();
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

    static class NewFailure {
        @Test
        void test() {
            throw new IllegalStateException();
        }
    }

    @Test
    void aReportNamesTheModeAsTheMarkOfANewFailure(@TempDir Path folder) {
        file.engine("record")
                .with("galilean.expected.report.json", folder.resolve("report"))
                .throughLauncher(NewFailure.class);
        assertThat(folder.resolve("report")).content().contains("\"mark\":\"mode record\"");
    }

    static class WithoutReasons {
        @Test
        @ExpectedFailure
        void known() {
            throw new IllegalStateException("known");
        }

        @Test
        @Disabled("parked")
        void parked() {
            throw new IllegalStateException("still broken");
        }
    }

    @Test
    void theMarkdownListsAFailureWithoutAReasonUnderItsCauseAndDisabledTestsApart() throws IOException {
        Results results = Engine.autoDetecting()
                .with("galilean.expected.disabled", "try")
                .with("junit.jupiter.conditions.deactivate", "org.junit.*DisabledCondition")
                .with("galilean.expected.report.markdown", markdown)
                .throughLauncher(WithoutReasons.class);
        assertThat(parsed())
                .containsSubsequence(
                        "Heading: Disabled tests that still fail",
                        "TableCell: WithoutReasons#parked",
                        "Heading: 1 x java.lang.IllegalStateException: known");
        assertThat(results.output()).doesNotContain("No @Disabled test");
    }

    static class TwoParts {
        @Test
        void test() {
            assertAll(() -> fail("a"), () -> fail("b"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "until=2998-01-01 flaky, until=2999-01-01 flaky, true",
        "until=2999-01-01 flaky, until=2998-01-01, false",
        "until=2998-01-01, flaky, false"
    })
    void aResultUnderTwoLinesHasTheEarlierDayAndIsFlakyOnlyIfBothAre(String first, String second, String flaky)
            throws IOException {
        Engine engine = reporting();
        file.write("TwoParts#test message=\"a\" " + first, "TwoParts#test message=\"b\" " + second);

        engine.throughLauncher(TwoParts.class).assertOutcomes("test aborted");

        assertThat(objects().get(0)).containsEntry("until", "2998-01-01").containsEntry("flaky", flaky);
    }

    @Test
    void aFailureThatIsBeingRecordedIsNotFlaky() throws IOException {
        reporting().with("galilean.expected.mode", "record").throughLauncher(TwoParts.class);

        assertThat(objects().get(0))
                .containsEntry("outcome", "expected-failure")
                .containsEntry("flaky", "false");
    }
}

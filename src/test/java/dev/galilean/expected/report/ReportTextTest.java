package dev.galilean.expected.report;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.galilean.testkit.Summaries;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The texts of the summary and the reports at their limits. */
class ReportTextTest {
    private static final int MOST_BYTES = 512 * 1024 - 1;

    private final Summaries summary = new Summaries();

    private void put(int tests, Outcome kind, String text) {
        int first = 100 + summary.summary.results().size();
        IntStream.range(first, first + tests).forEach(i -> summary.put("t" + i, kind, text));
    }

    /** Of a file so full that this run may add this many bytes of details. */
    private List<String> markdown(int room) {
        return new MarkdownReport(summary.summary, MOST_BYTES - 3L * (4096 + room))
                .render("")
                .lines()
                .filter(line -> !line.isEmpty() && !line.matches("\\| tests? .*|\\|--.*"))
                .skip(1)
                .toList();
    }

    @Test
    void theCommonestReasonComesFirstWithFiftyOfItsTests() {
        put(1, Outcome.EXPECTED, "a");
        put(52, Outcome.EXPECTED, "b");
        assertThat(markdown(10_000))
                .containsSequence(
                        "### 53 expected failures",
                        "| 52 | b | t101 |  |",
                        "| 1 | a | t100 |  |",
                        "### Expected failures",
                        "#### 52 x b",
                        "| t101 |  |")
                .endsWith("| t150 |  |", "2 more left out.", "#### 1 x a", "| t100 |  |");
    }

    @Test
    void eachListSaysHowManyRowsHadNoRoom() {
        put(3, Outcome.FIXED, "m");
        int row = "- t100  (remove m)\n".length();
        assertThat(markdown(2 * row))
                .containsExactly("### Fixed failures", "- t100  (remove m)", "- t101  (remove m)", "1 more left out.");
        summary.remark(Remark.Topic.STALE_LINE, "gone");
        assertThat(markdown(3 * row + 1)).endsWith("### Lines for tests that no longer exist", "1 more left out.");
        assertThat(markdown(3 * row + "- gone\n".length())).endsWith("- gone");
        assertThat(markdown(3 * row - 1)).doesNotContain("- gone");
    }

    @Test
    void theTestsOfAReasonAreLeftOutOneByOne() {
        put(3, Outcome.EXPECTED, "a");
        assertThat(markdown(60 + "| 3 | a | t100 |  |\n".length()))
                .endsWith("### Expected failures", "#### 3 x a", "| t100 |  |", "2 more left out.");
    }

    @Test
    void aFileThatIsNearlyFullGetsCountsThenANoticeThenNothing() {
        assertThat(markdown(0)).containsExactly("Its details are left out, as this report is nearly full.");
        int counts = new MarkdownReport(summary.summary, MOST_BYTES - 1000)
                .render("")
                .length();
        String notice = "\n**This report is full, so later runs are left out.**\n";
        IntFunction<String> byFree =
                free -> new MarkdownReport(summary.summary, MOST_BYTES - notice.length() - free).render("");
        assertThat(byFree.apply(counts)).contains("nearly full");
        assertThat(byFree.apply(counts - 1)).isEqualTo(notice + "\n".repeat(counts - 1));
        assertThat(byFree.apply(0)).isEqualTo(notice);
        assertThat(byFree.apply(-1)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            - a-b       | &#45; a-b
            + a         | &#43; a
            12. a.      | 12&#46; a.
            1) a        | 1&#41; a
            a. b        | a. b
            1234567890. | 1234567890.
            """)
    void aRowOpensNoListOfItsOwn(String row, String written) {
        summary.remark(Remark.Topic.STALE_LINE, row);
        assertThat(markdown(1000)).endsWith("- " + written);
    }

    @Test
    void aRowIsCutBeyondFourHundredCharacters() {
        summary.remark(Remark.Topic.STALE_LINE, "x".repeat(398));
        summary.remark(Remark.Topic.STALE_LINE, "y".repeat(400));
        summary.remark(Remark.Topic.STALE_LINE, "z".repeat(401));
        assertThat(markdown(100_000)).contains("- " + "y".repeat(400), "- " + "z".repeat(400) + "...");
        assertThat(summary.text().lines()).contains("    " + "x".repeat(398));
    }

    @Test
    void aFileThatWasRewrittenIsNamedOnce() {
        summary.remark(Remark.Topic.FILE, "list");
        summary.summary.rewrites().add(new Rewritten("list", "Pruned", 0, 0, 0, List.of()));
        assertThat(summary.text()).containsOnlyOnce("list");
    }

    @Test
    void anythingToSayMakesItNotEmpty() {
        assertThat(summary.text()).isEmpty();
        for (Consumer<Summaries> entry : List.<Consumer<Summaries>>of(
                each -> each.put("t", Outcome.PASSED, ""),
                each -> each.remark(Remark.Topic.DEADLINE, "m"),
                each -> each.remark(Remark.Topic.NOT_RECORDED, "t"),
                each -> each.remark(Remark.Topic.NOT_REACHED, "t"))) {
            Summaries other = new Summaries();
            entry.accept(other);
            assertThat(other.text()).isNotEmpty();
        }
    }

    @Test
    void theJsonIsAsciiWithNoCommandInIt() {
        summary.put("a ~\u007f\u00e9##[b]", Outcome.PASSED, "");
        assertThat(JsonReport.lines(summary.summary, Instant.EPOCH, "").collect(joining()))
                .contains("\"selector\":\"a ~\\u007f\\u00e9\\u0023#[b]\"");
    }

    @Test
    void aReportWaitsForTheLock(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("report.md");
        FutureTask<Void> writer = new FutureTask<>(() -> {
            new ReportFile(file).appendMarkdown(summary.summary);
            return null;
        });
        try (FileChannel holder = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            assertThat(holder.lock().isValid()).isTrue();
            new Thread(writer).start();
            assertThatThrownBy(() -> writer.get(150, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);
        }
        writer.get(1, TimeUnit.MINUTES);
        assertThat(file).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `a.T#m` | a.T#m
            `see #1 or a#1` | see &#35;1 or a&#35;1
            `#a and a#` | &#35;a and a&#35;
            """)
    void onlyAHashBetweenAClassAndAMethodIsLeftAlone(String row, String written) {
        summary.remark(Remark.Topic.STALE_LINE, row);
        assertThat(markdown(1000)).endsWith("- " + written);
    }

    @Test
    void aCauseThatHasNoRoomIsCounted() {
        put(2, Outcome.EXPECTED, "a");
        put(1, Outcome.EXPECTED, "b");
        assertThat(markdown("| 2 | a | t100 |  |\n".length()))
                .containsSequence("| 2 | a | t100 |  |", "and 1 more, from 1 other cause");
    }
}

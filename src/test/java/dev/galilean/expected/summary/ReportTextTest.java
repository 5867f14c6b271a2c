package dev.galilean.expected.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.settings.Day;
import dev.galilean.internal.text.Secrets;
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
    private static final Secrets SECRETS = new Secrets("", "");

    private final Summary summary = new Summary(Day.at(0));

    private void put(int tests, Summary.Kind kind, String text) {
        int first = 100 + summary.results.size();
        IntStream.range(first, first + tests).forEach(i -> summary.put("t" + i, new Summary.Result(kind, text, null)));
    }

    /** Of a file so full that this run may add this many bytes of details. */
    private List<String> markdown(int room) {
        return new MarkdownReport(summary, SECRETS, MOST_BYTES - 3L * (4096 + room))
                .render()
                .lines()
                .filter(line -> !line.isEmpty() && !line.matches("\\| tests? .*|\\|--.*"))
                .skip(1)
                .toList();
    }

    @Test
    void theCommonestReasonComesFirstWithFiftyOfItsTests() {
        put(1, Summary.Kind.EXPECTED, "a");
        put(52, Summary.Kind.EXPECTED, "b");
        assertThat(markdown(10_000))
                .containsSequence(
                        "### 53 expected failures",
                        "| 52 | b | t101 |  |",
                        "| 1 | a | t100 |  |",
                        "### Known failures",
                        "#### 52 x b",
                        "| t101 |  |")
                .endsWith("| t150 |  |", "2 more left out.", "#### 1 x a", "| t100 |  |");
    }

    @Test
    void eachListSaysHowManyRowsHadNoRoom() {
        put(3, Summary.Kind.UNEXPECTED_PASS, "m");
        int row = "| t100 | m |\n".length();
        assertThat(markdown(2 * row))
                .containsExactly("### Unexpected passes", "| t100 | m |", "| t101 | m |", "1 more left out.");
        summary.staleLine(() -> "gone");
        assertThat(markdown(3 * row + 1)).endsWith("### Lines for tests that no longer exist", "1 more left out.");
        assertThat(markdown(3 * row + "- gone\n".length())).endsWith("- gone");
        assertThat(markdown(3 * row - 1)).doesNotContain("- gone");
    }

    @Test
    void theTestsOfAReasonAreLeftOutOneByOne() {
        put(3, Summary.Kind.EXPECTED, "a");
        assertThat(markdown(60 + "| 3 | a | t100 |  |\n".length()))
                .endsWith("### Known failures", "#### 3 x a", "| t100 |  |", "2 more left out.");
    }

    @Test
    void aFileThatIsNearlyFullGetsCountsThenANoticeThenNothing() {
        assertThat(markdown(0)).containsExactly("Its details are left out, as this report is nearly full.");
        int counts =
                new MarkdownReport(summary, SECRETS, MOST_BYTES - 1000).render().length();
        String notice = "\n**This report is full, so later runs are left out.**\n";
        IntFunction<String> byFree =
                free -> new MarkdownReport(summary, SECRETS, MOST_BYTES - notice.length() - free).render();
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
        summary.staleLine(() -> row);
        assertThat(markdown(1000)).endsWith("- " + written);
    }

    @Test
    void aRowIsCutBeyondFourHundredCharactersAndAThousandAreKept() {
        summary.staleLine(() -> "x".repeat(398));
        summary.staleLine(() -> "y".repeat(400));
        IntStream.range(0, 999).forEach(i -> summary.staleLine(() -> "z".repeat(i == 0 ? 401 : 1)));
        assertThat(markdown(100_000))
                .contains("- " + "y".repeat(400), "- " + "z".repeat(400) + "...")
                .endsWith("1 more left out.");
        assertThat(new SummaryText(summary).render().lines()).contains("    " + "x".repeat(398));
    }

    @Test
    void aFileThatWasRewrittenIsNamedOnce() {
        summary.file("list");
        summary.rewritten("list", new Summary.Rewritten("Pruned", 0, List.of(), List.of(), List.of()));
        assertThat(new SummaryText(summary).render()).containsOnlyOnce("list");
    }

    @Test
    void anythingToSayMakesItNotEmpty() {
        assertThat(new SummaryText(summary).render()).isEmpty();
        for (Consumer<Summary> entry : List.<Consumer<Summary>>of(
                each -> each.put("t", new Summary.Result(Summary.Kind.PASSED, "", null)),
                each -> each.deadline(new Summary.Deadline(Day.at(0), "m", "")),
                each -> each.notRecorded("t", "x"),
                each -> each.notReached("t", "x"))) {
            Summary other = new Summary(Day.at(0));
            entry.accept(other);
            assertThat(new SummaryText(other).render()).isNotEmpty();
        }
    }

    @Test
    void theJsonIsAsciiWithNoCommandInIt() {
        summary.put(
                "a ~\u007f\u00e9##[b]",
                new Summary.Result(
                        Summary.Kind.PASSED, "", new Summary.Detail("", "", "", null, "", null, null, null)));
        assertThat(new JsonReport(SECRETS).render(summary, Instant.EPOCH))
                .contains("\"selector\":\"a ~\\u007f\\u00e9\\u0023#[b]\"");
    }

    @Test
    void aReportWaitsForTheLock(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("report.md");
        FutureTask<Void> writer = new FutureTask<>(
                () -> new Reports(null, file, SECRETS).append(summary, Instant.EPOCH, new FailureCollector()), null);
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
        summary.staleLine(() -> row);
        assertThat(markdown(1000)).endsWith("- " + written);
    }

    @Test
    void aCauseThatHasNoRoomIsCounted() {
        put(2, Summary.Kind.EXPECTED, "a");
        put(1, Summary.Kind.EXPECTED, "b");
        assertThat(markdown("| 2 | a | t100 |  |\n".length()))
                .containsSequence("| 2 | a | t100 |  |", "and 1 more, from 1 other cause");
    }
}

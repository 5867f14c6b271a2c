package dev.galilean.launch;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.internal.junit.Settings;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ListFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportCommandTest {
    private static final Instant FIRST = Instant.parse("2026-03-01T10:00:00Z");

    @TempDir
    Path folder;

    String out;
    String err;

    private int run(Object... arguments) {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int exitCode = new ReportCommand(new PrintStream(printed, true, UTF_8), new PrintStream(errors, true, UTF_8))
                .run(Stream.of(arguments).map(String::valueOf).toList());
        out = printed.toString(UTF_8);
        err = errors.toString(UTF_8);
        return exitCode;
    }

    private static String line(int day, String module, String test, String outcome, String mark, boolean flaky) {
        return "{\"version\":1,\"start\":\"%s\",\"module\":\"%s\",\"selector\":\"%s\",\"outcome\":\"%s\",\"mark\":\"%s\",\"cause\":\"X: boom\",\"flaky\":%s}\n"
                .formatted(FIRST.plus(Duration.ofDays(day)), module, test, outcome, mark, flaky);
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    static class Shop {
        @Test
        @ExpectedFailure("gr\u00f6\u00dfer \"than\"\t")
        void known() {
            fail();
        }

        @Test
        void unmarked() {
            throw new IllegalStateException("boom");
        }

        @Test
        void listed() {
            fail();
        }

        @Test
        void passing() {}

        @Test
        @Disabled("parked")
        void parked() {}
    }

    @Test
    void itReadsWhatARunWrites() throws IOException {
        Path json = folder.resolve("run.jsonl");
        ListFile list = new ListFile(folder, getClass());
        list.write("Shop#listed flaky");
        Engine.withOnlyTheDependency()
                .with(Settings.REPORT_JSON, json)
                .with(Settings.EXPECTED_FILE, list.path())
                .with(Settings.EXPECTED_DISABLED, "try")
                .throughLauncher(Shop.class);

        assertThat(run("report", json)).isZero();
        assertThat(out)
                .startsWith("Galilean: 1 new failure, 2 expected failures, 1 disabled test that passed")
                .contains("1 x IllegalStateException: boom", "er \"than\"", "Shop#parked");
        assertThat(Files.readAllLines(json))
                .filteredOn(line -> line.contains("\"flaky\":true"))
                .singleElement()
                .asString()
                .contains("Shop#listed");
    }

    @Test
    void itReadsTheReportOfReleaseThree() throws IOException {
        Path old = file("old.jsonl", """
 {"version":1,"start":"2026-12-01T09:00:00.123Z","selector":"a.T#m","displayName":"m()","outcome":"expected-failure","reason":"rounding","issue":"S-1","until":null,"mark":"@ExpectedFailure on T.m()","failureType":"a.X","failureMessage":null,"cause":"a.X","place":"T.m(T.java:3)"}
 """);

        assertThat(run("report", old)).isZero();
        assertThat(out.lines()).containsExactly("Galilean: 1 expected failure", "  1 x rounding [S-1]");
    }

    @Test
    void aTestsLatestResultCountsInItsModule() throws IOException {
        Path later = file("a.jsonl", line(1, "core", "a.T#m", "expected-failure", "", false));
        Path earlier = file(
                "b.jsonl",
                line(0, "core", "a.T#m", "failed", "", false) + line(0, "web", "a.T#m", "expected-failure", "", false));

        run("report", later, earlier);

        assertThat(out.lines())
                .containsExactly("Galilean: 2 expected failures, from 1 cause", "  2 x X: boom  (in core, web)");
    }

    @Test
    void eachEnvironmentOfAMatrixKeepsItsResult() throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("report"));
        ListFile list = new ListFile(folder, getClass());
        list.write("Shop#listed", "Shop#unmarked on=h2");
        for (String database : List.of("mysql", "h2")) {
            arguments.add(folder.resolve(database + ".jsonl"));
            list.engine("strict")
                    .with(Settings.EXPECTED_TAGS, database)
                    .with(Settings.REPORT_JSON, folder.resolve(database + ".jsonl"))
                    .throughLauncher(Shop.class);
        }
        run(arguments.toArray());
        assertThat(out)
                .startsWith("Galilean: 1 new failure, 5 expected failures")
                .contains("1 x IllegalStateException: boom  (in [mysql])", "(in [h2], [mysql])");
    }

    @Test
    void aResultFromBeforeThereWereTagsGivesWayToALaterOne() throws IOException {
        run(
                "report",
                file(
                        "both.jsonl",
                        line(0, "", "a.T#m", "failed", "", false)
                                + line(1, "", "a.T#m", "expected-failure", "", false)
                                        .replace("\"module\"", "\"tags\":\"h2\",\"module\"")));
        assertThat(out.lines()).containsExactly("Galilean: 1 expected failure, from 1 cause", "  1 x X: boom");
    }

    @Test
    void anExpiredFailureIsToldFromAChangedOne() throws IOException {
        String red = line(0, "", "a.T#m", "not-covered", "line 1", false);
        run(
                "report",
                file(
                        "red.jsonl",
                        red
                                + red.replace("#m\"", "#n\",\"until\":\"2026-02-28\"")
                                + red.replace("#m\"", "#o\",\"until\":\"2026-03-01\"")));
        assertThat(out).startsWith("Galilean: 2 changed failures, 1 expired failure");
    }

    private String history(int runs) {
        StringBuilder text = new StringBuilder();
        for (int day = 0; day < runs; day++) {
            String place = "line " + (day + 1) + " of known.txt ";
            text.append(line(day, "", "a.T#calm", "passed", place + "(a.T#calm)", true))
                    .append(line(day, "", "a.T#broken", "expected-failure", place + "(a.T#broken)", true))
                    .append(line(day, "", "a.W#a", day % 5 == 0 ? "expected-failure" : "passed", place + "(a.W)", true))
                    .append(line(day, "", "a.W#b", "passed", place + "(a.W)", true));
        }
        return text.toString();
    }

    @Test
    void afterTwentyRunsItSaysWhichFlakyLinesCanGo() throws IOException {
        run("report", file("19.jsonl", history(19)));
        assertThat(out).contains("known.txt (a.T#calm) failed in 0 of 19 runs").doesNotContain("can go");

        Path twenty = file("20.jsonl", history(20));
        run("report", twenty, twenty);
        assertThat(out.lines())
                .containsSequence(
                        "  Flaky lines that have never failed, so that they can go",
                                "    known.txt (a.T#calm) failed in 0 of 20 runs",
                        "  Flaky lines that have always failed, so that the word flaky can go",
                                "    known.txt (a.T#broken) failed in 20 of 20 runs",
                        "  Flaky lines", "    known.txt (a.W) failed in 4 of 20 runs");
    }

    @Test
    void theMarkdownChartsTheKnownFailuresOfEachDay() throws IOException {
        Path markdown = file("summary.md", "old");
        Path runs = file("runs.jsonl", history(3));

        assertThat(run("report", runs, "--markdown", markdown, runs)).isZero();
        assertThat(Files.readString(markdown))
                .startsWith("\n## Galilean")
                .contains("```mermaid", "x-axis [\"03-01\", \"03-02\", \"03-03\"]", "bar [2, 1, 1]");

        run("report", "--markdown", markdown, file("one.jsonl", history(1)));
        assertThat(Files.readString(markdown)).doesNotContain("mermaid");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '\'', textBlock = """
 {"version":1,"start" ~ no line of a JSON report, as can be seen near column 21
 BUILD SUCCESS ~ near column 1
 {"version":2,"selector":"a"} ~ no result in version 1
 {"version":1,"selector":"a","start":"today"} ~ its start is no ISO instant
 {"version":1,"selector":"a","start":"2026-03-01T10:00:00Z","outcome":"odd"} ~ its outcome
 {"a":"\\q"} ~ near column 9
 {"a":[]} ~ near column 7
 {"a":1}{"a":1} ~ near column 9
 """)
    void aBrokenLineIsAnErrorWithItsFileAndNumber(String broken, String cause) throws IOException {
        Path json = file("a.jsonl", history(1) + broken + "\n" + history(1));

        assertThat(run("report", json)).isEqualTo(1);
        assertThat(err).startsWith("Galilean ERROR: " + json + ":5: ").contains(cause);
        assertThat(out).isEmpty();
    }

    @Test
    void aLastLineThatIsCutOffAnywhereIsLeftOutWithAWarning() throws IOException {
        String last = line(0, "", "a.T#{a}", "failed", "a \\\"b\\\"", false).strip();
        for (int length = 1; length < last.length(); length++) {
            assertThat(run("report", file("a.jsonl", history(1) + last.substring(0, length))))
                    .isZero();
            assertThat(err).contains("WARNING", "a.jsonl:5: this last line is cut off");
            assertThat(out).doesNotContain("new failure");
        }
        assertThat(run("report", file("a.jsonl", last.replace("failed", "odd"))))
                .isEqualTo(1);
    }

    @Test
    void aReportMayHaveBeenSavedOrJoinedOnWindows() throws IOException {
        run("report", file("clean.jsonl", history(2)));
        String clean = out;

        run(
                "report",
                file(
                        "saved.jsonl",
                        ("\ufeff" + history(1) + "\n\ufeff" + history(2))
                                .replace("\n", "\r\n")
                                .strip()));
        assertThat(out + err).isEqualTo(clean);

        assertThat(run("report", Files.writeString(folder.resolve("wide.jsonl"), history(1), UTF_16LE)))
                .isEqualTo(1);
        assertThat(err).contains("Save the report as UTF-8");
        assertThat(run("report", file("long.jsonl", "x".repeat(1_000_001)))).isEqualTo(1);
        assertThat(err).contains("more than 1000000 characters");
    }

    @Test
    void wrongArgumentsGetTheUsageAndSpoilNoReport() throws IOException {
        Path json = file("a.jsonl", history(1));

        assertThat(List.of(
                        run(),
                        run("sum", json),
                        run("report"),
                        run("report", "--md", json),
                        run("report", json, "--markdown"),
                        run("report", "--markdown", json, folder.resolve("b.jsonl"))))
                .containsOnly(2);
        assertThat(err).contains("must not be a JSON report", "Usage: java -jar galilean.jar report");
        assertThat(json).hasContent(history(1));
        assertThat(run("report", "--help")).isZero();
        assertThat(out).startsWith("Usage:");
        assertThat(run("report", folder.resolve("gone.jsonl"))).isEqualTo(1);
        assertThat(err).contains("gone.jsonl: there is no such file");
        assertThat(run("report", file("empty.jsonl", ""))).isZero();
        assertThat(out.strip()).isEqualTo("Galilean: no expected failures");
    }

    @Test
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    @Tag(Fork.RELEASE)
    void aMillionDifferentResultsFitIntoTheHeapWithoutJUnit() throws IOException {
        Path json = folder.resolve("many.jsonl");
        try (Writer writer = Files.newBufferedWriter(json)) {
            for (int i = 0; i < 1_000_000; i++) {
                writer.write(
                        "{\"version\":1,\"start\":\"2026-03-01T10:00:00Z\",\"selector\":\"com.acme.shop.checkout.ALongNameOfATest#case"
                                + i + "\",\"outcome\":\"" + (i == 999_999 ? "unexpected-pass" : "expected-failure")
                                + "\",\"mark\":\"line " + (i + 1) + " of list.txt"
                                + "\",\"cause\":\"java.lang.IllegalStateException: " + i + "\"}\n");
            }
        }

        Fork.Ended ended = new Fork()
                .optimizing()
                .option("-Xmx256m")
                .classPath(entries -> entries.filter(
                        entry -> !entry.endsWith(".jar") || entry.matches(".*(galilean|gson)-[\\d.]+jar")))
                .main(
                        ReportCommand.class,
                        "report",
                        "--markdown",
                        folder.resolve("many.md").toString(),
                        json.toString());

        assertThat(ended.output())
                .contains(
                        "1 fixed failure, 999999 expected failures",
                        "#case999999  (remove line 1000000 of list.txt)",
                        "past the first 20000 are counted as one");
        assertThat(ended.exitCode()).isZero();
    }
}

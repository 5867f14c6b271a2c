package dev.galilean.expected.file;

import static dev.galilean.expected.file.Addresses.address;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RewriteTest {
    private static final LocalDate TODAY = LocalDate.of(2027, 3, 1);

    /** A selector, then "passed", "picked" or the types that it threw; nothing for an aborted test. */
    private static Observation seen(String text) {
        List<String> words = List.of(text.strip().split(" ", -1));
        return new Observation(
                address(words.get(0)),
                words.contains("passed"),
                words.stream()
                        .skip(1)
                        .filter(word -> !word.startsWith("p"))
                        .map(type -> List.of(type, "Throwable"))
                        .collect(Collectors.toSet()),
                words.contains("picked"));
    }

    private static byte[] record(byte[] file, List<Observation> run) {
        return new Rewrite(new ParsedFile(file), run, TODAY).bytes();
    }

    private static String record(String file, String... run) {
        return new String(
                record(
                        file.getBytes(UTF_8),
                        Stream.of(run).map(RewriteTest::seen).toList()),
                UTF_8);
    }

    private static String lines(String text) {
        return text == null
                ? ""
                : Stream.of(text.split(";", -1))
                        .map(line -> line.strip() + "\n")
                        .collect(joining());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            adds a line            |                              | a#c Y X; a#d passed        | a#c throws=X,Y
            sorts by number        |                              | a#c[10] X; b#a X; a#c[9] X | a#c[9] throws=X; a#c[10] throws=X; b#a throws=X
            keeps a covering line  | a#c   -- why                 | a#c X                      | a#c   -- why
            keeps a supertype      | a#c throws=Throwable         | a#c X                      | a#c throws=Throwable
            adds a type            | a#c throws=X  flaky -- why   | a#c Y X                    | a#c throws=X,Y  flaky -- why
            drops a fixed test     | # note; a#c -- why; a#d      | a#c passed                 | # note; a#d
            drops one case         | a#c[1]; a#c["case 2"]; a#c[3] | a#c[1] passed picked; a#c[2] passed picked | a#c[3]
            keeps flaky            | a#c flaky                    | a#c passed                 | a#c flaky
            keeps aborted          | a#c                          | a#c                        | a#c
            drops a fixed method   | a#c                          | a#c[1] passed; a#c[2] passed; a#c[self] passed |
            keeps a picked method  | a#c                          | a#c[1] passed picked       | a#c; a#c[1] passes
            keeps a failing method | a#c                          | a#c[1] passed; a#c[2] X    | a#c; a#c[1] passes
            keeps other overloads  | a#c                          | a#c(int) passed            | a#c; a#c(int) passes
            drops an overload      | a#c(int)                     | a#c(int)[1] passed         |
            exempts from a class   | a                            | a#c passed; a#d X; a[self] passed | a; a#c passes
            exempts after a drop   | a#*; a#c                     | a#c passed                 | a#*; a#c passes
            keeps any case         | a#c[*]                       | a#c[1] passed              | a#c[*]; a#c[1] passes
            ends an exemption      | a; a#c passes                | a#c X                      | a
            keeps a broad exemption | a; a#* passes               | a#c X; a#d passed          | a; a#* passes; a#c throws=X
            drops a lone exemption | a#c passes; a#d* passes      | a#c passed; a#d passed     | a#d* passes
            narrows a broad line   | a throws=X                   | a#c X Y                    | a throws=X; a#c throws=X,Y
            holds on the last day  | a#c until=2027-03-01         | a#c X                      | a#c until=2027-03-01
            renews beside expired  | a#c() until=2027-02-28       | a#c X                      | a#c() until=2027-02-28; a#c() throws=X
            marks both as flaky    |                              | a#c X passed               | a#c throws=X flaky
            makes a line flaky     | a#c throws=X -- why          | a#c Y passed               | a#c flaky throws=X,Y -- why
            flaky under a class    | a                            | a#c X passed               | a; a#c throws=X flaky
            own code               | b[self]                      | a[self] X; a#c[self] X; b[self] passed | a[self] throws=X; a#c[self] throws=X
            sorts into the tail    | z#z; b#b; d#d                | a#a X; c#c X; e#e X        | z#z; a#a throws=X; b#b; c#c throws=X; d#d; e#e throws=X
            keeps a comment's line | # about z; z#z               | a#a X                      | # about z; z#z; a#a throws=X
            parts from a comment   | z#z; # end                   | a#a X                      | z#z; # end; ; a#a throws=X
            stays below a blank    | z#z; ; y#y                   | a#a X                      | z#z; ; a#a throws=X; y#y
            """)
    void rewrites(String name, String before, String run, String after) {
        String[] observations = run.split(";", -1);
        assertThat(record(lines(before), observations)).isEqualTo(lines(after));
        assertThat(record(lines(after), observations)).as("a second time").isEqualTo(lines(after));
    }

    @Test
    void countsWhatItDid() {
        Rewrite rewrite = new Rewrite(
                Addresses.file("a#a", "a#b", "a#c throws=X"),
                Stream.of("a#a passed", "a#b passed", "a#c Y passed", "a#d X", "a#e X", "a#f X")
                        .map(RewriteTest::seen)
                        .toList(),
                TODAY);
        assertThat(List.of(rewrite.linesAdded(), rewrite.linesRemoved(), rewrite.linesChanged()))
                .containsExactly(3, 2, 1);
    }

    @Test
    void aTestThatRanTwiceHasBothResults() {
        assertThat(seen("a#c X picked").and(seen("a#c Y passed"))).isEqualTo(seen("a#c X Y passed"));
        assertThat(seen("a#c passed picked").and(seen("a#c picked"))).isEqualTo(seen("a#c passed picked"));
        assertThat(seen("a#c").and(seen("a#c X picked"))).isEqualTo(seen("a#c X"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void keepsEncodingAndLineEnds(Charset charset) {
        assertThat(record("\uFEFFa#a\r\na#b -- \u00e9\na#c".getBytes(charset), List.of(seen("a#\u00e9 X"))))
                .isEqualTo("\uFEFFa#a\r\na#b -- \u00e9\na#c\r\na#\u00e9 throws=X\r\n".getBytes(charset));
        assertThat(record("a#a", "a#b X")).isEqualTo("a#a\na#b throws=X\n");
        assertThat(record("a#a", "a#a X")).isEqualTo("a#a");
    }

    @Test
    void keepsTheBytesOfACodePageAndAddsOnlyAscii() {
        assertThat(record(
                        "a#a throws=X -- \u00e9\u0081\n".getBytes(ISO_8859_1),
                        List.of(seen("a#\u00e9 X"), seen("a#a Y"))))
                .isEqualTo("a#a throws=X,Y -- \u00e9\u0081\na#\"\\u00e9\" throws=X\n".getBytes(ISO_8859_1));
    }

    @Test
    void neverWritesAFileThatCouldNotBeReadAgain() {
        assertThatThrownBy(() -> record(" ".repeat(ParsedFile.MAX_BYTES - 1), "a#a X"))
                .hasMessageContaining("16 MiB");
    }

    private static final List<String> TESTS = List.of(
            "a.B#c",
            "a.B#d[1]",
            "a.B#d[2]",
            "a.B#e(int)",
            "a.B#e()",
            "a.B[self]",
            "a.B$N#f[self]",
            "a.B$N#f[1][1]",
            "a.C[1]#g",
            "a.C[2]#g");
    private static final List<String> BROAD = List.of(
            "a.*",
            "a.B",
            "a.B#*",
            "a.B#d",
            "a.B#e",
            "a.B#d[\"case 1\"]",
            "a.B$N#f",
            "a.B$N#f[1]",
            "a.C#g",
            "a.C[1]",
            "a.B#c()",
            "*[self]");

    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Test
    void afterRecordingTheRunIsGreenAndASecondRecordingChangesNothing() {
        Random random = new Random(7);
        for (int i = 0; i < 2000; i++) {
            String before = IntStream.range(0, random.nextInt(7))
                    .mapToObj(n -> any(random, random.nextBoolean() ? TESTS : BROAD)
                            + any(
                                    random,
                                    List.of("", "", " flaky", " passes", " throws=X", " throws=Y", " until=2020-01-01"))
                            + "\n")
                    .collect(joining());
            List<Observation> run = TESTS.stream()
                    .map(test -> seen(test + any(random, List.of(" passed", " passed", " X", " X Y", "", " X passed"))))
                    .toList();
            byte[] after = record(before.getBytes(UTF_8), run);
            String story = before + "became\n" + new String(after, UTF_8) + "for "
                    + run.stream()
                            .map(each -> each.test().selector() + " " + each.passed() + each.failures())
                            .toList();
            assertThat(run)
                    .as(story)
                    .allMatch(observation ->
                            isGreen(observation, new ParsedFile(after).index().deciding(observation.test())));
            assertThat(new String(record(after, run), UTF_8)).as(story).isEqualTo(new String(after, UTF_8));
        }
    }

    private static boolean isGreen(Observation observation, List<Entry> deciding) {
        List<Entry> lines = deciding.stream().anyMatch(Entry::passes) ? List.of() : deciding;
        return !(observation.passed()
                        && lines.stream().anyMatch(line -> Rewrite.demandsFailure(line, observation.test())))
                && observation.failures().stream()
                        .allMatch(
                                type -> lines.stream().anyMatch(line -> line.covers(type) && !line.hasExpired(TODAY)));
    }

    @Test
    void theFileIsTheSameInWhateverOrderForksRecord() {
        for (String start : List.of("", "# header\n", "# about z\nz#z\n", "z#z\na.B#cc\n")) {
            Set<String> results = new HashSet<>();
            for (int seed = 0; seed < 20; seed++) {
                List<String> order = new ArrayList<>(TESTS);
                Collections.shuffle(order, new Random(seed));
                results.add(order.stream().reduce(start, (file, test) -> record(file, test + " X")));
            }
            assertThat(results)
                    .containsExactly(record(
                            start, TESTS.stream().map(test -> test + " X").toArray(String[]::new)));
        }
    }

    @Test
    void repeatedLinesDoNotEndTheSortedTail() {
        assertThat(record("b#b\nb#b\n", "a#a X")).isEqualTo("a#a throws=X\nb#b\nb#b\n");
    }
}

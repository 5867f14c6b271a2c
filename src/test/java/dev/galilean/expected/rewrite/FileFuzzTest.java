package dev.galilean.expected.rewrite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.expected.file.Addresses;
import dev.galilean.expected.file.Case;
import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.LineText;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.Selector;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.file.UnreadableFileException;
import dev.galilean.expected.signature.FailedStarts;
import dev.galilean.expected.signature.Signature;
import dev.galilean.expected.signature.TestCode;
import dev.galilean.expected.signature.VolatileValues;
import dev.galilean.internal.failure.Parts;
import dev.galilean.internal.junit.Day;
import dev.galilean.internal.junit.Mode;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.Fuzzing;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileFuzzTest {
    private static final List<String> WORDS = List.of(
            "\"",
            "\\",
            "\\\"",
            "\\u0",
            "\\ud800",
            "*",
            "\\*",
            "#",
            "[",
            "]",
            "[~\"",
            "[3] ",
            "[self]",
            "[*]",
            "(",
            ")",
            "[]",
            ",",
            "$",
            ".",
            " ",
            "  ",
            "\t",
            "\n",
            "\r",
            "\r\n",
            "--",
            " -- ",
            "=",
            " = ",
            "'",
            "!",
            " throws=",
            " message=",
            " message=\"",
            "none",
            " on=",
            " until=",
            " skip",
            " flaky",
            " passes",
            " exact",
            " at=",
            ":2",
            " cause=",
            " cause-message=",
            "{date}",
            "{number}",
            "{",
            "}",
            "[b, a]",
            ", ",
            "/",
            "C:\\a b\\new",
            "2026-12-24",
            "\ufdd0",
            "expected: <",
            "> but was: <",
            "<<<<<<<",
            "jdk21+",
            "2027-02-30",
            "99999999999",
            ", #1]",
            "<LF>",
            "\0",
            "\u001a",
            "\u001b",
            "\u0085",
            "\u00a0",
            "\u00e9",
            "e\u0301",
            "\u0301",
            "\u200b",
            "\u2028",
            "\ud83d\ude00",
            "\ud800",
            "\ufeff",
            "\ufffd",
            "\uffff",
            "***",
            "password=",
            "token: ",
            "@1b2c3d4e",
            "/tmp/a",
            "localhost:8080",
            "12:30:45",
            "5 ms",
            "word",
            "other",
            "x".repeat(170));
    private static final Recording RECORD =
            new Recording(Mode.RECORD, Addresses.LINUX, List.of(), "", null, new Secrets("", ""));
    private static final Day TODAY = Day.of(2020, 1, 1).orElseThrow();

    private static final SuiteFacts NOTHING_KNOWN = new SuiteFacts() {
        @Override
        public boolean lacksClass(Selector selector) {
            return false;
        }

        @Override
        public boolean ranWhole(Selector selector) {
            return false;
        }

        @Override
        public boolean lacksMethod(Selector selector) {
            return false;
        }

        @Override
        public boolean mayBeRenamedElsewhere(Selector selector) {
            return false;
        }

        @Override
        public boolean lacksCase(Selector selector) {
            return false;
        }
    };

    @Test
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void aChangedFileIsReadOrRefusedAndWhatIsRecordedInItReadsBack(@TempDir Path folder)
            throws IOException, InterruptedException {
        Fuzzing.inSmallJvm(FileFuzzTest.class, folder);
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<byte[]> valid = new ArrayList<>();
        for (String name : List.of(
                "file/format-1.txt",
                "file/format-2.txt",
                "file/format-3.txt",
                "file/format-4.txt",
                "file/format-5.txt",
                "recorded-by-0.1.txt")) {
            byte[] bytes =
                    ParsedFile.readBytes(FileFuzzTest.class.getResourceAsStream("/dev/galilean/expected/" + name));
            valid.addAll(
                    List.of(bytes, bytes, ("\ufeff" + new String(bytes, UTF_8)).getBytes(StandardCharsets.UTF_16LE)));
        }
        List<byte[]> words = WORDS.stream().map(word -> word.getBytes(UTF_8)).toList();
        Fuzzing.run(15_000, random -> {
            ParsedFile file;
            try {
                file = new ParsedFile(Fuzzing.mutated(valid.get(random.nextInt(valid.size())), words, random)).whole();
            } catch (UnreadableFileException refused) {
                String message = refused.inFile("list").getMessage();
                assertThat(message.lines().filter(line -> !line.startsWith("Also line ")))
                        .hasSizeBetween(2, 3);
                assertThat(message.lines()).allMatch(line -> line.codePoints().noneMatch(PlainText::isInvisible));
                return false;
            }
            file.entries()
                    .filter(line -> !line.skip())
                    .forEach(line -> assertThat(Addresses.file(new LineText(random.nextBoolean()).of(line))
                                    .entries())
                            .singleElement()
                            .extracting(Line::selector, Line::expects)
                            .containsExactly(line.selector(), line.expects()));
            assertRecordedAndMatched(file, random);
            return true;
        });
    }

    private static void assertRecordedAndMatched(ParsedFile file, Random random) {
        String className = "fuzzed." + text(random);
        String method = "m" + text(random);
        int cases = random.nextInt(4);
        List<Observation> run = IntStream.rangeClosed(Math.min(1, cases), cases)
                .mapToObj(number -> new TestAddress(
                        className,
                        method,
                        List.of("int[]", "T" + text(random).replace("[]", "")).subList(0, cases == 0 ? 2 : 0),
                        cases == 0,
                        number == 0 ? List.of() : List.of(new Case(-1, number, text(random))),
                        false))
                .filter(test -> file.matching(test).isEmpty())
                .map(test -> new Observation(
                        test,
                        false,
                        List.of(List.of(Signature.of(
                                Parts.of(new IllegalStateException(text(random), new Exception(text(random))))
                                        .get(0),
                                TestCode.NONE,
                                new FailedStarts()))),
                        false,
                        false,
                        VolatileValues.of(TestCode.NONE)))
                .toList();

        byte[] bytes =
                Rewrite.of(file, run, List.of(), RECORD, NOTHING_KNOWN, TODAY).bytes();

        ParsedFile recorded = new ParsedFile(bytes).whole();
        assertThat(recorded.entries()).hasSize((int) file.entries().count() + run.size());
        for (Observation each : run) {
            assertThat(recorded.matching(each.test()))
                    .as("%s in %s", each, new String(bytes, UTF_8))
                    .singleElement()
                    .matches(line -> each.failures().stream().allMatch(line::covers));
        }
        assertThat(Rewrite.of(recorded, run, List.of(), RECORD, NOTHING_KNOWN, TODAY)
                        .bytes())
                .as("a second time")
                .isEqualTo(bytes);
    }

    private static String text(Random random) {
        return random.ints(random.nextInt(7), 0, WORDS.size() + 10)
                .mapToObj(i -> i < WORDS.size() ? WORDS.get(i) : Character.toString(random.nextInt(0x3100)))
                .collect(joining());
    }
}

package dev.galilean.expected.rewrite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.expected.file.Addresses;
import dev.galilean.expected.file.Environment;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.match.FileInUse;
import dev.galilean.expected.match.ReadFiles;
import dev.galilean.expected.match.Verdicts;
import dev.galilean.expected.signature.FailedStarts;
import dev.galilean.expected.signature.Signature;
import dev.galilean.expected.signature.TestCode;
import dev.galilean.expected.signature.VolatileValues;
import dev.galilean.internal.failure.Parts;
import dev.galilean.internal.junit.Mode;
import dev.galilean.internal.text.Secrets;
import dev.galilean.testkit.Fork;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.opentest4j.MultipleFailuresError;

/** What each mode promises, over random files and runs. The real rules say what is green. */
@Tag("slow")
@Tag(Fork.ONCE)
class RewritePropertiesTest {
    static final List<String> TESTS = List.of(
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
            "a.B#d[~\"case 2\"]",
            "a.B#d[~\"case *\"]",
            "*[self]");
    private static final List<String> OPTIONS = List.of(
            "",
            "",
            " flaky",
            " passes",
            " throws=Error",
            " throws=Exception",
            " throws=Error message=\"a\"",
            " message=any",
            " exact throws=Error message=\"a {number}\"",
            " cause=Error",
            " on=linux",
            " on=windows",
            " on=jdk17 flaky",
            " passes on=jdk21+",
            " on=linux,jdk17,h2",
            " passes on=!h2");
    private final List<Throwable> failures = List.of(
            new Error("a 1"),
            new Error("b 1"),
            new Exception("a", new Error("c")),
            new MultipleFailuresError("", List.of(new Error("a 2"), new Exception())));
    private static final List<Environment> MATRIX = Stream.of("linux", "windows")
            .flatMap(system -> Stream.of(17, 25)
                    .flatMap(jdk -> Stream.of("h2", "pg").map(db -> Environment.of(system, "arm64", jdk, List.of(db)))))
            .toList();
    private static final Environment HERE = MATRIX.get(0);

    private final Random random = new Random(7);

    /** A test may have passed, failed, both or neither. */
    private record Result(TestAddress test, boolean passed, Throwable thrown) {
        Observation observation() {
            Set<Signature> parts = new LinkedHashSet<>();
            Stream.ofNullable(thrown)
                    .flatMap(each -> Parts.of(each).stream())
                    .forEach(part -> parts.add(Signature.of(part, TestCode.NONE, new FailedStarts())));
            return new Observation(
                    test,
                    passed,
                    parts.isEmpty() ? List.of() : List.of(List.copyOf(parts)),
                    false,
                    false,
                    VolatileValues.of(TestCode.NONE));
        }

        boolean isGreen(FileInUse file) {
            return (!passed || Verdicts.isGreen(file, test, null))
                    && (thrown == null || Verdicts.isGreen(file, test, thrown));
        }
    }

    @Test
    void afterRecordingTheRunIsGreenAndASecondRecordingChangesNothing() {
        for (int i = 0; i < 2000; i++) {
            assertGreenAndSteady(Mode.RECORD, file(" until=2020-01-01"), run());
        }
    }

    @Test
    void afterSettlingTheRunIsGreenAndWhatWasGreenStaysGreen() {
        for (int i = 0; i < 2000; i++) {
            String before = file();
            String after = assertGreenAndSteady(Mode.SETTLE, before, run());
            assertThat(green(after, HERE, true)).as(before + "became\n" + after).containsAll(green(before, HERE, true));
            assertThat(after.lines().count())
                    .isGreaterThanOrEqualTo(before.lines().count());
        }
    }

    @Test
    void aFailureThatWasRedAnywhereIsRedAfterPruning() {
        int changed = 0;
        for (int i = 0; i < 1500; i++) {
            String before = file(" until=2020-01-01", " skip", " skip on=windows");
            FileInUse file = read(before, HERE);
            List<Result> run = run().stream()
                    .map(each -> file.listing(each.test()).skip() != null
                                    || (each.thrown() != null && !Verdicts.isGreen(file, each.test(), each.thrown()))
                            ? new Result(each.test(), false, null)
                            : each)
                    .toList();
            String after = rewrite(Mode.PRUNE, HERE, random.nextBoolean() ? List.of() : List.of("linux"), before, run);
            for (Environment each : after.equals(before) ? List.<Environment>of() : MATRIX) {
                assertThat(green(before, each, false))
                        .as(before + "became\n" + after + each)
                        .containsAll(green(after, each, false));
            }
            changed += after.equals(before) ? 0 : 1;
        }
        assertThat(changed).isGreaterThan(500);
    }

    @Test
    void recordingInEachEnvironmentInAnyOrderGivesOneFileThatIsGreenInAll() {
        for (int i = 0; i < 150; i++) {
            String start = file();
            List<Environment> order = new ArrayList<>(MATRIX);
            Collections.shuffle(order, random);
            Map<Environment, List<Result>> runs = new LinkedHashMap<>();
            String file = start;
            for (Environment each : order) {
                runs.put(
                        each,
                        run().stream()
                                .filter(result -> !result.passed() || result.thrown() == null)
                                .toList());
                file = rewrite(Mode.RECORD, each, tagsOf(each), file, runs.get(each));
            }
            for (Environment each : order) {
                FileInUse read = read(file, each);
                assertThat(runs.get(each))
                        .as(start + "became\n" + file + each)
                        .allMatch(result -> result.isGreen(read));
                assertThat(rewrite(Mode.RECORD, each, tagsOf(each), file, runs.get(each)))
                        .as(start + each)
                        .isEqualTo(file);
            }
        }
    }

    private static List<String> tagsOf(Environment environment) {
        return environment.tags().stream().filter(tag -> !tag.equals("aarch64")).toList();
    }

    private static String assertGreenAndSteady(Mode mode, String before, List<Result> run) {
        String after = rewrite(mode, HERE, List.of(), before, run);
        FileInUse file = read(after, HERE);
        assertThat(run).as(before + "became\n" + after).allMatch(result -> result.isGreen(file));
        assertThat(rewrite(mode, HERE, List.of(), after, run))
                .as(before + "became\n" + after)
                .isEqualTo(after);
        return after;
    }

    /** Each result that any test could have, if the file makes it green. */
    private Set<String> green(String text, Environment environment, boolean withPasses) {
        FileInUse file = read(text, environment);
        Set<String> green = new HashSet<>();
        for (String test : TESTS) {
            TestAddress address = Addresses.address(test);
            Stream.concat(failures.stream(), withPasses ? Stream.of((Throwable) null) : Stream.empty())
                    .filter(thrown -> Verdicts.isGreen(file, address, thrown))
                    .forEach(thrown -> green.add(test + " " + thrown));
        }
        return green;
    }

    private static FileInUse read(String text, Environment environment) {
        return ReadFiles.of(text.getBytes(UTF_8), environment);
    }

    private static String rewrite(Mode mode, Environment environment, List<String> on, String file, List<Result> run) {
        Recording recording = new Recording(mode, environment, on, "", null, new Secrets("", ""));
        return new String(
                Rewrite.of(
                                new ParsedFile(file.getBytes(UTF_8)).whole(),
                                run.stream().map(Result::observation).toList(),
                                List.of(),
                                recording,
                                new RewriteTest.Facts(),
                                mode.today())
                        .bytes(),
                UTF_8);
    }

    private String file(String... moreOptions) {
        List<String> options =
                Stream.concat(OPTIONS.stream(), Stream.of(moreOptions)).toList();
        return Stream.generate(() -> any(random.nextBoolean() ? TESTS : BROAD) + any(options) + "\n")
                .filter(line -> !line.contains("[self] skip"))
                .limit(random.nextInt(10))
                .collect(joining());
    }

    private List<Result> run() {
        return TESTS.stream()
                .map(test -> {
                    int kind = random.nextInt(8);
                    return new Result(Addresses.address(test), kind < 4, kind > 2 && kind < 7 ? any(failures) : null);
                })
                .toList();
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}

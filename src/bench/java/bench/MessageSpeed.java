package bench;

import static java.util.stream.Collectors.joining;

import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ListFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.platform.console.ConsoleLauncher;

/** What listed failures with long messages cost a whole JVM, which JUnit's console launcher runs. */
final class MessageSpeed {
    private static final String ROWS = "bench.rows";
    private static final String TESTS = "bench.tests";

    private MessageSpeed() {}

    /** A row has about 100 characters. */
    static class Suite {
        @TestFactory
        Stream<DynamicTest> compares() {
            return IntStream.range(0, Integer.getInteger(TESTS))
                    .mapToObj(test -> DynamicTest.dynamicTest(
                            "order " + test, () -> Assertions.assertEquals(json(-1), json(47 * test + 50))));
        }

        private static String json(int wrong) {
            return IntStream.range(0, Integer.getInteger(ROWS))
                    .mapToObj(i -> "{\"name\": \"item " + i + "\", \"id\": " + i + ", \"price\": "
                            + (i == wrong ? 0 : 100 + i % 900)
                            + ", \"tags\": [\"tea\", \"green\"], \"size\": {\"w\": 20, \"h\": 7}}")
                    .collect(joining(", ", "{\"rows\": [", "]}"));
        }
    }

    static void run() throws IOException {
        new Rounds(1, 11, suite(20, 1000, ""), suite(20, 1000, "strict"))
                .printRatio("20 listed failures that each compare 100 KB of JSON, over no file", 1, 0);
        Rounds rounds = new Rounds(
                0,
                3,
                suite(1, 10_000, "strict"),
                suite(1, 100_000, "strict"),
                suite(1, 10_000, "record"),
                suite(1, 100_000, "record"));
        rounds.printRatio("one listed failure that compares 10 MB, over 1 MB", 1, 0);
        rounds.printRatio("  recording it", 3, 2);
        rounds.printSeconds("  seconds for that recording", 3);
    }

    /** Without a mode, it has no file. */
    private static Runnable suite(int tests, int rows, String mode) throws IOException {
        ListFile file = new ListFile(
                Files.createTempDirectory(Files.createDirectories(Path.of("target", "bench")), "list"), Suite.class);
        Supplier<Fork> fork = () -> new Fork()
                .optimizing()
                .classPath(entries -> entries.filter(entry -> !entry.endsWith(".jar")
                        || entry.matches(
                                ".*(junit-(jupiter|platform)|opentest|open-test|asm|java-diff-utils|gson|galilean).*")))
                .with(TESTS, tests)
                .with(ROWS, rows);
        if (mode.equals("strict")) {
            file.fork(fork.get(), "record").main(ConsoleLauncher.class, "execute", "-c", Suite.class.getName());
        }
        return () -> {
            if (mode.equals("record")) {
                file.write();
            }
            Fork.Ended run = (mode.isEmpty() ? fork.get() : file.fork(fork.get(), mode))
                    .main(ConsoleLauncher.class, "execute", "--details=summary", "-c", Suite.class.getName());
            EngineSpeed.require(
                    run.output().contains(" " + tests + " tests " + (mode.isEmpty() ? "failed" : "aborted")));
        };
    }
}

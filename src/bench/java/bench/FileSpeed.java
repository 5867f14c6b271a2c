package bench;

import static java.util.stream.Collectors.joining;

import dev.galilean.expected.file.Case;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.TestAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Loading an expected-failures file, and looking a test up in it. */
final class FileSpeed {
    private FileSpeed() {}

    static void run() {
        byte[] large = file(100_000);
        new Rounds(
                        0,
                        1,
                        () -> EngineSpeed.require(new ParsedFile(large)
                                        .matching(new TestAddress(
                                                className(0), "reads0", List.of(), false, List.of(), false))
                                        .size()
                                == 1))
                .printSeconds("loading 100,000 lines in a new JVM, in seconds (one run)", 0);
        byte[] small = file(10_000);
        new Rounds(
                        3,
                        15,
                        () -> IntStream.range(0, 10)
                                .forEach(i -> EngineSpeed.require(
                                        new ParsedFile(small).whole().skips().isEmpty())),
                        () -> EngineSpeed.require(
                                new ParsedFile(large).whole().skips().isEmpty()))
                .printRatio("  time for each line at 100,000 lines, over that at 10,000", 1, 0);
        ParsedFile list = new ParsedFile(large);
        Rounds rounds =
                new Rounds(3, 15, lookUps(new ParsedFile(file(100)), 100), lookUps(list, 100), lookUps(list, 100_000));
        rounds.printRatio("looking the same tests up among 100,000 lines, over among 100", 1, 0);
        rounds.printRatio("  tests from all over the large file, which miss the CPU's caches", 2, 0);
        rounds.printSeconds("  the latter, in seconds for a million look-ups", 2);
    }

    /** Lines for cases, for methods and, every tenth, with a wildcard. */
    private static byte[] file(int lines) {
        return IntStream.range(0, lines)
                .mapToObj(i -> className(i)
                        + (i % 10 == 0
                                ? "#reads" + i % 100 + "*"
                                : i % 2 == 0 ? "#test" + i % 100 : "#cases[" + (1 + i % 100) + "]")
                        + " throws=java.lang.AssertionError -- reason\n")
                .collect(joining())
                .getBytes(StandardCharsets.UTF_8);
    }

    private static String className(int line) {
        return "com.acme.orders.Order" + line / 100 + "Test";
    }

    /** A thousand tests of the classes in the first lines; half of them have a line. */
    private static Runnable lookUps(ParsedFile list, int lines) {
        Random random = new Random(1);
        List<TestAddress> tests = random.ints(1000, 0, lines / 2)
                .mapToObj(i -> className(2 * i))
                .map(name -> new TestAddress(
                        name, "cases", List.of(), false, List.of(new Case(-1, 1 + random.nextInt(100), "name")), false))
                .toList();
        return () -> EngineSpeed.require(IntStream.range(0, 1_000_000)
                        .filter(i -> !list.matching(tests.get(i % 1000)).isEmpty())
                        .count()
                > 400_000);
    }
}

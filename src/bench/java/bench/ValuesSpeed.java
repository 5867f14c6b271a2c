package bench;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.galilean.testkit.CodecSuite;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the agent costs passing tests, and how the difference grows with its values. */
final class ValuesSpeed {
    private ValuesSpeed() {}

    static void agent() throws IOException, URISyntaxException {
        Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("target", "bench")), "codec");
        Supplier<Fork> plain =
                JvmSpeed.withJar(fork -> CodecSuite.unpacked(fork, folder).with("galilean.details.enabled", true));
        Rounds rounds = new Rounds(
                2, 41, JvmSpeed.suite(plain), JvmSpeed.suite(() -> plain.get().withAgent()));
        rounds.printRatio(
                "a JVM running the Commons Codec tests from a folder, with details: with the agent, over without",
                1,
                0);

        // The loop takes milliseconds, most of them before the JIT has compiled it, so single ratios differ widely.
        double[] ratios = new double[101];
        for (int i = 0; i < ratios.length; i++) {
            ratios[i] = nanosOfTheLoop(new Fork().withAgent()) / nanosOfTheLoop(new Fork());
        }
        Arrays.sort(ratios);
        System.out.printf(
                "ten million passing assertions on ints: with the agent, over without: %.2f (%.2f to %.2f)%n",
                ratios[50], ratios[25], ratios[75]);
    }

    private static double nanosOfTheLoop(Fork fork) {
        return Double.parseDouble(
                fork.optimizing().lean().main(Loop.class).output().strip());
    }

    static final class Loop {
        private Loop() {}

        public static void main(String[] arguments) {
            int[] numbers = new Random(1).ints(1024).toArray();
            int[] copy = numbers.clone();
            assertEquals(numbers.length, copy.length);
            long start = System.nanoTime();
            for (int i = 0; i < 10_000_000; i++) {
                assertEquals(numbers[i & 1023], copy[i & 1023]);
            }
            System.out.println(System.nanoTime() - start);
        }
    }

    static class Compares {
        static String expected = "";
        static String actual = "";

        @Test
        void test() {
            assertEquals(expected, actual);
        }
    }

    static void difference() {
        for (boolean alike : new boolean[] {true, false}) {
            new Rounds(3, 15, comparing(100_000, alike), comparing(1_000_000, alike))
                    .printRatio(
                            "the details of two " + (alike ? "alike" : "wholly different")
                                    + " texts: 1 MB, over 100 KB",
                            1,
                            0);
        }
    }

    private static Runnable comparing(int length, boolean alike) {
        Random random = new Random(length);
        Supplier<String> text = () -> Stream.generate(() -> "row " + random.nextLong(1L << 49, 1L << 50))
                .limit(length / 20)
                .collect(joining("\n"));
        String expected = text.get();
        String actual = alike ? expected.replace("1234", "4321") : text.get();
        return () -> {
            Compares.expected = expected;
            Compares.actual = actual;
            EngineSpeed.require(Engine.autoDetecting()
                    .throughLauncher(Compares.class)
                    .notes("test")
                    .contains("difference"));
        };
    }
}

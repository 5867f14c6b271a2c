package dev.galilean.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Tries seeded inputs in a JVM with a small heap, and gives each a few seconds. The system property
 * {@code fuzz.seconds} makes a run go on for that long.
 */
public final class Fuzzing {
    private static final long SECONDS = Long.getLong("fuzz.seconds", 0);
    private static final int SECONDS_FOR_EACH = 5;
    private static final String DONE = "inputs: ";

    /** Makes an input from the random numbers, and checks what the code makes of it. */
    public interface Target {
        /** False if the input was refused with the pack's own error. */
        boolean accepts(Random random) throws Exception;
    }

    private Fuzzing() {}

    /** Runs a main class that calls {@link #run}. */
    public static void inSmallJvm(Class<?> main, Path folder) throws IOException, InterruptedException {
        Path log = folder.resolve("log");
        Fork fork = new Fork().option("-Xmx64m").option("-XX:+UseSerialGC").with("fuzz.seconds", SECONDS);
        int exitCode = (SECONDS > 0 ? fork.optimizing() : fork)
                .builder(main, folder.toString())
                .redirectOutput(log.toFile())
                .start()
                .waitFor();

        String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        assertThat(exitCode).as(output).isZero();
        assertThat(output).containsPattern(DONE + "[1-9]\\d* accepted");
        if (SECONDS > 0) {
            System.out.println(main.getName() + ", " + output);
        }
    }

    /** Input n comes from the seed n, so a failure's message says how to make it again. */
    public static void run(int inputs, Target target) throws InterruptedException {
        ExecutorService worker = Executors.newSingleThreadExecutor();
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(SECONDS);
        int accepted = 0;
        int seed = 0;
        for (; seed < inputs || System.nanoTime() < end; seed++) {
            Random random = random(seed);
            try {
                accepted += worker.submit(() -> target.accepts(random)).get(SECONDS_FOR_EACH, TimeUnit.SECONDS) ? 1 : 0;
            } catch (ExecutionException | TimeoutException failed) {
                new AssertionError("Seed " + seed, failed).printStackTrace(System.out);
                System.exit(1);
            }
        }
        worker.shutdown();
        System.out.println(DONE + accepted + " accepted, " + (seed - accepted) + " refused");
    }

    /** The first numbers of a Random hardly differ between neighbouring seeds. */
    public static Random random(int seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }

    /** A few changes at random places: of a bit, or a stretch overwritten, cut out, repeated or put in. */
    public static byte[] mutated(byte[] valid, List<byte[]> words, Random random) {
        byte[] bytes = valid;
        for (int changes = 1 + random.nextInt(1 + random.nextInt(6)); changes > 0 && bytes.length > 0; changes--) {
            int at = random.nextInt(bytes.length);
            byte[] word = words.get(random.nextInt(words.size()));
            int from = random.nextInt(bytes.length);
            byte[] copied = Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + 1 + random.nextInt(16)));
            bytes = switch (random.nextInt(12)) {
                case 0, 1, 2 -> replaced(bytes, at, 1, new byte[] {(byte) (bytes[at] ^ 1 << random.nextInt(8))});
                case 3, 4, 5 -> replaced(bytes, at, word.length, word);
                case 6, 7 -> replaced(bytes, at, copied.length, copied);
                case 8 -> replaced(bytes, at, 0, word);
                case 9 -> replaced(bytes, at, 0, copied);
                case 10 -> replaced(bytes, at, 1 + random.nextInt(16), new byte[0]);
                default ->
                    replaced(bytes, at, random.nextInt(20) == 0 ? bytes.length : 1, new byte[] {(byte) random.nextInt()
                    });
            };
        }
        return bytes;
    }

    private static byte[] replaced(byte[] bytes, int at, int length, byte[] by) {
        int end = Math.min(bytes.length, at + length);
        return ByteBuffer.allocate(bytes.length - (end - at) + by.length)
                .put(bytes, 0, at)
                .put(by)
                .put(bytes, end, bytes.length - end)
                .array();
    }
}

package dev.galilean.details.difference;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.internal.text.Secrets;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.Fuzzing;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag(Fork.TAG)
@Tag(Fork.ONCE)
class DifferenceFuzzTest {
    private static final String SECRET = "made" + "-up-word";
    private static final int LONGEST = 10_000;

    record Pet(String name, Object more, String password) {}

    @Test
    void anyTwoValuesGiveAShortDifferenceOrNone(@TempDir Path folder) throws IOException, InterruptedException {
        Fuzzing.inSmallJvm(DifferenceFuzzTest.class, folder);
    }

    public static void main(String[] arguments) throws InterruptedException {
        List<byte[]> words = Stream.of(
                        "[",
                        "]",
                        "{",
                        "}",
                        "\"",
                        ",",
                        ", ",
                        "=",
                        ":",
                        "\n",
                        "\r\n",
                        "\\",
                        "\u00a0",
                        "\ud83d\ude00",
                        "1e999999999",
                        "null",
                        "(",
                        "[".repeat(5000),
                        "{\"a\":".repeat(2000))
                .map(word -> word.getBytes(StandardCharsets.UTF_8))
                .toList();
        Secrets secrets = new Secrets("", "");
        Fuzzing.run(3000, random -> {
            long seed = random.nextLong();
            Object value = value(new Random(seed), new Random(0), 0);
            if (random.nextBoolean()) {
                String difference =
                        new ComparedPair(value, value(new Random(seed), random, 0), false).difference(secrets, "");
                assertThat(difference).hasSizeLessThan(LONGEST).doesNotContain(SECRET);
                assertThat(new ComparedPair(value, value(new Random(seed), new Random(0), 0), false)
                                .difference(secrets, ""))
                        .isEmpty();
                return !difference.isEmpty();
            }
            String text = random.nextBoolean()
                    ? value.toString()
                    : "{\"pets\": [{\"name\": \"Rex\", \"age\": 4},\n {\"name\": \"Tom\", \"toys\": [1, 2.5, null]}]}";
            String changed = new String(
                    Fuzzing.mutated(text.getBytes(StandardCharsets.UTF_8), words, random), StandardCharsets.UTF_8);
            String difference = new ComparedPair(text, changed, random.nextBoolean()).difference(secrets, "");
            assertThat(difference).hasSizeLessThan(LONGEST);
            return !difference.isEmpty();
        });
    }

    /** The first numbers decide its shape, and the second which of its leaves are other ones. */
    private static Object value(Random shape, Random changes, int depth) {
        int kind = depth == 4 ? shape.nextInt(2) : shape.nextInt(depth == 0 ? 2 : 0, 6);
        int change = changes.nextInt(8) / 7;
        List<Object> items = kind < 2
                ? List.of()
                : Stream.generate(() -> value(shape, changes, depth + 1)).limit(shape.nextInt(1, 6)).toList().stream()
                        .skip(change)
                        .toList();
        return switch (kind) {
            case 0 -> shape.nextInt(5) + change;
            case 1 -> "line\n".repeat(shape.nextInt(4)) + change;
            case 2 -> items;
            case 3 -> new LinkedHashSet<>(items);
            case 4 -> IntStream.range(0, items.size()).boxed().collect(toMap(i -> "key" + i, items::get));
            default -> new Pet("Rex", items, SECRET + change);
        };
    }
}

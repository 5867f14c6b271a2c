package dev.galilean.details;

import bench.Rounds;
import dev.galilean.internal.text.Secrets;
import java.util.List;
import java.util.stream.IntStream;

/** Whether masking takes time in proportion to its input, on texts made to slow a scanner down. */
public final class MaskingSpeed {
    private static final List<String> HOSTILE = List.of(
            "token",
            "token ",
            "token[",
            "<token ",
            "<a>",
            "a://a:b/",
            "--token ",
            "value=\"",
            "%25",
            "Bearer ",
            "-----BEGIN ",
            "a[b]",
            "token=",
            "token=a, b",
            "\"token\":[",
            "\"token\":\\",
            "\\",
            "://a",
            "://a;b",
            "<token>",
            "token\" ",
            "a@");

    private MaskingSpeed() {}

    public static void run() {
        new Rounds(5, 15, masking(10_000, 100), masking(1_000_000, 1))
                .printRatio("masking, time per character at 1,000,000 over that at 10,000", 1, 0);
    }

    private static Runnable masking(int length, int times) {
        Secrets secrets = new Secrets("", "");
        List<String> texts = HOSTILE.stream()
                .map(piece -> piece.repeat(length / piece.length()))
                .toList();
        return () -> {
            if (IntStream.range(0, times)
                            .mapToLong(i -> texts.stream()
                                    .mapToLong(text -> secrets.mask(text, true).length())
                                    .sum())
                            .sum()
                    == 0) {
                throw new IllegalStateException("Nothing was masked");
            }
        };
    }
}

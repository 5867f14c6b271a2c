package dev.galilean.details.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.internal.text.Secrets;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

/** Values and their layout at the limits. */
class LimitsTest {
    private static String text(int maxLength, Object value) {
        return new ValueText(new Secrets("", ""), maxLength).render("key", () -> value);
    }

    @Test
    void theLimitIsOnTheWholeValue() {
        assertThat(text(6, List.of("abcdef"))).isEqualTo("[\"abcd... (2 more characters)\"]");
        assertThat(text(4, List.of(1, 2))).isEqualTo("[1, ... (1 more)]");
        ValueText.Rejections two = new ValueText.Rejections(
                List.of(new ValueText.Rejection("a", 1, false), new ValueText.Rejection("b", 2, false)));
        assertThat(text(12, two)).isEqualTo("a, but was 1");
    }

    @Test
    void aMapOfUpToTenEntriesMayNameASecret() {
        Map<String, Object> map = new LinkedHashMap<>(Map.of("value", "a"));
        map.put("name", "colour");
        assertThat(text(500, map)).startsWith("{\"value\"=\"a\"");
        map.put("name", "password");
        IntStream.range(0, 8).forEach(i -> map.put("k" + i, i));
        assertThat(text(500, map)).startsWith("{\"value\"=***");
    }

    @Test
    void aBodyIsTextOnlyIfItDecodesOrSaysSo() throws IOException {
        byte[] latin = {'a', (byte) 0xE9, 'b'};
        assertThat(text(9, Body.of(latin, "application/x; charset=utf-8"))).isEqualTo("a\u00e9b");
        assertThat(text(9, Body.of(latin, "text/plain"))).isEqualTo("a\u00e9b");
        assertThat(text(9, Body.of(latin, "image/png"))).isEqualTo("(binary, 3 bytes)");
        assertThat(text(9, Body.of(new byte[] {0, 'a'}, ""))).isEqualTo("(binary, 2 bytes)");
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write("abc".getBytes(Charset.forName("UTF-32BE")));
        }
        assertThat(text(2, Body.of(packed.toByteArray(), "text/plain; charset=UTF-32BE")))
                .startsWith("ab... (more; ");
    }

    private static List<String> laidOut(String... keysAndValues) {
        DetailsLayout layout = new DetailsLayout();
        DetailsLayout.Section section = layout.section("");
        for (int i = 0; i < keysAndValues.length; i += 2) {
            String value = keysAndValues[i + 1];
            section.add(keysAndValues[i], () -> value);
        }
        return layout.render(List.of(section))
                .lines()
                .skip(1)
                .map(String::strip)
                .toList();
    }

    @Test
    void keysAreAlignedUpToAWidthAndCutBeyondALength() {
        assertThat(laidOut("a", "1", "k".repeat(24), "2", "k".repeat(80), "3", "k".repeat(81), "4"))
                .containsExactly(
                        "a" + " ".repeat(23) + " : 1",
                        "k".repeat(24) + " : 2",
                        "k".repeat(80) + " : 3",
                        "k".repeat(80) + "... : 4");
    }

    @Test
    void theValueThatFillsTheRoomIsWholeAndTheOneThatPassesItIsCut() {
        // A key, an empty heading and a line each cost 40 bytes beyond their text.
        int room = DetailsLayout.MAX_BYTES - 200 - 3 * 40 - 1;
        String cut = "... 1 value cut at the limit of 64 KiB";
        assertThat(laidOut("a", "x".repeat(room))).containsExactly("a : " + "x".repeat(room));
        assertThat(laidOut("a", "x".repeat(room + 1))).containsExactly("a : " + "x".repeat(room / 3) + "...", cut);
        assertThat(laidOut("a", "x".repeat(room - 82), "b", "yyyy")).hasSize(2).endsWith(cut);
        assertThat(laidOut("a", "x".repeat(room), "b", null)).hasSize(2).endsWith(cut);
    }
}

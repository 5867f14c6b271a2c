package dev.galilean.details.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.internal.text.Secrets;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values and their layout at the limits. */
class LimitsTest {
    private static String text(int maxLength, Object value) {
        return new ValueText(new Secrets("", ""), maxLength).render("key", () -> value);
    }

    @Test
    void theLimitIsOnTheWholeValue() {
        assertThat(text(6, List.of("abcdef"))).isEqualTo("[\"ab... (2 more characters) ...ef\"]");
        assertThat(text(4, List.of(1, 2))).isEqualTo("[1, ... (1 more)]");
        ValueText.Rejections two = new ValueText.Rejections(
                List.of(new ValueText.Rejection("a", 1, false), new ValueText.Rejection("b", 2, false)));
        assertThat(text(12, two)).isEqualTo("a, but was 1");
    }

    @Test
    void aLongValueKeepsBothEnds() {
        String log = "INFO starting\n".repeat(500) + "FATAL no space left";
        for (Object value : List.of(
                log,
                Body.of(log.getBytes(StandardCharsets.UTF_8), ""),
                log.lines().toList(),
                log.repeat(400))) {
            assertThat(text(100, value))
                    .containsSubsequence("INFO starting", " more", "FATAL no space left")
                    .hasSizeLessThan(170);
        }
        assertThat(text(6, "ab\ud83d\ude00x\ud83d\ude00yz")).isEqualTo("ab... (5 more characters) ...yz");
    }

    @Test
    void aSecretWhoseKeyIsCutOutIsStillMasked() {
        String log = "a\n".repeat(100) + "password=" + "hunter2".repeat(100);
        assertThat(text(40, log)).endsWith("password=***");
        assertThat(text(40, Body.of(log.getBytes(StandardCharsets.UTF_8), ""))).endsWith("password=***");
        assertThat(text(12, List.of("a", "b", "c", "d", "--password", "hunter2")))
                .endsWith("***]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
token-service:8080 refused the call   | token-service:8080 refused the call
no route to auth.token.internal:443.  | no route to auth.token.internal:443.
at a.TokenStore.get(TokenStore.java:7) | at a.TokenStore.get(TokenStore.java:7)
token-service:8080, password=x        | token-service:8080, password=***
db-password:1234                      | db-password:***
api-key:1234                          | api-key:***
password-2:1234                       | password-2:***
token-prod:1234abc                    | token-prod:***
token-prod:123456                     | token-prod:***
token-prod=1234                       | token-prod=***
""")
    void aPortIsNoSecret(String given, String shown) {
        assertThat(text(100, given)).isEqualTo(shown);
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
        assertThat(text(3, Body.of(packed.toByteArray(), "text/plain; charset=UTF-32BE")))
                .isEqualTo("abc");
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

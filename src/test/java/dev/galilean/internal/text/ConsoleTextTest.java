package dev.galilean.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class ConsoleTextTest {
    @Test
    void onlyWhatTheCodePageLacksIsEscaped() {
        String text = "caf\u00e9 \u4ef7 \ud83d\ude00\n";
        assertThat(ConsoleText.in(Charset.forName("windows-1252"), text))
                .isEqualTo("caf\u00e9 \\u4ef7 \\ud83d\\ude00\n");
        assertThat(ConsoleText.in(StandardCharsets.UTF_8, text)).isEqualTo(text);
    }
}

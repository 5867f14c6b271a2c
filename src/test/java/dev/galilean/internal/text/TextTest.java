package dev.galilean.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
    @Test
    void aLineKeepsOrdinaryTextAndEscapesWhatATerminalOrACiServerWouldActOn() {
        String ordinary = "a::b #[ ## \u00e9 \ud83d\udc69\u200d\ud83d\udcbb \u200c";
        assertThat(PlainText.line(ordinary)).isEqualTo(ordinary);
        assertThat(PlainText.line("\t\r\n\u202e\uffff\ufffe\ud83d ##VSO["))
                .isEqualTo("\\t\\r\\n\\u202e\\uffff\\ufffe\\ud83d \\u0023#VSO[");
        assertThat(PlainText.line(" \u00a0::a")).isEqualTo(" \u00a0\\u003a:a");
    }

    @Test
    void theFirstLineSkipsBlankOnesAndIsCut() {
        assertThat(Stream.of("\n abc\r\nd", "abcd", "abc", " ").map(text -> PlainText.firstLine(text, 3)))
                .containsExactly("abc", "abc...", "abc", "");
    }

    @ParameterizedTest
    @CsvSource({
        "opne,open",
        "OPEN,open",
        "ope,open",
        "xxopen,open",
        "xxxopen,",
        "closed,close",
        "clone,close",
        "givenAnAcount,givenAccount",
        "xxxxgivenAccount,givenAccount",
        "zzz,"
    })
    void offersTheClosestNameIfItIsClose(String typed, String offered) {
        assertThat(Spelling.suggest(typed, List.of("open", "clove", "close", "givenAccount"), "none"))
                .isEqualTo(offered == null ? "none" : "Did you mean \"" + offered + "\"?");
    }

    @Test
    void listsADozenNamesAndComparesNoneThatIsHuge() {
        List<String> names = IntStream.range(10, 24).mapToObj(String::valueOf).toList();
        assertThat(Spelling.list(names.subList(0, 12))).endsWith("20, 21");
        assertThat(Spelling.list(names)).startsWith("10, 11").endsWith("21 and 2 more");
        assertThat(Spelling.suggest("x".repeat(201), List.of("x".repeat(200)), "none"))
                .isEqualTo("none");
    }

    @Test
    void cutsFromTheFirstCharacterShownAndOnlyWhatIsTooLong() {
        assertThat(PlainText.firstLine("  abcd", 3)).isEqualTo("abc...");
        assertThat(PlainText.start("ab\ud83d", 3)).isEqualTo("ab\ud83d");
        assertThat(PlainText.start("ab\ud83d\ude00", 3)).isEqualTo("ab");
        assertThat(Spelling.suggest("x".repeat(200), List.of("x".repeat(199)), "none"))
                .startsWith("Did you mean");
        assertThat(Spelling.misspelt("slwo", List.of("slow"))).contains("slow");
        assertThat(Spelling.misspelt("fta", List.of("fat"))).isEmpty();
    }
}

package dev.galilean.expected.signature;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a line of the summary or of the file keeps of a long text. */
class LongTextTest {
    private static final String ALIKE = "abcdefghijklmnopqrstuvwxyz".repeat(4);

    private static String shown(String before, String expected, String actual) {
        return LongText.atTheDifference(before + "expected: <" + expected + "> but was: <" + actual + ">")
                .replace(MarkedText.STAR, "*");
    }

    @Test
    void aLongOneKeepsItsWordsAndTheFirstDifference() {
        assertThat(shown("", ALIKE + "1" + ALIKE + "3", ALIKE + "2" + ALIKE + "4"))
                .isEqualTo(
                        "expected: <*efghijklmnopqrstuvwxyz1abcdefghijklmnopqrstu*> but was: <*efghijklmnopqrstuvwxyz2abcdefghijklmnopqrstu*>");
        assertThat(shown("", "1" + ALIKE, "2" + ALIKE))
                .isEqualTo("expected: <1abcdefghijklmnopqrstu*> but was: <2abcdefghijklmnopqrstu*>");
    }

    @Test
    void aLongDescriptionKeepsItsStart() {
        assertThat(shown(ALIKE + " ==> ", "1" + ALIKE, "2" + ALIKE))
                .isEqualTo(ALIKE.substring(0, 52)
                        + "*expected: <1abcdefghijklmnopqrstu*> but was: <2abcdefghijklmnopqrstu*>");
    }

    @Test
    void onlyOneThatFitsIsWhole() {
        assertThat(shown("", ALIKE, "12")).hasSize(130).doesNotContain("*");
        assertThat(shown("", ALIKE, "123")).isEqualTo("expected: <abcdefghijklmnopqrstuv*> but was: <123>");
    }

    @Test
    void aValueMayBeTheStartOrTheEndOfTheOther() {
        String rows = "row ".repeat(100);

        assertThat(LongText.atTheDifference("expected: " + rows + "tea but was: " + rows))
                .contains("tea");
        assertThat(LongText.cut("expected: " + rows + "tea " + rows + "but was: " + rows))
                .contains("tea");
        assertThat(LongText.cut("expected: " + rows + "but was: " + rows + "tea " + rows))
                .contains("tea");
    }

    @ParameterizedTest
    @CsvSource({"1, true", "100, true", "101, false"})
    void upToAHundredDatesAreNotCutAsTheyMayMove(int dates, boolean areKept) {
        String rows = "row ".repeat(100);

        assertThat(LongText.cut(rows + "2020-01-31 ".repeat(dates) + rows).contains("2020-01-31"))
                .isEqualTo(areKept);
    }
}

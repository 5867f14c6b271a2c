package dev.galilean.expected.match;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.expected.file.Addresses;
import java.util.List;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What follows from a verdict that a failure is expected, and from the lines of a test. */
class ExpectedTest {
    private static final Mark ONE = Mark.ofAnyFailure(() -> "one", Reason.of(""));
    private static final Mark OTHER = Mark.ofAnyFailure(() -> "other", Reason.of(""));

    @Test
    void someMarksAreEnoughOnlyIfEachPartHasOneOfThem() {
        Verdict.Expected verdict = new Verdict.Expected(List.of(List.of(ONE, OTHER), List.of(OTHER)), new Error());

        assertThat(verdict.isCoveredBy(List.of(OTHER))).isTrue();
        assertThat(verdict.isCoveredBy(List.of(ONE))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAbortSaysWhetherTheBodyRanToItsEnd(boolean ranToItsEnd) {
        assertThat(new ExpectedFailureAbort(new Verdict.Expected(List.of(List.of(ONE)), new Error()), ranToItsEnd)
                        .ranToItsEnd())
                .isEqualTo(ranToItsEnd);
    }

    @ParameterizedTest
    @CsvSource({"a#b, true", "a#b skip, true", "a#b passes, false", "a#b on=mac, false"})
    void aTestIsListedIfALineExpectsItToFailOrSkipsIt(String line, boolean isListed) {
        assertThat(Listing.of(Addresses.file(line).entries().toList(), Addresses.LINUX, null)
                        .isListed())
                .isEqualTo(isListed);
    }

    @Disabled("a fixture")
    static class Off {}

    @ParameterizedTest
    @CsvSource({"junit-jupiter, true", "junit-vintage, false"})
    void onlyJupiterHeedsItsDisabledAnnotation(String engine, boolean isTried) {
        String id = "[engine:" + engine + "]/[test:b]";

        assertThat(DisabledTests.markOf(new TestFacts(id, "b", Addresses.address("a#b"), List.of(Off.class), null, id))
                        .isPresent())
                .isEqualTo(isTried);
    }
}

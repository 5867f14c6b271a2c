package dev.galilean.expected.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.galilean.expected.signature.FailedStarts;
import dev.galilean.expected.signature.Signature;
import dev.galilean.expected.signature.TestCode;
import dev.galilean.internal.failure.Part;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineTest {
    private static Line line(String text) {
        return Addresses.file(text).entries().findFirst().orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"a throws=X flaky, false", "a -- why, true", "a until=2099-01-01, true", "a on=linux, true"})
    void aReasonADateAndTagsAreWhatNoRecordingWritesAgain(String text, boolean hasRemarks) {
        assertThat(line(text).hasRemarks()).isEqualTo(hasRemarks);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a | false",
                "a throws=Exception | false",
                "a throws=IOException | true",
                "a throws=Exception message=\"o\" | true"
            })
    void aLineThatFitsTheTestsOwnFailureNeedsAMessageToCoverThatOfAnotherThread(String text, boolean covers) {
        Throwable thrown = new IOException("other");
        Part part = new Part(thrown, false, null, Part.of(new Exception("own")), false);

        assertThat(line(text).covers(Signature.of(part, TestCode.NONE, new FailedStarts())))
                .isEqualTo(covers);
    }

    @Test
    void aLineForAClassesOwnCodeBeatsAnyOther() {
        assertThat(Line.SPECIFICITY.compare(line("*[self]"), line("a#b[1] on=linux")))
                .isPositive();
    }

    @ParameterizedTest
    @CsvSource({
        "tea, tea, true",
        "tea, rum, false",
        "te*, tea, true",
        "*ea, tea, true",
        "tea *x, rum x, false",
        "*x tea, x rum, false",
        "tea *, tea x, true",
        "-*-, -a-, true",
        "- tea, - rum, false"
    })
    void theIndexGoesByAWholeWordOfAPattern(String pattern, String name, boolean isCandidate) {
        SelectorIndex<String> index = new SelectorIndex<>();
        index.add(line("a#b[~\"" + pattern + "\"]").selector(), pattern);

        assertThat(index.candidates(new TestAddress("a", "b", List.of(), false, List.of(new Case(-1, 1, name)), false)))
                .hasSize(isCandidate ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({"50, ''", "52, 2 more lines are broken."})
    void fiftyBrokenLinesAreShownAndTheRestCounted(int lines, String rest) {
        Throwable fault = catchThrowable(
                () -> Addresses.file(Collections.nCopies(lines, "a#b oops").toArray(String[]::new)));

        String message = ((UnreadableFileException) fault).inFile("list").getMessage();
        assertThat(message).contains("Also line 50: ").doesNotContain("line 51");
        assertThat(message.lines()
                        .filter(line -> line.contains("more lines"))
                        .collect(joining())
                        .strip())
                .isEqualTo(rest);
    }

    @Test
    void theFirstBrokenLineComesFirstAlsoIfThatIsFoundOutLater() {
        ParsedFile file = new ParsedFile("A.b skip\na#b oops".getBytes(UTF_8));

        file.correct(Line.skipping(1, line("a.A#b").selector()));

        assertThatThrownBy(file::whole).hasMessageStartingWith("line 1: ");
    }

    @ParameterizedTest
    @CsvSource({
        "a exact -- times=2, true",
        "a exact times=1 -- times=2, false",
        "a skip -- times=2, false",
        "a passes -- times=2, false"
    })
    void timesInAReasonIsAMistakeIfItWouldHaveNarrowedTheLine(String text, boolean isMisplaced) {
        ParsedFile file = new ParsedFile(text.getBytes(UTF_8));

        assertThat(file.entries()).singleElement().matches(line -> line.hasMisplacedOption() == isMisplaced);
    }

    @Test
    void theLinesForATestComeInTheOrderOfTheFile() {
        List<String> lines = List.of("a#b", "*", "a", "a#b[1]", "a#b", "a", "*");

        assertThat(Addresses.file(lines.toArray(String[]::new)).matching(Addresses.address("a#b[1]")))
                .extracting(Line::line)
                .containsExactly(1, 2, 3, 4, 5, 6, 7);
    }

    @ParameterizedTest
    @CsvSource({"p.A$N#c, p.A, true", "p.A#c, p.B, false", "p.*#c, p.B, true", "p.\u00c4#c, p.A\u0308, true"})
    void aClassIsPassedOverOnlyIfNoLineCanNameIt(String line, String className, boolean mayName) {
        assertThat(Addresses.file(line).mayName(className)).isEqualTo(mayName);
    }

    @Test
    void aLineFromAJUnitWithoutQuotesNamesTheCaseOfOneWithThem() {
        Case ofTest = new Case(-1, 1, "[1] \"tea\"", "[1] \"tea\"", "[1] tea", null, false, null);

        assertThat(new Case(-1, 0, "[1] tea").names(ofTest)).isTrue();
        assertThat(new Case(-1, 0, "[1] \"tea\"").names(ofTest)).isTrue();
        assertThat(new Case(-1, 0, "[1] rum").names(ofTest)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"30, true", "31, false"})
    void theDateInACasesNameMovesWithTheCalendar(int days, boolean matches) {
        Case now = new Case(-1, 1, LocalDate.now(ZoneId.systemDefault()).plusDays(days) + " is due");

        assertThat(Addresses.file("a#b[~\"2020-01-31 is due\"] exact recorded=2020-01-01")
                        .matching(new TestAddress("a", "b", List.of(), false, List.of(now), false)))
                .hasSize(matches ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a#b[~"2020-01-31"] exact recorded=2020-01-01                   | a#b[~"2020-01-31"] | 2020-01-01
            a#b[~"2020-01-31"] exact recorded=2020-01-01                   | a#b[~"2020-05-05"] | today
            a#b[~"tea"] exact message="due 2020-01-31" recorded=2020-01-01 | a#b[~"2020-05-05"] | 2020-01-01
            a#b[~"2020-01-31"]                                             | a#b[~"2020-05-05"] | null
            """)
    void aLineThatMovesToAnotherDateIsOfTodayUnlessItsMessageHasOneToo(String text, String to, String recorded) {
        Line moved = line(text).forTests(line(to).selector(), List.of());

        assertThat(String.valueOf(moved.expects().recorded()))
                .isEqualTo(recorded.replace(
                        "today", LocalDate.now(ZoneId.systemDefault()).toString()));
    }

    @Test
    void anExemptionForAFixedDateSaysWhenItWasRecorded() {
        Selector dated = line("a#b[~\"2020-01-31\"] exact").selector();

        assertThat(Line.exemption(dated, List.of()).expects().recorded())
                .hasToString(LocalDate.now(ZoneId.systemDefault()).toString());
    }
}

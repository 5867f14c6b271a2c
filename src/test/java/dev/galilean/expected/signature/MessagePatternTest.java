package dev.galilean.expected.signature;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.expected.file.Quoting;
import dev.galilean.internal.junit.Day;
import dev.galilean.internal.text.Glob;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessagePatternTest {
    private static boolean matches(String pattern, String message, boolean exact) {
        return new MessagePattern.Text(Glob.parse(pattern), false)
                .matches(ThrowableText.of(Error.class, message), exact, null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            wrong rows: 1              | wrong rows: 1                              | wrong rows: 1500
            rows: 1                    | ` rows:  1 `                               | wrong rows: 1
            a * b                      | a b                                        | a b c
            due {date}                 | due 2026-12-24                             | due null
            due {date}                 | due Thu Dec 24 10:00:00 CET 2026           | due 15:54
            {date}T{time}              | 2026-12-24T10:00:01.5+01:00                | 2026-12-24T
            at {time}                  | at 9:05 PM                                 | at 905
            took {duration}            | took 1 min 5 s                             | took 5
            took {duration}            | took PT1M0.5S                              | took ages
            {uuid}                     | 123E4567-e89b-12d3-a456-426614174000       | 123e4567
            A@{hash}                   | A@fe                                       | A@null
            {number} rows              | -1,500.5 rows                              | no rows
            {number}.{number}5         | 1.25                                       | 15
            /orders/{uuid}             | /orders/{uuid}                             | /orders/7
            a{cut:3:3025f862}e         | aabce                                      | aabde
            *{cut:3:3025f862}          | xyabc                                      | abcxy
            {cut:3:3025f862}           | {cut:3:3025f862}                           | ab
            {other}                    | {other}                                    | 1
            was [a, b, c]              | was [c, a, b]                              | was [a, b, b]
            {x=[1, 2], y=[3]}          | {y=[3], x=[2, 1]}                          | {x=[1, 3], y=[2]}
            [P(1, 2), P(3, 4)]         | [P(3, 4), P(1, 2)]                         | [P(2, 1), P(3, 4)]
            [a, {number}] [b, c]       | [5, a] [c, b]                              | [c, b] [5, a]
            [{uuid}=1, {uuid}=2]       | [00000000-0000-0000-0000-000000000000=2, ffffffff-0000-0000-0000-000000000000=1] | [1, 2]
            [a*, a* of {number}]       | [a b of 7, ac]                             | [a b, ac]
            a, b [c, d                 | a, b [c, d                                 | b, a [d, c
            no data/new.csv            | no data\\new.csv                           | no data.new.csv
            no data\\new.csv           | no data/new.csv                            | no new.csv
            """)
    void anExactPatternFitsFromStartToEnd(String pattern, String fitting, String other) {
        assertThat(matches(pattern, fitting, true)).isTrue();
        assertThat(matches(pattern, other, true)).isFalse();
    }

    @Test
    void underVerbatimOrderSlashesAndWhiteSpaceCountButNotTheKindOfLineEnd() {
        MessagePattern pattern = new MessagePattern.Text(Glob.parse("[a/b, c]\n  {number}"), true);
        Predicate<String> fits = message -> pattern.matches(ThrowableText.of(Error.class, message), true, null);
        assertThat(fits).accepts("[a/b, c]\n  1", "\n[a/b, c]\r\n  2\r\n");
        assertThat(fits).rejects("[c, a/b]\n  1", "[a\\b, c]\n  1", "[a/b, c]\n 1", "[a/b,\tc]\n  1");
    }

    @Test
    void withoutExactAPlaceholderIsTextAndOrderAndSlashesCount() {
        assertThat(matches("due {date}", "was due {date}.", false)).isTrue();
        assertThat(List.of(
                        matches("due {date}", "due 2026-12-24", false),
                        matches("[a, b]", "[b, a]", false),
                        matches("a/b", "a\\b", false)))
                .containsOnly(false);
    }

    @Test
    void aPatternMatchesJustWhenARegularExpressionSaysSo() {
        Random random = new Random(3);
        for (int i = 0; i < 20_000; i++) {
            String pattern = random.ints(random.nextInt(8), 0, 5)
                    .mapToObj(n -> "aabb*".substring(n, n + 1))
                    .collect(joining());
            String text = random.ints(random.nextInt(12), 0, 2)
                    .mapToObj(n -> "ab".substring(n, n + 1))
                    .collect(joining());
            Matcher regular = Pattern.compile(pattern.replace("*", ".*")).matcher(text);
            assertThat(Glob.parse(pattern).occursIn(text))
                    .as(pattern + " in " + text)
                    .isEqualTo(regular.find());
            assertThat(List.of(Glob.parse(pattern).matches(text), ExactText.fits(Glob.parse(pattern), null, text)))
                    .as(pattern + " for " + text)
                    .containsOnly(regular.matches());
        }
        assertThat(matches("a  * b", "a\n\tb", false)).isTrue();
    }

    @Test
    void neitherManyPlaceholdersNorDeepBracketsKeepItFromAnAnswer() {
        assertThat(matches("*{number}".repeat(40) + "x", "1.".repeat(100), true))
                .isFalse();
        assertThat(matches("x", "[a, ".repeat(100_000), true)).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            expected: <0> but was: <1> | expected: <0> but was: <2>      | "expected: <0> but was: <{number}>"
            was: <{number}>            | was: <null>                     | "was: <*>"
            was: 990L                  | was: 993L                       | "was: {number}L"
            off by -1.5                | off by 2                        | "off by {number}"
            due 2024-02-29 for us      | due Dec 24, 2026 for us         | "due {date} for us"
            at 15:54 after 93 ms       | at 9:05 PM after 2 seconds      | "at {time} after {duration}"
            commit 1b6d3586            | commit 7654321                  | "commit {hash}"
            id 123e4567-e89b-12d3-a456-426614174000 | id 00000000-e89b-12d3-a456-426614174000 | "id {uuid}"
            id 123                     | id 456                          | "id {number}"
            user * has no role A       | user ann b has no role B        | "user * has no role *"
            the total is wrong         | the total is now wrong          | "the total is *wrong"
            wrong                      | all wrong again                 | "*wrong*"
            a b c d e f                | a b c 1 2 3                     | "a b c * * *"
            a * c                      | a b c                           | "a * c"
            123                        | 456                             | "{number}"
            x: <<<>>> y                | p: <<<>>> q                     | any
            a <<<>>>                   | <<<>>> a                        | "*a*"
            """)
    void wideningStarsTheWordsThatDiffer(String listed, String now, String both) {
        assertThat(Quoting.message(widened(listed, now), false)).isEqualTo(both);
    }

    @Test
    void aWidenedPatternFitsBothMessages() {
        Random random = new Random(4);
        Supplier<String> text = () -> "m"
                + random.ints(random.nextInt(9), 0, 7)
                        .mapToObj(List.of(" a", " b", "c", ", ", "<", " 12", "d ")::get)
                        .collect(joining());
        for (int i = 0; i < 5000; i++) {
            List<String> messages = List.of(text.get(), text.get());
            MessagePattern both = widened(messages.get(0), messages.get(1));
            assertThat(messages)
                    .as("%s", both)
                    .allMatch(message -> both.matches(ThrowableText.of(Error.class, message), true, null));
        }
    }

    private static MessagePattern widened(String listed, String now) {
        return Widening.of(
                        new MessagePattern.Text(Glob.parse(listed), false),
                        new MessagePattern.Text(Glob.literal(now), false),
                        ThrowableText.of(Error.class, now),
                        true,
                        null)
                .both();
    }

    @Test
    void noneIsOnlyForAFailureWithoutAMessage() {
        assertThat(Stream.of(null, "a")
                        .map(message ->
                                MessagePattern.Word.NONE.matches(ThrowableText.of(Error.class, message), true, null)))
                .containsExactly(true, false);
    }

    @Test
    void spacesCountInsideAnExactPatternAndNotAtItsEnds() {
        assertThat(ExactText.fits(Glob.parse(" a * b "), null, "a x b")).isTrue();
        assertThat(ExactText.fits(Glob.parse("a * b"), null, "ax b")).isFalse();
        assertThat(ExactText.fits(Glob.parse("a * b"), null, "a xb")).isFalse();
    }

    @Test
    void aPatternOfMoreThanAThousandWordsAndSignsIsWidenedToAny() {
        String start = "a ".repeat(499) + "b";
        assertThat(widened(start + ".", start + "!")).isInstanceOf(MessagePattern.Text.class);
        assertThat(widened(start + "..", start + "!")).isEqualTo(MessagePattern.Word.ANY);
    }

    @Test
    void aCutPartDoesNotFitATextThatIsTooShort() {
        assertThat(Cut.of("abc").fitsAt(0, Cut.hashesOfStarts("abc"))).isTrue();
        assertThat(Cut.of("abc").fitsAt(1, Cut.hashesOfStarts("abc"))).isFalse();
    }

    @Test
    void aValueHasUpTo130Characters() {
        assertThat(Placeholder.NUMBER.fits("1".repeat(130))).isTrue();
        assertThat(Placeholder.NUMBER.fits("1".repeat(131))).isFalse();
        assertThat("12.5").matches(Placeholder.NUMBER.shape());
    }

    @Test
    void messagesAreTheSameIfOnlyTheirLineEndsDiffer() {
        assertThat(new Message("a\r\nb")).isEqualTo(new Message("a\nb")).isNotEqualTo(new Message("a b"));
    }

    @Test
    void aDateThatHasMovedHasNoSayInTheOrderOfASet() {
        MessagePattern pattern = new MessagePattern.Text(Glob.parse("[2020-01-31, 2021]"), false);
        ThrowableText now = ThrowableText.of(
                Error.class, "[2021, " + LocalDate.now(ZoneId.systemDefault()).plusDays(30) + "]");

        assertThat(pattern.matches(now, true, null)).isFalse();
        assertThat(pattern.matches(now, true, Day.of(2020, 1, 1).orElseThrow())).isTrue();
        assertThat(pattern.matches(now, true, Day.of(2020, 1, 5).orElseThrow())).isFalse();
    }
}

package dev.galilean.expected.file;

import static dev.galilean.expected.file.Addresses.address;
import static dev.galilean.expected.file.Addresses.file;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.expected.signature.FailedStarts;
import dev.galilean.expected.signature.Signature;
import dev.galilean.expected.signature.TestCode;
import dev.galilean.expected.signature.ThrowableText;
import dev.galilean.internal.failure.Part;
import dev.galilean.internal.failure.Parts;
import dev.galilean.internal.text.Glob;
import java.io.EOFException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatchingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.B#c              | a.B#c                       | true
            a.B#c              | a.B#cd                      | false
            a.B#c              | a.BB#c                      | false
            a.B#c              | a.B$N#c                     | false
            a.B#c              | a.B[2]#c(int)[3][4]         | true
            a.B                | a.B$N$M#c                   | true
            a.B$N              | a.B#c                       | false
            a.*                | a.b.C$N#c                   | true
            *Test#c            | a.BTest#c                   | true
            a.*.*Test          | a.BTest#c                   | false
            a.B#ab*ba          | a.B#aba                     | false
            a.B#ab*ba          | a.B#abba                    | true
            a.B#a*b*b*c        | a.B#axbc                    | false
            a.B#a*b*bc         | a.B#abc                     | false
            a.B#a*b*bc         | a.B#abbc                    | true
            a.B#"c*"           | a.B#cd                      | false
            a.B#c(int)         | a.B#c(long)                 | false
            a.B#c()            | a.B#c(int)                  | false
            a.B#c(String,Id)   | a.B#c(java.lang.String,a.B$Id) | true
            a.B#c(a.B.Id)      | a.B#c(a.B$Id)               | true
            a.B#c(lang.String) | a.B#c(java.lang.String)     | false
            a.B#c[2]           | a.B#c[2][1]                 | true
            a.B#c[2]           | a.B#c[1][2]                 | false
            a.B#c[2]           | a.B[2]#c                    | false
            a.B#c[2]           | a.B#c                       | false
            a.B#c[*][2]        | a.B#c[1][2]                 | true
            a.B#c["case 2"]    | a.B#c[2]                    | true
            a.B#c["case *"]    | a.B#c[2]                    | false
            a.B#c[~"case *"]   | a.B#c[2]                    | true
            a.B#c[~"case \\*"] | a.B#c[2]                    | false
            a.B#c[~"case"]     | a.B#c[2]                    | false
            a.B#c[~"[7] case 2"] | a.B#c[2]                  | true
            a.B#c[~"*2"][~"c*"] | a.B#c[2][1]                | true
            a.B#c[~"*2"][~"c*"] | a.B#c[1][2]                | false
            a.B[~"case 2"]#c   | a.B[2]#c                    | true
            a.B[2]             | a.B[2]$N[1]#c               | true
            a.B$N[2]#c         | a.B[2]$N[1]#c               | false
            a.B[self]          | a.B[self]                   | true
            a.*[self]          | a.B[self]                   | true
            a.B[self]          | a.B#c                       | false
            a.B[self]          | a.B#c[self]                 | false
            a.B[self]          | a.B$N[self]                 | false
            a.B#c[self]        | a.B#c[1]                    | false
            a.B#c              | a.B#c[self]                 | true
            a.B#*              | a.B[self]                   | false
            a.B                | a.B[self]                   | true
            """)
    void matches(String selector, String test, boolean matches) {
        assertThat(Addresses.deciding(file(selector), address(test))).hasSize(matches ? 1 : 0);
    }

    @Test
    void theMostSpecificLineWinsWhereverItStands() {
        List<String> rising = List.of(
                "*",
                "a.*",
                "a.B",
                "a.B$N",
                "a.B[1]",
                "a.*#*",
                "a.*#c*",
                "a.B$N#*",
                "a.*#c",
                "a.B$N#c",
                "a.B$N#c[*]",
                "a.B$N#c(int)",
                "a.B$N#c[~\"c*\"]",
                "a.B$N#c[~\"case *\"]",
                "a.B$N#c[\"case 2\"]",
                "a.B$N#c(int)[\"case 2\"]",
                "a.B$N#c[2]",
                "a.B[\"case 1\"]$N#c[\"case 2\"]",
                "a.B[1]$N#c[2]",
                "a.B[1]$N#c(int)[2]");
        for (int count = 1; count <= rising.size(); count++) {
            List<String> lines = new ArrayList<>(rising.subList(0, count));
            Collections.shuffle(lines, new Random(count));
            assertThat(Addresses.deciding(file(lines.toArray(String[]::new)), address("a.B[1]$N#c(int)[2]")))
                    .extracting(entry -> entry.selector().toString())
                    .containsExactly(rising.get(count - 1));
        }
    }

    @Test
    void equallySpecificLinesAllDecide() {
        assertThat(Addresses.deciding(file("a.B#c* throws=X", "a.B", "a.B#*d throws=Y"), address("a.B#cd")))
                .extracting(Line::line)
                .containsExactly(1, 3);
    }

    @Test
    void aTypeCoversItsSubtypesByFullOrSimpleName() {
        List<String> lineage = ThrowableText.lineage(EOFException.class);
        assertThat(lineage)
                .containsExactly(
                        "java.io.EOFException", "java.io.IOException", "java.lang.Exception", "java.lang.Throwable");
        assertThat(file(
                                "a throws=IOException",
                                "a throws=X,java.io.EOFException",
                                "a",
                                "a throws=OFException",
                                "a throws=other.IOException")
                        .entries())
                .extracting(entry -> entry.expects().thrown().matchesType(ThrowableText.of(lineage, null), false))
                .containsExactly(true, true, true, false, false);
    }

    @Test
    void aClassSpelledOutBeatsAWildcardOfTheSameLengthAndAShortNameMatchesNoLongPattern() {
        assertThat(Addresses.deciding(file("a.B*", "a.B", "a.B.long*name"), address("a.B#c")))
                .extracting(Line::line)
                .containsExactly(2);
        assertThat(Addresses.deciding(file("a.B.long*longer.still"), address("a.B#c")))
                .isEmpty();
    }

    @Test
    void aLookUpYieldsHardlyAnyLineThatIsForAnotherTest() {
        List<TestAddress> tests = IntStream.rangeClosed(1, 1000)
                .boxed()
                .flatMap(i -> Stream.of("a.T" + i + "#c", "a.B#m" + i, "a.B#cases[" + i + "]"))
                .map(Addresses::address)
                .toList();
        SelectorIndex<TestAddress> index = new SelectorIndex<>();
        tests.forEach(test -> index.add(test.selector(), test));
        assertThat(tests.stream()
                        .mapToInt(test -> index.candidates(test).size())
                        .sum())
                .isBetween(3000, 3050);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a throws=ExecutionException                    | true
            a[~"b"] throws=ExecutionException              | true
            a throws=ExecutionException message="wrapped"  | true
            a throws=ExecutionException message="other"    | false
            a throws=ExecutionException message=none       | false
            a throws=AssertionError message="inner"        | true
            a throws=IOException message="wrapped"         | false
            a throws=Exception                             | false
            a[~"b"] throws=Exception                       | false
            """)
    void aCarriedErrorIsCoveredByItsOwnTypeOrByTheCarriersVeryType(String line, boolean covers) {
        Part carried = Parts.of(new ExecutionException("wrapped", new AssertionError("inner")))
                .get(1);
        assertThat(file(line)
                        .entries()
                        .findFirst()
                        .orElseThrow()
                        .covers(Signature.of(carried, TestCode.NONE, new FailedStarts())))
                .isEqualTo(covers);
    }

    @Test
    void aNameLosesItsQuotesAndIsComposedWhateverElseItHas() {
        assertThat(Stream.of("\"a\"", "a,b", "\u212b", "\"\"").map(DisplayNames::neutral))
                .containsExactly("a", "a,b", "\u00c5", "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a\"\u0301", "a\\'n", "<C\"R>a", "row [a, #1, #2]"})
    void aNeutralNameIsWrittenSoThatItStaysTheSame(String name) {
        Glob neutral = Glob.literal(DisplayNames.neutral(name));
        assertThat(DisplayNames.neutral(DisplayNames.written(neutral))).isEqualTo(neutral);
    }

    @ParameterizedTest
    @ValueSource(strings = {"row %d of the table", "%d is the number of this row", "x*row %d of the table*y"})
    void patternsThatDifferInOneWordAreToldApartWithoutTryingThemAll(String form) {
        List<String> patterns =
                IntStream.range(1000, 2000).mapToObj(form::formatted).toList();
        SelectorIndex<Integer> index = new SelectorIndex<>();
        for (int i = 0; i < patterns.size(); i++) {
            Case pattern = Case.fitting(-1, Glob.parse("* " + patterns.get(i) + " *"), false);
            index.add(new Selector(Glob.literal("a"), Glob.literal("c"), null, List.of(pattern), false), i);
        }

        assertThat(patterns.stream()
                        .map(name -> new TestAddress("a", "c", List.of(), false, List.of(new Case(-1, 1, name)), false))
                        .mapToInt(test -> index.candidates(test).size())
                        .sum())
                .isBetween(1000, 50_000);
    }

    @Test
    void aPlaceholderMakesALineAsBroadAsAWildcardDoesButOtherBracesDoNot() {
        assertThat(file("a#c[~\"case {number}\"] exact", "a#c[~\"case {two}\"] exact", "a#c[~\"case 2\"] exact")
                        .entries())
                .extracting(line -> line.selector().cases().get(0).hasStar())
                .containsExactly(true, false, false);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [1] text = "a\\\\b", n = 1 | [1] text = "a\\b", n = 1
            text = "a\\nb"            | text = "a b"
            text = "say \\"hi\\" now" | text = say "hi" now
            """)
    void theEscapesOfJUnit6AreTakenOutOfAName(String name, String text) {
        assertThat(DisplayNames.unescaped(name)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [1] text = "tea", n = 1   | [1] text=tea, n=1
            "a = b", 'c'              | a = b, c
            text = "say \\"hi\\" now" | text=say "hi" now
            """)
    void aNameOfJUnit6IsAlsoKnownAsJUnit5WritesIt(String name, String unquoted) {
        assertThat(DisplayNames.unquoted(name)).isEqualTo(unquoted);
    }

    @Test
    void twoAddressesAreEqualOnlyForTheSameTest() {
        assertThat(Addresses.address("a#b[1]"))
                .isEqualTo(Addresses.address("a#b[1]"))
                .hasSameHashCodeAs(Addresses.address("a#b[1]"))
                .isNotEqualTo(Addresses.address("a#b[2]"))
                .doesNotHaveSameHashCodeAs(Addresses.address("a#b[2]"));
    }
}

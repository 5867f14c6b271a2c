package dev.galilean.details;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.details.difference.ComparedPair;
import dev.galilean.internal.agent.ChangingLoader;
import dev.galilean.internal.text.Secrets;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Where two compared values differ, with each library, and with and without the agent. */
class DifferenceTest {
    // A name, what is shown, and the expected and the actual value. An apostrophe stands for a quote.
    private static final String ROWS = """
            field ~ address.zip : expected 22201, but was 22210 ; hides: city : ~ card(22201, 'Rex') ~ card(22210, 'Rex')
            itemInAField ~ pets[1] : | Tom | is not expected ~ card(1, 'Rex') ~ card(1, 'Rex', 'Tom')
            missing ~ [17] : | vet17 | is missing ; hides: [18] ~ vets(-1) ~ vets(17)
            many ~ and 18 more ~ vets(-1) ~ vets(-1).stream().map(String::toUpperCase).toList()
            moved ~ [0] : | vet0 | stands at [27] ; hides: missing ~ vets(-1) ~ Stream.concat(vets(0).stream(), Stream.of('vet0')).toList()
            map ~ key7 : expected 7, but was 8 | key9 : 9 is missing ; hides: key1 : ~ counts(7, 10) ~ counts(8, 9)
            spaceAtTheEnd ~ line 24, column 7 : expected the end of the line, but was a space ~ rows(23, '') ~ rows(23, ' ')
            wordInALine ~ line 4, column 7 : expected 'tea', but was 'rum' ~ rows(3, ' tea for two') ~ rows(3, ' rum for two')
            extraLine ~ line 5 : 'new' is not expected ; hides: line 6 ~ rows(3, '') ~ rows(3, '\\nnew')
            invisible ~ column 2 : expected a space, but was U+00A0 no-break space ~ '1 000 EUR' ~ '1\\u00a0000 EUR'
            lookalike ~ but was U+0430 cyrillic small letter a ~ 'cart' ~ 'c\\u0430rt'
            json ~ owner.pets[0].age : expected 4, but was 3 ; hides: id : ~ json('age', '4') ~ json('age', '3')
            secretInJson ~ pets[0].token : expected ***, but was *** ; hides: :987 ~ json(KEY, '98765') ~ json(KEY, '98766')
            secretInAText ~ a secret differs ; hides: MADEUP ~ rows(3, ' password=MADEUP1') ~ rows(3, ' password=MADEUP2')
            shortText ~ ; hides: difference ~ 'tea' ~ 'rum'
            shortList ~ ; hides: difference ~ List.of(1, 2) ~ List.of(1, 3)
            """;
    private static final Map<String, String> LIBRARIES = Map.of(
            "JUnit", "assertEquals(%s, %s);",
            "JUnit4", "org.junit.Assert.assertEquals((Object) %s, %s);",
            "AssertJ", "org.assertj.core.api.Assertions.assertThat(%2$s).isEqualTo(%1$s);",
            "Hamcrest", "org.hamcrest.MatcherAssert.assertThat(%2$s, org.hamcrest.CoreMatchers.is(%1$s));");
    private static final String START = """
            import static org.assertj.core.api.Assertions.assertThat;
            import java.util.stream.*;
            record Address(String city, int zip) {}
            record Card(String name, Address address, List<String> pets) {}
            class Pet { String name = "Rex"; int age; Pet mate = this; Pet(int age) { this.age = age; } }
            interface Desk { void file(Card card, int copies); }
            class Suite {
                static String KEY = "token";
                static Card card(int zip, String... pets) { return new Card("Ann", new Address("Bonn", zip), List.of(pets)); }
                static List<String> vets(int without) { return IntStream.range(0, 28).filter(i -> i != without).mapToObj(i -> "vet" + i).toList(); }
                static Map<String, Integer> counts(int seventh, int size) { Map<String, Integer> map = new TreeMap<>(); IntStream.range(0, size).forEach(i -> map.put("key" + i, i == 7 ? seventh : i)); return map; }
                static String rows(int row, String added) { return IntStream.range(0, 41).mapToObj(i -> "row " + i + (i == row ? added : "")).collect(Collectors.joining("\\n")); }
                static String json(String key, String value) { return "{'id':1,'owner':{'pets':[{'name':'Rex','%s':%s}]}}".replace((char) 39, (char) 34).formatted(key, value); }
            """;

    @TempDir
    Path folder;

    private static Stream<Arguments> eachLibraryWithAndWithoutTheAgent() {
        return LIBRARIES.keySet().stream()
                .sorted()
                .flatMap(library -> Stream.of(Arguments.of(library, true), Arguments.of(library, false)));
    }

    private void assertAsCommented(String tests, boolean hasAgent) throws Exception {
        String source = START + tests + "}";
        try (ChangingLoader changing = ChangingLoader.of(folder, source, Sources.Compiler.JAVAC);
                URLClassLoader plain = Sources.compile(folder, Map.of("p", source), Sources.Compiler.JAVAC, "-g")) {
            Results results =
                    Engine.autoDetecting().throughLauncher((hasAgent ? changing : plain).loadClass("p.Suite"));
            Shown.assertAsCommented(source, results);
        }
    }

    @ParameterizedTest
    @MethodSource("eachLibraryWithAndWithoutTheAgent")
    void itNamesEachDifferenceByItsPath(String library, boolean hasAgent) throws Exception {
        assertAsCommented(
                ROWS.replace('\'', '"')
                        .lines()
                        .map(row -> row.split(" ~ ", -1))
                        .map(row -> "// " + (row[1].startsWith(";") ? row[1].substring(2) : "shows: " + row[1])
                                + "\n@Test void " + row[0] + "() { "
                                + LIBRARIES.get(library).formatted(row[2], row[3]) + " }\n")
                        .collect(joining()),
                hasAgent);
    }

    @Test
    void realObjectsShowWhatTheirTextsDoNot() throws Exception {
        assertAsCommented("""
                // shows: age : expected 3, but was 4 ; hides: name :
                @Test void withoutToString() { assertThat(new Pet(4)).isEqualTo(new Pet(3)); }
                // shows: none in their fields, but Pet has no equals method
                @Test void withoutEquals() { assertEquals(new Pet(3), new Pet(3)); }
                // shows: "vet3" is missing | "vet4" is not expected ; hides: [3] | stands at
                @Test void set() { assertThat(new HashSet<>(vets(3))).isEqualTo(new TreeSet<>(vets(4))); }
                // shows: [17] : "vet17" is missing
                @Test void array() { assertArrayEquals(vets(-1).toArray(), vets(17).toArray()); }
                // shows: [17] : "vet17" is missing
                @Test void exactly() { assertThat(vets(17)).containsExactlyElementsOf(vets(-1)); }
                // shows: expected the Integer 1, but was the Long 1
                @Test void type() { assertEquals(Map.of("a rather long key for a number", 1, "b", 2), Map.of("a rather long key for a number", 1L, "b", 2)); }
                // hides: difference
                @Test void afterExtracting() { assertThat(card(1, "Rex")).extracting(Card::name).isEqualTo("Bob"); }
                // shows: address.zip : expected 2, but was 1
                @Test void call() { Desk desk = org.mockito.Mockito.mock(); desk.file(card(1), 1); org.mockito.Mockito.verify(desk).file(card(2), 1); }
                // hides: MADEUP | difference
                @Test void secretByItsName() { String token = "MADEUP".repeat(9) + 1; assertEquals("MADEUP".repeat(9) + 2, token); }
                // shows: line 3 : a line feed at the end is missing
                @Test void lineFeed() { assertEquals("a\\nb\\n", "a\\nb"); }
                // shows: line 1, column 2 : expected the end of the line, but was a carriage return
                @Test void lineEnds() { assertEquals("a\\nb", "a\\r\\nb"); }
                """, true);
    }

    @Test
    void anyChangeOfALongListIsFoundAndNothingElse() {
        Random random = new Random(5);
        for (int round = 0; round < 200; round++) {
            List<Integer> expected = IntStream.range(0, 2000).boxed().toList();
            List<Integer> actual = new ArrayList<>(expected);
            List<Integer> gone = random.ints(1 + random.nextInt(9), 0, 2000)
                    .distinct()
                    .sorted()
                    .boxed()
                    .toList();
            actual.removeAll(gone);

            assertThat(new ComparedPair(expected, actual, false)
                            .difference(new Secrets("", ""), "")
                            .replaceAll(" +", " ")
                            .lines())
                    .containsExactlyElementsOf(gone.stream()
                            .map(i -> "[" + i + "] : " + i + " is missing")
                            .toList());
        }
    }
}

package dev.galilean.isolation.polluters;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.galilean.isolation.ResetGlobals;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.WayIn;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the report names, and in which order. */
@ResetGlobals
@Tag("lengthy")
class PollutersTest {
    private static final String HEADLINE = "Galilean: earlier tests changed state that failed tests may use";
    private static final String NOTHING =
            "Galilean: no earlier test was seen to change state that a failed test may use";

    private static final String PROOF =
            "  For proof, and for state that cannot be watched, run mvn test \"-Dgalilean.isolation.polluters=find\"";
    static final String SHOP = """
        class Prices {
            static int tax = 20;
            static final Map<String, Integer> RATES = new HashMap<>(Map.of("EUR", 100));
            static final ThreadLocal<String> USER = new ThreadLocal<>();
            static final List<String> DISCOUNTS = new ArrayList<>();
            static final Prices INSTANCE = new Prices();
            boolean open = true;
        }
        class Names {
            static final Map<Integer, String> CACHE = new HashMap<>();
            static String of(int id) { return CACHE.computeIfAbsent(id, String::valueOf); }
        }
        class Formats {
            static Object lazy;
            static Object get() { return lazy == null ? lazy = new Object() : lazy; }
        }
        class Cart {
            static String total() {
                Names.of(0);
                return Prices.tax + " " + Prices.RATES + Prices.USER.get() + Prices.DISCOUNTS + Prices.INSTANCE.open
                        + System.getProperty("cart.mode") + Locale.getDefault().getVariant() + TimeZone.getDefault().getID().equals("Asia/Kabul");
            }
        }
        class AFirstTest {
            @Test void warmsUp() { Cart.total(); new Formats(); }
        }
        class CCacheTest {
            @Test void fillsCaches() { Names.of(1); Names.of(2); Formats.get(); }
        }
        class DCartTest {
            @Test void taxes() { assertEquals("20 {EUR=100}null[]truenullfalse", Cart.total()); }
        }
        """;

    @TempDir
    Path folder;

    private List<String> report(String source) throws Exception {
        return PlantedSuite.of(folder, source).report();
    }

    private static List<String> entries(List<String> report) {
        return report.stream()
                .filter(line -> line.matches(" {2}\\d+ x .*"))
                .map(String::strip)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Prices.tax = 0                                         | static Prices.tax, replaced
        Prices.RATES.put("EUR", 1)                             | static Prices.RATES["EUR"], replaced
        Prices.RATES.clear()                                   | static Prices.RATES["EUR"], changed
        Prices.USER.set("admin")                               | static Prices.USER, filled
        Prices.DISCOUNTS.add("all")                            | static Prices.DISCOUNTS, filled
        Prices.INSTANCE.open = false                           | static Prices.INSTANCE.open, replaced
        System.setProperty("cart.mode", "gift")                | the system property "cart.mode", replaced
        Locale.setDefault(Locale.forLanguageTag("de-DE-1996")) | the default locale, replaced
        TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kabul"))| the default time zone, replaced
        """)
    void thePolluterComesBeforeInnocentCaches(String pollution, String change) throws Exception {
        List<String> report = report(SHOP + "class BPromotionTest { @Test void innocent() {} @Test void pollutes() { "
                + pollution + "; } }");
        assertThat(report)
                .startsWith(
                        HEADLINE,
                        "  1 x " + change + " by BPromotionTest#pollutes",
                        "       failed later: DCartTest#taxes",
                        "       to check: mvn test \"-Dtest=BPromotionTest#pollutes,DCartTest#taxes\" \"-Dsurefire.runOrder=alphabetical\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"BeforeAll", "AfterAll"})
    void aChangeOutsideTheTestsIsBlamedOnTheirClass(String when) throws Exception {
        List<String> report = report(SHOP + "class BPromotionTest { @" + when
                + " static void all() { Prices.tax = 0; } @Test void innocent() {} }");
        assertThat(report.get(1)).isEqualTo("  1 x static Prices.tax, replaced by BPromotionTest (outside its tests)");
        assertThat(report.get(3)).contains("-Dtest=BPromotionTest,DCartTest#taxes");
    }

    @Test
    void replacedComesBeforeFilledAndThatBeforeGrown() throws Exception {
        assertThat(entries(report(SHOP + """
        class BTest {
            @Test void a() { Prices.tax = 0; }
            @Test void b() { Prices.USER.set("admin"); }
        }
        """)))
                .containsExactly(
                        "1 x static Prices.tax, replaced by BTest#a",
                        "1 x static Prices.USER, filled by BTest#b",
                        "1 x static Names.CACHE, added to by CCacheTest#fillsCaches");
    }

    @Test
    void manyVictimsOfOneChangeAreOneEntry() throws Exception {
        assertThat(report(SHOP + """
        class BTest { @Test void pollutes() { Prices.tax = 0; } }
        class ETest { @RepeatedTest(12) void reads() { assertEquals(20, Prices.tax); } }
        class FTest {
            @BeforeAll static void reads() { assertEquals(20, Prices.tax); }
            @Test void neverRuns() {}
        }
        """))
                .containsSequence(
                        "  14 x static Prices.tax, replaced by BTest#pollutes",
                        "       failed later: DCartTest#taxes, and 13 more");
    }

    @Test
    void theExampleIsATestWhoseOwnCodeUsesTheState() throws Exception {
        assertThat(report("""
        class ATest {
            static int value;
            @Test void a() { value = 1; }
            @Test void b() { fail(); }
            @Test void c() { assertEquals(0, value); }
        }
        """))
                .contains(
                        "       failed later: ATest#c, and 1 more",
                        "       to check: mvn test \"-Dtest=ATest#a,ATest#c\"");
    }

    @Test
    void theLastTestToReplaceAValueIsNamed() throws Exception {
        assertThat(entries(report(SHOP
                        + "class BTest { @Test void a() { Prices.tax = 1; } @Test void b() { Prices.tax = 2; } }")))
                .first()
                .isEqualTo("1 x static Prices.tax, replaced by BTest#b");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "class BTest { @Test void a() { State.value = 1; } @Test void putsItBack() { State.value = 0; } }",
                "class BTest { @BeforeAll static void set() { State.value = 1; } @AfterAll static void reset() { State.value = 0; } @Test void a() {} }",
                "class BTest { @Test void setsAnEqualOne() { State.list = new ArrayList<>(List.of(1)); } }",
                "class BTest { @Test void a() { new Far(); } @Test void outOfReach() { Far.value = 1; } } class Far { static int value; }",
                "class BTest { @BeforeAll static void own() { State.value = 1; } @AfterAll static void reset() { State.value = 0; } @Test void fails() { fail(State.value + \"\"); } }",
                "class ZTest { @Test void comesLater() { State.value = 1; } }"
            })
    void whatCannotHaveBrokenATestIsNoChange(String source) throws Exception {
        assertThat(report(source + """
        class State { static int value; static List<Integer> list = new ArrayList<>(List.of(1)); }
        class ATest { @Test void warmsUp() { new State(); } }
        class CTest { @Test void fails() { fail("" + State.value); } }
        """)).isNotEmpty().doesNotContain(HEADLINE);
    }

    @ParameterizedTest
    @CsvSource({"9, true", "10, false"})
    void aFieldThatTenTestsChangeIsDropped(int writers, boolean named) throws Exception {
        String tests = IntStream.range(0, writers)
                .mapToObj(i -> "@Test void t" + i + "() { Prices.tax++; }")
                .collect(joining());
        assertThat(report(SHOP + "class BTest {" + tests + "}").stream().anyMatch(line -> line.contains("Prices.tax")))
                .isEqualTo(named);
    }

    @Test
    void whereNoChangeWasSeenItPointsToTheProof() throws Exception {
        assertThat(report("""
 class State { static int value; }
 class ATest { @Test void pollutes() { State.value = 1; } }
 class BTest { @Test void fails() { assertEquals(0, State.value); } }
 """)).containsExactly(NOTHING, PROOF);
    }

    @Test
    void aCounterThatEveryTestIncrementsComesAfterThePolluter() throws Exception {
        assertThat(entries(report("""
 class State { static int calls; static String user; }
 class ATest {
     @Test void a() { State.calls++; }
     @Test void b() { State.calls++; State.user = "admin"; }
     @Test void c() { State.calls++; }
     @Test void d() { State.calls++; assertNull(State.user); }
 }""")))
                .containsExactly(
                        "1 x static State.user, filled by ATest#b", "1 x static State.calls, replaced by ATest#c");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "new TreeSet<>()",
                "new TreeSet<>(Comparator.reverseOrder())",
                "new Vector<>()",
                "Collections.synchronizedList(new ArrayList<>())",
                "Collections.synchronizedSet(new TreeSet<>())"
            })
    void sortedAndSynchronizedCollectionsAreRead(String collection) throws Exception {
        assertThat(entries(report("""
 class State { static final Collection<String> ALL = %s; static final Map<String, Integer> RATES = Collections.synchronizedMap(new HashMap<>(Map.of("EUR", 1))); }
 class ATest {
     @Test void a() { State.ALL.add("a"); }
     @Test void b() { State.ALL.add("b"); State.RATES.put("EUR", 2); }
     @Test void c() { fail("" + State.ALL); }
 }""".formatted(collection))))
                .containsExactly(
                        "1 x static State.RATES[\"EUR\"], replaced by ATest#b",
                        "1 x static State.ALL, added to by ATest#b");
    }

    @Test
    void amongManyClassesThoseInReachAreStillWatched() throws Exception {
        String many = IntStream.range(0, 250)
                .mapToObj(i -> "class B" + i + "Test { static int own; @Test void a() {} }")
                .collect(joining());

        assertThat(entries(report(SHOP + many + "class CTest { @Test void pollutes() { Prices.tax = 0; } }")))
                .first()
                .isEqualTo("1 x static Prices.tax, replaced by CTest#pollutes");
    }

    @ParameterizedTest
    @EnumSource(WayIn.class)
    void anExpectedFailureCountsAsAFailedTest(WayIn wayIn) throws Exception {
        PlantedSuite suite =
                PlantedSuite.of(folder, SHOP + "class BTest { @Test void pollutes() { Prices.tax = 0; } }");
        ListFile file = new ListFile(folder.resolve("list.txt"), suite.name() + ".");
        file.write("DCartTest#taxes");
        Results results = suite.run(wayIn.engine(file, "strict"));
        assertThat(results.outcomes()).contains("DCartTest.taxes aborted");
        assertThat(suite.lines(results.output())).contains("  1 x static Prices.tax, replaced by BTest#pollutes");
    }

    @Test
    void itWorksOnJUnit4AlsoForAClassThatDiscoveryInitializes() throws Exception {
        assertThat(entries(report("""
        class Outer {
            static int value;

            @org.junit.runner.RunWith(org.junit.runners.Parameterized.class)
            public static class RowsTest {
                @org.junit.runners.Parameterized.Parameters public static Object[] rows() { return new Object[] {value, 1}; }
                @org.junit.runners.Parameterized.Parameter public int row;
                @org.junit.Test public void counts() { assertEquals(0, value++); }
            }
        }
        """)))
                .singleElement()
                .asString()
                .startsWith("1 x static Outer.value, replaced by Outer$RowsTest#counts");
    }

    @Test
    void secretsAreMaskedAndNamesStayText() throws Exception {
        assertThat(String.join("\n", report("""
        class State {
            static final Map<String, Integer> TOKENS = new HashMap<>(Map.of("hunter2", 1));
            static final Map<String, Integer> URLS = new HashMap<>(Map.of("db?password=hunter2", 1));
            static final Map<String, Integer> LINES = new HashMap<>(Map.of("a\\n::error::b", 1));
        }
        class ATest {
            @Test void a() { new State(); }
            @Test void b() { List.of(State.TOKENS, State.URLS, State.LINES).forEach(map -> map.replaceAll((key, value) -> 2)); }
            @Test void c() { fail("" + State.URLS.size()); }
        }
        """)))
                .contains("State.TOKENS, changed", "State.URLS, changed", "State.LINES[\"a\\n")
                .doesNotContain("hunter2", "\n::");
    }

    @Test
    void itSaysWhenItHasFoundNothing() throws Exception {
        assertThat(report("class ATest { @Test void passes() {} @Test void x() { fail(); } }"))
                .containsExactly(NOTHING, PROOF);
        assertThat(report("class ATest { @Test void passes() {} }"))
                .containsExactly("Galilean: no test has failed, so there is no polluter to name");
    }

    @Test
    void itSaysThatItCannotWorkInAParallelRun() throws Exception {
        assertThat(PlantedSuite.of(folder, SHOP)
                        .run(Engine.plain().parallel())
                        .output()
                        .lines())
                .singleElement()
                .asString()
                .contains("cannot be told apart in a parallel run");
    }

    static class Plain {
        @Test
        void test() {}
    }

    @Test
    void aBadValueFailsTheRun() {
        assertThatThrownBy(() -> Engine.plain()
                        .with("galilean.isolation.polluters", "reprot")
                        .throughLauncher(Plain.class))
                .hasMessageContainingAll("galilean.isolation.polluters=reprot", "Did you mean \"report\"?");
    }

    @Test
    void aPropertyThatTheTestsCodeNamesComesBeforeOneThatItDoesNot() throws Exception {
        assertThat(entries(report("""
                        class ATest {
                            @Test void a() { System.setProperty("unnamed", "1"); }
                            @Test void b() { System.setProperty("named", "1"); }
                        }
                        class BTest { @Test void fails() { assertNull(System.getProperty("named")); } }
                        """)))
                .containsExactly(
                        "1 x the system property \"named\", replaced by ATest#b",
                        "1 x the system property \"unnamed\", replaced by ATest#a");
    }

    @Test
    void eachFailedTestHasItsOwnClassesReachAndAnAbortedOneHasNone() throws Exception {
        assertThat(entries(report("""
                        class One { static int value; }
                        class Two { static int value; }
                        class ATest {
                            @Test void a() { new One(); new Two(); }
                            @Test void b() { One.value = 1; Two.value = 1; }
                        }
                        class BTest { @Test void fails() { assertEquals(0, One.value); } }
                        class CTest {
                            @Test void aborts() { Assumptions.assumeTrue(Two.value == 0); }
                            @Test void fails() { assertEquals(0, Two.value); }
                        }
                        """)))
                .containsExactly(
                        "1 x static One.value, replaced by ATest#b", "1 x static Two.value, replaced by ATest#b");
    }

    @Test
    void aParallelRunIsKnownByItsSettingEvenIfNoTestsOverlap() {
        assertThat(Engine.plain()
                        .parallel()
                        .with("galilean.isolation.polluters", "report")
                        .throughLauncher(Plain.class)
                        .output())
                .contains("cannot be told apart in a parallel run");
    }

    @Test
    void aPlanThatAnotherSessionHasDiscoveredIsWatchedToo() {
        assertThat(Engine.plain()
                        .with("galilean.isolation.polluters", "report")
                        .inTwoCalls(selectClass(Plain.class))
                        .output())
                .contains("no test has failed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            State.list = new ArrayList<>()      |                           |
            State.WEAK.clear()                  |                           |
            State.WEAK.put(String.class, 2)     |                           | State.WEAK, added to
            State.WEAK.put(State.class, 2)      |                           |
            State.ALL.add(2)                    | State.ALL.set(0, 3)       | State.ALL, changed
            State.list = List.of(1)             | State.list = List.of(1, 2) | State.list, filled
            """)
    void anEmptyCollectionOrAWeakMapThatShrinksIsNoChangeAndTwoChangesAreOne(String first, String second, String change)
            throws Exception {
        List<String> report = report("""
                class State {
                    static List<Integer> list;
                    static final List<Integer> ALL = new ArrayList<>(List.of(1));
                    static final Map<Object, Integer> WEAK = new WeakHashMap<>(Map.of(State.class, 1));
                }
                class ATest {
                    @BeforeAll static void warmUp() { new State(); }
                    @Test void a() { %s; }
                    @Test void b() { %s; }
                    @Test void c() { fail("" + State.list); }
                }
                """.formatted(first, second == null ? "" : second));

        assertThat(entries(report))
                .isEqualTo(change == null ? List.of() : List.of("1 x static " + change + " by ATest#a"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "class CTest { @Test void fails() { check(); } void check() { fail(read()); } String read() { return \"\" + State.value; } }",
                "class CTest { @BeforeEach void setUp() { fail(\"\" + State.value); } @Test void fails() {} }",
                "class CTest { @BeforeEach void setUp() { fail(\"\" + State.value); } @Nested class In { @Test void fails() {} } }"
            })
    void whatATestReachesThroughItsHelpersOrItsSetupBeatsWhatOnlyItsClassNames(String victim) throws Exception {
        assertThat(entries(report(victim.replaceFirst("\\{", "{ int other() { return Other.value; }") + """
                        class State { static String value; }
                        class Other { static int value; }
                        class ATest {
                            @Test void a() { new Other(); new State(); }
                            @Test void b() { Other.value = 1; State.value = "set"; }
                        }
                        """)))
                .containsExactly(
                        "1 x static State.value, filled by ATest#b", "1 x static Other.value, replaced by ATest#b");
    }
}

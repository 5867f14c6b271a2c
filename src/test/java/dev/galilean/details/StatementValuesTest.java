package dev.galilean.details;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.internal.agent.ChangingLoader;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The values of a failed statement, as the agent has seen them. */
class StatementValuesTest {
    private static final String SUITE = """
            import static org.assertj.core.api.Assertions.assertThat;
            import static org.mockito.Mockito.*;
            import java.time.Duration;
            import java.util.concurrent.atomic.*;
            import java.util.stream.*;
            import org.assertj.core.api.SoftAssertions;
            import org.hamcrest.*;
            record Cart(List<String> items, int total) {}
            class Pet { String name = "Rex"; int age = 3; }
            class Owner { String name = "Ann"; Collection<String> pets; Owner(Collection<String> pets) { this.pets = pets; } public String toString() { return name + " with " + pets.size(); } }
            class Paged extends AbstractCollection<String> {
                public Iterator<String> iterator() { throw new AssertionError("loaded"); }
                public int size() { throw new AssertionError("loaded"); }
            }
            class PagedSet extends AbstractSet<String> implements Serializable {
                public Iterator<String> iterator() { throw new AssertionError("loaded"); }
                public int size() { throw new AssertionError("loaded"); }
            }
            interface Till { void take(int cents, String note); }
            class Suite {
                static final String SHOP = "shop".trim();
                Cart cart = new Cart(List.of("tea"), 250);
                int calls;
                int next() { return ++calls; }
                static String text(int number) { return new String("text " + number); }
                void hasTotal(Cart given, int total) { assertEquals(total, given.total()); }

                // shows: cart = Cart[items=["tea"], total=250] cart.total() = 250 limit = 300
                @Test void comparison() { int limit = 300; assertTrue(cart.total() > limit); }
                // shows: first = 1 ; hides: second
                @Test void shortCircuit() { int first = 1, second = 2; assertTrue(first > 5 && second > 0); }
                // shows: first = 1 second = 2
                @Test void either() { int first = 1, second = 2; assertTrue(first > 5 || (second > 5 ? first < 0 : false)); }
                // shows: next() = 1 ; hides: = 2
                @Test void evaluatedOnce() { assertEquals(7, next()); }
                // shows: a = 5000000000 b = 1.5 c = 2.5 d = x e = false f = -3 numbers = [4, 5] numbers[1] = 5 numbers.length = 2
                @Test void primitives() { long a = 5_000_000_000L; float b = 1.5f; double c = 2.5; char d = 'x'; boolean e = false; byte f = -3; int[] numbers = {4, 5};
                    assertTrue(a + b + c + d + (e ? 1 : 0) + f + numbers[1] + numbers.length < 0); }
                // shows: name = null | found = Optional.empty
                @Test void absent() { String name = null; Optional<String> found = Optional.empty(); assertTrue(name != null || found.isPresent()); }
                // shows: names.get(i + 1) = "b" | String.join("-", "x" + i, "y") = "x0-y" | names.get(0).regionMatches(true, 0, "a", 0, 1) = true
                @Test void expressions() { List<String> names = List.of("a", "b"); int i = 0;
                    assertFalse(names.get(i + 1).equals(String.join("-", "x" + i, "y")) || names.get(0).regionMatches(true, 0, "a", 0, 1)); }
                // shows: owners = ["Davis"] owners.isEmpty() = false
                @Test void assertJ() { List<String> owners = List.of("Davis"); assertThat(owners.isEmpty()).as("none").isTrue(); }
                // shows: cart.total() = 250
                @Test void jUnit4() { org.junit.Assert.assertTrue("cheap", cart.total() < 1); }
                // shows: cart.items() = ["tea"] wanted = "rum" ; hides: matcher | hasItem
                @Test void hamcrest() { String wanted = "rum"; Matcher<Object> matcher = CoreMatchers.anything(); MatcherAssert.assertThat(cart.items(), CoreMatchers.allOf(matcher, CoreMatchers.hasItem(wanted))); }
                // shows: cents = 7 ; hides: till = | any
                @Test void mockito() { Till till = mock(); int cents = 7; verify(till).take(eq(cents), any()); }
                // shows: status = 500 ; hides: SHOP = | pet = | List.of(1) = | Duration
                @Test void constantsAndIdentityHashes() { int status = 500; Pet pet = new Pet(); assertTrue(SHOP.isEmpty() == (pet == null) && Duration.ofDays(1).toHours() > 0 && List.of(1).contains(status)); }
                // shows: pets = [Pet[name="Rex", age=3]]
                @Test void objectsWithinAList() { List<Pet> pets = List.of(new Pet()); assertTrue(pets.isEmpty()); }
                // shows: path = "/pets" i = 1 status = 500 ; hides: other
                @Test void loops() {
                    for (String path : List.of("/owners", "/pets")) {
                        for (int i = 0; i < 3; i++) { int other = 9; int status = path.length() == 5 && i == 1 ? 500 : 200; assertEquals(200, status); }
                    }
                }
                // shows: round = 2 | number = 6
                @Test void whileAndArray() { int round = 0; while (round++ < 3) for (int number : new int[] {5, 6}) if (round == 2 && number == 6) fail(); }
                // shows: item = "rum" ; hides: unused
                @Test void lambda() { int unused = next(); List.of("tea", "rum").forEach(item -> { boolean known = item.length() + unused > 0 && item.equals("tea"); assertTrue(known); }); }
                // shows: wanted = 3 in hasTotal: total = 3 | given.total() = 250
                @Test void helper() { int wanted = 3; hasTotal(cart, wanted); }
                // shows: number = 2
                @TestFactory Stream<DynamicTest> dynamic() { return Stream.of(2).map(number -> DynamicTest.dynamicTest("n", () -> assertTrue(number < 2))); }
                // shows: input = "x"
                @Test void exceptionWithinTheStatement() { String input = "x"; assertEquals(1, Integer.parseInt(input)); }
                // shows: kept = 1
                @Test void throughFinallyAndAResource() throws Exception { int kept = 1; try (Reader in = new StringReader("")) { assertEquals(2, kept); } finally { next(); } }
                // hides: stale
                @Test void afterACaughtAssertion() { int stale = 1; try { assertEquals(2, stale); } catch (AssertionError e) { throw new IllegalStateException("other"); } }
                // hides: stale
                @Test void thrownByFinally() { int stale = 1; try {
                    assertEquals(2, stale); } finally {
                    Integer.parseInt("x"); } }
                // shows: later = 3 ; hides: stale
                @Test void afterAssertThrows() { int stale = 1, later = 3; assertThrows(AssertionError.class, () -> assertEquals(2, stale)); assertEquals(2, later); }
                // shows: failure 1: AssertionFailedError values : text(1) = "text 1" failure 2: AssertionFailedError values : text(3) = "text 3" ; hides: text(2)
                @Test void parts() { assertAll(
                    () -> assertTrue(null == text(1)),
                    () -> { assertTrue(null != text(2)); assertThrows(Error.class, () -> fail()); System.gc(); },
                    () -> assertTrue(null == text(3))); }
                // shows: i = 1 text(i) = "text 1" | failure 2: AssertionFailedError values : i = 3 ; hides: i = 2
                @Test void soft() { SoftAssertions softly = new SoftAssertions();
                    for (int i = 0; i < 4; i++) softly.assertThat(text(i).matches(".*[02]")).as("even").isTrue().isNotNull();
                    System.gc();
                    softly.assertAll(); }
                // shows: round.incrementAndGet() = ; hides: early
                @Test void lastRoundOfAwaitility() { AtomicInteger round = new AtomicInteger();
                    org.awaitility.Awaitility.await().pollInSameThread().pollInterval(Duration.ofMillis(1)).atMost(Duration.ofMillis(300)).untilAsserted(() -> {
                        if (round.get() == 0) { String early = "x"; assertTrue(round.incrementAndGet() < 0 || early.isEmpty()); }
                        assertTrue(round.incrementAndGet() < 0); }); }
                // shows: password = *** password.trim() = *** | logins = ["***"] ; hides: MADEUP
                @Test void secret() { String password = "MADE" + "UP12345".trim(); List<String> logins = List.of(password); assertTrue(password.trim().isEmpty() || logins.isEmpty()); }
                // shows: headers = {"X-Shop"=***} ; hides: MADEUP
                @Test void header() { Map<String, String> headers = Map.of("X-Shop", "MADEUP"); assertTrue(headers.get("X-Shop").isEmpty()); }
                // shows: plain = Ann with 1 | lazy = Owner[name="Ann", pets=(not shown)] ; hides: loaded | wrapped
                @Test void noLoading() { Owner plain = new Owner(List.of("Rex")), lazy = new Owner(new Paged()); Set<String> wrapped = Collections.unmodifiableSet(new PagedSet());
                    assertTrue(plain == lazy || wrapped == null); }
                // shows: more characters | (3 bytes)
                @Test void cut() { String page = "x".repeat(9000); byte[] bytes = {1, 2, 3}; assertTrue(page.isEmpty() || bytes.length == 0); }
            }""";

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void eachFailureShowsTheValuesOfItsOwnStatement(Sources.Compiler compiler) throws Exception {
        try (ChangingLoader loader = ChangingLoader.of(folder, SUITE, compiler)) {
            Shown.assertAsCommented(SUITE, loader.run(Engine.autoDetecting()));
        }
    }

    @Test
    void testsThatRunSideBySideShowOnlyTheirOwn() throws Exception {
        String source =
                "class Suite { @RepeatedTest(200) void test(RepetitionInfo info) { String own = \"n\" + info.getCurrentRepetition(); assertAll(() -> assertTrue(own.isEmpty()), Thread::yield); } }";
        try (ChangingLoader loader = ChangingLoader.of(folder, source, Sources.Compiler.JAVAC)) {
            Results results = loader.run(Engine.autoDetecting().parallel());

            for (int i = 1; i <= 200; i++) {
                assertThat(results.details("test[" + i + "]"))
                        .filteredOn(line -> line.contains("\"n"))
                        .singleElement()
                        .asString()
                        .endsWith("= \"n" + i + '"');
            }
        }
    }

    @Test
    void theSettingTurnsThemOffAndNeedsTheAgentToTurnThemOn() throws Exception {
        try (ChangingLoader loader = ChangingLoader.of(
                folder,
                "class Suite { @Test void test() { int n = 1; assertEquals(2, n); } }",
                Sources.Compiler.JAVAC)) {
            assertThat(loader.run(Engine.autoDetecting().with("galilean.details.values", false))
                            .notes("test"))
                    .isEmpty();
            assertThat(loader.run(Engine.autoDetecting().with("galilean.details.values", true))
                            .thrown())
                    .hasMessageContaining("without Galilean's agent");
        }
    }
}

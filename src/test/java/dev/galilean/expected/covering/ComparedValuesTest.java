package dev.galilean.expected.covering;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What a test compares is evidence. Each row is recorded with each assertion library, and then run with its other
 * actual value: a red one now fails in another way, and a green one as before.
 */
class ComparedValuesTest {
    // A name, the expected value, and the actual value before and after.
    // An apostrophe stands for a quote within a text.
    private static final List<List<String>> ROWS = """
            redDate ; LocalDate.of(2024, 2, 29) ; LocalDate.of(2024, 3, 1) ; LocalDate.of(1970, 1, 1)
            redDateInWords ; "due Feb 29, 2024" ; "due Mar 1, 2024" ; "due Jan 1, 1970"
            redDateSoon ; "none" ; Shop.today().plusDays(5).toString() ; Shop.today().plusDays(6).toString()
            redTime ; LocalTime.of(9, 0) ; LocalTime.of(10, 0) ; LocalTime.of(23, 15)
            redInstant ; Instant.EPOCH ; Instant.ofEpochSecond(1_000_000_123) ; Instant.ofEpochSecond(1_000_000_456)
            redTimestamp ; 0L ; 1_700_000_000_000L ; 1_700_000_000_001L
            redBarcode ; "2001234567893" ; "2001234567890" ; "-1"
            redDuration ; Duration.ofMinutes(90) ; Duration.ofMinutes(89) ; Duration.ofDays(-400)
            redDurationInWords ; "30 ms" ; "45 ms" ; "2 seconds"
            redUuidOfAName ; "none" ; Shop.idOf("a") ; Shop.idOf("b")
            redUuidInTheClass ; "none" ; "123e4567-e89b-42d3-a456-426614174000" ; "123e4567-e89b-42d3-a456-426614174001"
            redPort ; "Config[port=5432]" ; "Config[port=3306]" ; "Config[port=-1]"
            redPortInAUrl ; "http://db:5432/a" ; "http://db:3306/a" ; "http://db:80/a"
            redAddress ; "0x00007f4a2c0a1b28" ; "0x00007f4a2c0a1b29" ; "0x00007f4a2c0a1b30"
            redFolder ; "none" ; "/var/shop/a.csv" ; "/opt/shop/a.csv"
            redFolderBelowTheWorkingOne ; "none" ; Shop.home("user.dir") + "/in/a.csv" ; Shop.home("user.dir") + "/out/a.csv"
            redOrder ; List.of(1, 2, 3, 4) ; List.of(1, 2, 4, 3) ; List.of(4, 3, 2, 1)
            redOrderOfOtherItems ; List.of(1, 2, 3) ; List.of(1, 2, 9) ; List.of(9, 2, 1)
            redOrderInAText ; "[1, 2, 3]" ; "[1, 3, 2]" ; "[3, 2, 1]"
            redSlash ; "a/b/c" ; "a/b\\\\c" ; "a\\\\b\\\\c"
            redWhiteSpace ; "a b c" ; "a  b c" ; "a b\\tc"
            redAfterASignature ; "signature=(I)V" ; "signature=(J)V" ; null
            redAfterAToken ; "token: COMMA" ; "token: VALUE_NUMBER_INT" ; "token: END_OBJECT"
            redAfterASecret ; "password=abc" ; "guest" ; "admin"
            redEarlierDifference ; Shop.rows() ; Shop.rows(40) ; Shop.rows(5, 40)
            redDifferenceBetweenTwo ; Shop.rows() ; Shop.rows(5, 20, 50) ; Shop.rows(5, 30, 50)
            greenDateOfToday ; "none" ; Shop.today().toString() ; Shop.today().plusDays(7).toString()
            greenLocalDateOfToday ; "none" ; Shop.today("dd.MM.yyyy") + Shop.today(" MM/dd/yyyy") + Shop.today(" MMM d, yyyy") ; "01.01.2001 01/01/2001 Jan 1, 2001"
            greenInstantOfNow ; Instant.EPOCH ; Shop.instant() ; Shop.instant().plusSeconds(700_000)
            greenTimeOfNow ; "none" ; Shop.today("HH:mm") + ":31" ; "03:04:05"
            greenTimestampOfNow ; 0L ; Shop.instant().toEpochMilli() ; Shop.instant().toEpochMilli() + 5
            greenSecondsOfNow ; 0L ; Shop.instant().getEpochSecond() ; Shop.instant().getEpochSecond() + 5
            redDateFromTheClock ; LocalDate.EPOCH ; LocalDate.now().plusDays(60) ; LocalDate.now().plusDays(61)
            greenExpiry ; "none" ; Shop.instant().plusSeconds(30 * 86_400).toString() ; Shop.instant().plusSeconds(31 * 86_400 + 7).toString()
            greenMeasuredDuration ; Duration.ofNanos(1) ; Duration.ofMillis(3 + System.nanoTime() % 2) ; Duration.ofMillis(7)
            redRoundDuration ; Duration.ofSeconds(30) ; Duration.ofMillis(31_500 + 0 * System.nanoTime()) ; Duration.ofHours(9)
            redLikeAThread ; "worker-1" ; "worker-2" ; "worker-9"
            redLikeAThreadOfAPool ; "none" ; "pool-1-thread-2" ; "pool-1-thread-3"
            redLikeALineNumber ; "Cart.total:100" ; "Cart.total:99" ; "Cart.total:0"
            redLineOfAFile ; "none" ; "Cart.java:99" ; "Cart.java:98"
            redLikeAnAnonymousClass ; "US$4" ; "US$5" ; "US$6"
            redLikeAnIdentityHash ; "none" ; "Point@3e1" ; "Point@3e2"
            greenIdentityHash ; "none" ; "Cart$1@1b6d3586" ; "Cart$2@4554617c"
            redProcessId ; "pid 10" ; "pid 11" ; "pid 12"
            redStarsOfTheCodeUnderTest ; "***1111" ; "***" ; "not masked at all"
            redStarsForAPassword ; "none" ; "password=***" ; "password=hunter22"
            redProseAfterASecretWord ; "none" ; "Cannot refresh token: HTTP 503" ; "Cannot refresh token: HTTP 404"
            redFieldAfterASecret ; "none" ; "[{password=hunter22}, {age=3}]" ; "[{password=hunter22}, {age=4}]"
            redArrayInJson ; "{'ids': [1, 2, 3]}" ; "{'ids': [2, 1, 4]}" ; "{'ids': [4, 2, 1]}"
            redSortedArrayInJson ; "none" ; "{'a': {'ids': [1, 2, 4]}}" ; "{'a': {'ids': [4, 2, 1]}}"
            redArrayOfObjectsInJson ; "none" ; "[{'id': 1}, {'id': 2}]" ; "[{'id': 2}, {'id': 1}]"
            redArrayThatIsAllOfTheJson ; "none" ; "['a', 'b']" ; "['b', 'a']"
            redArrayInLongJson ; "none" ; Shop.json(", ", false, "1, 2") ; Shop.json(", ", false, "2, 1")
            redValueInJson ; "none" ; "{'a':1,'b':2}" ; "{'b':1,'a':2}"
            redSpaceInAStringOfJson ; "none" ; "{'a':'b c'}" ; "{'a':'bc'}"
            redSpacingThatIsCompared ; "{'a':1}" ; "{'a': 1}" ; "{'a' :1}"
            greenKeysOfJson ; "none" ; "[{'id':'p, }','size':{'w':1,'h':2}}]" ; "[{'size':{'h':2,'w':1},'id':'p, }'}]"
            greenKeysOfJsonInLines ; "none" ; "{\\n  'a' : 1,\\n  'b' : [ 2, 1 ]\\n}" ; "{\\n  'b' : [ 2, 1 ],\\n  'a' : 1\\n}"
            greenKeysOfJsonWithAVolatileValue ; "none" ; "{'" + UUID.randomUUID() + "':1,'" + UUID.randomUUID() + "':2}" ; "{'00000000-0000-4000-8000-000000000000':2,'ffffffff-0000-4000-8000-000000000000':1}"
            greenKeysOfLongJson ; "none" ; Shop.json(",", false, "2,1") ; Shop.json(",", true, "2,1")
            greenKeysOfLongJsonInLines ; "none" ; Shop.json(",\\n  ", false, "2, 1") ; Shop.json(",\\n  ", true, "2, 1")
            greenKeysOfJsonInAList ; List.of("none") ; List.of("{'a': 1, 'b': 2}", "c") ; List.of("{'b': 2, 'a': 1}", "c")
            greenRandomUuid ; "none" ; UUID.randomUUID().toString() ; UUID.randomUUID().toString()
            greenFreePort ; "localhost:80" ; "localhost:43817" ; "localhost:51234"
            greenTemporaryFile ; "none" ; Shop.home("java.io.tmpdir") + "/shop81234567890.csv" ; "/elsewhere/shop71234567891.csv"
            greenWorkingFolder ; "none" ; Shop.home("user.dir") + "/in/a.csv" ; "D:\\\\ci\\\\in\\\\a.csv"
            greenLengthOfAFolder ; "none" ; Shop.home("user.home") + "/b" ; "/Users/somebody-with-a-long-name/of-a-large-company/b"
            greenHomeFolder ; "none" ; Shop.home("user.home") + "/.shop" ; "/Users/ann/.shop"
            greenOrderOfASet ; Set.of("tea") ; new LinkedHashSet<>(List.of("rum", "milk")) ; new LinkedHashSet<>(List.of("milk", "rum"))
            greenLengthOfAList ; List.of("none") ; List.of(Shop.home("java.io.tmpdir") + "/a.csv", "b") ; List.of("/var/folders/zz/zyxvpxvq6csfxvn_n0000000000000/T/of/somebody/with/a/long/name/a.csv", "b")
            redLineBreakInAnItem ; List.of("none") ; List.of("a, b") ; List.of("a,\\n      b")
            greenLineEnds ; List.of("a") ; List.of("b\\nc") ; List.of("b\\r\\nc")
            greenVolatileValueInALongOne ; Shop.rows() ; Shop.rows(5) + UUID.randomUUID() + Shop.rows() + "!" ; Shop.rows(5) + UUID.randomUUID() + Shop.rows() + "!"
            """.replace("'", "\\\"")
            .lines()
            .map(row -> List.of(row.split(" ; ", -1)))
            .toList();

    private static final Map<String, String> LIBRARIES = Map.of(
            "JUnit", "assertEquals(EXPECTED, ACTUAL);",
            "JUnit4", "org.junit.Assert.assertEquals((Object) EXPECTED, ACTUAL);",
            "AssertJ", "org.assertj.core.api.Assertions.assertThat(ACTUAL).isEqualTo(EXPECTED);",
            "Hamcrest", "org.hamcrest.MatcherAssert.assertThat(ACTUAL, org.hamcrest.CoreMatchers.is(EXPECTED));",
            "Mockito",
                    "Till till = org.mockito.Mockito.mock(); till.take(ACTUAL);\n org.mockito.Mockito.verify(till).take(EXPECTED);");

    private static final String SHOP = """
            interface Till { void take(Object value); }
            class Shop {
                static boolean AFTER = Boolean.getBoolean("shop.after");
                static Instant instant() { return Instant.now(); }
                static LocalDate today() { return LocalDate.now(); }
                static String today(String form) { return java.time.format.DateTimeFormatter.ofPattern(form, Locale.US).format(LocalDateTime.now()); }
                static String idOf(String name) { return UUID.nameUUIDFromBytes(name.getBytes()).toString(); }
                static String home(String property) { return new File(System.getProperty(property)).getPath(); }
                static String json(String gap, boolean isSwapped, String tags) {
                    List<String> keys = new ArrayList<>(List.of("'id':7", "'tags':[" + tags + "]"));
                    if (isSwapped) Collections.reverse(keys);
                    return ("{'rows':[" + String.join(gap, Collections.nCopies(30, "{" + String.join(gap, keys) + "}")) + "]}").replace("'", "\\"");
                }
                static String rows(Integer... wrong) {
                    StringBuilder rows = new StringBuilder();
                    for (int i = 0; i < 60; i++) rows.append("row " + i + (List.of(wrong).contains(i) ? " WRONG; " : " fine; "));
                    return rows.toString();
                }
            }
            """;

    @TempDir
    Path folder;

    private Results run(String mode, String source, boolean after) throws Exception {
        System.setProperty("shop.after", String.valueOf(after));
        try (URLClassLoader loader = Sources.compile(
                Files.createTempDirectory(folder, "classes"), Map.of("p", "import java.time.*;\n" + source + SHOP))) {
            return file().engine(mode).throughLauncher(loader.loadClass("p.Suite"));
        } finally {
            System.clearProperty("shop.after");
        }
    }

    private ListFile file() {
        return new ListFile(folder.resolve("list.txt"), "p.Suite#");
    }

    private void assertAsNamedAfterAChange(String source, int tests) throws Exception {
        assertThat(run("record", source, false).count("aborted")).isEqualTo(tests);
        assertThat(wrong(run("strict", source, false), ".* aborted")).isEmpty();
        assertThat(wrong(run("strict", source, true), "red.* failed|green.* aborted"))
                .isEmpty();
    }

    private static List<String> wrong(Results results, String right) {
        return results.outcomes().stream()
                .filter(outcome -> !outcome.matches(right))
                .map(outcome -> outcome + " " + results.notes(outcome.split(" ", -1)[0]))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"JUnit", "JUnit4", "AssertJ", "Hamcrest", "Mockito"})
    @Tag("lengthy")
    void aComparedValueIsVolatileOnlyOnEvidence(String library) throws Exception {
        String tests = ROWS.stream()
                .map(row -> "@Test void " + row.get(0) + "() {\n"
                        + LIBRARIES
                                .get(library)
                                .replace("EXPECTED", row.get(1))
                                .replace("ACTUAL", "(Shop.AFTER ? " + row.get(3) + " : " + row.get(2) + ")")
                        + "\n}\n")
                .collect(joining());
        assertAsNamedAfterAChange(
                "class Suite { @BeforeEach void readsTheClock() { Instant.now(); } " + tests + "}", ROWS.size());
    }

    @Test
    void mockitosLayoutOfACallIsNoChangeButAnArgumentsLineEndIs() throws Exception {
        String test =
                "@Test void %s() { Map<Object, Object> map = org.mockito.Mockito.mock(); map.put(1, Shop.AFTER ? %s : %s); org.mockito.Mockito.verify(map).put(1, %s); }\n";
        String shortPath = "Shop.home(\"user.home\") + \"/b\"";
        String longPath = "Shop.home(\"java.io.tmpdir\") + \"/81234567890812345678908123456789081234567890\"";
        assertAsNamedAfterAChange(
                "class Suite {"
                        + test.formatted("greenShorter", "\"/tmp/812345678\"", longPath, "\"none\"")
                        + test.formatted(
                                "greenLongerInAList",
                                "List.of(\"/Users/somebody-with-a-long-name/of-a-large-company/b\")",
                                "List.of(" + shortPath + ")",
                                "List.of()")
                        + test.formatted("redLineEnd", "\"{\\na, b}\"", "\"{\\na,\\n    b}\"", "\"{a, b}\"")
                        + "}",
                3);
    }

    @Test
    void oneMoreCallOfAMockIsAnotherFailureAndOneFromElsewhereIsNot() throws Exception {
        String test =
                "@Test void %s() { Till till = org.mockito.Mockito.mock(); till.take(1);\n if (Shop.AFTER) { %s }\n org.mockito.Mockito.%s; }\n";
        assertAsNamedAfterAChange(
                "class Suite { void help(Till till) { till.take(1); }"
                        + test.formatted("redOtherArguments", "till.take(2);", "verify(till).take(3)")
                        + test.formatted("redNoneWanted", "till.take(1);", "verifyNoInteractions(till)")
                        + test.formatted(
                                "greenFromAHelper",
                                "org.mockito.Mockito.clearInvocations(till); help(till);",
                                "verify(till).take(3)")
                        + "}",
                3);
    }

    @Test
    void aLineOfAnEarlierReleaseWithMockitosFramesStillHolds() throws Exception {
        file().write(
                        "test exact message=\"Wanted but not invoked: till.take(1); -> at * Actually, there were zero interactions with this mock.\"");

        run(
                        "strict",
                        "class Suite { @Test void test() { org.mockito.Mockito.verify(org.mockito.Mockito.mock(Till.class)).take(1); } }",
                        false)
                .assertOutcomes("test aborted");
    }

    @Test
    void outsideAComparedValueDurationsAndThreadsAreVolatile() throws Exception {
        assertAsNamedAfterAChange("""
                class Suite {
                    @Test void greenOwnMessage() { assertEquals(1, 2, Shop.AFTER ? "worker-1, 3 ms" : "worker-2, 7 ms"); }
                    @Test void redDateInOwnMessage() { fail("wrong date: " + (Shop.AFTER ? "1970-01-01" : "2024-03-01")); }
                    @Test void redTimeInOwnMessage() { fail("opens at " + (Shop.AFTER ? "10:00" : "09:00")); }
                    @Test void redAfterASecretWord() { assertEquals(401, Shop.AFTER ? 200 : 500, "login with a wrong password"); }
                    @Test void redAfterASecret() { assertEquals(401, Shop.AFTER ? 200 : 500, "login with password=hunter22"); }
                    @Test void redAfterASecretInJUnit4() { org.junit.Assert.assertEquals("login with password=abc", 401, Shop.AFTER ? 200 : 500); }
                    @Test void redAfterAKeyInAQuery() { fail("GET /geocode?key=a1b2c3 gave " + (Shop.AFTER ? 500 : 403)); }
                    @Test void greenThreadInAQuotedException() {
                        org.assertj.core.api.Assertions.assertThatCode(() -> { throw new IOException(Shop.AFTER ? "worker-1" : "worker-2"); }).doesNotThrowAnyException();
                    }
                    @Test void greenException() { throw new IllegalStateException("expected: " + (Shop.AFTER ? "3 ms" : "7 ms")); }
                    @Test void greenSeconds() { fail("expired at " + (Shop.instant().getEpochSecond() + (Shop.AFTER ? 0 : 30 * 86_400))); }
                    @Test void redBarcode() { fail("no price for " + (Shop.AFTER ? "1601234567890" : "1601234567891")); }
                    @Test void redUrl() { fail("GET /media/" + (Shop.AFTER ? "covers" : "42") + "/thumb.png returned 500"); }
                    @Test void redToken() { throw new IllegalArgumentException("got token: " + (Shop.AFTER ? "END_OBJECT" : "VALUE_NUMBER_INT")); }
                    @Test void redOrderOfAnArray() {
                        org.assertj.core.api.Assertions.assertThat(Shop.AFTER ? new int[] {9, 1} : new int[] {1, 9}).containsExactly(1, 2);
                    }
                    @Test void greenOrderThatTheTestIgnores() {
                        org.assertj.core.api.Assertions.assertThat(Shop.AFTER ? List.of(9, 1) : List.of(1, 9)).containsExactlyInAnyOrder(1, 2);
                    }
                }""", 15);
    }

    @Test
    void theNameOfACaseIsEvidenceToo() throws Exception {
        String source = """
                class Suite {
                    static List<String> fixed() { return Shop.AFTER ? List.of("2024-02-29, EUR", "1970-01-01, EUR") : List.of("2024-02-29, EUR"); }
                    static List<String> timed() { return List.of(LocalDate.now().plusDays(Shop.AFTER ? 31 : 1) + ", EUR"); }
                    static List<String> lengthy() { return List.of("word ".repeat(40) + Shop.AFTER); }
                    @ParameterizedTest(name = "{0}") @MethodSource("fixed") void rates(String row) { fail("no rate"); }
                    @ParameterizedTest(name = "{0}") @MethodSource void timed(String row) { fail("no rate"); }
                    @ParameterizedTest(name = "{0}") @MethodSource void lengthy(String row) { fail("no rate"); }
                }""";
        run("record", source, false);
        assertThat(file().selectors()).contains("rates[~\"2024-02-29, EUR\"]", "timed[~\"{date}, EUR\"]");
        run("strict", source, true)
                .assertOutcomes("rates[1] aborted", "rates[2] failed", "timed[1] aborted", "lengthy[1] failed");
    }

    @Test
    @Tag("lengthy")
    void aChangeCountsBehindAnyNumberOfVolatileValues() throws Exception {
        String test =
                "@Test void %s() { String ids = \"\"; for (int i = 0; i < %s; i++) ids += UUID.randomUUID() + (i == %s && Shop.AFTER ? \" bad, \" : \" ok, \"); fail(ids); }\n";

        assertAsNamedAfterAChange(
                "class Suite {" + test.formatted("green", 4000, -1) + test.formatted("red", 4000, 3900) + "}", 2);
    }

    @Test
    @Tag("lengthy")
    void pastTheMostVolatileValuesAnyChangeIsRedUntilItIsSettled() throws Exception {
        String source =
                "class Suite { @Test void test() { String ids = \"\"; for (int i = 0; i < 4001; i++) ids += \"the order \" + new UUID(Shop.AFTER ? 1 : 2, i) + \" is not paid, \"; fail(ids); } }";
        run("record", source, false);
        run("strict", source, false).assertOutcomes("test aborted");
        run("strict", source, true).assertOutcomes("test failed");

        run("settle", source, true);

        run("strict", source.replace("? 1", "? 3"), true).assertOutcomes("test aborted");
    }

    @Test
    @Tag("lengthy")
    void aLineThatCouldNotBeReadIsNotWritten() throws Exception {
        String source = "class Suite { @Test void test() { fail(\"token=a\\n\".repeat(12_000)); } }";

        assertThatThrownBy(() -> run("record", source, false))
                .hasMessageContainingAll("nothing was recorded", "p.Suite#test", "message=any");
        assertThat(folder.resolve("list.txt")).doesNotExist();

        Files.writeString(folder.resolve("list.txt"), "p.Suite#test exact throws=AssertionFailedError message=any\n");
        run("update", source, false).assertOutcomes("test aborted");
    }

    @Test
    @Tag("lengthy")
    void assertJsLayoutOfAListIsNoChange() throws Exception {
        String test =
                "@Test void %s() { Path a = Path.of(Shop.AFTER ? \"/\" + \"long/\".repeat(20) : Shop.home(\"java.io.tmpdir\"), \"a\");\n org.assertj.core.api.Assertions.assertThat(List.of(%s)).containsExactly(a); }\n";

        assertAsNamedAfterAChange(
                "import java.nio.file.Path; class Suite {" + test.formatted("green", "a, a.resolve(\"b\")")
                        + test.formatted("red", "Shop.AFTER ? a.resolve(\"b\") : a, Shop.AFTER ? a : a.resolve(\"b\")")
                        + "}",
                2);
    }
}

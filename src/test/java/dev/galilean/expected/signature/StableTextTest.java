package dev.galilean.expected.signature;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.expected.file.Quoting;
import dev.galilean.internal.failure.Part;
import dev.galilean.internal.failure.Parts;
import dev.galilean.internal.text.Secrets;
import dev.galilean.isolation.ResetGlobals;
import java.io.FileNotFoundException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StableTextTest {
    private static final Secrets SECRETS = new Secrets("pin", "");

    private static MessagePattern pattern(String message) {
        Signature part = Signature.of(
                Parts.of(new Error(message)).get(0), new TestCode(List.of(), "test402"), new FailedStarts());
        return StableText.ofMessage(part.toRecord(), part, true, false, SECRETS);
    }

    private static String recorded(String message) {
        return Quoting.message(pattern(message), false);
    }

    private static boolean covers(String recorded, String later) {
        return pattern(recorded).matches(ThrowableText.of(Error.class, later), true, null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            was: <com.acme.Order@1b6d3586> and [B@4e25                    | was: <com.acme.Order@{hash}> and [B@{hash}
            Cart$$Lambda$412/0x0000000800c3a2f8@5e9f23b4 failed           | Cart$$Lambda* failed
            Cart$$Lambda/0x00007f4a2c0a1b28@5e9f23b4 in lambda$sum$3      | Cart$$Lambda* in lambda$sum${number}
            CartTest$2@5e9f23b4                                           | CartTest${number}@{hash}
            jdk.proxy2.$Proxy31 is no Shop$MockitoMock$aB3xYz9Q           | * is no Shop$MockitoMock$*
            Mock for Shop, hashCode: -1528637575                          | Mock for Shop, hashCode: {number}
            order_123e4567-e89b-12d3-a456-426614174000 of 7               | order_{uuid} of 7
            at 2020-12-21T15:00:00Z or 2020-12-22                         | at 2020-12-21T15:00:00Z or 2020-12-22
            exceeded 10 ms by 93 ms, 1.5s, PT0.25S or 2 seconds           | exceeded {duration} by {duration}, {duration}, {duration} or {duration}
            localhost/127.0.0.1:43817, http://db:5432/x and port 61234    | localhost/127.0.0.1:{number}, http://db:{number}/x and port {number}
            Thread[#23,pool-2-thread-11] ForkJoinPool-1-worker-3          | Thread[*pool-{number}-thread-{number}] ForkJoinPool-{number}-worker-{number}
            /tmp/junit8123/a.txt (No such file) or /home/ann/shop         | */a.txt (No such file) or */shop
            C:/Users/ann/a.txt, file:///ci/a and /agent/7/src/A.java      | */a.txt, file:*/a and /agent/7/src/A.java
            D:\\a\\My Shop\\new\\prices.csv is not in a\\b                | */prices.csv is not in a\\\\b
            C:\\Program Files (x86)\\Shop\\a.exe or \\\\host\\share\\b.txt | */a.exe or */b.txt
            /tmp/junit8123456789 and /tmp/cart81234567890.tmp             | */junit{number} and */cart{number}.tmp
            -> at com.acme.CartTest.sums(CartTest.java:42)                | -> at *
            GET /home/feed and /media/42/thumb.png                        | GET /home/feed and /media/42/thumb.png
            see CartTest.java:42 at 5 o'clock (notes.txt)                 | see CartTest.java:{number} at 5 o'clock (notes.txt)
            test402:123@1:20 and Parser.parse:7 in A.kt, line 3           | test402:{number}@1:20 and Parser.parse:{number} in A.kt, line {number}
            a at java.base/java.util.A.b(A.java:1) at org.junit.A.b(A.java:2) ... 5 more | a at *
            class a.B cannot be cast to class a.C (a.B is in module x)    | class a.B cannot be cast to class a.C (*)
            login failed for pin=1234&user=ann                            | login failed for pin=*&user=ann
            no jdbc:oracle:thin:scott/tiger@db:1521 here                  | no jdbc:oracle:thin:scott/*@db:1521 here
            expected: <0> but was: <1>                                    | expected: <0> but was: <1>
            GET /api/orders/7 gave 404, not 200                           | GET /api/orders/7 gave 404, not 200
            GET /orders/{uuid} in line 7 of [b, a]                        | GET /orders/{uuid} in line 7 of [b, a]
            ann@example.com and a@b paid 1250 cents, 3/4 or 0xDEADBEEF    | ann@example.com and a@b paid 1250 cents, 3/4 or 0xDEADBEEF
            Index 5 out of bounds for length 3 in version 1.17.1          | Index 5 out of bounds for length 3 in version 1.17.1
            """)
    void whatChangesFromRunToRunIsReplacedAndTheRestStays(String message, String pattern) {
        assertThat(recorded(message)).isEqualTo('"' + pattern + '"');
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            yyyy-MM-dd'T'HH:mm:ss.SSSSSSX     | {date}
            'report_'yyyy-MM-dd'.csv'         | report_{date}.csv
            EEE MMM dd HH:mm:ss 'UTC' yyyy    | {date}
            dd/MM/yyyy                        | {date}
            EEE, dd MMM yyyy HH:mm:ss 'GMT'   | {date}
            HH:mm:ss.5                        | {time}
            """)
    void whatTheClockShowsIsReplacedInEachForm(String form, String pattern) {
        assertThat(recorded(DateTimeFormatter.ofPattern(form, Locale.US).format(OffsetDateTime.now(ZoneOffset.UTC))))
                .isEqualTo('"' + pattern + '"');
    }

    @Test
    void aMessageGoesOnOneLine() {
        assertThat(recorded("\nExpecting:\n  \"a * b\"\t\n")).isEqualTo("\"Expecting: \\\"a \\* b\\\"\"");
        assertThat(Stream.of(null, " \n").map(StableTextTest::recorded)).containsOnly("none");
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 50_000})
    void aLongMessageKeepsItsStartAndItsEnd(int words) {
        String middle = " word".repeat(words);
        assertThat(recorded("first" + middle + " last"))
                .matches("\"first( word)+\\{cut:\\d+:\\w{8}} (word )+last\"")
                .hasSizeLessThan(200);
        assertThat(covers("first" + middle + " a" + middle, "first" + middle + " b" + middle))
                .isFalse();
        assertThat(covers("first" + middle + " last", "first" + middle + " other"))
                .isFalse();
    }

    @Test
    void aCutFallsBetweenCharactersAndComesOnlyBeyondTheLimit() {
        assertThat(recorded("x".repeat(240))).doesNotContain("{cut");
        assertThat(recorded("x".repeat(241))).contains("x{cut:57:");
        assertThat(recorded("!" + "\ud83d\ude00".repeat(200) + "!"))
                .contains("{cut")
                .doesNotContain("\\u");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "expected: <%s> but was: <%s>",
                "expected: \"%s\" but was: \"%s\"",
                "Expecting actual: %s to be equal to: %s"
            })
    void twoLongValuesKeepWhereTheyFirstDiffer(String form) {
        UnaryOperator<String> value = middle -> "row, ".repeat(100) + middle + " end".repeat(100);
        String recorded = form.formatted(value.apply("tea"), value.apply("rum"));
        assertThat(recorded(recorded)).contains("tea", "rum").hasSizeLessThan(450);
        assertThat(covers(recorded, form.formatted(value.apply("tea"), value.apply("gin"))))
                .isFalse();
    }

    @Test
    void aLongSetIsRecordedAlikeInAnyOrder() {
        Random random = new Random(5);
        Supplier<String> message = () -> {
            List<String> items = new ArrayList<>(IntStream.range(0, 80)
                    .mapToObj(i -> "Order@" + Integer.toHexString(random.nextInt()) + "(" + i + ", x)")
                    .toList());
            Collections.shuffle(items, random);
            return "expected: <[]> but was: <" + items + ">";
        };
        assertThat(recorded(message.get())).contains("Order@{hash}").isEqualTo(recorded(message.get()));
        assertThat(covers(message.get(), message.get())).isTrue();
    }

    @Test
    void aLongNameKeepsItsStart() {
        assertThat(StableText.ofName(
                        "word ".repeat(100), UnaryOperator.identity(), VolatileValues.of(TestCode.NONE), SECRETS))
                .hasToString("word ".repeat(32).strip() + "{cut:341:8866b720}");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aPathIsKnownByTheUsersOwnFoldersAndNotByOneThatExists() {
        assertThat(recorded("read /etc/a, /etc and /orders/a")).isEqualTo("\"read /etc/a, /etc and /orders/a\"");
        String home = System.setProperty("user.home", "/people/Lee, Ann");
        try {
            assertThat(recorded("no /people/Lee, Ann/a in /people/Lee, Ann")).isEqualTo("\"no */a in *\"");
        } finally {
            System.setProperty("user.home", home);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            java.io.FileNotFoundException: a/b.txt (No such file or directory) | java.io.FileNotFoundException: a\\b.txt (Das System kann die Datei nicht finden)
            /tmp/junit-1234567/old orders/a b.txt          | C:\\Users\\Ann Lee\\AppData\\Local\\Temp\\junit7654321\\old orders\\a b.txt
            no target/cart1234567890.tmp                   | no target\\cart987654321.tmp
            /mnt/shop/a.csv is gone                        | \\\\nas\\shop\\a.csv is gone
            Connection refused                             | Connection refused: no further information
            """)
    void aMessageFromOneSystemCoversThatOfTheOther(String onLinux, String onWindows) {
        assertThat(List.of(covers(onLinux, onWindows), covers(onWindows, onLinux)))
                .containsOnly(true);
    }

    @Test
    void aCutGoesUpToTwelveCharactersFurtherToSpareAWord() {
        String dots = ".".repeat(75);
        String gap = "-".repeat(200);
        UnaryOperator<String> shown = message -> recorded(message).replaceAll(Cut.FORM, "*");
        assertThat(shown.apply(dots + "shipment" + gap + "delivery" + dots))
                .isEqualTo('"' + dots + "shipment*delivery" + dots + '"');
        assertThat(shown.apply(dots + "abcde" + gap + "vwxyz" + dots))
                .isEqualTo('"' + dots + "abcde*vwxyz" + dots + '"');
        assertThat(shown.apply(dots + "-----next" + gap + "last-----" + dots))
                .isEqualTo('"' + dots + "-----*-----" + dots + '"');
        assertThat(shown.apply("x".repeat(400))).isEqualTo('"' + "x".repeat(92) + "*" + "x".repeat(92) + '"');
    }

    @Test
    void twoLongValuesAlsoKeepWhereTheyLastDiffer() {
        String rows = "row, ".repeat(100);
        String form = rows + "%s " + rows + "%s " + rows;
        assertThat(recorded("expected: <" + form.formatted("tea", "milk") + "> but was: <"
                        + form.formatted("rum", "gin") + ">"))
                .contains("tea", "milk", "rum", "gin");
    }

    @Test
    void anyChangeInALongMessageIsSeenUnlessItIsInAVolatileValue() {
        Random random = new Random(6);
        for (int round = 0; round < 200; round++) {
            List<String> words = random.ints(150, 0, 6)
                    .mapToObj(List.of("tea", "a/b", "<7>", "#", "#", "x y")::get)
                    .toList();
            Function<List<String>, String> message = each -> each.stream()
                    .map(word -> word.equals("#") ? "Order@" + Integer.toHexString(random.nextInt()) : word)
                    .collect(joining("; "));
            List<String> changed = new ArrayList<>(words);
            changed.set(random.nextInt(words.size()), "tee");
            assertThat(covers(message.apply(words), message.apply(words))).isTrue();
            assertThat(covers(message.apply(words), message.apply(changed))).isFalse();
        }
    }

    @Test
    void aLongSetOfPlainItemsIsCutAndStillFitsInAnyOrder() {
        List<String> items = new ArrayList<>(
                IntStream.range(0, 200).mapToObj(i -> "item " + i).toList());
        String recorded = "left: " + items;
        Collections.shuffle(items, new Random(7));
        assertThat(recorded(recorded)).hasSizeLessThan(220).isEqualTo(recorded("left: " + items));
        assertThat(covers(recorded, "left: " + items)).isTrue();
        assertThat(covers(recorded, ("left: " + items).replace("item 150", "item 510")))
                .isFalse();
    }

    @Test
    void pastTheMostVolatileValuesARunOfWhiteSpaceIsStillOneSpace() {
        String half = "port 50000,\n  ".repeat(2001);
        String message = half + "open " + half;
        assertThat(covers(message, message.replace("\n  ", " "))).isTrue();
        assertThat(covers(message, message.replace("open", "shut"))).isFalse();
    }

    @Test
    void pastTheMostVolatileValuesOnlySecretsAreLeftOut() {
        String message = "token=hunter22\n" + "port 50000, ".repeat(4000) + "end";
        assertThat(recorded(message)).startsWith("\"token=* port 50000").hasSizeLessThan(300);
        assertThat(recorded(message.substring(15))).startsWith("\"port {number}");
    }

    @Test
    void ofTwoLongValuesTheWordsBetweenThemStayAndOneMayEndEarly() {
        String rows = "row, ".repeat(100);
        assertThat(recorded("expected: " + rows + "tea " + rows + "but was: " + rows + "rum " + rows))
                .contains(" but was: ");
        assertThat(recorded("expected: " + rows + "tea, " + rows + "but was: " + rows.strip()))
                .contains("tea");
    }

    @Test
    void aLongNameIsCutAtASpaceInItsSecondHalf() {
        assertThat(LongText.start("abcde fghi", 10)).isEqualTo("abcde fghi");
        assertThat(LongText.start("abcdef ghijk", 10)).isEqualTo("abcdef" + Cut.of(" ghijk"));
        assertThat(LongText.start("abcde fghijk", 10)).isEqualTo("abcde fghi" + Cut.of("jk"));
    }

    @Test
    void onlyAMissingFilesMessageEndsInTheSystemsWords() {
        Signature part = Signature.of(
                Part.of(new FileNotFoundException("a.txt (Zugriff verweigert)")), TestCode.NONE, new FailedStarts());
        assertThat(Quoting.message(StableText.ofMessage(part.toRecord(), part, true, false, SECRETS), false))
                .isEqualTo("\"a.txt (*)\"");
        assertThat(recorded("a.txt (too late)")).isEqualTo("\"a.txt (too late)\"");
    }

    @Test
    void aListIsSortedOnlyIfItHasToBeCut() {
        assertThat(recorded("[b, a]" + "x".repeat(234))).startsWith("\"[b, a]");
        assertThat(recorded("[b, a]" + "x".repeat(235))).startsWith("\"[a, b]");
    }

    @ParameterizedTest
    @CsvSource({"40, false", "1500, true"})
    void aSetWhoseOrderVolatileValuesDecideIsCutOnlyIfItIsHuge(int size, boolean isCut) {
        Random random = new Random(8);
        Supplier<String> message = () -> {
            List<String> items = new ArrayList<>(IntStream.range(0, size)
                    .mapToObj(i -> "Order@" + Integer.toHexString(random.nextInt()) + "(" + i + ", and a long remark "
                            + (char) ('z' - i % 26) + ")")
                    .toList());
            Collections.shuffle(items, random);
            return "left: " + items;
        };
        String first = message.get();

        assertThat(recorded(first).contains("{cut")).isEqualTo(isCut);
        assertThat(covers(first, first)).isTrue();
        assertThat(covers(first, message.get())).isEqualTo(!isCut);
    }

    @Test
    void volatileValuesDecideAnOrderOnlyIfItemsAreTheSameUpToThem() {
        String hash = Placeholder.HASH.marker();

        assertThat(ItemOrder.dependsOnVolatileValues("[a" + hash + "x, a" + hash + "y]", ItemOrder.Free.SETS_AND_KEYS))
                .isTrue();
        assertThat(ItemOrder.dependsOnVolatileValues("[a" + hash + ", b" + hash + "]", ItemOrder.Free.SETS_AND_KEYS))
                .isFalse();
        assertThat(List.of("[a, b]", "{a, b}")).allMatch(ItemOrder::hasItems);
        assertThat(List.of("a, b", "[a]")).noneMatch(ItemOrder::hasItems);
    }

    @Test
    void aBackslashInALongMessageIsASlashOnlyToAnExactLine() {
        String message = "a\\b ".repeat(100);
        Signature part = Signature.of(new Error(message));

        assertThat(recorded(message)).contains("{cut");
        assertThat(covers(message, message.replace('\\', '/'))).isTrue();
        assertThat(StableText.ofMessage(part.toRecord(), part, false, false, SECRETS)
                        .toString())
                .startsWith("a\\b a\\b");
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 300_000})
    void peopleAreShownTheEndsOfALongMessage(int length) {
        Signature part = Signature.of(new Error("first " + "- ".repeat(length / 2) + "last"));

        assertThat(StableText.toShow(part.toRecord(), part, SECRETS)).matches("first [- ]+\\*[- ]+last");
    }

    @Test
    void aCutPartKeepsItsVolatileValuesAndTheShortTextsBetweenThem() {
        String end = ".".repeat(80);
        String hash = Placeholder.HASH.marker();
        String plain = "-".repeat(23);

        assertThat(LongText.cut(end + (plain + hash + plain + "-" + hash).repeat(2) + end))
                .isEqualTo(end + (plain + hash + Cut.of(plain + "-") + hash).repeat(2) + end);
        assertThat(LongText.cut(end + hash.repeat(5000) + end)).isEqualTo(end + hash.repeat(5000) + end);
        assertThat(LongText.cut(end.repeat(3))).isEqualTo(end.repeat(3));
        assertThat(LongText.start("abcdefg hi", 10)).isEqualTo("abcdefg hi");
    }

    @Test
    @ResetGlobals
    void theUsersOwnFoldersMayHaveADriveOrBeOneNameAndOtherModulesAreNearTheWorkingOne() {
        System.setProperty("user.dir", "/agent/shop/core");
        System.setProperty("java.io.tmpdir", "/scratch");
        System.setProperty("user.home", "C:\\People\\ann");
        UnaryOperator<String> own =
                text -> MarkedText.toGlob(FilePaths.withoutOwnFolders(text)).toString();

        assertThat(own.apply("C:\\People\\ann\\a.txt")).isEqualTo("*\\a.txt");
        assertThat(own.apply("/scratch")).isEqualTo("*");
        assertThat(own.apply("scratch/a and agent/shop/core")).isEqualTo("scratch/a and agent/shop/core");
        assertThat(FilePaths.shown("/agent/shop/web/a.txt, /shop/web/a.txt and /agent"))
                .isEqualTo("*/a.txt, /shop/web/a.txt and /agent");
    }

    @Test
    void aCharacterThatWeUseAsAMarkerIsNotTakenForAVolatileValue() {
        for (char marker = MarkedText.FIRST_MARKER; marker <= IncidentalText.LAST_MARKER; marker++) {
            assertThat(recorded("a " + marker + " b")).isEqualTo("\"a * b\"");
        }
    }

    @Test
    void aShortListKeepsItsOrderAndItsBackslashes() {
        assertThat(recorded("[b\\c, a]")).isEqualTo("\"[b\\\\c, a]\"");
    }
}

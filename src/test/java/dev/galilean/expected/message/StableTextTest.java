package dev.galilean.expected.message;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.expected.file.Quoting;
import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.Secrets;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StableTextTest {
    private static String recorded(String message) {
        return Quoting.message(StableText.ofMessage(Symptom.of(Error.class, message), new Secrets("pin", "")), false);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            was: <com.acme.Order@1b6d3586> and [B@4e25                    | was: <com.acme.Order@*> and [B@*
            Cart$$Lambda$412/0x0000000800c3a2f8@5e9f23b4 failed           | Cart$$Lambda* failed
            Cart$$Lambda/0x00007f4a2c0a1b28@5e9f23b4 in lambda$sum$3      | Cart$$Lambda* in lambda$sum$*
            jdk.proxy2.$Proxy31 is no Shop$MockitoMock$aB3xYz9Q           | * is no Shop$MockitoMock$*
            Mock for Shop, hashCode: 1528637575                           | Mock for Shop, hashCode: *
            order 123e4567-e89b-12d3-a456-426614174000 of 7               | order * of 7
            at 2026-12-21T15:54:00.123456Z or 2026-12-22                  | at * or *
            on Mon Dec 21 15:54:00 UTC 2026, 21/12/2026 or 15:54:00.5     | on *, * or *
            Date: Mon, 21 Dec 2026 15:54:00 GMT and 1797868440000         | Date: * and *
            exceeded 10 ms by 93 ms, 1.5s, PT0.25S or 2 seconds           | exceeded * by *, *, * or *
            localhost/127.0.0.1:43817, http://db:5432/x and port 61234    | localhost/127.0.0.1:*, http://db:*/x and port *
            Thread[#23,pool-2-thread-11] ForkJoinPool-1-worker-3          | Thread[#*,pool-*-thread-*] ForkJoinPool-*-worker-*
            /tmp/junit8123/a.txt (No such file) or /home/ann/shop         | * (No such file) or *
            C:/Users/ann/a.txt, file:///ci/a and /agent/7/src/A.java      | *, file:* and *
            -> at com.acme.CartTest.sums(CartTest.java:42)                | -> at com.acme.CartTest.sums(CartTest.java:*)
            class a.B cannot be cast to class a.C (a.B is in module x)    | class a.B cannot be cast to class a.C *
            no /tmp/a                                                     | no *
            was Order@abcdef                                              | was Order@*
            1797868440000                                                 | *
            took 5s                                                       | took *
            login failed for pin=1234&user=ann                            | login failed for pin=*&user=ann
            expected: <0> but was: <1>                                    | expected: <0> but was: <1>
            GET /api/orders/7 gave 404, not 200                           | GET /api/orders/7 gave 404, not 200
            ann@example.com and a@b paid 1250 cents, 3/4 or 0xDEADBEEF    | ann@example.com and a@b paid 1250 cents, 3/4 or 0xDEADBEEF
            Index 5 out of bounds for length 3 in version 1.17.1          | Index 5 out of bounds for length 3 in version 1.17.1
            """)
    void whatChangesFromRunToRunIsStarredAndTheRestStays(String message, String pattern) {
        assertThat(recorded(message)).isEqualTo('"' + pattern + '"');
    }

    @Test
    void aMessageGoesOnOneLineAndIsCutAtAWord() {
        assertThat(recorded("\nExpecting:\n  \"a * b\"\t\n")).isEqualTo("\"Expecting: \\\"a \\* b\\\"\"");
        assertThat(recorded("word ".repeat(100_000)))
                .isEqualTo('"' + "word ".repeat(32).strip() + '"');
        assertThat(recorded("x".repeat(159) + "\ud83d\ude00")).isEqualTo('"' + "x".repeat(159) + '"');
        assertThat(Stream.of(null, " \n").map(StableTextTest::recorded)).containsOnly("none");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            expected: <0> but was: <1> | expected: <0> but was: <2>      | expected: <0> but was: <*>
            id 123                     | id 456                          | id *
            one cent off               | the total is two cent off today | * cent off
            user * has no role A       | user ann b has no role B        | user * has no role *
            the total is wrong         | the total is now wrong          | the total is *wrong
            the total is one cent off  | a stranger was let in           |
            total wrong                | stranger wrong                  |
            a b c d e f g h i          | a b c d e 1 2 3 4               |
            a b c d e f g h            | a b c d e x y z                 | a b c d e * * *
            123                        | 456                             |
            x: <<<>>> y                | p: <<<>>> q                     |
            user * left the shop now   | user a b c d e left the shop so | user * left the shop *
            a ((((( b                  | ((((( a b                       | a *b
            (a) b c d                  | x (y) b c d                     | (*) b c d
            b a c d e                  | a b c d e                       | *a *c d e
            """)
    void aFewWordsThatDifferAreStarredAndMoreAreAnotherFailure(String listed, String now, String both) {
        assertThat(Widening.of(
                                new MessagePattern.Text(Glob.parse(listed)),
                                new MessagePattern.Text(Glob.literal(now)),
                                Symptom.of(Error.class, now))
                        .map(pattern -> Quoting.message(pattern, false)))
                .isEqualTo(Optional.ofNullable(both).map(text -> '"' + text + '"'));
    }

    @Test
    void aPatternOccursInAMessageJustWhenARegularExpressionSaysSo() {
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
            assertThat(Glob.parse(pattern).matches(text))
                    .as(pattern + " for " + text)
                    .isEqualTo(regular.matches());
        }
        assertThat(new MessagePattern.Text(Glob.parse("a  * b")).matches(Symptom.of(Error.class, "a\n\tb")))
                .isTrue();
    }

    @Test
    void aTextIsCutOnlyBeyondItsLimitsAndAtAWordOnlyInItsSecondHalf() {
        String longest = "x".repeat(100) + " " + "y".repeat(59);
        assertThat(recorded(longest)).isEqualTo('"' + longest + '"');
        assertThat(recorded("x".repeat(80) + " " + "y".repeat(200)))
                .endsWith("y\"")
                .hasSize(162);
        String path = "/tmp/" + "x".repeat(1991);
        assertThat(StableText.ofName(path + " end", new Secrets("", ""))).hasToString("* end");
        assertThat(StableText.ofName(path + " ends", new Secrets("", ""))).hasToString("* end*");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aPathIsKnownByAFolderThatExistsOrByTheUsersOwnFolders() {
        assertThat(recorded("read /etc/a, /etc and /orders/a")).isEqualTo("\"read *, /etc and /orders/a\"");
        String home = System.setProperty("user.home", "/home/Ann Lee");
        try {
            assertThat(recorded("no /home/Ann Lee/a here")).isEqualTo("\"no * here\"");
        } finally {
            System.setProperty("user.home", home);
        }
    }

    @Test
    void aPatternIsWidenedOnlyIfItThenMatchesAndIsNotHuge() {
        assertThat(widened("a b c 1", "a b c 2", "a b c 2")).isPresent();
        assertThat(widened("a b c 1", "a b c 2", "something else")).isEmpty();
        String words = "a ".repeat(249);
        assertThat(widened(words + "1.", words + "2.", words + "2.")).isPresent();
        assertThat(widened(words + "1..", words + "2..", words + "2..")).isEmpty();
    }

    private static Optional<MessagePattern> widened(String listed, String now, String message) {
        return Widening.of(
                new MessagePattern.Text(Glob.literal(listed)),
                new MessagePattern.Text(Glob.literal(now)),
                Symptom.of(Error.class, message));
    }

    @Test
    void noneIsOnlyForAFailureWithoutAMessage() {
        assertThat(Stream.of(null, "a")
                        .map(message -> MessagePattern.Word.NONE.matches(Symptom.of(Error.class, message))))
                .containsExactly(true, false);
    }
}

package dev.galilean.details;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.details.render.Body;
import dev.galilean.details.render.DetailsLayout;
import dev.galilean.details.render.ValueText;
import dev.galilean.internal.text.Secrets;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MaskingTest {
    private static final Secrets SECRETS = new Secrets("");

    static Stream<Arguments> samples() {
        return """
                {"a":{"b":[{"Password":"x\\"y"}]},"c":1}       ~ {"a":{"b":[{"Password":"***"}]},"c":1}
                {"token" : 12, "c": "token"}                   ~ {"token" : ***, "c": "token"}
                {"secrets":{"a":["}",{}]},"c":1}               ~ {"secrets":***,"c":1}
                {"API key":"x","secret value":null}            ~ {"API key":"***","secret value":***}
                {"s":"{\\"token\\":\\"a\\\\\\"b\\",\\"c\\":1}"} ~ {"s":"{\\"token\\":\\"***\\",\\"c\\":1}"}
                {"url":"/a?token=x","c":"token=","d":1}        ~ {"url":"/a?token=***","c":"token=","d":1}
                {'password': 'x', 'c': 1}                      ~ {'password': '***', 'c': 1}
                Authorization: Digest user="a", response="b"   ~ Authorization: ***
                Set-Cookie: a=b; c=d                           ~ Set-Cookie: ***
                cookie=a=b&c, d=e                              ~ cookie=***
                a=1&client_secret=x y&b=2                      ~ a=1&client_secret=***&b=2
                user[password]=x&user%5Btoken%5D=y&tokens[0]=z ~ user[password]=***&user%5Btoken%5D=***&tokens[0]=***
                Login[password=a, b, user=c]                   ~ Login[password=***, user=c]
                token=[a]b&c=1                                 ~ token=***&c=1
                :password => "x", :c => 1                      ~ :password => "***", :c => 1
                <a><Password>x</Password><b>1</b></a>          ~ <a><Password>***</Password><b>1</b></a>
                <token><![CDATA[a<b]]></token>                 ~ <token>***</token>
                <user password="x" name="a"/>                  ~ <user password="***" name="a"/>
                jdbc:pg://me:p@ss@host:5432/db?a=b@c           ~ jdbc:pg://***@host:5432/db?a=b@c
                https://token.example.test:8443/secret/a       ~ https://token.example.test:8443/secret/a
                jdbc:sqlserver://host:1;password=p@ss          ~ jdbc:sqlserver://host:1;password=***
                token://host/a                                 ~ token://host/a
                the token has expired                          ~ the token has expired
                """.lines().map(line -> Arguments.of(
                line.substring(0, line.indexOf('~')).strip(),
                line.substring(line.indexOf('~') + 1).strip()));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void masksByKeyAndLeavesTheRest(String text, String masked) {
        assertThat(SECRETS.mask(text, false)).isEqualTo(masked);
    }

    @Test
    void aHeadersValueEndsWithItsLine() {
        assertThat(SECRETS.mask("a: \"\nx-api-key: k\"k\r\nb: 1", false)).isEqualTo("a: \"\nx-api-key: ***\r\nb: 1");
    }

    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String secretKey(Random random) {
        return any(
                        random,
                        List.of(
                                "authorization",
                                "set-cookie",
                                "db_password",
                                "clientSecret",
                                "token",
                                "x-api-key",
                                "api_key"))
                .chars()
                .mapToObj(c -> Character.toString(random.nextBoolean() ? Character.toUpperCase(c) : c))
                .collect(joining());
    }

    /** Only secret values hold a section sign. */
    private static String json(Random random, int depth, boolean secret) {
        String text = "\"" + (secret ? "\u00a7" : "")
                + any(random, List.of("", "\\\"", "\\\\", "}", "],", " token ", "a://b", "'"))
                + (secret ? "\u00a7\"" : "\"");
        return switch (depth == 0 ? 0 : random.nextInt(4)) {
            case 0 -> text;
            case 1 -> "[" + json(random, depth - 1, secret) + "," + json(random, depth - 1, secret) + "]";
            case 2 -> "{\"name\":" + json(random, depth - 1, secret) + "}";
            default ->
                "{\"" + secretKey(random) + "\"" + any(random, List.of(":", " : ", ":\n "))
                        + json(random, depth - 1, true) + ",\"n\":" + json(random, depth - 1, secret) + "}";
        };
    }

    @Test
    void noSecretShowsWhereverTheTextIsCut() {
        Random random = new Random(11);
        for (int i = 0; i < 600; i++) {
            String json = json(random, 4, false);
            String text = any(
                    random,
                    List.of(
                            json,
                            json,
                            "{\"inner\":\""
                                    + json.replace("\\", "\\\\")
                                            .replace("\"", "\\\"")
                                            .replace("\n", "") + "\"}",
                            "a=1&" + secretKey(random) + "=\u00a7%20\u00a7&b=2",
                            "see https://\u00a7:\u00a7@\u00a7@host/path",
                            "a: 1\n" + secretKey(random) + ": Bearer \u00a7, \u00a7\nb: 2"));
            for (int end = 0; end <= text.length(); end++) {
                assertThat(SECRETS.mask(text.substring(0, end), end < text.length()))
                        .as(text)
                        .doesNotContain("\u00a7");
            }
            assertThat(text.contains("\u00a7") || SECRETS.mask(text, false).equals(text))
                    .as(text)
                    .isTrue();
        }
    }

    @Test
    void anyTextCanBeMaskedAndEscaped() {
        List<String> pieces = List.of(
                "token",
                "cookie",
                "=",
                ":",
                "::",
                "://",
                "@",
                "\"",
                "'",
                "\\",
                "{",
                "}",
                "[",
                "]",
                "<",
                ">",
                "<![CDATA[",
                "&",
                ", ",
                " ",
                "\n",
                "\r",
                "\u0085",
                "\u2028",
                "\u202e",
                "\u001b",
                "\u0000",
                "\u00a0",
                "#",
                "##",
                "##[",
                "##vso[",
                "teamcity[",
                "a",
                "\ud83d",
                "\ud83d\ude00");
        Random random = new Random(12);
        for (int i = 0; i < 20_000; i++) {
            String text = IntStream.range(0, random.nextInt(12))
                    .mapToObj(n -> any(random, pieces))
                    .collect(joining());
            DetailsLayout layout = new DetailsLayout();
            DetailsLayout.Section section = layout.section("");
            section.add(any(random, pieces), () -> SECRETS.mask(text, random.nextBoolean()));
            for (String line : layout.render(List.of(section)).split("\n\t", -1)) {
                assertThat(line)
                        .as(text)
                        .doesNotContain("##[", "##vso[", "##teamcity[")
                        .doesNotMatch("(?s)\\h*::.*")
                        .doesNotMatch("(?s).*[\\p{Cc}\\p{Cs}\u2028\u202e].*");
            }
        }
    }

    @Test
    void userInfoIsMaskedWhereAValueOrABodyIsCutBeforeItsEnd() {
        String url = "https://me:hunter2@host";
        for (Object value : List.of(url, Body.of(url.getBytes(StandardCharsets.UTF_8), ""))) {
            assertThat(new ValueText(SECRETS, 14).render("url", () -> value)).startsWith("https://***... (9 more");
        }
        for (Object value : List.of("https://host", Body.of("https://host".getBytes(StandardCharsets.UTF_8), ""))) {
            assertThat(new ValueText(SECRETS, 12).render("url", () -> value)).isEqualTo("https://host");
        }
        assertThat(SECRETS.mask("http://me@token-service:80 mail a@b", false))
                .isEqualTo("http://***@token-service:80 mail a@b");
        assertThat(SECRETS.mask("\"a token=x\\\"y\" z", false)).isEqualTo("\"a token=***\" z");
    }
}

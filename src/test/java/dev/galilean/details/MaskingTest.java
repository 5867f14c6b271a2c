package dev.galilean.details;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.details.values.Body;
import dev.galilean.details.values.DetailsLayout;
import dev.galilean.details.values.ValueText;
import dev.galilean.internal.text.Secrets;
import dev.galilean.testkit.Engine;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MaskingTest {
    private static final Secrets SECRETS = new Secrets("", "");

    static Stream<Arguments> samples() {
        return """
                {"a":{"b":[{"Password":"x\\"y"}]},"c":1}       ~ {"a":{"b":[{"Password":"***"}]},"c":1}
                {"token" : 12, "c": "token"}                   ~ {"token" : ***, "c": "token"}
                {"secrets":{"a":["}",{}]},"c":1}               ~ {"secrets":***,"c":1}
                {"API key":"x","secret value":null}            ~ {"API key":"***","secret value":null}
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
                got eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJhIn0.c2ln, ok ~ got ***, ok
                sent Bearer abc123 and Basic dXNlcjpwdw==      ~ sent Bearer *** and Basic ***
                Basic authentication failed, Bearer realm="a"  ~ Basic authentication failed, Bearer realm="a"
                -----BEGIN RSA PRIVATE KEY-----MIIE-----END RSA ~ -----BEGIN RSA PRIVATE KEY-----***-----END RSA
                Server=db;Pwd=x;AccountKey=y==;Database=shop   ~ Server=db;Pwd=***;AccountKey=***;Database=shop
                {"passphrase":"x","credentials":"y","jwt":"z"} ~ {"passphrase":"***","credentials":"***","jwt":"***"}
                /k?X-Amz-Credential=x&sig=y&design=z           ~ /k?X-Amz-Credential=***&sig=***&design=z
                [{"name":"DB_PASSWORD","value":"x"},{"name":"A","value":"y"}] ~ [{"name":"DB_PASSWORD","value":"***"},{"name":"A","value":"y"}]
                {"rejectedValue":"x","field":"password"}       ~ {"rejectedValue":"***","field":"password"}
                <w:Password Type="Text">x</w:Password><b>1</b> ~ <w:Password Type="Text">***</w:Password><b>1</b>
                <token><value>x</value></token><value>1</value> ~ <token>***</token><value>1</value>
                <p name="password" value="x"/><p value="y"/>   ~ <p name="password" value="***"/><p value="y"/>
                <name>token</name><value>x</value><e key="pwd">y</e> ~ <name>token</name><value>***</value><e key="pwd">***</e>
                {&quot;password&quot;:&quot;x&quot;}           ~ {&quot;password&quot;:&quot;***&quot;}
                /login?next=%2Fcb%3Faccess_token%3Dx&b=2       ~ /login?next=%2Fcb%3Faccess_token%3D***&b=2
                [app, --password, x, --user, a] --token "y z"  ~ [app, --password, ***, --user, a] --token "***"
                CREATE USER a PASSWORD 'x' ADMIN               ~ CREATE USER a PASSWORD '***' ADMIN
                postgres://a:x/1@db/shop                       ~ postgres://***@db/shop
                passwordHash=x&tokenValue=y&CLIENTSECRET=z     ~ passwordHash=***&tokenValue=***&CLIENTSECRET=***
                password: hunter2 was refused                  ~ password: *** was refused
                Authorization: Custom abcdef                   ~ Authorization: ***
                {"m":"Invalid token: audience must be orders"} ~ {"m":"Invalid token: audience must be orders"}
                Authorization failed for user 7: role A missing ~ Authorization failed for user 7: role A missing
                Failed to pass words: disk full                ~ Failed to pass words: disk full
                expected: <token> but pwd=x                    ~ expected: <token> but pwd=***
                {"total_tokens":9000,"token_type":"bearer"}    ~ {"total_tokens":9000,"token_type":"bearer"}
                {"secretary":"desk 4","passwordExpired":true}  ~ {"secretary":"desk 4","passwordExpired":true}
                Unexpected token: '}' at line 3                ~ Unexpected token: '}' at line 3
                expected: <password=x> but was: <https://a:b@c> ~ expected: <password=***> but was: <https://***@c>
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
                            any(
                                    random,
                                    List.of(
                                            "<a:Password T=\"x\"><v>\u00a7</v></a:Password>",
                                            "{\"name\":\"DB_PASSWORD\",\"value\":\"\u00a7\"}",
                                            "<p name=\"pwd\" value=\"\u00a7\"/>",
                                            "{&quot;jwt&quot;:&quot;\u00a7&quot;}",
                                            "?next=%2Fcb%3Ftoken%3D\u00a7",
                                            "--private-key \u00a7 -v",
                                            "PASSWORD '\u00a7 \u00a7'",
                                            "pg://a:\u00a7/\u00a7@db/x",
                                            "-----BEGIN PRIVATE KEY-----\n\u00a7\n-----END PRIVATE KEY-----")),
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
    void userInfoIsMaskedWhereAValueOrABodyIsCut() {
        String url = "https://me:hunter2@host";
        for (Object value : List.of(url, Body.of(url.getBytes(StandardCharsets.UTF_8), ""))) {
            assertThat(new ValueText(SECRETS, 14).render("url", () -> value))
                    .endsWith("**@host")
                    .doesNotContain("me:", "hunter", "r2");
        }
        for (Object value : List.of("https://host", Body.of("https://host".getBytes(StandardCharsets.UTF_8), ""))) {
            assertThat(new ValueText(SECRETS, 12).render("url", () -> value)).isEqualTo("https://host");
        }
        assertThat(SECRETS.mask("http://me@token-service:80 mail a@b", false))
                .isEqualTo("http://***@token-service:80 mail a@b");
        assertThat(SECRETS.mask("\"a token=x\\\"y\" z", false)).isEqualTo("\"a token=***\" z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sent Bearer Q7Q7Q7",
                "Basic QQQQ7Q==",
                "a eyJQQQQQQQQQ.QQQ.QQQ",
                "token: Q7Q QQ7",
                "passwd: Qqq q7"
            })
    void aTokenThatIsKnownByItsShapeShowsNowhereItIsCut(String text) {
        for (int end = 0; end <= text.length(); end++) {
            assertThat(SECRETS.mask(text.substring(0, end), end < text.length()))
                    .doesNotContain("Q");
        }
    }

    enum State {
        EXPIRED
    }

    record Variable(String name, String value) {}

    record Login(String user, String pin) {
        @Override
        public String toString() {
            return "Login[" + user + "]";
        }
    }

    record FinalLogin(String pin) {
        @Override
        public final String toString() {
            return "hidden";
        }
    }

    static class Vault extends HashMap<String, String> {
        private static final long serialVersionUID = 1L;

        @Override
        public String toString() {
            return size() + " entries";
        }
    }

    private static String shown(Secrets secrets, String key, Object value) {
        return new ValueText(secrets, 200).render(key, () -> value);
    }

    @Test
    void aValueThatWritesItsOwnTextIsNotTakenApart() {
        Vault vault = new Vault();
        vault.put("pin", "1234");
        assertThat(shown(
                        SECRETS,
                        "values",
                        List.of(new Login("ann", "1234"), new FinalLogin("1234"), vault, new Variable("a", "b"))))
                .isEqualTo("[Login[ann], hidden, 1 entries, Variable[name=\"a\", value=\"b\"]]");
    }

    @Test
    void aNameOrAnOptionMakesTheValueBesideItSecret() {
        assertThat(shown(
                        SECRETS,
                        "values",
                        List.of(
                                new Variable("DB_PASSWORD", "x"),
                                new TreeMap<>(Map.of("key", "token", "value", "x")),
                                new String[] {"--password", "x", "y"})))
                .isEqualTo(
                        "[Variable[name=\"DB_PASSWORD\", value=***], {\"key\"=\"token\", \"value\"=***}, [\"--password\", ***, \"y\"]]");
    }

    @Test
    void booleansEnumsCountsAndUnmaskedKeysAreShown() {
        assertThat(List.of(
                        shown(SECRETS, "password", true),
                        shown(SECRETS, "token", State.EXPIRED),
                        shown(SECRETS, "tokenCount", 3),
                        shown(SECRETS, "password", 1234)))
                .containsExactly("true", "EXPIRED", "3", "***");
        assertThat(Engine.plain()
                        .with("galilean.details.unmask", "next-page-token, x")
                        .with("galilean.details.redact", "pin")
                        .execute(Paging.class)
                        .details("test"))
                .containsExactly("nextPageToken : /a?next_page_token=b&token=***", "cardPin : ***", "shipping : free");
    }

    @FailureDetails
    static class Paging {
        @Test
        void test(Details details) {
            details.add("nextPageToken", "/a?next_page_token=b&token=c")
                    .add("cardPin", "1")
                    .add("shipping", "free");
            fail("x");
        }
    }
}

package dev.galilean.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a secret starts and ends, and what only looks like one. */
class SecretsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            got token: VALUE_NUMBER_INT                       | got token: VALUE_NUMBER_INT
            Unexpected token: '}' at 7                        | Unexpected token: '}' at 7
            token=EOF, next                                   | token=EOF, next
            expected: <signature=(I)V> but was: <null>        | expected: <signature=(I)V> but was: <null>
            bad signature: (Ljava/util/List<[I>;J)[B          | bad signature: (Ljava/util/List<[I>;J)[B
            token: ABC123DEF                                  | token: ***
            token: ABCDEFGHIJKLMNOPQRSTUVWX                   | token: ***
            token: AB-cd34                                    | token: ***
            access token: SOME_WORDS                          | access token: ***
            api_token=SOME_WORDS                              | api_token=***
            /pay?token=SOME_WORDS                             | /pay?token=***
            {"token": "SOME_WORDS"}                           | {"token": "***"}
            <user token="SOME_WORDS"/>                        | <user token="***"/>
            expected: <password=abc> but was: <null>          | expected: <password=***> but was: <null>
            password: expected: <abc> but was: <def>.         | password: expected: <***> but was: <***>.
            a wrong password ==> expected: <1> but was: <2>   | a wrong password ==> expected: <1> but was: <2>
            as password=abc ==> expected: <1> but was: <2>    | as password=*** ==> expected: <1> but was: <2>
            password=abc expected:<1> but was:<2>             | password=*** expected:<1> but was:<2>
            Cannot refresh token: HTTP 503                    | Cannot refresh token: HTTP 503
            Cannot refresh token: 401 Unauthorized            | Cannot refresh token: 401 Unauthorized
            Cannot refresh token: java.io.IOException: x1     | Cannot refresh token: java.io.IOException: x1
            Bad token: JWT expired                            | Bad token: JWT expired
            token: expired                                    | token: expired
            User[password=null]                               | User[password=null]
            login with password=abc failed: 401               | login with password=*** failed: 401
            token=a1b2 was refused (401)                      | token=*** was refused (401)
            password=correct horse battery                    | password=***
            the passphrase=c0rrect horse battery              | the passphrase=***
            User[password=P4ss word, age=3]                   | User[password=***, age=3]
            [{password=a(1)}, {age=3}]                        | [{password=***}, {age=3}]
            password=a)b1                                     | password=***
            password=*** and token=sk_****1234                | password=*** and token=sk_****1234
            GET /geocode?key=abc gave 403                     | GET /geocode?key=*** gave 403
            GET /cb?state=1&code=abc gave 403                 | GET /cb?state=1&code=*** gave 403
            why? key=abc, code=7                              | why? key=abc, code=7
            to /home;jsessionid=A1B2 again                    | to /home;jsessionid=*** again
            otp=123456, verification code: 654321             | otp=*** verification code: ***
            ["password", "name"] and ("a", "b")               | ["password", "name"] and ("a", "b")
            the field 'password' was not found                | the field 'password' was not found
            assertNotNull(token, "no token was sent");        | assertNotNull(token, "no token was sent");
            tokenStore.get("ann").equals("bob")               | tokenStore.get("ann").equals("bob")
            assertThat(token).as("ann").isNull();             | assertThat(token).as("ann").isNull();
            """)
    void aMaskSwallowsNeitherAParsersTokenNorTheActualValue(String text, String masked) {
        assertThat(new Secrets("", "").mask(text, false)).isEqualTo(masked);
    }

    @Test
    void aValueMayStandOnTheNextLines() {
        assertThat(new Secrets("", "").mask("password:\n  hunter2\nsecret: |\n  a\n  b\nCookie:\nHost: shop", false))
                .isEqualTo("password:\n  ***\nsecret: ***\nCookie:\nHost: shop");
    }

    private final Secrets usual = new Secrets("", "");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [{"name": "password", "value": "a"}, {"value": "b"}]  | [{"name": "password", "value": "***"}, {"value": "b"}]
            {"name": "password", "hint": "a {", "value": "b"}     | {"name": "password", "hint": "a {", "value": "***"}
            {"value": "a", "oldValue": 1, "name": "password"}     | {"value": "***", "oldValue": 1, "name": "password"}
            {"secret of my life": "a"}                            | {"secret of my life": "***"}
            {"token": {"a": [1, {"b": 2}]}, "c": 3}               | {"token": ***, "c": 3}
            <input name="password" value="a">                     | <input name="password" value="***">
            <entry key="token">a</entry>                          | <entry key="token">***</entry>
            <password name="db">a</password>                      | <password name="db">***</password>
            <token>abc                                            | <token>***
            <a token="b">c</a>                                    | <a token="***">c</a>
            user[password][confirm]=a                             | user[password][confirm]=***
            password[1][]=a                                       | password[1][]=***
            token=true!                                           | token=***
            token: outdated                                       | token: ***
            user.setPassword("a b");                              | user.setPassword("***");
            Map.of("user", "ann", "password", "a")                | Map.of("user", "ann", "password", "***")
            assertEquals("a", user.getPassword());                | assertEquals("***", user.getPassword());
            assertEquals("a", map.get("api-key"));                | assertEquals("***", map.get("api-key"));
            assertTrue("a".equals(token));                        | assertTrue("***".equals(token));
            assertThat(user.getPassword()).isEqualTo("a");        | assertThat(user.getPassword()).isEqualTo("***");
            assertThat(token, is("a"));                           | assertThat(token, is("***"));
            jsonPath("$.token").value("a")                        | jsonPath("$.token").value("***")
            JSON path "$.token" expected:<a> but was:<null>       | JSON path "$.token" expected:<***> but was:<null>
            property 'password' was "a"b"                         | property 'password' was "***"
            token: has,expired                                    | token: ***
            token: has expired.now                                | token: ***
            token: 9as expired                                    | token: *** expired
            token: has abcdefghijklmnopqrstu                      | token: ***
            Authorization: is missing                             | Authorization: ***
            the token value=a                                     | the token value=***
            the tokens value=a                                    | the tokens value=***
            %70assword=a                                          | %70assword=***
            &quot;token&quot;:&quot;a&quot;                       | &quot;token&quot;:&quot;***&quot;
            password%253Da                                        | password%253D***
            a\\neyJabcdefghijkl                                   | a\\n***
            eyJabcdefghi                                          | ***
            Bearer +abc                                           | Bearer ***
            Bearer abc=x                                          | Bearer ***x
            "Basic dXNlcg="                                       | "Basic ***"
            ["--password", "a"]                                   | ["--password", "***"]
            --password,a                                          | --password,***
            http://ann:pa/@host                                   | http://***@host
            http://ann@host/@x                                    | http://***@host/@x
            http://ann:pa@host x@y                                | http://***@host x@y
            --password 'a b' --token c                            | --password '***' --token ***
            http://ann:pa/ss@host/x                               | http://***@host/x
            """)
    void masks(String text, String masked) {
        assertThat(usual.mask(text, false)).isEqualTo(masked);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"name": "password", "of": {"value": "b"}}
            {"name": "password"} value="b"
            {"secret of my own life": "a"}
            secret of mine: a1
            the secret of mine": "a"
            token x=a
            <user name="db">a</user>
            expected: <token> but was: <none>
            token=true b
            token: Has expired
            token: has expired X9
            token: has expired, sorry
            token: has expired. X9
            token: has abcdefghijklmnopqrst
            Authorization: is quite missing
            password%25253Da
            a%z1
            xeyJabcdefghijkl
            eyJabcdefgh
            this is just eyJabc
            Bearer realm="shop"
            Bearer realm=\\"shop\\"
            Bearer error_code="x"
            --password
            --password --verbose
            http://ann:pa/ss x@host
            http://ann:pa/ss"x@host
            http://host x@y
            http://host/@y
            """)
    void leaves(String text) {
        assertThat(usual.mask(text, false)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            expected: <token> abc | expected: <token>***
            token=true            | token=***
            token: has expired    | token: ***
            token: has expired.   | token: ***
            token: has expired. x | token: has expired. x
            see eyJa              | see ***
            http://ann:pa/ss      | http://***
            """)
    void masksMoreWhereTheTextMayGoOn(String text, String masked) {
        assertThat(usual.mask(text, false)).isEqualTo(text);
        assertThat(usual.mask(text, true)).isEqualTo(masked);
    }

    @Test
    void aKeyCountsByItsWholeWords() {
        assertThat(List.of("DBPWD", "mySIG", "XSig", "api key", "tokens", "tokenvalue", "CLIENTSECRET"))
                .allMatch(usual::isSecret);
        assertThat(List.of("xsig", "XSIG", "to ken", "pass word", "tokenizer", "tokenType"))
                .noneMatch(usual::isSecret);
    }

    @Test
    void aNameThatEndsInKeyIsSecretUnlessItIsPlainlySomethingElse() {
        assertThat(List.of(
                        "ENCRYPTION_KEY",
                        "X-Auth-Key",
                        "stripeKey",
                        "ssh.key",
                        "HMACKey",
                        "s3Key",
                        "X-Session-Id",
                        "PHPSESSID"))
                .allMatch(usual::isSecret);
        assertThat(List.of(
                        "key",
                        "monkey",
                        "primaryKey",
                        "CACHE_KEY",
                        "sort-key",
                        "publicKey",
                        "keyType",
                        "unknown key",
                        "no such key"))
                .noneMatch(usual::isSecret);
        assertThat(new Secrets("", "stripeKey, code").mask("stripeKey=a1 at /a?code=DE", false))
                .doesNotContain("*");
    }

    @Test
    void aVendorsKeyIsKnownByItsPrefix() {
        assertThat(usual.mask(
                        "got sk" + "-proj-" + "A1".repeat(12)
                                + " for task-force-of-the-year-2027 and sk-learn-for-all-beginners",
                        false))
                .isEqualTo("got *** for task-force-of-the-year-2027 and sk-learn-for-all-beginners");
    }

    @Test
    void aUsersWordsAndExceptionsFollowTheSameRules() {
        Secrets own = new Secrets("code,phone,method", "pageToken");
        assertThat(List.of("barCode", "telephone", "method", "next pageToken")).allMatch(own::isSecret);
        assertThat(List.of("barcode", "phoneMethod", "page_token")).noneMatch(own::isSecret);
        assertThat(own.mask("next pageToken=a&token=b", false)).isEqualTo("next pageToken=a&token=***");
    }

    @Test
    void aCountIsShorterThanACardNumber() {
        assertThat(Secrets.isHarmless("max_tokens", "1".repeat(15))).isTrue();
        assertThat(Secrets.isHarmless("max_tokens", "1".repeat(16))).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            thin:scott/tiger@db:1521 is down        | thin:scott/***@db:1521 is down
            oci:scott/tiger is down, ask ann@shop   | oci:scott/*** is down, ask ann@shop
            thin:scott/"a b@c"@db is down           | thin:scott/***@db is down
            thin:scott/\\"a b\\"@db is down         | thin:scott/***@db is down
            thin:scott/"" is down, ask "ann"@shop   | thin:scott/*** is down, ask "ann"@shop
            thin:@db:1521/shop is down              | thin:@db:1521/shop is down
            """)
    void anOracleLoginLosesItsPasswordAlsoInQuotes(String text, String masked) {
        assertThat(new Secrets("", "").mask("jdbc:oracle:" + text, false)).isEqualTo("jdbc:oracle:" + masked);
    }
}

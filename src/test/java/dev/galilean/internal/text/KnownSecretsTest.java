package dev.galilean.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.details.values.ValueText;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Secrets that have no key in the text: those with a service's shape, and those whose values are known. */
class KnownSecretsTest {
    private final Secrets secrets = new Secrets("", "");

    @ParameterizedTest
    @CsvSource({
        "gh, p_",
        "gh, s_",
        "github, _pat_",
        "gl, pat-",
        "AK, IA",
        "AS, IA",
        "AI, za",
        "ya, 29.",
        "sk, _live_",
        "rk, _test_",
        "wh, sec_",
        "xo, xb-",
        "np, m_",
        "hooks.slack, .com/services/T0/B0/"
    })
    void aTokenIsMaskedByItsPrefixWhereverItIsCut(String start, String rest) {
        String text = "refused " + start + rest + "Q7".repeat(10) + ", again";
        assertThat(secrets.mask(text, false)).isEqualTo("refused ***, again");
        assertThat(secrets.maskValues(text)).isEqualTo("refused ***, again");
        for (int end = 0; end < text.length(); end++) {
            assertThat(secrets.mask(text.substring(0, end), true)).doesNotContain("Q");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
   curl -u ann:Q7 https://shop        | curl -u ann:*** https://shop
   curl -s --user "ann:Q7 Q" -X GET   | curl -s --user "ann:***" -X GET
   curl --user=ann:Q7                 | curl --user=ann:***
   [curl, -u, ann:Q7, https://shop]   | [curl, -u, ann:*** https://shop]
   {DB_PASS=Q7, HOME=x}               | {DB_PASS=***, HOME=x}
   {"smtpPass": "Q7"}                 | {"smtpPass": "***"}
   the login has mail.pw=Q7           | the login has mail.pw=***
   """)
    void masks(String text, String masked) {
        assertThat(secrets.mask(text, false)).isEqualTo(masked);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Unexpected pass: 3",
                "pass=3, fail=0",
                "boardingPass=LH400",
                "FIRST_PASS=7",
                "docker run -u 1000:1000",
                "npm_config_registry_of_the_project",
                "ASIA_PACIFIC_SOUTHEAST_REGION",
                "ASIAN",
                "risk_test_of_the_whole_portfolio",
                "sk_test_"
            })
    void leavesAlone(String text) {
        assertThat(secrets.mask(text, false)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({
        "DB_PASSWORD, hunter2, true",
        "api.token, correcthorse, true",
        "DB_PASSWORD, abc1, false",
        "DB_PASSWORD, postgres, false",
        "DB_PASSWORD, secret, false",
        "PWD, /a/project, false",
        "TOKEN_FILE, /run/token-1, false",
        "TOKEN_TTL, 86400000, false",
        "DB_USER, hunter2, false"
    })
    void aValueIsMaskedAnywhereUnlessItIsTooShortOrTooOrdinary(String key, String value, boolean masked) {
        secrets.remember(Map.of(key, value));
        assertThat(secrets.mask("got <" + value + ">", false)).isEqualTo(masked ? "got <***>" : "got <" + value + ">");
    }

    @Test
    void aKnownValueIsMaskedInAUrlAndWhereItIsCut() {
        secrets.remember(Map.of("password", "Q7 & Q8/Q9"));
        assertThat(secrets.mask("GET /in?as=Q7%20%26%20Q8%2FQ9", false)).isEqualTo("GET /in?as=***");
        assertThat(secrets.mask("sent Q7 & Q", true)).isEqualTo("sent ***");
    }

    record Card(String number) {
        Supplier<String> later() {
            return () -> number;
        }

        @Override
        public final String toString() {
            return "a card";
        }
    }

    @Test
    void aRecordWithItsOwnTextAndALambdaIsShownByThatText() {
        assertThat(new ValueText(secrets, 100).render("card", () -> new Card("4111")))
                .isEqualTo("a card");
    }
}

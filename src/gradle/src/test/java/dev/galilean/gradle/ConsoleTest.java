package dev.galilean.gradle;

import static dev.galilean.gradle.Shop.summary;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** What the console shows of failures, of retries, and of what a JVM says at its end. */
class ConsoleTest extends OnEachGradle {
    @Test
    void aFailureShowsItsMaskedMessageAndItsValues() throws IOException {
        shop.append("green/src/test/java/shop/SecretTest.java", """
                package shop;
                class SecretTest {
                    @org.junit.jupiter.api.Test void signsIn() {
                        IllegalStateException refused = new IllegalStateException("no entry for password=" + "made".concat("-up-word"));
                        refused.addSuppressed(new IllegalStateException("token=" + "made".concat("-up-word")));
                        throw refused;
                    }
                    @org.junit.jupiter.api.Test void counts() {
                        int tries = "abc".length();
                        org.junit.jupiter.api.Assertions.assertTrue(tries < 2);
                    }
                }""");

        assertThat(shop.red(":green:test --tests *.SecretTest"))
                .contains("message : no entry for password=***", "tries = 3")
                .doesNotContain("made-up-word");
    }

    @Test
    void errorsOfGalileanAreShownInFull() {
        String output = shop.red(":green:test -Pgalilean.expected.tags=red");

        assertThat(output)
                .contains(
                        "Unexpected pass: the test did not fail",
                        "UnexpectedPassError at ConsoleTest.java:",
                        "customer : 42",
                        "static ConsoleTest.OPEN[0]");
        assertThat(summary(output)).contains("1 fixed failure", ":green:test: Galilean ERROR", "still in use");
    }

    @Test
    void heldOutputStandsBelowItsFailure() throws IOException {
        assertThat(shop.red(":green:test -Pgalilean.details.output=failures --tests *.PrintingTest"))
                .containsSubsequence(
                        "failsIfItsOutputIsHeld() FAILED",
                        "source  : PrintingTest.java:",
                        "output  : no price for tea");
        assertThat(shop.read("green/build/test-results/test/TEST-shop.PrintingTest.xml"))
                .contains("<![CDATA[no price for tea")
                .doesNotContain("noise");
    }

    @Test
    void reportsAreInTheSummary() {
        String reported =
                shop.green(":green:test -Pgalilean.isolation.polluters=report -Pgalilean.expected.disabled=try");

        assertThat(summary(reported))
                .contains(
                        "1 disabled test that passed",
                        "static RateTest.rate, replaced by shop.RateTest#changesTheRate",
                        "to check: gradle :green:test --tests \"shop.RateTest.changesTheRate\" --tests \"shop.RateTest.readsTheRate\"");
    }

    @Test
    void aHuntFailsTheBuildAndShowsItsVerdict() {
        String output = shop.red(":green:test --tests *.RateTest -Pgalilean.isolation.polluters=hunt");

        assertThat(output).contains("Galilean is trying order 1 of");
        assertThat(summary(output)).contains("shop.RateTest#changesTheRate breaks shop.RateTest#readsTheRate");
    }

    @Test
    void theLastTryOfATestCounts() throws IOException {
        shop.replace("named/build.gradle", "^", """
                buildscript {
                    repositories { mavenCentral() }
                    dependencies { classpath 'org.gradle:test-retry-gradle-plugin:1.6.2' }
                }
                apply plugin: 'org.gradle.test-retry'
                tasks.withType(Test).configureEach { retry.maxRetries = 2 }
                """);
        shop.append("named/known.txt", "");
        shop.append("named/src/test/java/shop/FlakyTest.java", """
                package shop;
                class FlakyTest {
                    @org.junit.jupiter.api.Test void warmsUp() throws Exception {
                        org.junit.jupiter.api.Assertions.assertFalse(new java.io.File("build/tried").createNewFile());
                    }
                }""");

        assertThat(summary(shop.red(":named:test")))
                .startsWith("Galilean: 1 new failure, 1 test that passed only on a retry")
                .containsSubsequence("Tests that passed only on a retry", ":named:test: shop.FlakyTest#warmsUp");
    }
}

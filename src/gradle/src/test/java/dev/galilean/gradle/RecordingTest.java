package dev.galilean.gradle;

import static dev.galilean.gradle.Shop.LIST;
import static dev.galilean.gradle.Shop.suggested;
import static dev.galilean.gradle.Shop.summary;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

/** Each test task has its file, and no cache gives a result that the tests would not give now. */
class RecordingTest extends OnEachGradle {
    @Test
    void aBuildGoesFromRedToZero() throws IOException {
        assertThat(summary(shop.red("check --continue"))).startsWith("Galilean: 8 new failures");

        String recorded = shop.green("check -Pgalilean=record");
        assertThat(shop.listed("core/src/test/resources/" + LIST + ".txt"))
                .containsExactly("shop.CartTest#sums", "shop.TaxTest#rounds");
        assertThat(shop.listed("core/src/test/resources/" + LIST + "-testOnMysql.txt"))
                .containsExactly("shop.CartTest#sums", "shop.TaxTest#rounds", "shop.TaxTest$Joins#joins");
        assertThat(shop.listed("core/src/integrationTest/resources/" + LIST + ".txt"))
                .containsExactly("shop.CheckoutTest#pays");
        assertThat(shop.listed("legacy/src/test/resources/" + LIST + ".txt"))
                .containsExactly("shop.HangingTest", "shop.OldTest#reads");
        assertThat(shop.listed("named/known.txt")).containsExactly("shop.NamedTest#fails");
        assertThat(shop.root().resolve("green/src/test/resources")).doesNotExist();
        assertThat(summary(recorded))
                .startsWith("Galilean: 9 expected failures, 1 line that skips tests")
                .contains(
                        "Recorded in core/src/test/resources/" + LIST + ".txt: 2 added",
                        "(in :core:test, :core:testOnMysql)")
                .doesNotContain("green/");
        assertThat(recorded).doesNotContain("chatter", "WARNING", "Deprecated Gradle");

        assertThat(summary(shop.green("check")))
                .contains("8 expected failures", "Left out, as they are up to date or from the cache: :green:test");
        assertThat(shop.green("clean check"))
                .contains(
                        ":named:test FROM-CACHE",
                        "Galilean: Left out, as they are up to date or from the cache: :core:integrationTest,");

        for (String test : new String[] {
            "core/src/test/java/shop/CartTest",
            "core/src/test/java/shop/TaxTest",
            "core/src/integrationTest/java/shop/CheckoutTest",
            "legacy/src/test/java/shop/OldTest",
            "named/src/test/java/shop/NamedTest"
        }) {
            shop.replace(test + ".java", "(assertEquals|fail)\\(.*;|throw new .*;", "");
        }
        assertThat(summary(shop.green("check -Pgalilean=prune"))).startsWith("Galilean: 8 fixed failures");
        assertThat(shop.read("named/known.txt") + shop.read("core/src/test/resources/" + LIST + ".txt"))
                .isBlank();
    }

    @Test
    void aRunThatWritesIsNeverUpToDate() {
        shop.green(":named:test -Pgalilean=settle");

        assertThat(shop.green(":named:test -Pgalilean=settle"))
                .contains("Reusing configuration cache", "0 added, 0 removed, 0 changed");
    }

    @Test
    void aResultIsGoodForOneDayAndOneFile() throws IOException {
        shop.append(
                "named/known.txt",
                "shop.NamedTest#fails message=\"<2>\" until="
                        + LocalDate.now(ZoneOffset.UTC).plusDays(1));
        shop.green(":named:test");
        assertThat(shop.green(":named:test")).contains(":named:test UP-TO-DATE", "Reusing configuration cache");
        assertThat(shop.threeDaysLater(":named:test"))
                .contains("it expired after", "Galilean: 1 expired failure", "BUILD FAILED");

        shop.replace("named/known.txt", "<2>", "<3>");
        String changed = shop.red(":named:test");
        assertThat(changed)
                .contains(
                        "run gradle :named:test --tests \"shop.NamedTest.fails\" -Pgalilean=update \"-Pgalilean.expected.file=known.txt\"");
        shop.green(suggested(changed, "To accept"));
    }

    @Test
    void theCommandLineBeatsTheTaskAndItsFiles() throws IOException {
        shop.append("named/known.txt", "shop.NamedTest#fails");
        shop.append("named/build.gradle", "test.systemProperty 'galilean.expected.mode', 'off'");

        shop.red(":named:test");
        shop.green(":named:test -Dgalilean.expected.mode=strict");
    }

    @Test
    void tasksThatShareAFileRecordUnderTagsOfTheirOwn() throws IOException {
        for (String mode : new String[] {"record", "prune"}) {
            shop.green(":core:test :core:testOnMysql -Pgalilean.expected.file=shared.txt -Pgalilean=" + mode);
        }

        assertThat(shop.read("core/shared.txt").lines())
                .hasSize(5)
                .filteredOn(line -> line.contains("on=task-testonmysql"))
                .hasSize(3);
    }

    @Test
    void aTaskThatAPluginRegistersLateGetsTheFileOfItsSourceSet() throws IOException {
        shop.replace("legacy/build.gradle", "(?s)tasks\\.register.*", "afterEvaluate { afterEvaluate {\n$0\n} }");

        assertThat(shop.green(":legacy:integrationTest --no-configuration-cache"))
                .contains(":legacy:integrationTest: line 1 of src/intTest/resources/", "ends the JVM")
                .doesNotContain("Deprecated Gradle");
    }
}

package dev.galilean.expected.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import dev.galilean.testkit.WayIn;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A line follows its test to a new name. The fixtures here have the new names, and the lines the old ones. */
class RenameTest {
    private static final String NO_PRICE = " exact throws=AssertionFailedError message=\"no price\" cause=none";
    private static final String REMARKS = " until=2999-01-01 -- SHOP-1";

    private ListFile file;

    @BeforeEach
    void newFile(@TempDir Path folder) {
        file = new ListFile(folder, RenameTest.class);
    }

    static class One {
        @Test
        void pays() {
            fail("no price");
        }

        @Test
        void ships() {
            fail("no address");
        }
    }

    static class Two {
        @Test
        void pays() {
            fail("no price");
        }

        @Test
        void sums() {
            fail("no price");
        }
    }

    static class Rows {
        @ParameterizedTest(name = "{0}")
        @ValueSource(strings = {"EUR", "JPY"})
        void pays(String currency) {
            fail("no price");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "AUTO_DETECTION, record",
        "AUTO_DETECTION, update",
        "INTERCEPTOR, record",
        "INTERCEPTOR, update",
        "BOTH, update"
    })
    void aLineMovesWithItsCommentReasonDateAndTags(WayIn way, String mode) {
        file.writeExactly(List.of(
                "# Ask the till team",
                file.prefix() + "One#buys" + NO_PRICE + " on=!elsewhere" + REMARKS,
                file.prefix() + "One#buys throws=IOException on=elsewhere",
                file.prefix() + "One#ships"));
        assertThat(file.shortened(way.engine(file, mode)
                        .throughLauncher(One.class)
                        .assertOutcomes("pays aborted", "ships aborted")
                        .output()))
                .contains("One#buys is now One#pays  (its lines were moved)", "0 added, 0 removed, 2 changed");
        assertThat(file.wholeLines())
                .containsExactly(
                        "# Ask the till team",
                        "One#pays" + NO_PRICE + " on=!elsewhere" + REMARKS,
                        "One#pays throws=IOException on=elsewhere",
                        "One#ships");
        way.engine(file, "strict").throughLauncher(One.class).assertOutcomes("pays aborted", "ships aborted");
    }

    @ParameterizedTest
    @EnumSource
    void aNormalRunIsRedAndSaysWhatItLooksLike(WayIn way) {
        file.write("One#buys" + NO_PRICE + REMARKS);
        Results results =
                way.engine(file, "strict").throughLauncher(One.class).assertOutcomes("pays failed", "ships failed");
        assertThat(file.shortened(results.output()))
                .contains(
                        "Failures that look like a rename\n    One#buys is now One#pays  (the mode update moves its lines)");
    }

    @Test
    void nothingMovesIfTwoTestsFailInThatWay() {
        file.write("Two#buys" + NO_PRICE + REMARKS);
        file.engine("record").throughLauncher(Two.class);
        assertThat(file.lines()).hasSize(2).noneMatch(line -> line.contains("SHOP-1"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "One#buys message=\"no tax\"",
                "One#buys throws=AssertionFailedError",
                "One#buys message=\"no price\"; One#orders message=\"no price\""
            })
    void nothingMovesWithoutEvidenceForOneLine(String lines) {
        file.write(Stream.of(lines.split("; ", -1)).map(line -> line + REMARKS).toArray(String[]::new));
        file.engine("record").throughLauncher(One.class);
        assertThat(file.lines()).hasSize(2).noneMatch(line -> line.contains("SHOP-1"));
    }

    @Test
    void theLineOfATestThatHasOnlyNotRunStays() {
        file.write("Two#sums" + NO_PRICE + REMARKS);
        file.engine("update").throughLauncher(One.class);
        assertThat(file.selectors()).containsExactly("Two#sums");
    }

    @Test
    void casesThatFailAlikeFollowTheirMethodByTheirNames() {
        file.write("Rows#buys[~\"EUR\"]" + NO_PRICE + " -- 1", "Rows#buys[~\"JPY\"]" + NO_PRICE + " -- 2");
        file.engine("update").throughLauncher(Rows.class);
        assertThat(file.wholeLines())
                .containsExactly(
                        "Rows#pays[~\"EUR\"]" + NO_PRICE + " -- 1", "Rows#pays[~\"JPY\"]" + NO_PRICE + " -- 2");
    }

    @Test
    void aRenamedCaseTakesItsLine() {
        file.write("Rows#pays[~\"EUR\"]", "Rows#pays[~\"Yen\"]" + NO_PRICE + REMARKS);
        file.engine("record").throughLauncher(Rows.class);
        assertThat(file.wholeLines())
                .containsExactly("Rows#pays[~\"EUR\"]", "Rows#pays[~\"JPY\"]" + NO_PRICE + REMARKS);
    }

    @Test
    void anotherForkLeavesTheLineForTheOneThatRunsItsClass() {
        file.write("One#buys" + NO_PRICE + REMARKS);
        file.engine("record").throughLauncher(Rows.class);
        file.engine("record").throughLauncher(One.class);
        assertThat(file.wholeLines()).contains("One#pays" + NO_PRICE + REMARKS);
    }

    @Test
    void testsThatFailAlikeFollowTheirClassByTheirMethodsInAnyFork(@TempDir Path project) throws Exception {
        Path sources = Files.createDirectories(project.resolve("src/test/java"));
        ListFile own = new ListFile(
                Files.createDirectories(project.resolve("src/test/resources"))
                        .resolve("galilean-expected-failures.txt"),
                "p.");
        own.write("Old#pays" + NO_PRICE + " -- 1", "Old#sums" + NO_PRICE + " -- 2");
        String source = """
                class Other { @Test void passes() {} }
                class Renamed { @Test void pays() { fail("no price"); } @Test void sums() { fail("no price"); } }""";
        ClassLoader loaderBefore = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader = Sources.compile(sources, Map.of("p", source))) {
            Thread.currentThread().setContextClassLoader(loader);
            for (String name : List.of("p.Other", "p.Renamed")) {
                Engine.autoDetecting()
                        .in(project)
                        .with("galilean.expected.mode", "record")
                        .throughLauncher(loader.loadClass(name));
            }
        } finally {
            Thread.currentThread().setContextClassLoader(loaderBefore);
        }
        assertThat(own.wholeLines())
                .containsExactly("Renamed#pays" + NO_PRICE + " -- 1", "Renamed#sums" + NO_PRICE + " -- 2");
    }

    static class Prices {
        @ParameterizedTest(name = "{0}")
        @ValueSource(strings = {"EUR", "JPY", "USD"})
        void pays(String currency) {
            assertEquals("USD", currency);
        }
    }

    private static String price(String row) {
        return "Prices#pays[~\"" + row + "\"] exact throws=AssertionFailedError message=\"expected: <USD> but was: <"
                + row + ">\" cause=none at=assertEquals:1/1";
    }

    @ParameterizedTest
    @EnumSource
    void anEditedRowThatIsStillBrokenKeepsItsTicketAndIsGreenAtOnce(WayIn way) {
        file.write(price("DEM") + REMARKS, price("JPY"));
        way.engine(file, "update")
                .throughLauncher(Prices.class)
                .assertOutcomes("pays[1] aborted", "pays[2] aborted", "pays[3] passed");
        assertThat(file.wholeLines()).containsExactly(price("EUR") + REMARKS, price("JPY"));
    }

    @ParameterizedTest
    @EnumSource
    void aNewRowThatOnlyLookedEditedFailsTheRunAndGetsNoLine(WayIn way) {
        file.write(price("JPY") + REMARKS);
        assertThat(way.engine(file, "update")
                        .failingAtEnd()
                        .throughLauncher(Prices.class)
                        .output())
                .contains(
                        "Prices#pays[1] has failed, and no line covers it: AssertionFailedError: expected: <USD> but was: <EUR>",
                        "Galilean: 1 new failure, 1 expected failure\n");
        assertThat(file.wholeLines()).containsExactly(price("JPY") + REMARKS);
    }

    @Test
    void aNewRowThatFailsInAnotherWayIsRedItself() {
        file.write(price("DEM").replace("AssertionFailedError", "IOException"));
        file.engine("update")
                .throughLauncher(Prices.class)
                .assertOutcomes("pays[1] failed", "pays[2] failed", "pays[3] passed");
    }

    @Test
    void aNewRowAfterTheListedOnesIsRedItself() {
        file.write(price("EUR") + REMARKS);
        file.engine("update")
                .throughLauncher(Prices.class)
                .assertOutcomes("pays[1] aborted", "pays[2] failed", "pays[3] passed");
    }

    @Test
    void ticketsStayWhileItIsNotKnownWhichEditedRowIsWhich() {
        file.write(price("DEM") + REMARKS, price("FRF") + REMARKS);
        file.engine("update").failingAtEnd().throughLauncher(Prices.class);
        assertThat(file.wholeLines()).containsExactly(price("DEM") + REMARKS, price("FRF") + REMARKS);
    }

    @Test
    void anExpiredLineMovesAndItsTestStaysRed() {
        file.write("One#buys" + NO_PRICE + " until=2001-01-01", "One#ships");
        file.engine("update").throughLauncher(One.class).assertOutcomes("pays failed", "ships aborted");
        assertThat(file.selectors()).containsExactly("One#pays", "One#ships");
    }

    static class TwoParts {
        @Test
        void pays() {
            assertAll(() -> fail("no price"), () -> fail("no tax"));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "no price | false",
                "no price; no tax | true",
                "no price; no tax; no till | false",
                "no price; no tax; no till, flaky | true"
            })
    void eachPartNeedsALineAndEachLineThatIsNotFlakyAPart(String messages, boolean moves) {
        file.write(Stream.of(messages.split("; ", -1))
                .map(each -> "TwoParts#buys message=\"" + each.replaceFirst("$|,", "\"") + REMARKS)
                .toArray(String[]::new));

        assertThat(file.engine("strict")
                        .throughLauncher(TwoParts.class)
                        .output()
                        .contains("look like a rename"))
                .isEqualTo(moves);
    }
}

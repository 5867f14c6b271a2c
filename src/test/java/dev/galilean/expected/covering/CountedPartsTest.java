package dev.galilean.expected.covering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.ChangingSuite;
import dev.galilean.testkit.Fork;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The option {@code times}: one failure among the parts of a group cannot become three. */
class CountedPartsTest {
    private static final String LOOP = """
            class Suite {
                @Test void test() { assertAll(java.util.stream.IntStream.range(0, Change.MADE ? %d : %d).mapToObj(i -> () -> fail("no"))); }
            }""";
    private static final String KINDS = """
            import org.assertj.core.api.SoftAssertions;
            class Suite {
                static int n() { return Change.MADE ? 3 : 1; }
                void each(int count, org.junit.jupiter.api.function.Executable check) { assertAll(Collections.nCopies(count, check)); }
                @Test void redSoft() { SoftAssertions.assertSoftly(soft -> { for (int i = 0; i < n(); i++) soft.assertThat(false).isTrue(); }); }
                @Test void redFields() {
                    assertAll(
                        () -> assertNotNull(null),
                        () -> assertNotNull(Change.MADE ? null : "name"),
                        () -> assertNotNull(Change.MADE ? null : "city"));
                }
                @Test void redHamcrest() { each(n(), () -> org.hamcrest.MatcherAssert.assertThat(1, org.hamcrest.CoreMatchers.is(2))); }
                @Test void redMockito() { each(n(), () -> org.mockito.Mockito.verify(org.mockito.Mockito.mock(Runnable.class)).run()); }
                @Test void redNested() { assertAll(() -> each(n(), () -> assertTrue(false))); }
                @Test void greenFewer() { each(4 - n(), () -> assertTrue(false)); }
                @Test void greenAtTwoPlaces() {
                    assertAll(
                        () -> assertNotNull(null),
                        () -> assertNotNull(null));
                }
                @Test void greenWithinATimeout() { assertTimeout(java.time.Duration.ofHours(1),
                    () -> assertTrue(false)); }
            }""";

    @TempDir
    Path folder;

    private ChangingSuite loop(int before, int after) throws Exception {
        ChangingSuite suite = new ChangingSuite(folder, LOOP.formatted(after, before));
        suite.run("record", false);
        return suite;
    }

    private static List<String> counts(ChangingSuite suite) {
        return suite.file().lines().stream()
                .map(line -> line.substring(line.indexOf("times=")))
                .toList();
    }

    @Test
    void morePartsAreRedWithEachLibrary() throws Exception {
        new ChangingSuite(folder, KINDS).assertAsNamedAfterTheChange(8);
    }

    @ParameterizedTest
    @CsvSource({"1.14.5, 6.1.3", "6.1.3, 1.14.5"})
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void aFileHoldsWhetherOrNotJUnitShowsThePlaceOfAPart(String recordedOn, String runOn) throws Exception {
        ChangingSuite suite = new ChangingSuite(folder, KINDS);
        suite.run(new Fork().onPlatform(recordedOn), "record", false);

        Fork.Ended same = suite.run(new Fork().onPlatform(runOn), "strict", false);
        Fork.Ended changed = suite.run(new Fork().onPlatform(runOn), "strict", true);

        assertThat(same.count("aborted")).as(same.output()).isEqualTo(8);
        ChangingSuite.assertAsNamed(changed.outcomes(), 8, changed.output());
    }

    @Test
    void theNoteSaysHowManyTheLineCovers() throws Exception {
        assertThat(loop(2, 3).run("strict", true).notes("test"))
                .contains("it covers 2 such failures, and there are more.", "-Dgalilean=update");
    }

    @ParameterizedTest
    @CsvSource({
        "record, 3, times=3",
        "update, 3, times=3",
        "prune, 3, times=2",
        "settle, 3, times=2; times=1 flaky",
        "record, 1, times=1",
        "update, 1, times=1",
        "prune, 1, times=1",
        "settle, 1, times=2"
    })
    void eachModeCountsInItsOwnDirection(String mode, int parts, String counts) throws Exception {
        ChangingSuite suite = loop(2, parts);

        suite.run(mode, true);

        assertThat(String.join("; ", counts(suite))).isEqualTo(counts);
    }

    @Test
    void aSettledCountSurvivesPruningAndGrowsOnItsFlakyLine() throws Exception {
        ChangingSuite suite = loop(1, 2);
        suite.run("settle", true);
        suite.run("prune", false);
        new ChangingSuite(folder, LOOP.formatted(4, 1)).run("settle", true);

        assertThat(counts(suite)).containsExactly("times=1", "times=3 flaky");
    }

    @Test
    void aLineWithoutACountCoversAnyNumberUntilItIsUpdated() throws Exception {
        ChangingSuite suite = new ChangingSuite(folder, LOOP.formatted(3, 2));
        suite.file().write("test exact message=\"no\" cause=none");

        suite.run("strict", true).assertOutcomes("test aborted");
        suite.run("update", false);
        suite.run("strict", true).assertOutcomes("test failed");
    }

    @Test
    void aPartMakesWayForOneThatOnlyItsLineDescribes() throws Exception {
        ChangingSuite suite = new ChangingSuite(
                folder,
                "class Suite { @Test void test() { assertAll(() -> fail(\"no tea\"), () -> fail(\"no rum\")); } }");
        suite.file().write("test message=\"no\" times=1", "test message=\"tea\" times=1");

        suite.run("strict", false).assertOutcomes("test aborted");
    }
}

package dev.galilean.expected.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.WayIn;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The mode {@code update}, and the reason and the date for the lines that a run adds. */
class UpdateModeTest {
    private static String bug;
    private ListFile file;

    @BeforeEach
    void newFile(@TempDir Path folder) {
        file = new ListFile(folder, UpdateModeTest.class);
        bug = "old";
    }

    static class Broken {
        @Test
        void one() {
            fail(bug);
        }

        @Test
        void other() {
            assertEquals("old", bug);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aListedTestGetsItsNewFailureAndOneThatIsNotListedStaysRed(WayIn way) {
        way.engine(file, "record").with("galilean.expected.reason", "BUG-1").throughLauncher(Broken.class);
        bug = "new";
        Results results =
                way.engine(file, "update").throughLauncher(Broken.class).assertOutcomes("one aborted", "other failed");
        assertThat(file.lines()).containsExactly("Broken#one throws=AssertionFailedError message=\"new\" -- BUG-1");
        assertThat(results.output()).contains("Updated " + file.path() + ": 0 added, 0 removed, 1 changed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Broken#one until=2020-01-01", "Broken#one passes", "Broken#one on=elsewhere"})
    void aTestWhoseLineDoesNotHoldStaysRed(String line) {
        file.write(line);
        file.engine("update").throughLauncher(Broken.class).assertOutcomes("one failed", "other passed");
        assertThat(file.wholeLines()).containsExactly(line);
    }

    @ParameterizedTest
    @ValueSource(strings = {"record", "settle"})
    void theReasonAndTheDateGoOntoEachLineThatIsAdded(String mode) {
        bug = "new";
        file.write("Broken#one");
        file.engine(mode)
                .with("galilean.expected.reason", " BUG-2\nis \u001b[31m ")
                .with("galilean.expected.until", "2999-01-01")
                .throughLauncher(Broken.class);
        assertThat(file.lines()).hasSize(2).startsWith("Broken#one");
        assertThat(file.lines().get(1)).endsWith(" until=2999-01-01 -- BUG-2 is \\u001b[31m");
    }

    @Test
    void anExemptionTakesNeither() {
        file.write("Broken");
        file.engine("record")
                .with("galilean.expected.reason", "BUG-2")
                .with("galilean.expected.until", "2999-01-01")
                .throughLauncher(Broken.class);
        assertThat(file.lines()).containsExactly("Broken", "Broken#other passes");
    }

    @ParameterizedTest
    @CsvSource({"01.03.2999, not an ISO date", "2020-01-01, that day has passed"})
    void aDateThatCannotHoldIsRefusedAndNothingIsRecorded(String until, String cause) {
        file.write();
        Results results =
                file.engine("record").with("galilean.expected.until", until).throughLauncher(Broken.class);
        assertThat(results.thrown("one")).hasMessageContainingAll("galilean.expected.until=" + until, cause);
        assertThat(file.lines()).isEmpty();
    }

    @Test
    void aLineWithAPlaceKeepsItsMessageAndGainsItsCause() {
        file.write("Broken#one message=\"ol\" at=fail:1/1");

        file.engine("update").throughLauncher(Broken.class);

        assertThat(file.wholeLines()).containsExactly("Broken#one message=\"ol\" cause=none at=fail:1/1");
    }

    static class ComparesLists {
        @Test
        void test() {
            assertEquals(List.of(1), List.of(2, 3));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"throws=AssertionFailedError | true", "message=\"expected: *\" | false"})
    void anOlderLineGainsVerbatimOnlyTogetherWithItsMessage(String options, boolean isVerbatim) {
        file.write("ComparesLists#test " + options);

        file.engine("update").throughLauncher(ComparesLists.class);

        assertThat(file.wholeLines())
                .singleElement()
                .matches(line -> line.contains(" exact ") && line.contains(" verbatim ") == isVerbatim);
    }

    @Test
    void aCommentThatGoesWithItsLineIsPrintedToo() {
        file.writeExactly(List.of(
                "# Known failures",
                file.prefix() + "Broken#gone",
                "# Ask the till team",
                file.prefix() + "Broken#other",
                "",
                file.prefix() + "Broken#one"));

        assertThat(file.shortened(file.engine("update")
                                .throughLauncher(Broken.class)
                                .output())
                        .lines()
                        .filter(line -> line.contains("Removed:")))
                .containsExactly("  Removed: # Ask the till team", "  Removed: Broken#gone", "  Removed: Broken#other");
        assertThat(file.exactLines()).first().isEqualTo("# Known failures");
    }

    @Test
    void settlingGivesAnotherMessageASecondLineBesideOneThatIsFlaky() {
        file.write("Broken#one exact message=\"quite another thing\" flaky");

        file.engine("settle").throughLauncher(Broken.class);

        assertThat(file.lines()).hasSize(2).noneMatch(line -> line.contains("message=any"));
    }

    static class Huge {
        @Test
        void test() {
            throw new IllegalStateException("x".repeat(32_000_001));
        }
    }

    @Test
    @Tag("lengthy")
    void aMessagePastTheLimitStaysRedUnlessItsLineTakesAny() {
        assertThat(file.engine("record").throughLauncher(Huge.class).notes("test"))
                .contains("more than 32 million characters");
        assertThat(file.lines()).isEmpty();

        file.write("Huge#test exact throws=IllegalStateException message=any");
        assertThat(file.engine("update").throughLauncher(Huge.class).count("aborted"))
                .isOne();
    }

    static class ListsAndSets {
        @Test
        void list() {
            Set<Integer> other = Set.of(1);
            assertThat(other).isNotNull();
            assertThat(List.of(1, 2)).contains(3);
        }

        @Test
        void text() {
            assertThat(List.of(1, 2)).isNotNull();
            assertThat("[a, b]").contains("c");
        }
    }

    @Test
    void onlyTheStatementThatHasFailedSaysWhetherAListWasCompared() {
        file.engine("record").throughLauncher(ListsAndSets.class);

        assertThat(file.wholeLines())
                .hasSize(2)
                .filteredOn(line -> line.contains(" verbatim "))
                .singleElement()
                .asString()
                .contains("#list ");
    }
}

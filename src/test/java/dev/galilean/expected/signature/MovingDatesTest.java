package dev.galilean.expected.signature;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.internal.junit.Day;
import dev.galilean.testkit.ChangingSuite;
import dev.galilean.testkit.Fork;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Under {@code recorded}, a date fits if it is the same, or as far from today as it was from that day. */
class MovingDatesTest {
    private static final String SUITE = """
            import java.time.*;
            class Suite {
                static LocalDate due() { return LocalDate.now().plusDays(30); }
                static List<String> rows() { return List.of(due() + ", EUR", "2024-02-29, EUR"); }
                @Test void greenInDays() { assertEquals(LocalDate.of(2024, 2, 29), due()); }
                @Test void greenInYears() { org.assertj.core.api.Assertions.assertThat(LocalDate.now().minusYears(18)).isNull(); }
                @Test void greenAtMidnight() { org.hamcrest.MatcherAssert.assertThat(due().atStartOfDay(), org.hamcrest.CoreMatchers.nullValue()); }
                @Test void greenInACall() { List<Object> list = org.mockito.Mockito.mock(); org.mockito.Mockito.verify(list).add(due()); }
                @Test void greenInALongText() { fail("row ".repeat(100) + due() + " row".repeat(100)); }
                @Test void greenInASet() { fail(Change.MADE ? "[a, " + due() + "]" : "[" + due() + ", a]"); }
                @ParameterizedTest(name = "{0}") @MethodSource("rows") void greenCase(String row) { fail("no rate"); }
                @Test void redOneDayMore() { fail("due " + due().plusDays(Change.MADE ? 5 : 0)); }
                @Test void redFixed() { fail("due " + (Change.MADE ? "1970-01-01" : "2024-03-01")); }
            }""";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2027-01-02 | 2027-02-01 | 2028-02-06 | 2028-03-07 | true
            2027-01-02 | 2027-02-01 | 2028-02-06 | 2028-03-08 | false
            2027-01-02 | 2027-02-02 | 2028-02-06 | 2028-03-06 | true
            2027-01-02 | 2009-01-02 | 2028-03-06 | 2010-03-06 | true
            2027-01-02 | 2009-01-01 | 2028-03-06 | 2010-03-05 | true
            2027-01-20 | 2028-03-05 | 2027-05-10 | 2028-06-24 | true
            2027-01-31 | 2027-02-28 | 2027-03-15 | 2027-04-15 | true
            2027-01-02 | 2024-03-01 | 2027-01-02 | 1970-01-01 | false
            2027-01-02 | 01.02.2027 | 2027-01-12 | 11.2.2027  | true
            2027-01-02 | 01/02/2027 | 2027-01-12 | 11/02/2027 | true
            2027-01-02 | 02/01/2027 | 2027-01-12 | 02/11/2027 | true
            2027-01-02 | 02/01/2027 | 2027-01-12 | 2027-02-11 | false
            2027-01-02 | Feb 1, 2027 | 2027-02-02 | Mar 4, 2027 | true
            2027-01-02 | 1 February 2027 | 2027-02-02 | 4 March 2027 | true
            2027-01-02 | Mon Feb 01 00:00:00 CET 2027 | 2027-06-02 | Fri Jul 02 00:00:00 CEST 2027 | true
            2027-01-02 | 2027-02-01T09:00 | 2027-01-12 | 2027-02-11T10:00 | false
            2027-01-02 | 2027-02-01T09:00Z | 2027-01-02 | 2027-02-01T09:00+02:00 | false
            2027-01-02 | 2027-13-01 | 2027-01-12 | 2028-01-11 | false
            """)
    void itMovesByDaysOrByYearsMonthsAndDays(String recorded, String then, String today, String now, boolean fits) {
        assertThat(WrittenDate.of(then)
                        .hasBecome(
                                WrittenDate.of(now),
                                Day.parse(recorded).orElseThrow(),
                                Day.parse(today).orElseThrow()))
                .isEqualTo(fits);
    }

    @Test
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void aRecordingHolds400DaysLaterAndIsNotWrittenAgain(@TempDir Path folder) throws Exception {
        ChangingSuite suite = new ChangingSuite(folder, SUITE);
        suite.run(new Fork(), "record", false);
        assertThat(suite.file().lines()).hasSize(10).allMatch(line -> line.matches(".* recorded=\\d{4}-\\d\\d-\\d\\d"));

        Fork.Ended later = suite.run(new Fork().aYearLater(), "strict", true);

        ChangingSuite.assertAsNamed(later.outcomes(), 10, later.output());
        assertThat(suite.run(new Fork().aYearLater(), "update", true).output())
                .contains("0 added, 0 removed, 2 changed");
    }

    @ParameterizedTest
    @CsvSource({"' recorded=%s', aborted", "'', failed"})
    void onlyALineWithTheOptionMoves(String option, String outcome, @TempDir Path folder) throws Exception {
        Day then = Day.here(System.currentTimeMillis()).plusDays(-100);
        ChangingSuite suite = new ChangingSuite(
                folder,
                "class Suite { @Test void test() { fail(\"due \" + java.time.LocalDate.now().plusDays(30)); } }");
        suite.file()
                .write("test exact message=\"due " + then.plusDays(30) + "\"" + option.replace("%s", then.toString()));

        suite.run("strict", false).assertOutcomes("test " + outcome);
    }
}

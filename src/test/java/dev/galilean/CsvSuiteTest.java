package dev.galilean;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.CsvSuite;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import dev.galilean.testkit.ListFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pack on a large red suite that was written elsewhere. */
@Tag(Fork.TAG)
@Tag(Fork.ONCE)
class CsvSuiteTest {
    @TempDir
    static Path folder;

    private static CsvSuite suite;
    private static ListFile file;
    private static Fork.Ended recording;

    @BeforeAll
    static void record() throws IOException {
        suite = CsvSuite.in(folder);
        file = new ListFile(folder.resolve("list.txt"), "org.apache.commons.csv.");
        recording = run("record", Fork::autoDetecting);
    }

    private static Fork.Ended run(String mode, UnaryOperator<Fork> setUp) {
        return suite.run(file.fork(setUp.apply(suite.fork("1.11.0")), mode));
    }

    private static void assertGreen(Fork.Ended run) {
        assertThat(run.outcomes())
                .as(run.output().replaceAll("outcome: .*\n", ""))
                .noneMatch(outcome -> outcome.endsWith(" failed"));
        assertThat(run.outcomes())
                .filteredOn(outcome -> outcome.endsWith(" passed"))
                .hasSize(138);
        assertThat(run.output())
                .contains("635 expected failures, from 4 causes")
                .doesNotContain("changed failure", "no longer exist");
    }

    @Test
    void eachFailureIsRecordedWithItsPlace() {
        assertGreen(recording);
        assertThat(file.wholeLines()).hasSize(482).allMatch(line -> line.contains(" exact ") && line.contains(" at="));
    }

    /** Of the 624, 153 say only that CSVParserTest could not be initialized, and 10 that assertThrows saw another type. */
    @Test
    void theSummaryHasEachCauseOnceAndTheCommonestFirst() {
        assertThat(recording.output().lines().filter(line -> line.matches(" +\\d+ x .*")))
                .containsExactly(
                        "  624 x NoSuchMethodError: CSVFormat CSVFormat$Builder.get()",
                        "    5 x NullPointerException: Cannot invoke \"Token$Type.name()\" because \"this.type\" is null",
                        "    4 x NoSuchMethodError: long ExtendedBufferedReader.getLineNumber()",
                        "    2 x NoSuchMethodError: int ExtendedBufferedReader.peek()");
    }

    @Test
    void aDisabledTestThatPassesIsNamed() {
        Fork.Ended run = suite.fork("1.14.1")
                .autoDetecting()
                .with("galilean.expected.disabled", "try")
                .with("junit.jupiter.conditions.deactivate", "org.junit.*DisabledCondition")
                .main(ForkedSuite.class, "org.apache.commons.csv.CSVParserTest#testMongoDbCsv");
        assertThat(run.output())
                .contains("1 disabled test that passed", "    org.apache.commons.csv.CSVParserTest#testMongoDbCsv");
    }

    @Test
    void noLineTurnsRedOnAnotherJdkAndJUnit() {
        assertGreen(run(
                "strict",
                fork -> fork.autoDetecting().onOtherJdk().onPlatform("6.1.3").with("os.version", "99.1-other")));
    }

    @Test
    void noLineTurnsRedMoreThanAYearLater() {
        assertGreen(run("strict", fork -> fork.autoDetecting().aYearLater()));
    }

    @Test
    void noLineTurnsRedInAnotherOrderAndLocaleOrByAnotherWayIn() {
        assertGreen(run("strict", fork -> fork.intercepting().elsewhere()));
    }
}

package dev.galilean.expected.covering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ListFile;
import java.io.File;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A case's line holds on any system and any version of JUnit, and has no secret. */
class CaseNamesTest {
    private ListFile file;

    @BeforeEach
    void newFile(@TempDir Path folder) {
        file = new ListFile(folder, CaseNamesTest.class);
    }

    static class Names {
        static Stream<Object> rows() {
            String slash = System.getProperty("slash", "/");
            return Stream.of(
                    "dir",
                    "dir\\",
                    "a\nb",
                    "a\\nb",
                    "say \"a\\tb\"",
                    '\\',
                    '\n',
                    '"',
                    "it's",
                    "new" + slash + "table",
                    new File("src" + slash + "utf8"),
                    "orders" + slash + UUID.randomUUID(),
                    System.getProperty("user.home") + slash + "new.txt",
                    "passes");
        }

        @ParameterizedTest(name = "[{index}] row {0}")
        @MethodSource("rows")
        void test(Object row) {
            assertTrue(row.equals("passes") || row.equals("dir"));
        }
    }

    @ParameterizedTest
    @CsvSource({"1.10.5, /, 6.1.3, \\", "6.1.3, \\, 1.10.5, /", "6.1.3, /, 1.10.5, \\", "1.10.5, \\, 6.1.3, /"})
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void aNameThatIsRecordedOnOneVersionAndSystemFitsOnTheOthers(
            String platform, String slash, String otherPlatform, String otherSlash) {
        file.fork(on(platform, slash), "record").suite(Names.class);
        assertThat(file.selectors())
                .contains(
                        "Names#test[~\"row dir/\"]",
                        "Names#test[~\"row a/nb\"]",
                        "Names#test[~\"row new/table\"]",
                        "Names#test[~\"row src/utf8\"]",
                        "Names#test[~\"row orders/{uuid}\"]",
                        "Names#test[~\"row */new.txt\"]");
        Fork.Ended other = file.fork(on(otherPlatform, otherSlash), "prune").suite(Names.class);
        assertThat(List.of(other.count("aborted"), other.count("passed")))
                .as("%s %s", file.lines(), other.output())
                .containsExactly(12L, 2L);
        assertThat(other.output()).contains("0 added, 0 removed, 0 changed");
    }

    static class Secretive {
        @ParameterizedTest
        @ValueSource(
                strings = {
                    "CREATE USER a PASSWORD 'hunter2'",
                    "ALTER USER b IDENTIFIED BY \"hunter2\"",
                    "{\"name\": \"token\", \"value\": \"hunter2\"}",
                    "jdbc:oracle:thin:scott/hunter2@db:1521",
                    "jdbc:oracle:oci:ann/\"hunter2 @x\"@//db",
                    "run --password 'hunter2 x'",
                    "start --password \"hunter2 x\" twice",
                    "login password=\"hunter2\" user=ann",
                    "<user token=\"hunter2\"/>"
                })
        void test(String text) {
            throw new IllegalStateException(text, new SQLException(text));
        }
    }

    @Test
    void noSecretReachesTheFileInANameAMessageOrACause() {
        file.engine("record").throughLauncher(Secretive.class);
        assertThat(file.lines())
                .hasSize(9)
                .allMatch(line -> line.contains("[~") && !line.contains("hunter2") && !line.contains("=any"));
        assertThat(file.engine("strict").throughLauncher(Secretive.class).count("aborted"))
                .isEqualTo(9);
    }

    @Test
    void noSecretReachesAReportInAName(@TempDir Path folder) {
        Path report = folder.resolve("report.jsonl");
        file.engine("record").with("galilean.expected.report.json", report).throughLauncher(Secretive.class);
        assertThat(report).content().hasLineCount(9).doesNotContain("hunter2");
    }

    static class Quoted {
        @ParameterizedTest(name = "{0}")
        @ValueSource(strings = {"a/b", "say \"a\\b\""})
        void alone(String text) {
            fail("x");
        }

        @ParameterizedTest
        @CsvSource("a, b")
        void withNames(String text, char letter) {
            fail("x");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.14.5", "6.1.3"})
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void aWholeNameNeedsNoneOfTheQuotesThatJUnit6PutsIn(String platform) {
        file.write(
                "Quoted#alone[\"a/b\"] -- 1",
                "Quoted#alone[\"say \\\"a\\\\b\\\"\"] -- 2",
                "Quoted#withNames[\"[1] text=a, letter=b\"] -- 3");

        assertThat(file.fork(new Fork().onPlatform(platform), "prune")
                        .suite(Quoted.class)
                        .count("aborted"))
                .isEqualTo(3);
        assertThat(file.lines()).hasSize(3);
    }

    static class Older {
        @TestFactory
        Stream<DynamicTest> test() {
            return Stream.of("at " + new Object(), "in new\\table", "from /tmp/a/b.txt")
                    .map(name -> dynamicTest(name, () -> fail("x")));
        }
    }

    @Test
    void linesWithoutExactStillFitOnceTheyAreCompleted() {
        file.write(
                "Older#test[~\"at java.lang.Object@*\"] message=\"x\"",
                "Older#test[~\"in new able\"] message=\"x\"",
                "Older#test[~\"from *\"] message=\"x\"");
        file.engine("record").throughLauncher(Older.class);
        assertThat(file.wholeLines())
                .containsExactly(
                        "Older#test[~\"at java.lang.Object@*\"] exact message=\"x\" cause=none at=fail:1/1",
                        "Older#test[~\"in new/table\"] exact message=\"x\" cause=none at=fail:1/1",
                        "Older#test[~\"from *\"] message=\"x\"");
        assertThat(file.engine("strict").throughLauncher(Older.class).count("aborted"))
                .isEqualTo(3);
    }

    private static Fork on(String platform, String slash) {
        return new Fork()
                .lean()
                .autoDetecting()
                .onPlatform(platform)
                .with("slash", slash)
                .with("user.home", slash.equals("/") ? "/home/ann" : "C:\\My Files");
    }
}

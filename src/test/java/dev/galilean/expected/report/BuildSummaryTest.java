package dev.galilean.expected.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.internal.junit.Settings;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.Summaries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

class BuildSummaryTest {
    @TempDir
    Path root;

    Path folder;

    static class Taxes {
        @Test
        void a() {
            throw new IllegalStateException("no rate");
        }

        @Test
        void b() {
            throw new IllegalStateException("no rate");
        }
    }

    static class Marked {
        @Test
        @ExpectedFailure("rounding")
        void a() {
            fail();
        }
    }

    static class Fixed {
        @Test
        @ExpectedFailure("rounding")
        void a() {}
    }

    static class Parked {
        @Test
        @Disabled("parked")
        void a() {}
    }

    static class Plain {
        @Test
        void a() {}
    }

    static class Detailed {
        @ParameterizedTest
        @ValueSource(ints = 7)
        void a(int amount) {
            fail();
        }
    }

    static class Misspelt {
        @Test
        void a() {}
    }

    @Test
    void whatAJvmSaysAtItsEndIsInTheSummary() throws IOException {
        assertThat(in("core")
                        .with("galilean.expected.tag", "h2")
                        .failingAtEnd()
                        .throughLauncher(Misspelt.class)
                        .output())
                .isEmpty();
        assertThat(finish())
                .containsExactly(
                        "Galilean: no expected failures",
                        "  core: Galilean ERROR: Setting galilean.expected.tag=h2: there is no such setting. Did you mean \"galilean.expected.tags\"?");
    }

    static class StartsALauncher {
        @Test
        void a() {
            LauncherFactory.create()
                    .execute(LauncherDiscoveryRequestBuilder.request()
                            .selectors(DiscoverySelectors.selectClass(Taxes.class))
                            .build());
        }
    }

    @BeforeEach
    void asABuildToolDoes() throws IOException {
        folder = Files.createDirectory(root.resolve("results"));
        System.setProperty(Settings.BUILD_ROOT, root.toString());
        System.setProperty(Settings.RESULTS_FOLDER, folder.toString());
    }

    @AfterEach
    void clear() {
        System.clearProperty(Settings.BUILD_ROOT);
        System.clearProperty(Settings.RESULTS_FOLDER);
    }

    private Engine in(String module) throws IOException {
        Files.createDirectories(root.resolve(module).resolve("src/test"));
        return Engine.withOnlyTheDependency().in(root.resolve(module));
    }

    private List<String> finish(String... notes) throws IOException {
        return BuildSummary.finish(folder, List.of(notes))
                .replace(getClass().getName() + "$", "")
                .replace('\\', '/')
                .replaceAll("at \\S+\\.java:\\d+\\)", "at PLACE")
                .lines()
                .toList();
    }

    @Test
    void whatNeedsActionComesFirstAndCausesAreCountedAcrossModules() throws IOException {
        String printed = in("core").throughLauncher(Marked.class, Taxes.class).output()
                + in("app/web").throughLauncher(Taxes.class, Fixed.class).output();

        assertThat(printed).isEmpty();
        assertThat(finish("Left out: :old:test"))
                .containsExactly(
                        "Galilean: 4 new failures, 1 fixed failure, 1 expected failure",
                        "  4 new failures, from 1 cause",
                        "    4 x IllegalStateException: no rate  (in app/web, core)",
                        "        for example at PLACE",
                        "  Fixed failures",
                        "    app/web: Fixed#a  (remove @ExpectedFailure on Fixed.a())",
                        "  1 expected failure",
                        "    1 x rounding  (in core)",
                        "        core: Marked#a",
                        "  Left out: :old:test");
        assertThat(folder).doesNotExist();
    }

    @Test
    void aGreenBuildGetsAFewLines() throws IOException {
        for (int i = 0; i < 30; i++) {
            Summaries part = new Summaries()
                    .put("a.T#m", Outcome.EXPECTED, "bug " + i)
                    .remark(Remark.Topic.FILE, "m" + i + "/known.txt");
            new HandOver(part.summary, "", true, List.of()).write(folder, "jvm" + i, "m" + i);
        }

        assertThat(finish())
                .hasSize(9)
                .startsWith("Galilean: 30 expected failures", "  1 x bug 0  (in m0)")
                .contains("  and 27 more, from 27 other causes");
    }

    @Test
    void aBuildWithNothingToSayPrintsNothing() throws IOException {
        in("").throughLauncher(Plain.class, StartsALauncher.class);

        assertThat(finish()).isEmpty();
    }

    @Test
    void theRewritesOfForksAddUpUnderTheFilesPathFromTheRoot() throws IOException {
        in("core").with("galilean", "record").throughLauncher(Taxes.class);
        in("core").with("galilean", "record").throughLauncher(Detailed.class);

        assertThat(finish())
                .last()
                .isEqualTo(
                        "  Recorded in core/src/test/resources/galilean-expected-failures.txt: 3 added, 0 removed, 0 changed");
    }

    @Test
    void theBuildAsksForEveryFeature() throws IOException {
        assertThat(in("").throughLauncher(Detailed.class).thrown().getSuppressed())
                .anyMatch(note -> note.toString().contains("arguments : [7]"));
    }

    @Test
    void theMarkdownReportIsTheOneSummaryEvenIfNoneIsPrinted() throws IOException {
        Path report = root.resolve("summary.md");
        for (String module : List.of("core", "web")) {
            in(module)
                    .with(Settings.REPORT_MARKDOWN, report)
                    .with(Settings.EXPECTED_SUMMARY, false)
                    .throughLauncher(Marked.class, Fixed.class);
        }

        assertThat(finish()).isEmpty();
        assertThat(Files.readString(report))
                .containsOnlyOnce("## Galilean")
                .containsSubsequence(
                        "2 fixed failures, 2 expected failures",
                        "### Fixed failures",
                        "- web: ",
                        "### 2 expected failures",
                        "rounding (in core, web)");
    }

    @Test
    void aForkWithoutDisabledTestsDoesNotSpeakForTheOthers() throws IOException {
        in("").with(Settings.EXPECTED_DISABLED, "try").throughLauncher(Plain.class);
        in("").with(Settings.EXPECTED_DISABLED, "try").throughLauncher(Parked.class);

        assertThat(finish())
                .startsWith("Galilean: 1 disabled test that passed")
                .noneMatch(line -> line.contains("No @Disabled"));
    }

    static class Crashing {
        @Test
        void a() {
            Runtime.getRuntime().halt(3);
        }
    }

    @Test
    @Tag(Fork.TAG)
    void aJvmThatHasCrashedIsNamed() throws IOException {
        new Fork()
                .lean()
                .in(Files.createDirectory(root.resolve("core")))
                .with(Settings.BUILD_ROOT, root.toRealPath())
                .with(Settings.RESULTS_FOLDER, folder)
                .suite(Crashing.class);

        assertThat(String.join("\n", finish()))
                .contains("ended without handing over their results")
                .containsPattern("core: process \\d+");
    }

    @Test
    void aJvmThatCannotReachTheFolderPrintsItsOwnSummary() throws IOException {
        Files.delete(folder);

        assertThat(in("").throughLauncher(Marked.class).output())
                .contains("Galilean: 1 expected failure", "lacks the results of this JVM");
    }

    static class RenamedColumn {
        private static void query(String sql) throws SQLException {
            try (Connection database = DriverManager.getConnection("jdbc:h2:mem:");
                    Statement statement = database.createStatement()) {
                statement.execute("create table pet (id int)");
                statement.execute(sql);
            }
        }

        @Test
        void selects() throws SQLException {
            query("select p1_0.born from pet p1_0");
        }

        @Test
        void inserts() throws SQLException {
            query("insert into pet (born) values (1)");
        }

        @Test
        void doesNotThrow() {
            assertThatCode(() -> query("select p2_0.born from pet p2_0")).doesNotThrowAnyException();
        }

        @Test
        void wraps() {
            assertThatCode(() -> {
                        try {
                            query("select born from pet");
                        } catch (SQLException e) {
                            throw new IllegalStateException("no pets", e);
                        }
                    })
                    .doesNotThrowAnyException();
        }

        @Test
        void lacksAnotherColumn() throws SQLException {
            query("select p1_0.name from pet p1_0");
        }
    }

    @Test
    void oneRootCauseIsOneGroup() throws IOException {
        in("").throughLauncher(RenamedColumn.class);

        assertThat(String.join("\n", finish()))
                .contains("from 2 causes", "4 x JdbcSQLSyntaxErrorException: Column \"BORN\" not found");
    }
}

package dev.galilean.expected.covering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import dev.galilean.testkit.WayIn;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A line survives an edit that leaves its bug as it is. The suite is compiled twice, with each {@code <<before|after>>}
 * as the one and then as the other. A red test then fails in another way, and a green one as before.
 */
class HarmlessEditsTest {
    private static final String SUITE = """
            import java.sql.*;
            import static org.assertj.core.api.Assertions.*;
            import static org.junit.jupiter.api.Assertions.fail;
            import static org.mockito.Mockito.*;
            class Till {
                static void <<checkOut|pay>>() { throw new IllegalStateException("no price"); }
                static void <<notify|tell>>(Runnable listener) { listener.run(); }
                static void query(String sql) throws SQLException {
                    try (Connection h2 = DriverManager.getConnection("jdbc:h2:mem:")) {
                        h2.createStatement().execute("create table pets (id int, colour int)");
                        h2.prepareStatement(sql);
                    }
                }
                static void wrapped(String sql) {
                    try { query(sql); }
                    catch (SQLException e) { throw new IllegalStateException("Could not prepare [" + e.getMessage() + "] [" + sql + "]", e); }
                }
            }
            class FilesAndResults implements AutoCloseable {
                public void close() throws IOException { if (<<false|true>>) throw new IOException("commit lost"); }
            }
            class Suite {
                void nested(int depth) {
                    if (depth > 0) nested(depth - 1);
                    else assertThat(List.of(1)).allSatisfy(i -> assertThat(i).isZero());
                }
                @Test void greenProductionMethodRenamed() { Till.<<checkOut|pay>>(); }
                @Test void greenRenamedInAssertJsTrace() { assertThatThrownBy(Till::<<checkOut|pay>>).isInstanceOf(Error.class); }
                @Test void greenRenamedBelowAssertThrows() { assertThrows(Error.class, Till::<<checkOut|pay>>); }
                @Test void greenRenamedInMockitosLocation() {
                    Runnable listener = mock();
                    Till.<<notify|tell>>(listener);
                    verifyNoInteractions(listener);
                }
                @Test void greenRenamedInHamcrestsReason() {
                    org.hamcrest.MatcherAssert.assertThat("at " + catchThrowable(Till::<<checkOut|pay>>).getStackTrace()[0], false);
                }
                @Test void greenDeeperStack() { nested(<<6|9>>); }
                @Test void redBeforeATrace() {
                    assertThatThrownBy(() -> { throw new IllegalStateException("no price<<| for tea>>"); }).isInstanceOf(Error.class);
                }
                @Test void redDeepestCauseInATrace() {
                    assertThatCode(() -> { throw new Exception("a", new Exception("b", new Exception("<<c|d>>"))); }).doesNotThrowAnyException();
                }
                @Test void greenLocalRenamed() { String <<item|name>> = null; <<item|name>>.length(); }
                @Test void greenLocalAdded() { <<|int one = 1;>> String[] items = {null}; int i = 0; items[i].length(); }
                String cart, till;
                @Test void redAnotherFieldIsNull() { <<cart|till>>.length(); }
                @Test void greenNewColumn() throws Exception { Till.query("select id, <<|colour,>> born from pets"); }
                @Test void greenNewColumnInAWrapper() { Till.wrapped("insert into pets (id, <<|colour,>> born) values (1, <<|2,>> 3)"); }
                @Test void greenNewColumnInATrace() {
                    assertThatCode(() -> Till.wrapped("select id, <<|colour,>> born from pets")).doesNotThrowAnyException();
                }
                @Test void greenNewColumnBeforeASyntaxError() throws Exception { Till.query("select id, <<|colour,>> 1 from pets wher id = 1"); }
                @Test void greenPositionInTheStatement() throws Exception { throw new SQLException("column born does not exist\\n  Position: <<12|20>>"); }
                @Test void redAnotherColumnIsMissing() { Till.wrapped("select <<born|died>> from pets"); }
                @Test void redComparedStatement() { assertEquals("[select a]", "[select <<b|c>>]"); }
                @Test void redWrappersOwnWords() { throw new IllegalStateException("<<load|save>> failed: disk full", new IOException("disk full")); }
                @Test void redShortCauseByChance() { throw new IllegalStateException("order <<1|2>> failed", new IOException("1")); }
                static class <<Old|New>>Home { static class Rejected extends RuntimeException {} }
                @Test void greenTypeMoved() { throw new <<Old|New>>Home.Rejected(); }
                static class Flaky extends RuntimeException {}
                @Test void greenTypeThatIsNamedLikeAnOption() { throw new Flaky(); }
                @Test void redCloseFailsToo() throws Exception { try (FilesAndResults ledger = new FilesAndResults()) { assertEquals(1, 2); } }
                @Test void redLambdaFailsToClose() throws Exception {
                    try (Closeable ledger = () -> { if (<<false|true>>) throw new IOException("commit lost"); }) {
                        assertThat(1).isEqualTo(2);
                    }
                }
                @Test void redCloseFailsBelowAWrapper() {
                    try (FilesAndResults ledger = new FilesAndResults()) { throw new IOException("a"); } catch (IOException e) { throw new UncheckedIOException(e); }
                }
                @Test void greenSuppressedDiagnostics() {
                    IllegalStateException thrown = new IllegalStateException("a");
                    <<|thrown.addSuppressed(new Exception("#block terminated with an error"));>>
                    throw thrown;
                }
            }
            """;

    private static Results run(Engine engine, Path folder, String version) throws Exception {
        String source = SUITE.replaceAll("<<(.*?)\\|(.*?)>>", version);
        try (URLClassLoader loader =
                Sources.compile(Files.createTempDirectory(folder, "classes"), Map.of("p", source))) {
            return engine.throughLauncher(loader.loadClass("p.Suite"));
        }
    }

    @ParameterizedTest
    @EnumSource
    @Tag("lengthy")
    void whatIsIncidentalIsLeftOutOfALineAndNothingElse(WayIn way, @TempDir Path folder) throws Exception {
        ListFile file = new ListFile(folder.resolve("list.txt"), "p.Suite#");
        assertThat(run(way.engine(file, "record"), folder, "$1").count("aborted"))
                .isEqualTo(26);
        assertThat(file.lines())
                .noneMatch(line -> line.contains("=any"))
                .contains(
                        "greenNewColumnInAWrapper throws=IllegalStateException message=\"Could not prepare [*] [*]\" cause=JdbcSQLSyntaxErrorException cause-message=\"Column \\\"BORN\\\" not found; SQL statement: * [42122-252]\"");
        assertThat(run(way.engine(file, "strict"), folder, "$2").outcomes())
                .filteredOn(outcome -> !outcome.matches("red.* failed|green.* aborted"))
                .as(() -> String.join("\n", file.lines()))
                .isEmpty();
    }
}

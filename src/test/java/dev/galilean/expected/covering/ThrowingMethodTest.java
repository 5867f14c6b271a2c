package dev.galilean.expected.covering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.ChangingSuite;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The option {@code from}: an exception that says nothing of its own is told by the method that it came from. */
class ThrowingMethodTest {
    private static final String SUITE = """
            import java.util.function.Supplier;
            class Names { static String first() { return Optional.ofNullable(Change.MADE ? null : "Ann").get(); } }
            class StreetsV1 { static String first() { return Optional.<String>empty().get(); } }
            class Cart {
                static class Row { Row(String name) { name.length(); } }
                static final AssertionError KEPT = new AssertionError("kept");
                static String label() { return name() + city(); }
                static String name() { return Optional.ofNullable(Change.MADE ? null : "Ann").get(); }
                static String city() { return Optional.<String>empty().get(); }
                static String streetV1() { return Optional.<String>empty().get(); }
                static int share() { return tax() + rest(); }
                static int rest() { return 1 / (Change.MADE ? 1 : 0); }
                static int tax() { return 1 / (Change.MADE ? 0 : 1); }
                static void open() { if (Change.MADE) lock(); unlock(); }
                static void lock() { throw new UnsupportedOperationException(); }
                static void unlock() { throw new UnsupportedOperationException(); }
                static void wrap() { try { label(); } catch (RuntimeException e) { throw new IllegalStateException("failed", e); } }
                static String extracted() { return Change.MADE ? inner() : Optional.<String>empty().get(); }
                static String inner() { return Optional.<String>empty().get(); }
                static Supplier<String> later() { return () -> Optional.<String>empty().get(); }
                static void refuse() { throw new IllegalStateException("in its own words"); }
                static void rethrow() { throw KEPT; }
            }
            class Suite {
                String both() { return Change.MADE ? Names.first() : Cart.city(); }
                @Test void redOptional() { Cart.label(); }
                @Test void redOfTheJvm() { Cart.share(); }
                @Test void redWithoutAMessage() { Cart.open(); }
                @Test void redCause() { Cart.wrap(); }
                @Test void redInAnotherClass() { both(); }
                @Test void redInJUnitsAssertion() { assertDoesNotThrow(Cart::label); }
                @Test void greenMethodRenamed() { Cart.streetV1(); }
                @Test void greenClassRenamed() { StreetsV1.first(); }
                @Test void greenExtracted() { Cart.extracted(); }
                @Test void greenLambda() { Cart.later().get(); }
                @Test void greenConstructor() { new Cart.Row(null); }
                @Test void greenInALibrary() { org.apache.commons.lang3.StringUtils.toEncodedString(null, null); }
                @Test void greenOwnMessage() { Cart.refuse(); }
                @Test void greenInTheTest() { Optional.empty().get(); }
                @Test void greenAssertion() { org.junit.Assert.fail(); }
                @Test void greenKeptError() { Cart.rethrow(); }
            }""";

    @TempDir
    Path folder;

    @Test
    void theSameExceptionFromAnotherMethodIsRed() throws Exception {
        new ChangingSuite(folder, SUITE).assertAsNamedAfterTheChange(16);
    }

    @Test
    void theInnermostMethodOutsideTheJdkIsNamedUnlessItIsTheTests() throws Exception {
        ChangingSuite suite = new ChangingSuite(folder, SUITE);
        suite.run("record", false);

        assertThat(suite.file().lines().stream()
                        .filter(line -> line.startsWith("green"))
                        .map(line -> line.replaceFirst(" .*?(?= from=|$)", "")))
                .containsExactly(
                        "greenAssertion",
                        "greenClassRenamed from=StreetsV1.first",
                        "greenConstructor from=Cart$Row.new",
                        "greenExtracted from=Cart.extracted",
                        "greenInALibrary from=org.apache.commons.lang3.StringUtils.toEncodedString",
                        "greenInTheTest",
                        "greenKeptError",
                        "greenLambda from=Cart.later",
                        "greenMethodRenamed from=Cart.streetV1",
                        "greenOwnMessage");
    }

    @Test
    void anErrorThatAnInitializerHasOnlyKeptIsRecordedAsItself() throws Exception {
        ChangingSuite suite = new ChangingSuite(folder, SUITE);
        suite.run("record", false);

        assertThat(suite.file().lines()).contains("greenKeptError throws=AssertionError message=\"kept\"");
    }

    @Test
    void theNoteNamesBothMethodsAndUpdateFollowsARename() throws Exception {
        ChangingSuite suite = new ChangingSuite(folder, SUITE);
        suite.run("record", false);

        assertThat(suite.run("strict", true).notes("redOptional"))
                .contains("only the throwing method differs", "listed : from=Cart.city", "now    : from=Cart.name");
        suite.run("update", true);
        assertThat(suite.file().lines())
                .anyMatch(line -> line.matches("greenMethodRenamed .* from=Cart.streetV2"))
                .anyMatch(line -> line.matches("greenClassRenamed .* from=StreetsV2.first"));
    }

    @Test
    void updateAddsItToALineThatLacksNothingElseAndPruneDoesNot() throws Exception {
        ChangingSuite suite = new ChangingSuite(folder, SUITE);
        suite.run("record", false);
        List<String> recorded = suite.file().exactLines();
        List<String> without = recorded.stream()
                .map(line -> line.replaceFirst(" from=\\S+", ""))
                .toList();
        Files.write(suite.file().path(), without);

        suite.run("prune", false);
        assertThat(suite.file().exactLines()).isEqualTo(without).isNotEqualTo(recorded);
        suite.run("update", false);
        assertThat(suite.file().exactLines()).isEqualTo(recorded);
    }

    @Test
    void callsThatHaveMovedTogetherKeepTheirNumbers() throws Exception {
        new ChangingSuite(folder, """
                class Suite {
                    @Test void redIntoAHelper() {
                        assertTrue(true); //-
                        assertTrue(false); //-
                        //+ firstFails();
                    }
                    @Test void greenIntoAHelper() {
                        assertTrue(true); //-
                        assertTrue(false); //-
                        //+ secondFails();
                    }
                    @Test void redOutOfAHelper() {
                        secondFails(); //-
                        //+ assertTrue(false);
                        //+ assertTrue(true);
                    }
                    @Test void redInARenamedHelper() { checkV1(); }
                    void checkV1() {
                        assertTrue(!Change.MADE);
                        assertTrue(false);
                    }
                    void firstFails() {
                        assertTrue(false);
                        assertTrue(true);
                    }
                    void secondFails() {
                        assertTrue(true);
                        assertTrue(false);
                    }
                }""").assertAsNamedAfterTheChange(4);
    }
}

package dev.galilean.expected.covering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.DiscoverySelector;

/** Only the first test to touch a broken class gets the real error. Each run here has classes of its own. */
class InitializerFailureTest {
    @TempDir
    Path folder;

    private Results run(String mode, String thrown, String... order) throws Exception {
        String source = """
                class Rates { static int n; static { if (n == 0) throw %s; } }
                class Tax { static int n = Rates.n; }
                class T {
                    @Test void a() { assertEquals(0, Tax.n); }
                    @Test void b() { assertEquals(0, Tax.n); }
                    @Test void c() { assertEquals(0, Rates.n); }
                    @Test void d() { try { Rates.n++; } catch (Error e) { throw new IllegalStateException("wrapped", e); } }
                    @Test void e() { assertThrows(IOException.class, () -> Rates.n++); }
                    @Test void f() { assertDoesNotThrow(() -> Rates.n++); }
                }""".formatted(thrown);
        try (URLClassLoader loader =
                Sources.compile(Files.createTempDirectory(folder, "classes"), Map.of("p", source))) {
            Class<?> type = loader.loadClass("p.T");
            return new ListFile(folder, getClass())
                    .engine(mode)
                    .selecting(Stream.of(order)
                            .map(name -> selectMethod(type, name))
                            .toArray(DiscoverySelector[]::new));
        }
    }

    @Test
    void aCauseThatAppearsBelowTheInitializersExceptionIsRedInEachTest() throws Exception {
        run("record", "new IllegalStateException(\"no rates\")", "a", "b");
        run("strict", "new IllegalStateException(\"no rates\", new IOException())", "b", "a")
                .assertOutcomes("a failed", "b failed");
    }

    @Test
    void assertThrowsMayGetEitherError() throws Exception {
        run("record", "new IllegalStateException(\"no rates\")", "e", "f", "a");
        for (String order : List.of("f e a", "a e f")) {
            run("strict", "new IllegalStateException(\"no rates\")", order.split(" ", -1))
                    .assertOutcomes("a aborted", "e aborted", "f aborted");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "new IllegalStateException(\"no rates\", new IOException(\"gone\"))",
                "new AssertionError(\"gone\")"
            })
    void theLinesHoldInAnyOrderAndKnowTheCause(String thrown) throws Exception {
        run("record", thrown, "a", "b", "c", "d");
        for (String order : List.of("b a d c", "c b a d", "d a b c")) {
            run("strict", thrown, order.split(" ", -1))
                    .assertOutcomes("a aborted", "b aborted", "c aborted", "d aborted");
        }
        assertThat(run("strict", "new IllegalArgumentException(\"no rates\")", "a")
                        .notes("a"))
                .contains("only the cause differs");
        assertThat(run("strict", thrown.replace("gone", "locked"), "a").notes("a"))
                .contains("only the cause differs");
        for (String order : List.of("a b c d", "d c b a")) {
            assertThat(run("strict", thrown.replace("gone", "locked"), order.split(" ", -1))
                            .count("failed"))
                    .isEqualTo(4);
        }
    }

    @Test
    void aTestOfJUnit4KnowsTheCauseFromAnEarlierOneThatIsNotListed() throws Exception {
        ListFile file = new ListFile(folder, getClass());
        ofJUnit4(file, "record", "gone");
        file.writeExactly(
                file.exactLines().stream().filter(line -> line.contains("#b")).toList());

        ofJUnit4(file, "strict", "gone").assertOutcomes("a failed", "b aborted");
        ofJUnit4(file, "strict", "locked").assertOutcomes("a failed", "b failed");
    }

    private Results ofJUnit4(ListFile file, String mode, String message) throws Exception {
        Path classes = Files.createTempDirectory(folder, "classes");
        try (URLClassLoader loader = Sources.compile(classes, Map.of("p", """
                class Rates { static int n; static { if (n == 0) throw new IllegalStateException("no rates", new IOException("%s")); } }
                class T {
                    @org.junit.FixMethodOrder(org.junit.runners.MethodSorters.NAME_ASCENDING)
                    public static class Old {
                        @org.junit.Test public void a() { Rates.n++; }
                        @org.junit.Test public void b() { Rates.n++; }
                    }
                }""".formatted(message)))) {
            return file.engine(mode).intercepting().throughLauncher(loader.loadClass("p.T$Old"));
        }
    }
}

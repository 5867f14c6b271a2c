package dev.galilean.expected;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import dev.galilean.testkit.WayIn;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The file that release 0.3 recorded for the suite below. Change neither of them. */
class ReleaseThreeTest {
    private static final String SUITE = """
            import java.time.*;
            import org.springframework.context.annotation.*;
            class Rates { static int n; static { if (n == 0) throw new IllegalStateException("no rates", new IOException("gone")); } }
            @Configuration(proxyBeanMethods = false)
            class Beans { @Bean String till() { throw new IllegalArgumentException("bug " + Suite.CHANGED); } }
            class Suite {
                static boolean CHANGED = Boolean.getBoolean("suite.changed");
                static List<String> shuffled(List<String> items) { List<String> all = new ArrayList<>(items); Collections.shuffle(all, new Random(CHANGED ? 1 : 2)); return all; }
                static List<String> rows() { return List.of(CHANGED ? "1970-01-01, EUR" : "2024-02-29, EUR"); }
                void verify() { assertTrue(!CHANGED);
                    assertTrue(false); }
                @Test void passes() {}
                @Test void assertion() { assertTrue(true);
                    assertTrue(false); }
                @Test void volatileMessage() { throw new IllegalStateException("order " + UUID.randomUUID() + " at " + Instant.now() + " in " + new File("a.txt").getAbsolutePath()); }
                @Test void wrapped() { throw new IllegalStateException(new RuntimeException("failed", new IOException("refused"))); }
                @Test void several() { assertAll(() -> fail("one"), () -> { throw new IOException("two"); }); }
                @Test void longSet() { fail("left: " + shuffled(java.util.stream.IntStream.range(0, 90).mapToObj(i -> "item " + i).toList())); }
                @Test void inALoop() { for (int i = 0; check(true); check(i > 0)) { check(true); } }
                boolean check(boolean holds) { assertTrue(holds); return true; }
                @Test void initializer() { Rates.n++; }
                @Test void initializerAgain() { Rates.n++; }
                @Test void initializerInAWrapper() { try { Rates.n++; } catch (Error e) { throw new IllegalStateException("wrapped", e); } }
                @Test void hiddenDate() { assertEquals("2024-02-29", CHANGED ? "1970-01-01" : "2024-03-01"); }
                @Test void hiddenOrder() { assertEquals(List.of(1, 2, 3), CHANGED ? List.of(3, 2, 1) : List.of(1, 3, 2)); }
                @Test void hiddenMiddle() { fail("row ".repeat(100) + CHANGED + " row".repeat(100)); }
                @Test void hiddenCause() { throw new IllegalStateException("failed", CHANGED ? new IOException() : null); }
                @Test void hiddenInAHelper() { verify(); }
                @ParameterizedTest(name = "{0}") @MethodSource("rows") void hiddenCase(String date) { fail("no rate"); }
                @Nested @org.springframework.test.context.ContextConfiguration(classes = Beans.class)
                class InSpring {
                    @BeforeEach void start() { new org.springframework.test.context.TestContextManager(getClass()).getTestContext().getApplicationContext(); }
                    @Test void hiddenFirst() {}
                    @Test void hiddenLater() {}
                }
            }
            """;

    @TempDir
    Path folder;

    private ListFile file;

    @BeforeEach
    void copyTheFile() throws IOException {
        file = new ListFile(folder.resolve("list.txt"), "p.");
        try (InputStream recorded = getClass().getResourceAsStream("recorded-by-0.3.txt")) {
            Files.copy(recorded, file.path());
        }
    }

    private Results run(WayIn way, String mode, boolean changed) throws Exception {
        ClassLoader own = Thread.currentThread().getContextClassLoader();
        System.setProperty("suite.changed", String.valueOf(changed));
        try (URLClassLoader loader =
                Sources.compile(Files.createTempDirectory(folder, "classes"), Map.of("p", SUITE))) {
            Thread.currentThread().setContextClassLoader(loader);
            return way.engine(file, mode).throughLauncher(loader.loadClass("p.Suite"));
        } finally {
            Thread.currentThread().setContextClassLoader(own);
            System.clearProperty("suite.changed");
        }
    }

    @ParameterizedTest
    @EnumSource
    void afterOneRunOfUpdateItsFileIsGreenAndSurvivesPruningAndSettling(WayIn way) throws Exception {
        // These three name another cause than the deepest.
        assertThat(run(way, "strict", false).outcomes())
                .allMatch(outcome -> outcome.endsWith(" failed") == outcome.startsWith("initializer"));
        run(way, "update", false);
        List<String> lines = file.exactLines();
        for (String mode : List.of("strict", "prune", "settle")) {
            Results results = run(way, mode, false);
            assertThat(results.outcomes())
                    .hasSize(18)
                    .filteredOn(outcome -> !outcome.endsWith(" aborted"))
                    .containsExactly("passes passed");
        }
        assertThat(file.exactLines()).isEqualTo(lines);
    }

    @Test
    void writtenAnewAsTheManualSaysItsLinesHideNothing() throws Exception {
        Files.writeString(file.path(), Files.readString(file.path()).replace("message=\"", "message=\"old "));
        assertThat(run(WayIn.BOTH, "update", false).output()).contains("0 added, 0 removed, 18 changed");
        assertThat(run(WayIn.BOTH, "update", false).output()).contains("0 added, 0 removed, 0 changed");
        assertThat(run(WayIn.BOTH, "strict", true).outcomes())
                .allMatch(outcome -> outcome.endsWith(" failed") == outcome.matches("(.*\\.)?hidden(?!Case).*"));
    }
}

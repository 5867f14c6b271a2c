package dev.galilean.isolation.polluters;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Fork;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code polluters=hunt} on suites that are green as they stand. */
@Tag(Fork.TAG)
@Tag(Fork.ONCE)
class HuntTest {
    @TempDir
    Path folder;

    private List<String> hunt(String source) throws IOException {
        return PlantedSuite.of(folder, source).searched(new Fork().lean(), "hunt");
    }

    @Test
    void aPolluterBehindACleanerIsFound() throws IOException {
        assertThat(hunt("""
        class Parsers {
          static Map<String, String> all;
          static { reset(); }
          static void reset() { all = new HashMap<>(Map.of("gps", "GpsParser")); }
        }
        @TestMethodOrder(MethodOrderer.MethodName.class) class ATest {
          @BeforeEach void reset() { Parsers.reset(); }
          @Test void counts() { assertEquals(1, Parsers.all.size()); }
          @Test void removes() { Parsers.all.remove("gps"); }
          @Test void tells() { assertEquals("GpsParser", Parsers.all.get("gps")); }
        }
        class BTest { @Test void parses() { assertNotNull(Parsers.all.get("gps")); } }"""))
                .startsWith(
                        "Galilean: 1 test depends on its order",
                        "  ATest#removes breaks BTest#parses",
                        "      it changed static Parsers.all[\"gps\"]; to cure that, add @ResetFields(staticsOf = Parsers.class)")
                .endsWith(
                        "Galilean ERROR: java.lang.AssertionError: The hunt has proved that 1 test depends on its order.");
    }

    @Test
    void aTestThatFailsAloneIsSaidToNeedAnother() throws IOException {
        assertThat(hunt("""
        class Services { static final Map<String, String> ALL = new HashMap<>(); }
        class ATest { @Test void registers() { Services.ALL.put("importer", "csv"); } }
        class BTest { @Test void loads() { assertEquals("csv", Services.ALL.get("importer")); } }
        class CTest { @Test void isRedAsItStands() { assertEquals("xml", Services.ALL.get("exporter")); } }
        class DTest { @Test void comesTooLate() { Services.ALL.put("exporter", "xml"); } }"""))
                .contains(
                        "Galilean: 2 tests depend on their order",
                        "  BTest#loads needs ATest#registers to run before it",
                        "  CTest#isRedAsItStands needs DTest#comesTooLate to run before it");
    }

    @Test
    void expectedFailuresWaitForTheOrders() throws IOException {
        assertThat(PlantedSuite.of(folder, "class ATest { @Test @ExpectedFailure void known() { fail(); } }")
                        .printed(new Fork().lean(), "hunt"))
                .containsSubsequence(
                        "Galilean is trying order 1 of 1",
                        "Galilean is running ATest#known again (1 of 1)",
                        "  1 test also fails alone");
    }

    @Test
    void aDeclaredOrderIsKeptAndASoundSuiteStaysGreen() throws IOException {
        assertThat(hunt("""
        @TestMethodOrder(MethodOrderer.OrderAnnotation.class) class ATest {
          static int step;
          @BeforeAll static void start() { step = 0; }
          @Test @Order(1) void creates() { step = 1; }
          @Test @Order(2) void updates() { assertEquals(1, step); step = 2; }
        }
        class BTest { @ParameterizedTest @ValueSource(ints = {1, 2}) void rows(int row) {} @TestFactory List<DynamicTest> made() { return List.of(DynamicTest.dynamicTest("x", () -> {})); } }"""))
                .containsExactly(
                        "Galilean: no test was shown to depend on its order",
                        "  Tried: the suite in reverse, and 2 tests with state left behind before the other classes",
                        "  This took 3 new JVMs");
    }

    @Test
    void aTestThatFailsInAnyOrderOrOnlySometimesIsNotCalledDependent() throws IOException {
        assertThat(hunt("""
        class Jvm { static final boolean IS_NEW = System.getProperty("galilean.isolation.polluters").isEmpty(); }
        class ATest { @Test void broken() { fail(); } }
        class BTest { static int runs; @Test void flaky() { assertFalse(Jvm.IS_NEW && runs++ % 2 == 0); } }
        class CTest { @Test void passesOnlyOnce() { assertFalse(Jvm.IS_NEW); } }"""))
                .containsSubsequence(
                        "Galilean: no test was shown to depend on its order",
                        "  1 test also fails alone",
                        "  1 test fails in a new JVM in any order",
                        "  1 test is flaky")
                .noneMatch(line -> line.contains("ERROR"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.10.5", "6.1.3"})
    void theConsoleLauncherHuntsWithinANestedClass(String platform) throws IOException {
        PlantedSuite suite = PlantedSuite.of(folder, """
        class ATest {
          static int value;
          @Nested class Inner { @Test void a() { assertEquals(0, value); } @Test void b() { value = 1; } }
        }""");
        assertThat(suite.lines(new Fork()
                        .lean()
                        .onPlatform(platform)
                        .main(
                                "org.junit.platform.console.ConsoleLauncher",
                                "execute",
                                "-cp",
                                folder.toString(),
                                "-p",
                                suite.name(),
                                "--config=galilean.isolation.polluters=hunt")
                        .output()))
                .contains("  ATest$Inner#b breaks ATest$Inner#a");
    }

    @Test
    void theMethodsOfAJUnit4ClassAreReversedToo() throws IOException {
        Fork fork = new Fork()
                .classPath(entries -> entries.filter(entry -> !entry.endsWith(".jar")
                        || entry.matches(".*(junit|opentest|assertj-core|hamcrest-core|asm|galilean-)[^/]*jar")));
        // JUnit 4 sorts methods by the hashes of their names.
        assertThat(PlantedSuite.of(folder, """
        class Outer {
          static int value;
          public static class ATest {
            @org.junit.Test public void a() { assertEquals(0, value); }
            @org.junit.Test public void b() { value = 1; }
          }
        }""").searched(fork, "hunt"))
                .containsSequence("  Outer$ATest#b breaks Outer$ATest#a", "      it replaced static Outer.value");
    }
}

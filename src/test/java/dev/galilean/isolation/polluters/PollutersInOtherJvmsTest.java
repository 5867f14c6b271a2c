package dev.galilean.isolation.polluters;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.CsvSuite;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The search for polluters on real suites, and in JVMs with options of their own. */
@Tag(Fork.TAG)
@Tag(Fork.ONCE)
class PollutersInOtherJvmsTest {
    private static final String POLLUTED = PollutersTest.SHOP
            + "class BTest { @Test void pollutes() { Prices.tax = 0; System.setProperty(\"cart.mode\", \"x\"); } }";
    private static final String FIELD = "  1 x static Prices.tax, replaced by BTest#pollutes";

    @TempDir
    Path folder;

    private static List<String> report(Fork.Ended run) {
        return run.output()
                .lines()
                .dropWhile(line -> !line.startsWith("Galilean"))
                .takeWhile(line -> !line.startsWith("outcome: "))
                .toList();
    }

    @Test
    void theRegistryThatCommonsLangsTestsLeaveFilledComesFirst() {
        Stream<String> lang = Stream.of("", "-tests")
                .map(jar -> Fork.otherJar("commons-lang3-3.8.1" + jar).toString());
        // A young generation so large that no collection clears the registry's weak map.
        Fork.Ended run = new Fork()
                .classPath(entries -> Stream.concat(lang, entries.filter(entry -> !entry.contains("commons-lang3"))))
                .option("-Xms3g")
                .option("-Xmn2500m")
                .with("galilean.isolation.polluters", "report")
                .main(ForkedSuite.class, "org.apache.commons.lang3.builder.*");
        assertThat(run.count("failed")).isEqualTo(102);
        assertThat(report(run).get(1))
                .matches(
                        " +9\\d x static ToStringStyle.REGISTRY, filled by \\S+ToStringBuilderTest#testReflectionHierarchyArrayList");
    }

    @Test
    void failuresThatHaveNothingToDoWithOrderMakeLittleNoise() throws IOException {
        CsvSuite suite = CsvSuite.in(folder);
        Fork.Ended run = suite.run(suite.fork("1.11.0").with("galilean.isolation.polluters", "report"));
        assertThat(run.count("passed")).isEqualTo(138);
        assertThat(report(run)).hasSizeBetween(1, 10);
    }

    @Test
    void itWorksOnANewerJdkAndLeavesNoFile(@TempDir Path temp) throws IOException {
        assertThat(PlantedSuite.of(folder, POLLUTED)
                        .report(new Fork().lean().onOtherJdk().with("java.io.tmpdir", temp)))
                .element(1)
                .isEqualTo(FIELD);
        assertThat(temp).isEmptyDirectory();
    }

    @Test
    void withoutHotSpotsLogItWatchesOnlyTheGlobalsAndSaysSo(@TempDir Path temp) throws IOException {
        for (String modules : List.of("java.se", "java.logging")) {
            assertThat(PlantedSuite.of(folder, POLLUTED)
                            .report(new Fork()
                                    .lean()
                                    .option("--limit-modules=" + modules)
                                    .with("java.io.tmpdir", temp)))
                    .doesNotContain(FIELD)
                    .contains("  1 x the system property \"cart.mode\", replaced by BTest#pollutes")
                    .anyMatch(line -> line.startsWith("Galilean: static fields were not watched"));
        }
        assertThat(temp).isEmptyDirectory();
    }

    @Test
    void aLibrarysFieldIsWatchedIfATestNamesItsClass() throws IOException {
        assertThat(PlantedSuite.of(folder, """
        class ATest { @Test void warmsUp() { assertEquals(-1, io.restassured.RestAssured.port); } }
        class BTest { @Test void pollutes() { io.restassured.RestAssured.port = 1; } }
        class CTest { @Test void fails() { assertEquals(-1, io.restassured.RestAssured.port); } }
        """).report(new Fork()))
                .contains("  1 x static RestAssured.port, replaced by BTest#pollutes");
    }

    @Test
    void aMapOfTenMillionEntriesFitsBesideIt() throws IOException {
        assertThat(PlantedSuite.of(folder, """
        class State { static final Map<Integer, Boolean> HUGE = new HashMap<>(1 << 24); }
        class ATest { @Test void fills() { for (int i = 0; i < 10_000_000; i++) { State.HUGE.put(i, true); } } }
        class BTest { @RepeatedTest(1000) void innocent() {} }
        class CTest { @Test void pollutes() { State.HUGE.remove(9_999_999); } }
        class DTest { @Test void fails() { assertEquals(10_000_000, State.HUGE.size()); } }
        """)
                        .report(new Fork()
                                .lean()
                                .option("-Xmx700m")
                                .option("-Xms700m")
                                .option("-Xmn50m")))
                .contains("  1 x static State.HUGE, changed by CTest#pollutes");
    }

    @Test
    void itLeavesTheTimeZoneOpen() throws IOException {
        assertThat(PlantedSuite.of(folder, """
 class ATest { @Test void first() {} }
 class BTest {
     @BeforeAll static void all() { System.setProperty("user.timezone", "Asia/Kabul"); }
     @Test void test() { assertEquals("Asia/Kabul", TimeZone.getDefault().getID()); }
 }""").report(new Fork().lean())).contains("outcome: BTest.test passed");
    }

    @Test
    void itWorksIfTheJvmLogsInTheBackground() throws IOException {
        assertThat(PlantedSuite.of(folder, POLLUTED).report(new Fork().lean().option("-Xlog:async")))
                .contains(FIELD);
    }
}

package dev.galilean.isolation.polluters;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.internal.junit.Settings;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code polluters=find}, with real JVMs. */
@Tag(Fork.TAG)
@Tag(Fork.ONCE)
class FindTest {
    @TempDir
    Path folder;

    /** Twenty classes of ten tests, with names from A0Test to Y19Test, which fill a cache and count. */
    private static final String INNOCENT =
            "class Noise { static int calls; static final Map<Integer, Integer> CACHE = new HashMap<>(); static void make() { CACHE.put(++calls, 0); } }"
                    + IntStream.range(0, 20)
                            .mapToObj(i -> "class " + (i < 10 ? "A" : "Y") + i + "Test {"
                                    + IntStream.range(0, 10)
                                            .mapToObj(j -> "@Test void t" + j + "() { Noise.make(); }")
                                            .collect(joining())
                                    + "}")
                            .collect(joining("\n"));

    private List<String> find(Fork fork, String source) throws IOException {
        return PlantedSuite.of(folder, source).searched(fork, "find");
    }

    private List<String> find(String source) throws IOException {
        return find(new Fork().lean(), source);
    }

    private static String planted(String pollution, String check) {
        return INNOCENT + "class MTest { @Test void innocent() {} @Test void pollutes() throws Exception { " + pollution
                + "; } }" + "class ZTest { @Test void suffers() throws Exception { Noise.make(); " + check + "; } }";
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWatchedFieldTakesFiveJvmsAndGetsACure(boolean onOtherJdk) throws IOException {
        assertThat(
                        find(
                                onOtherJdk ? new Fork().lean().onOtherJdk() : new Fork().lean(),
                                planted("Prices.INSTANCE.rate = 0", "assertEquals(20, Prices.INSTANCE.rate)")
                                        + "class Prices { static final Prices INSTANCE = new Prices(); int rate = 20; } class BTest { @Test void warmsUp() { new Prices(); } }"))
                .containsExactly(
                        "Galilean: 1 test breaks 1 later test",
                        "  MTest#pollutes breaks ZTest#suffers",
                        "      it replaced static Prices.INSTANCE.rate; to cure that, add @ResetFields(staticsOf = Prices.class)",
                        "  This took 5 new JVMs");
    }

    @Test
    void aSecurityProviderIsNamedWithItsCure() throws IOException {
        assertThat(find(planted(
                        "java.security.Security.addProvider(new java.security.Provider(\"Odd\", \"1\", \"\") {})",
                        "assertNull(java.security.Security.getProvider(\"Odd\"))")))
                .containsSequence(
                        "  MTest#pollutes breaks ZTest#suffers",
                        "      it replaced the security providers; to cure that, add @ResetGlobals",
                        "  This took 5 new JVMs");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
 Db.run("insert into pet values (1)") | assertFalse(Db.run("select * from pet").getResultSet().next()) | somewhere else
 org.slf4j.MDC.put("user", "admin") | assertNull(org.slf4j.MDC.get("user")) | add @ResetFields(staticsOf = MDC.class)
 """)
    @Tag(Fork.RELEASE)
    void whatNoWatchedFieldShowsIsFoundByHalving(String pollution, String check, String state) throws IOException {
        Fork fork = new Fork()
                .classPath(
                        entries -> entries.filter(
                                entry -> !entry.endsWith(".jar")
                                        || entry.matches(
                                                ".*(junit-(jupiter|platform-(c|e|l))|opentest|assertj-core|asm|h2-|slf4j-api|galilean-).*jar")))
                .alsoOnClassPath(Fork.otherJar("slf4j-jdk14-2.0.19"));

        assertThat(find(fork, planted(pollution, check) + """
 class Db { static java.sql.Statement run(String sql) throws Exception {
     var statement = java.sql.DriverManager.getConnection("jdbc:h2:mem:shop;DB_CLOSE_DELAY=-1;INIT=create table if not exists pet (id int)").createStatement();
     statement.execute(sql);
     return statement;
 } }"""))
                .hasSize(4)
                .startsWith("Galilean: 1 test breaks 1 later test", "  MTest#pollutes breaks ZTest#suffers")
                .element(2)
                .asString()
                .contains(state);
    }

    @Test
    @Tag(Fork.RELEASE)
    void aBeanInSpringsCachedContextIsFound() throws IOException {
        String spring =
                "@org.springframework.test.context.junit.jupiter.SpringJUnitConfig(Till.class) class %s { @org.springframework.beans.factory.annotation.Autowired Till till; %s }";
        Fork fork = new Fork().onPlatform("6.1.3");

        assertThat(find(
                        fork,
                        INNOCENT + "class Till { int cents; }"
                                + spring.formatted("MTest", "@Test void pollutes() { till.cents = 1; }")
                                + spring.formatted("ZTest", "@Test void suffers() { assertEquals(0, till.cents); }")))
                .hasSize(4)
                .contains("  MTest#pollutes breaks ZTest#suffers")
                .element(2)
                .asString()
                .contains("somewhere else");
    }

    @Test
    @Tag(Fork.RELEASE)
    void itTellsAClassesOwnCodeAPairAFlakyTestAndOneThatFailsAlone() throws IOException {
        assertThat(find("""
 class State { static int a, b, own; }
 class ATest { @BeforeAll static void all() { State.own = 1; } @Test void x() {} @Test void y() {} }
 class BTest { @Test void first() { State.a = 1; } @Test void innocent() {} }
 class CTest { @Test void second() { State.b = 1; } }
 class DTest { @Test void ofBoth() { assertTrue(State.a + State.b < 2); } }
 class ETest { @RepeatedTest(2) void ofClass() { assertEquals(0, State.own); } }
 class FTest { static int runs; @Test void flaky() { assertEquals(1, runs++ % 2); } }
 class GTest { @Test void broken() { fail(); } }
 """))
                .containsSubsequence(
                        "Galilean: 3 tests break 3 later tests",
                        "  BTest#first together with CTest#second breaks DTest#ofBoth",
                        "  ATest (outside its tests) breaks ETest#ofClass[1], and 1 more",
                        "  1 other test also fails alone",
                        "  1 other test is flaky",
                        "      FTest#flaky")
                .noneMatch(line -> line.contains("cure"));
    }

    @Test
    void aCureThatWouldNotWorkIsNotOffered() throws IOException {
        assertThat(find("""
 class State { static int value; }
 class ATest { @Test void warmsUp() { new State(); } }
 class BTest { @Test void pollutes() { State.value = 1; Thread.currentThread().setName("odd"); } }
 class CTest { @Test void suffers() { assertNotEquals("odd", Thread.currentThread().getName(), "" + State.value); } }
 """))
                .contains("  BTest#pollutes breaks CTest#suffers")
                .noneMatch(line -> line.contains("cure"));
    }

    @Test
    void itWorksOnJUnit4AndANewJvmGetsTheOptionsButWritesNothing() throws IOException {
        Path json = folder.resolve("report.jsonl");
        Fork fork = new Fork()
                .lean()
                .alsoOnClassPath(Path.of(jarOf("junit-4")))
                .alsoOnClassPath(Path.of(jarOf("junit-vintage")))
                .alsoOnClassPath(Path.of(jarOf("hamcrest-core")))
                .option("-ea")
                .option("-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:0")
                .with("shop", "a \"b\" \\c")
                .with("galilean.expected.report.json", json);
        String source = """
 class Outer {
     static int value;
     public static class ATest { @org.junit.Test public void pollutes() { value = System.getProperty("shop").length(); } }
     public static class BTest { @org.junit.Test public void suffers() {
         boolean isRerun = System.getProperty("galilean.isolation.polluters").isEmpty();
         assertFalse(isRerun && java.lang.management.ManagementFactory.getRuntimeMXBean().getInputArguments().toString().contains("jdwp"));
         assert value != 8;
     } }
 }""";

        assertThat(find(fork, source)).contains("  Outer$ATest#pollutes breaks Outer$BTest#suffers");
        assertThat(Files.readAllLines(json)).hasSize(1);
    }

    @Test
    void aNewJvmWritesNoCoverageData() throws IOException {
        Path coverage = folder.resolve("jacoco.exec");
        Fork fork = new Fork()
                .lean()
                .option("-javaagent:" + Fork.otherJar("org.jacoco.agent-0.8.16-runtime")
                        + "=includes=planted*,sessionid=OF-A-JVM,destfile=" + coverage);

        assertThat(find(fork, "class ATest { @Test void broken() { fail(); } }"))
                .contains("  1 test also fails alone");
        assertThat(Files.readString(coverage, StandardCharsets.ISO_8859_1)).containsOnlyOnce("OF-A-JVM");
    }

    @Test
    @Tag(Fork.RELEASE)
    void aPolluterThatIsFoundIsTriedFirstOnTheOtherVictims() throws IOException {
        String victim = "assertEquals(\"main\", Thread.currentThread().getName())";
        String one = planted("Thread.currentThread().setName(\"odd\")", victim);

        long forOne = jvmsFor(one, "");
        assertThat(forOne).as("halving").isGreaterThan(8);
        assertThat(jvmsFor(one + "class ZzTest { @Test void too() { " + victim + "; } }", ", and 1 more"))
                .isEqualTo(forOne + 3);
    }

    private long jvmsFor(String source, String others) throws IOException {
        List<String> report = find(source);
        assertThat(report).hasSize(4).contains("  MTest#pollutes breaks ZTest#suffers" + others);
        return Long.parseLong(report.get(3).replaceAll("\\D", ""));
    }

    @Test
    void theSearchChangesNoResultAndMasksTheLastWordsOfAJvm() throws IOException {
        PlantedSuite suite = PlantedSuite.of(folder, """
        class ATest { static int value; @Test void a() { value = 1; } @Test void b() { assertEquals(0, value); } @Test void c() {} }
        class BTest { @Test void endsTheJvmWhenAlone() {
            if (ATest.value == 0) { System.err.println("no login with password=" + "hunter2"); Runtime.getRuntime().halt(3); }
            fail();
        } }""");
        UnaryOperator<List<String>> outcomes = lines ->
                lines.stream().filter(line -> line.startsWith("outcome: ")).toList();

        List<String> printed = suite.printed(new Fork().lean(), "find");

        assertThat(printed)
                .contains("  ATest#a breaks ATest#b", "      BTest#endsTheJvmWhenAlone (no login with password=***)");
        assertThat(outcomes.apply(printed))
                .hasSize(4)
                .isEqualTo(outcomes.apply(suite.printed(new Fork().lean(), "off")));
    }

    private static String jarOf(String name) {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> new File(entry).getName().startsWith(name))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void noJvmOutlivesASearchThatIsKilled() throws Exception {
        Path running = folder.resolve("running");
        PlantedSuite suite = PlantedSuite.of(folder, """
 class ATest { @Test void hangsAlone() throws Exception {
     assertTrue(System.getProperty("galilean.isolation.polluters").isEmpty());
     java.nio.file.Files.createFile(java.nio.file.Path.of(System.getProperty("running")));
     Thread.sleep(600_000);
 } }""");
        Process search = new Fork()
                .lean()
                .alsoOnClassPath(folder)
                .with("galilean.isolation.polluters", "find")
                .with("running", running)
                .with("shop.password", "made-up-" + "word")
                .with("java.io.tmpdir", folder)
                .builder(ForkedSuite.class, suite.tests().get(0))
                .start();
        while (search.isAlive() && !Files.exists(running)) {
            Thread.sleep(20);
        }
        ProcessHandle rerun = search.children().findFirst().orElseThrow();

        search.destroyForcibly();

        // A container may have nobody to reap an orphan, which then has no command any more.
        for (int i = 0; i < 500 && rerun.info().command().isPresent(); i++) {
            Thread.sleep(20);
        }
        assertThat(rerun.info().command()).isEmpty();
        try (Stream<Path> left = Files.list(folder)) {
            assertThat(left).noneMatch(file -> file.getFileName().toString().startsWith("galilean"));
        }
    }

    static class Hangs {
        @Test
        void test() throws InterruptedException {
            Thread.sleep(600_000);
        }
    }

    @Test
    void aJvmThatHangsIsEnded() throws Exception {
        NewJvms jvms = new NewJvms(new Settings(key -> Optional.empty()), Set.of());
        String id = "[engine:junit-jupiter]/[class:" + Hangs.class.getName() + "]/[method:test()]";

        assertThat(jvms.run(
                        new Job.Rounds(List.of(new Round(List.of(), List.of(), id, "", false))), Duration.ofSeconds(2)))
                .isEmpty();
        assertThat(jvms.lastWords()).isEqualTo("it was ended after 2 seconds");
        assertThat(ProcessHandle.current()
                        .children()
                        .filter(child -> child.info().commandLine().orElse("").contains("galilean-rerun")))
                .isEmpty();
    }

    @Test
    void theConsoleLauncherLoadsTheTestsItself() throws IOException {
        PlantedSuite suite = PlantedSuite.of(
                folder,
                "class ATest { static int value; @Test void a() { value = 1; } @Test void b() { assertEquals(0, value); } }");

        assertThat(suite.lines(new Fork()
                        .lean()
                        .onPlatform("6.1.3")
                        .main(
                                "org.junit.platform.console.ConsoleLauncher",
                                "execute",
                                "-cp",
                                folder.toString(),
                                "-p",
                                suite.name(),
                                "--config=galilean.isolation.polluters=find")
                        .output()))
                .contains("  ATest#a breaks ATest#b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            static final Prices IT = new Prices(); | Prices$State.IT.rate; to cure that, add @ResetFields(staticsOf = Prices.class)
            static final Rates IT = new Rates();   | Prices$State.IT.rate
            """)
    void aCureNamesNoClassThatTheTestCannotName(String field, String change) throws IOException {
        String source = """
        class Rates { int rate = 20; }
        class Prices extends Rates { private static class State { %s } static Rates get() { return State.IT; } }
        class ATest { @Test void warmsUp() { Prices.get(); } }
        class MTest { @Test void pollutes() { Prices.get().rate = 0; } }
        class ZTest { @Test void suffers() { assertEquals(20, Prices.get().rate); } }""";

        assertThat(find(source.formatted(field))).contains("      it replaced static " + change);
    }
}

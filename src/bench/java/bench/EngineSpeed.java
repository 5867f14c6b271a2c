package bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.galilean.internal.reflect.TestClass;
import dev.galilean.testkit.Sources;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.jupiter.api.extension.TestInstancePostProcessor;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** What the pack costs a run, from discovery to the last result. */
public final class EngineSpeed {
    private static final int METHODS = 50;
    private static final String SETUP = "@BeforeEach void setUp() {}";

    private EngineSpeed() {}

    /** Does nothing at the four points that an extension of this kind needs. */
    public abstract static class Empty
            implements BeforeEachCallback,
                    TestExecutionExceptionHandler,
                    InvocationInterceptor,
                    TestInstancePostProcessor {
        @Override
        public void beforeEach(ExtensionContext context) {}

        @Override
        public void handleTestExecutionException(ExtensionContext context, Throwable thrown) throws Throwable {
            throw thrown;
        }

        @Override
        public void postProcessTestInstance(Object instance, ExtensionContext context) {}
    }

    static void overhead() throws Exception {
        overhead("5,000 empty tests", 100, METHODS);
    }

    static void steps() throws Exception {
        String plain =
                "Owner owner; Pet pet; Visit visit; @BeforeEach void a() { owner = new Owner(); } @BeforeEach void b() { pet = new Pet(owner); } @BeforeEach void c() { visit = new Visit(pet); }";
        String chained =
                "Owner owner() { return new Owner(); } Pet pet(@FromSetup Owner owner) { return new Pet(owner); } Visit visit(@FromSetup Pet pet) { return new Visit(pet); }";
        String types = "record Owner() {} record Pet(Owner owner) {} record Visit(Pet pet) {}";
        String asking = methods("@Test", "").replace("()", "(@FromSetup Visit visit)");
        new Rounds(
                        15,
                        41,
                        suite(
                                generate(
                                        100,
                                        name -> "class " + name + " {" + types + plain + methods("@Test", "") + "}"),
                                Pack.DETECTED,
                                "SUCCESSFUL"),
                        suite(
                                generate(100, name -> "class " + name + " {" + types + chained + asking + "}"),
                                Pack.DETECTED,
                                "SUCCESSFUL"))
                .printRatio("5,000 tests with a chain of three steps, over three @BeforeEach methods", 1, 0);
    }

    static void largeClass() throws Exception {
        overhead("3,000 empty tests in one class", 1, 3000);
    }

    private static void overhead(String label, int classes, int methods) throws Exception {
        String body = SETUP + methods(methods, "@Test", "");
        List<Class<?>> plain = generate(classes, name -> "class " + name + " {" + body + "}");
        List<Class<?>> extended = generate(
                classes,
                name -> "@ExtendWith({"
                        + IntStream.range(0, 4)
                                .mapToObj(i -> name + ".E" + i + ".class")
                                .collect(joining(",")) + "}) class " + name + " {"
                        + IntStream.range(0, 4)
                                .mapToObj(i -> "static class E" + i + " extends bench.EngineSpeed.Empty {}")
                                .collect(joining())
                        + body + "}");
        Rounds rounds = new Rounds(
                25,
                41,
                suite(plain, Pack.ABSENT, "SUCCESSFUL"),
                suite(plain, Pack.DETECTED, "SUCCESSFUL"),
                suite(extended, Pack.ABSENT, "SUCCESSFUL"));
        rounds.printRatio(label + ": pack auto-detected, over bare Jupiter", 1, 0);
        rounds.printRatio("  four empty extensions, over bare Jupiter", 2, 0);
    }

    static void interceptors() throws Exception {
        Runnable suite = suite(
                generate(100, name -> "class " + name + " {" + SETUP + methods("@Test", "") + "}"),
                Pack.PRESENT,
                "SUCCESSFUL");
        new Rounds(20, 41, suite, with(Map.of("junit.platform.launcher.interceptors.enabled", "true"), suite))
                .printRatio("5,000 empty tests and no file: with JUnit's interceptor setting, over without", 1, 0);
    }

    static void threads() throws Exception {
        Runnable suite = suite(
                generate(100, name -> "class " + name + " {" + SETUP + methods("@Test", "") + "}"),
                Pack.DETECTED,
                "SUCCESSFUL");
        new Rounds(25, 41, suite, with(Map.of("galilean.isolation.threads", "fail"), suite))
                .printRatio("5,000 empty tests: with threads=fail, over without", 1, 0);
    }

    /** The output goes to a file, as in CI. */
    static void output() throws Exception {
        Runnable suite = suite(
                generate(
                        100,
                        name -> "class " + name + " {"
                                + methods(
                                        "@Test",
                                        "for (int i = 0; i < 20; i++) { System.out.println(\"12:00:00.000 INFO shop.Prices - looked up the price of item \" + i); }")
                                + "}"),
                Pack.DETECTED,
                "SUCCESSFUL");
        PrintStream console = System.out;
        Rounds rounds;
        try (PrintStream log = new PrintStream(
                new BufferedOutputStream(new FileOutputStream("target/bench/output.log")), true, UTF_8)) {
            System.setOut(log);
            rounds = new Rounds(8, 21, suite, with(Map.of("galilean.details.output", "failures"), suite));
        } finally {
            System.setOut(console);
        }
        rounds.printRatio("5,000 tests that each log 20 lines: with held output, over without", 1, 0);
    }

    /** The small suite is recorded ten times, so that the ratio is one of times for each failure. */
    static void recording() throws Exception {
        List<Class<?>> large =
                generate(200, name -> "class " + name + " {" + methods("@Test", "assertEquals(1, 2);") + "}");
        Path file = Path.of("target", "bench", "recorded.txt");
        Function<List<Class<?>>, Runnable> recorded = classes -> () -> {
            require(!file.toFile().exists() || file.toFile().delete());
            with(
                            Map.of(
                                    "galilean.expected.mode",
                                    "record",
                                    "galilean.expected.file",
                                    file.toString(),
                                    "galilean.expected.summary",
                                    "false"),
                            suite(classes, Pack.DETECTED, "ABORTED"))
                    .run();
            require(file.toFile().length() > 50L * classes.size() * METHODS);
        };
        Runnable small = recorded.apply(large.subList(0, 20));
        new Rounds(3, 11, () -> IntStream.range(0, 10).forEach(i -> small.run()), recorded.apply(large))
                .printRatio("recording 10,000 failures, time for each over that at 1,000", 1, 0);
    }

    /** Each failure has a message of its own, and so a line of its own. */
    static void assertAll() throws Exception {
        for (String compared : List.of("0, i", "Set.of(-1, -2), Set.of(0, i)")) {
            List<Runnable> replays = new ArrayList<>();
            for (int failures : new int[] {100, 1000}) {
                Runnable suite = suite(
                        generate(
                                1,
                                name -> "class " + name
                                        + " { @Test void test() { assertAll(java.util.stream.IntStream.rangeClosed(1, "
                                        + failures + ").mapToObj(i -> () -> assertEquals(" + compared + "))); } }"),
                        Pack.DETECTED,
                        "ABORTED");
                Path file = Path.of("target", "bench", "parts-" + failures + ".txt");
                Files.deleteIfExists(file);
                Runnable replay = with(
                        Map.of("galilean.expected.file", file.toString(), "galilean.expected.summary", "false"), suite);
                with(Map.of("galilean.expected.mode", "record"), replay).run();
                require(Files.readAllLines(file).size() == failures);
                replays.add(replay);
            }
            new Rounds(30, 41, replays.get(0), replays.get(1))
                    .printRatio(
                            "replaying 1,000 failures of assertEquals(" + compared + ") in one assertAll, over 100",
                            1,
                            0);
        }
    }

    /** Each row's name has a volatile value at both ends. The small suite is run ten times. */
    static void caseNames() throws Exception {
        Map<String, List<Runnable>> byMode = new LinkedHashMap<>();
        for (int rows : new int[] {1000, 10_000}) {
            List<Class<?>> suite = generate(
                    1,
                    name -> "class " + name
                            + " { @TestFactory java.util.stream.Stream<DynamicTest> rows() { return java.util.stream.IntStream.range(0, "
                            + rows
                            + ").mapToObj(i -> DynamicTest.dynamicTest(UUID.randomUUID() + \" row \" + i + \" of \" + new Object(), () -> fail(\"x\"))); } }");
            Path file = Path.of("target", "bench", "rows-" + rows + ".txt");
            for (String mode : List.of("record", "strict")) {
                Runnable run = with(
                        Map.of(
                                "galilean.expected.mode",
                                mode,
                                "galilean.expected.file",
                                file.toString(),
                                "galilean.expected.summary",
                                "false"),
                        suite(suite, rows, Pack.DETECTED, "ABORTED"));
                byMode.computeIfAbsent(mode, unused -> new ArrayList<>())
                        .add(() -> IntStream.range(0, 10_000 / rows).forEach(i -> {
                            require(mode.equals("strict")
                                    || !file.toFile().exists()
                                    || file.toFile().delete());
                            run.run();
                        }));
            }
        }
        byMode.forEach((mode, work) -> new Rounds(2, 9, work.get(0), work.get(1))
                .printRatio(
                        "names with a placeholder at both ends, " + mode + ": each of 10,000 over each of 1,000",
                        1,
                        0));
    }

    /** A run of one test with a file of 16 MiB, in which each line is for another class that does not exist. */
    static void staleLines() throws Exception {
        Path file = Path.of("target", "bench", "stale.txt");
        Runnable suite =
                suite(generate(1, name -> "class " + name + " { @Test void test() {} }"), Pack.DETECTED, "SUCCESSFUL");
        Files.write(
                file,
                IntStream.range(0, 315_000)
                        .mapToObj(i -> "com.acme.p" + i % 5000 + ".Gone" + i + "Test#test throws=Error -- a")
                        .toList());
        PrintStream console = System.out;
        ByteArrayOutputStream summary = new ByteArrayOutputStream();
        System.setOut(new PrintStream(summary, true, StandardCharsets.UTF_8));
        Rounds rounds = new Rounds(
                2,
                9,
                with(Map.of("galilean.expected.file", file.toString(), "galilean.expected.summary", "false"), suite),
                with(Map.of("galilean.expected.file", file.toString()), suite));
        System.setOut(console);
        require(summary.toString(StandardCharsets.UTF_8).contains("at least 1000, such as"));
        rounds.printRatio(
                "finding " + Math.round(Files.size(file) / 1024.0 / 1024)
                        + " MiB of lines stale, over only loading them",
                1,
                0);
        rounds.printSeconds("  the latter, in seconds", 0);
    }

    private static Runnable with(Map<String, String> properties, Runnable work) {
        return () -> {
            properties.forEach(System::setProperty);
            work.run();
            properties.keySet().forEach(System::clearProperty);
        };
    }

    static void expectedFailure() throws Exception {
        List<Class<?>> unmarked = failing("");
        Path file = Path.of("target", "bench", "listed.txt");
        Files.write(
                file,
                unmarked.stream()
                        .flatMap(
                                type -> IntStream.range(0, METHODS)
                                        .mapToObj(
                                                i -> type.getName() + "#test" + i
                                                        + " exact throws=AssertionFailedError message=\"expected: <1> but was: <2>\" cause=none at=assertEquals:1/1"))
                        .toList());
        Map<String, String> listing = Map.of("galilean.expected.file", file.toString());
        Runnable[] work = {
            suite(failing("@org.junitpioneer.jupiter.ExpectedToFail(\"bug\")"), Pack.ABSENT, "ABORTED"),
            suite(failing("@ExpectedFailure(\"bug\")"), Pack.PRESENT, "ABORTED"),
            with(listing, suite(unmarked, Pack.DETECTED, "ABORTED")),
            suite(unmarked, Pack.ABSENT, "FAILED")
        };
        PrintStream console = System.out;
        // The summary is part of the cost, but not of this report.
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        Rounds rounds = new Rounds(40, 101, work);
        System.setOut(console);
        rounds.printRatio("1,000 expected failures, over Pioneer's @ExpectedToFail", 1, 0);
        rounds.printRatio("  listed in the file with exact and at, pack auto-detected", 2, 0);
        rounds.printRatio("  plain failures", 3, 0);
    }

    private static List<Class<?>> failing(String mark) throws IOException, ClassNotFoundException {
        return generate(20, name -> "class " + name + " {" + methods("@Test " + mark, "assertEquals(1, 2);") + "}");
    }

    /** The small suite is run ten times, so that the ratio is one of times per test. */
    static void scale() throws Exception {
        List<Class<?>> large = generate(
                2000,
                name -> (name.equals("T0") ? "abstract class Base {" + SETUP + methods("@Test", "") + "}" : "")
                        + "class " + name + " extends Base {}");
        List<Runnable> work = new ArrayList<>();
        for (Pack pack : List.of(Pack.ABSENT, Pack.DETECTED)) {
            Runnable small = suite(large.subList(0, 200), pack, "SUCCESSFUL");
            work.add(() -> IntStream.range(0, 10).forEach(i -> small.run()));
            work.add(suite(large, pack, "SUCCESSFUL"));
        }
        Rounds rounds = new Rounds(1, 5, work.toArray(Runnable[]::new));
        rounds.printRatio("time per test at 100,000 tests, over that at 10,000: with the pack", 3, 2);
        rounds.printRatio("  bare Jupiter", 1, 0);
    }

    private enum Pack {
        ABSENT,
        PRESENT,
        DETECTED
    }

    private static Runnable suite(List<Class<?>> classes, Pack pack, String status) {
        return suite(
                classes,
                classes.stream().mapToInt(type -> TestClass.tests(type).size()).sum(),
                pack,
                status);
    }

    private static Runnable suite(List<Class<?>> classes, int tests, Pack pack, String status) {
        LauncherConfig config = LauncherConfig.builder()
                .enableTestEngineAutoRegistration(false)
                .addTestEngines(jupiter())
                .enableTestExecutionListenerAutoRegistration(false)
                .enableLauncherSessionListenerAutoRegistration(pack != Pack.ABSENT)
                .enablePostDiscoveryFilterAutoRegistration(pack != Pack.ABSENT)
                .build();

        TestExecutionResult.Status expected = TestExecutionResult.Status.valueOf(status);
        return () -> {
            AtomicInteger matching = new AtomicInteger();
            LauncherFactory.create(config)
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(classes.stream()
                                            .map(DiscoverySelectors::selectClass)
                                            .toList())
                                    .configurationParameter(
                                            "junit.jupiter.extensions.autodetection.enabled",
                                            String.valueOf(pack == Pack.DETECTED))
                                    .build(),
                            new TestExecutionListener() {
                                @Override
                                public void executionFinished(TestIdentifier node, TestExecutionResult result) {
                                    matching.addAndGet(node.isTest() && result.getStatus() == expected ? 1 : 0);
                                }
                            });
            require(matching.get() == tests);
        };
    }

    private static TestEngine jupiter() {
        return ServiceLoader.load(TestEngine.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(engine -> engine.getId().equals("junit-jupiter"))
                .findFirst()
                .orElseThrow();
    }

    private static String methods(String annotations, String body) {
        return methods(METHODS, annotations, body);
    }

    private static String methods(int count, String annotations, String body) {
        return IntStream.range(0, count)
                .mapToObj(i -> annotations + " void test" + i + "() {" + body + "}\n")
                .collect(joining());
    }

    private static List<Class<?>> generate(int count, UnaryOperator<String> source)
            throws IOException, ClassNotFoundException {
        Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("target", "bench")), "suite");
        ClassLoader loader = Sources.compile(
                folder,
                Map.of(
                        "generated",
                        IntStream.range(0, count)
                                .mapToObj(i -> source.apply("T" + i))
                                .collect(joining("\n"))));
        List<Class<?>> classes = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            classes.add(loader.loadClass("generated.T" + i));
        }
        return classes;
    }

    static void require(boolean workWasDone) {
        if (!workWasDone) {
            throw new IllegalStateException("The work did not give the results that it should");
        }
    }
}

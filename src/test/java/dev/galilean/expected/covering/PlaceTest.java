package dev.galilean.expected.covering;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import dev.galilean.testkit.WayIn;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A recorded line knows the call that failed. The suite is compiled twice: as it was recorded, and after changes. */
class PlaceTest {
    /** A test's body before and after, and the place that is recorded for it. In a body, | ends a line. */
    private record Change(String name, String at, String before, String after) {}

    private static final List<Change> CHANGES = Stream.of("""
            redEarlierAssertion ; assertTrue:2/2 ; assertTrue(true)!|assertTrue(false)! ; assertTrue(false)!|assertTrue(false)!
            redOtherCallOfAHelper ; check:2/2>assertTrue ; check(true)!|check(false)! ; check(false)!|check(false)!
            redOtherThrow ; throw:2/2 ; if (NO) throw new Error()!|throw new Error()! ; if (!NO) throw new Error()!|throw new Error()!
            redInALambda ; assertTrue:3/3 ; assertTrue(true)!|run(() -> {|assertTrue(true)!|assertTrue(false)!|})! ; assertTrue(true)!|run(() -> {|assertTrue(false)!|assertTrue(false)!|})!
            redOtherLinkOfAChain ; add:2/2 ; new Cart()|.add("a")|.add(null)! ; new Cart()|.add(null)|.add(null)!
            redOtherAssertJStatement ; isTrue:2/2 ; assertThat(true).isTrue()!|assertThat(NO).isTrue()! ; assertThat(NO).isTrue()!|assertThat(NO).isTrue()!
            redOnALineWithoutACall ; divide:1/1 ; int n = 0!|divide(n)! ; int n = 0!|n = 1 / n!|divide(n)!
            redAfterALoop ; isTrue:2/2 ; for (int i = 0! i < 2! i++) {|assertThat(true).isTrue()!|}|assertThat(NO).isTrue()! ; for (int i = 0! i < 2! i++) {|assertThat(NO).isTrue()!|}|assertThat(NO).isTrue()!
            redOnAnotherThread ; assertTrue:2/2 ; async(() -> {|assertTrue(true)!|assertTrue(false)!|})! ; async(() -> {|assertTrue(false)!|assertTrue(false)!|})!
            redOtherAssertionInAHelper ; both>assertTrue:2/2 ; both(true, false)! ; both(false, false)!
            redInAnotherHelper ; either>requireNonNull ; either(true)! ; either(false)!
            redBeyondWhatACallMoreExplains ; assertTrue:3/3 ; assertTrue(true)!|assertTrue(true)!|assertTrue(false)! ; assertTrue(true)!|assertTrue(false)!|assertTrue(true)!|assertTrue(false)!
            redBeyondWhatACallLessExplains ; assertTrue:1/3 ; assertTrue(false)!|assertTrue(true)!|assertTrue(true)! ; assertTrue(true)!|assertTrue(false)!
            redInALoopsBody ; holds:1/2>assertTrue ; while (holds(NO)) {|holds(true)!|if (!NO) break!|} ; while (holds(true)) {|holds(NO)!|if (!NO) break!|}
            redInAForLoopsUpdate ; holds:2/3>assertTrue ; for (! holds(true)! holds(true)) {|holds(NO)!|} ; for (! holds(true)! holds(NO)) {|holds(true)!|}
            redAfterFinally ; check:2/2>assertTrue ; try {|run(() -> {})!|} finally {|check(true)!|}|check(false)! ; try {|run(() -> {})!|} finally {|check(false)!|}|check(false)!
            redAfterNestedFinally ; check:3/3>assertTrue ; try {|try {|run(() -> {})!|} finally {|check(true)!|}|} finally {|for (String s : List.of("a")) check(true)!|}|check(false)! ; try {|try {|run(() -> {})!|} finally {|check(true)!|}|} finally {|for (String s : List.of("a")) check(false)!|}|check(false)!
            redAfterAResource ; check:2/2>assertTrue ; try (var in = new StringReader("")) {|check(true)!|}|check(false)! ; try (var in = new StringReader("")) {|check(false)!|}|check(false)!
            greenWithTheSameCallAddedBefore ; assertEquals:1/1 ; assertEquals(42, 41)! ; assertEquals(2, 2)!|assertEquals(42, 41)!
            greenWithTheSameCallAddedAfter ; assertEquals:1/1 ; assertEquals(42, 41)! ; assertEquals(42, 41)!|assertEquals(2, 2)!
            greenWithTheSameCallRemovedBefore ; isTrue:2/2 ; assertThat(true).isTrue()!|assertThat(NO).isTrue()! ; assertThat(NO).isTrue()!
            greenWithAMethodRenamed ; add:1/1 ; new Cart().add(null)! ; new Cart().put(null)!
            greenWithAHelperRenamed ; check>assertTrue ; check(false)! ; holds(false)!
            greenWithAHelperExtracted ; assertTrue:1/1 ; assertTrue(false)! ; check(false)!
            greenWithOtherCallsAndLambdas ; assertTrue:1/1 ; run(() -> assertTrue(false))! ; assertEquals(1, 1)!|run(() -> {})!|run(() ->|assertTrue(false))!
            greenWithAnAnonymousClass ; assertTrue:1/1 ; run(() -> assertTrue(false))! ; run(new Runnable() {|public void run() {|assertTrue(false)!|}|})!
            greenWithAChainSplit ; contains:1/1 ; assertThat("a").hasSize(2).contains("a")! ; assertThat("a")|.hasSize(2)|.contains("a")!
            greenWithAChainJoined ; hasSize:1/1 ; assertThat("a")|.hasSize(2)|.contains("a")! ; assertThat("a").hasSize(2).contains("a")!
            greenWithArgumentsSplit ; assertEquals:1/1 ; int[] a = {}!|assertEquals(1, a[1])! ; int[] a = {}!|assertEquals(|1,|a[1])!
            greenWithNestedCallsSplit ; divide:1/2 ; divide(divide(0))! ; divide(|divide(0))!
            greenWithAThrowSplit ; throw:1/1 ; throw new Error("a".trim())! ; throw new Error(|"a"|.trim())!
            greenWithAnotherAnonymousClass ; throw:1/1 ; throw new Error("a") {}! ; Object o = new Object() {}!|throw new Error("a") {}!
            greenWithAnotherWayOutOfTry ; check:2/2>assertTrue ; try {|run(() -> {})!|} finally {|check(true)!|}|check(false)! ; try {|if (NO) return!|run(() -> {})!|} catch (Error e) {|} finally {|check(true)!|}|check(false)!
            greenInFinally ; check>assertTrue ; try {|run(() -> {})!|} finally {|check(false)!|} ; try {|if (!NO) return!|} finally { check(false)! }
            greenWithAResource ; throw:1/1 ; throw new Error()! ; try (var in = new StringReader("")) {|in.read()!|}|synchronized (this) {|run(() -> {})!|}|throw new Error()!
            greenWithAMethodReference ; requireNonNull:1/1 ; Objects.requireNonNull(null)! ; run(new Cart()::toString)!|Objects.requireNonNull(null)!
            greenWithABoundMethodReference ; requireNonNull:1/1 ; Objects.requireNonNull(null)! ; Cart cart = new Cart()!|run(cart::toString)!|Objects.requireNonNull(null)!
            redOtherCallInTry ; check:2/2>assertTrue ; try {|check(true)!|check(false)!|} finally {|run(() -> {})!|} ; try {|check(false)!|check(false)!|} finally {|run(() -> {})!|}
            redOtherThrowAfterFinally ; throw:2/2 ; try {|run(() -> {})!|} finally {|run(() -> {})!|}|Error e = new Error()!|if (NO) throw e!|throw new Error()! ; try {|run(() -> {})!|} finally {|run(() -> {})!|}|if (!NO) throw new Error()!|throw new Error()!
            greenWithBoxing ; valueOf:1/1 ; Integer.valueOf("x")! ; Integer one = 1!|String text = "" + one + this!|Integer.valueOf("x")!
            greenWithASwitchBefore ; Cart:1/1 ; new Cart(null)! ; switch (divide(1)) { case 1, 2, 3 -> {} default -> {} }|switch (divide(1)) { case 1, 999 -> {} default -> {} }|new Cart(null)!
            greenWithoutATrace ; throw:1/1 ; throw new Error("a")! ; Error e = new Error("a")!|e.setStackTrace(new StackTraceElement[0])!|throw e!
            greenWithItsLineInTheMessage ; fail:1/1 ; fail(here())! ; |||fail(here())!
            greenWithAConstructorInAChain ; Cart:1/1 ; new Cart(null).toString()! ; new Cart(null)|.toString()!
            greenWithTwoStatementsOnALine ; assertTrue:1/1 ; assertTrue(false)! run(() -> {})! ; assertTrue(false)!|run(() -> {})!
            """.split("\n"))
            .map(row -> row.split(" ; ", -1))
            .map(row -> new Change(row[0], row[1], row[2], row[3]))
            .toList();

    private static final String HELPERS = """
            static boolean NO;
            static void check(boolean holds) { assertTrue(holds); }
            static boolean holds(boolean holds) { assertTrue(holds); return true; }
            static void both(boolean first, boolean second) {
                assertTrue(first);
                assertTrue(second);
            }
            static void either(boolean first) { if (first) one(); else other(); }
            static void one() { Objects.requireNonNull(null); }
            static void other() { new Cart().add(null); }
            static void run(Runnable code) { code.run(); }
            static void async(Runnable code) throws Throwable {
                try { java.util.concurrent.CompletableFuture.runAsync(code).join(); }
                catch (RuntimeException e) { throw e.getCause(); }
            }
            static int divide(int n) { return 1 / n; }
            static <T> org.assertj.core.api.AbstractStringAssert<?> assertThat(String s) { return org.assertj.core.api.Assertions.assertThat(s); }
            static org.assertj.core.api.AbstractBooleanAssert<?> assertThat(boolean b) { return org.assertj.core.api.Assertions.assertThat(b); }
            static String here() {
                StackTraceElement caller = new Error().getStackTrace()[1];
                return caller.getMethodName() + ":" + caller.getLineNumber() + "@1:20, in line " + caller.getLineNumber();
            }
            static class Cart {
                Cart() {}
                Cart(String first) { add(first); }
                Cart put(String item) { return add(item); }
                Cart add(String item) { Objects.requireNonNull(item); return this; }
            }
            """;

    @TempDir
    static Path folder;

    private static Path before;
    private static Path after;
    private ListFile file;

    @BeforeAll
    static void compile() throws IOException {
        before = compiled("before", Change::before, Sources.Compiler.JAVAC);
        after = compiled("after", Change::after, Sources.Compiler.JAVAC);
    }

    @BeforeEach
    void newFile(@TempDir Path own) {
        file = new ListFile(own.resolve("list.txt"), "p.");
    }

    private static Path compiled(String name, Function<Change, String> body, Sources.Compiler compiler)
            throws IOException {
        Path classes = Files.createDirectories(folder.resolve(name));
        Function<String, String> tests = annotation -> CHANGES.stream()
                .map(each -> annotation + " public void " + each.name() + "() throws Throwable {\n"
                        + body.apply(each).replace('|', '\n').replaceAll("!(?!NO)", ";") + "\n}\n")
                .collect(joining());
        Sources.compile(
                        classes,
                        Map.of(
                                "p",
                                "class Five {" + tests.apply("@Test") + HELPERS + "}\n"
                                        + "class Outer { public static class Four {" + tests.apply("@org.junit.Test")
                                        + HELPERS + "} }"),
                        compiler)
                .close();
        return classes;
    }

    private Results run(WayIn way, String mode, Path classes, String name) throws Exception {
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
            return way.engine(file, mode).throughLauncher(loader.loadClass(name));
        }
    }

    @ParameterizedTest
    @CsvSource({"AUTO_DETECTION, p.Five", "INTERCEPTOR, p.Five", "BOTH, p.Five", "INTERCEPTOR, p.Outer$Four"})
    void aFailureAtAnotherCallIsRedAndOneThatHasOnlyMovedIsNot(WayIn way, String name) throws Exception {
        run(way, "record", before, name);
        assertPlacesAreRecorded();
        assertOnlyTheRedOnesFail(run(way, "strict", after, name).outcomes());
    }

    private void assertPlacesAreRecorded() {
        assertThat(file.wholeLines().stream()
                        .map(line -> line.replaceFirst(".*?#(\\w+) exact .* at=(\\S+).*", "$1 $2")))
                .containsExactlyInAnyOrderElementsOf(CHANGES.stream()
                        .map(each -> each.name() + " " + each.at())
                        .toList());
    }

    private static void assertOnlyTheRedOnesFail(List<String> outcomes) {
        assertThat(outcomes)
                .hasSameSizeAs(CHANGES)
                .allMatch(outcome -> outcome.matches("red\\w+ failed|green\\w+ aborted"));
    }

    @Test
    void theNoteShowsTheListedPlaceBesideTheActualOne() throws Exception {
        run(WayIn.AUTO_DETECTION, "record", before, "p.Five");
        Results results = run(WayIn.AUTO_DETECTION, "strict", after, "p.Five");
        assertThat(results.notes("redEarlierAssertion"))
                .contains(
                        "only the place differs.\n\t  listed : at=assertTrue:2/2\n\t  now    : at=assertTrue:1/2, in p.Five.redEarlierAssertion(p.java:3)\n");
        assertThat(results.notes("redOnALineWithoutACall")).contains("now    : a line without a call");
    }

    @Test
    void aClassFileThatCannotBeReadCostsThePlaceAndNothingElse() throws Exception {
        try (URLClassLoader loader =
                new URLClassLoader(
                        new URL[] {before.toUri().toURL()}, getClass().getClassLoader()) {
                    @Override
                    public InputStream getResourceAsStream(String name) {
                        return new ByteArrayInputStream(
                                new byte[] {(byte) 0xCA, (byte) 0xFE, (byte) 0xBA, (byte) 0xBE, 0});
                    }
                }) {
            assertThat(file.engine("record")
                            .throughLauncher(loader.loadClass("p.Five"))
                            .count("aborted"))
                    .isEqualTo(CHANGES.size());
        }
        assertThat(file.wholeLines()).hasSameSizeAs(CHANGES).noneMatch(line -> line.contains(" at="));
    }

    @Test
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void placesAreTheSameUnderJacoco() {
        Function<Path, Fork> covered = classes -> forkWith(classes)
                .option("-javaagent:" + Fork.otherJar("org.jacoco.agent-0.8.16-runtime") + "=output=none,includes=p.*");
        file.fork(covered.apply(before), "record").main(ForkedSuite.class, "p.Five");
        assertPlacesAreRecorded();
        assertOnlyTheRedOnesFail(file.fork(covered.apply(after), "strict")
                .main(ForkedSuite.class, "p.Five")
                .outcomes());
    }

    @Test
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void placesAreTheSameInClassesThatANewerJdkHasCompiled(@TempDir Path newer) throws Exception {
        assumeTrue(Fork.hasOtherJdk());
        run(WayIn.AUTO_DETECTION, "record", before, "p.Five");
        Fork.Ended compiler = new Fork()
                .onOtherJdk()
                .main(
                        Class.forName("com.sun.tools.javac.Main"),
                        "-proc:none",
                        "-d",
                        newer.toString(),
                        after.resolve("p.java").toString());
        assertThat(compiler.exitCode()).as(compiler.output()).isZero();
        assertOnlyTheRedOnesFail(file.fork(forkWith(newer).onOtherJdk(), "strict")
                .main(ForkedSuite.class, "p.Five")
                .outcomes());
    }

    @Test
    @Tag("lengthy")
    @Tag(Fork.ONCE)
    void placesAreTheSameUnderEclipsesCompiler() throws Exception {
        run(WayIn.AUTO_DETECTION, "record", compiled("early", Change::before, Sources.Compiler.ECLIPSE), "p.Five");

        assertPlacesAreRecorded();
        assertOnlyTheRedOnesFail(
                run(WayIn.AUTO_DETECTION, "strict", compiled("late", Change::after, Sources.Compiler.ECLIPSE), "p.Five")
                        .outcomes());
    }

    private static Fork forkWith(Path classes) {
        return new Fork()
                .lean()
                .autoDetecting()
                .classPath(entries -> Stream.concat(entries, Stream.of(classes.toString())));
    }

    static class Placeless {
        static RuntimeException cached;

        static void boot() {
            cached = cached == null ? new IllegalStateException("no licence") : cached;
            throw cached;
        }

        @Test
        void first() {
            boot();
        }

        @Test
        void second() {
            boot();
        }

        @Test
        @SuppressWarnings("InfiniteRecursion")
        void overflows() {
            overflows();
        }

        @Test
        @Timeout(value = 20, unit = TimeUnit.MILLISECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void hangs() throws InterruptedException {
            new CountDownLatch(1).await();
        }
    }

    @Test
    void aTimeoutAStackOverflowAndAnotherTestsExceptionHaveNoPlace() {
        Placeless.cached = null;
        file.engine("record").throughLauncher(Placeless.class);
        assertThat(file.wholeLines())
                .hasSize(4)
                .filteredOn(line -> line.matches(".* at=.*"))
                .singleElement()
                .asString()
                .contains("#first");

        Placeless.cached = null;
        file.engine("strict")
                .selecting(selectMethod(Placeless.class, "second"), selectMethod(Placeless.class, "first"))
                .assertOutcomes("first aborted", "second aborted");
    }

    @ParameterizedTest
    @CsvSource({"boot, aborted", "first.boot, aborted", "boot:2, failed", "second.boot, failed", "gone.boot, aborted"})
    void aPlaceMayNameTheTestsOwnMethod(String at, String outcome) {
        Placeless.cached = null;
        file.writeExactly(List.of(Placeless.class.getName() + "#first at=" + at));
        file.engine("strict").selecting(selectMethod(Placeless.class, "first")).assertOutcomes("first " + outcome);
    }

    static class InAnotherLanguage {
        static String source;

        @Test
        void test() {
            RuntimeException thrown = new IllegalStateException("known");
            thrown.setStackTrace(Stream.of(thrown.getStackTrace())
                    .map(frame -> new StackTraceElement(
                            frame.getClassName(), frame.getMethodName(), source, frame.getLineNumber()))
                    .toArray(StackTraceElement[]::new));
            throw thrown;
        }
    }

    @ParameterizedTest
    @CsvSource({"Test.java, true", "Test.kt, true", "Test.groovy, false"})
    void onlyJavaAndKotlinHavePlaces(String source, boolean hasPlace) {
        InAnotherLanguage.source = source;
        file.engine("record").throughLauncher(InAnotherLanguage.class);
        assertThat(file.wholeLines()).singleElement().matches(line -> line.contains(" at=") == hasPlace);
    }

    static class DeepInSetup {
        static int depth;

        static void descend(int levels) {
            if (levels > 0) {
                descend(levels - 1);
            }
            throw new IllegalStateException("known");
        }

        @BeforeEach
        void setUp() {
            descend(depth);
        }

        @Test
        void test() {}
    }

    @ParameterizedTest
    @CsvSource({"10, at=setUp.descend>throw", "2000, cause=none"})
    void aTraceThatTheJvmHasCutOffGivesNoPlace(int depth, String end) {
        DeepInSetup.depth = depth;
        file.engine("record").throughLauncher(DeepInSetup.class);
        assertThat(file.exactLines()).singleElement().asString().endsWith(end);
    }

    abstract static class Contract {
        @Test
        void test() {
            fail("in " + getClass().getSimpleName() + ":" + new Error().getStackTrace().length);
        }
    }

    static class Inheriting extends Contract {}

    @ParameterizedTest
    @EnumSource
    void anInheritedTestHasAPlaceAndANumberAfterItsClassIsALine(WayIn way) {
        way.engine(file, "record").throughLauncher(Inheriting.class);
        assertThat(file.exactLines())
                .singleElement()
                .asString()
                .endsWith("\"in Inheriting:{number}\" cause=none at=fail:1/1");
    }

    static class Helped {
        void check() {
            assertNotNull(this);
            assertNotNull(null);
        }

        @Test
        void helped() {
            check();
        }

        @Test
        void plain() {
            fail("known");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    helped | check:1/1                      | check>assertNotNull:2/2
    helped | check>assertNotNull:2/3        | check>assertNotNull:2/2
    helped | check:1/2>assertNotNull:2/2    | check>assertNotNull:2/2
    helped | gone.check>assertNotNull:2/2   | check>assertNotNull:2/2
    helped | helped.check>assertNotNull:2/2 | helped.check>assertNotNull:2/2
    plain  | fail>gone                      | fail:1/1
    plain  | plain.fail:1/1                 | plain.fail:1/1
    """)
    void aRecordingWritesAPlaceAnewOnlyIfItIsOutOfDate(String test, String listed, String recorded) {
        String start = Helped.class.getName() + "#" + test + " exact cause=none at=";
        file.writeExactly(List.of(start + listed));

        file.engine("record").selecting(selectMethod(Helped.class, test));

        assertThat(file.exactLines()).containsExactly(start + recorded);
    }
}

package dev.galilean.expected.rewrite;

import static dev.galilean.expected.file.Addresses.address;
import static dev.galilean.expected.file.Addresses.file;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.expected.file.Addresses;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.Selector;
import dev.galilean.expected.file.SkipExceptions;
import dev.galilean.expected.launcher.Discovering;
import dev.galilean.internal.session.CaseRuns;
import dev.galilean.internal.text.Glob;
import dev.galilean.isolation.ResetGlobals;
import dev.galilean.testkit.Sources;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import junit.framework.TestCase;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is taken to have run whole, and what to be gone. A wrong answer takes a line out of the user's file. */
class SuiteFactsTest {
    private static final String PREFIX = SuiteFactsTest.class.getName() + "$";

    private KnownTests ran = Discovering.knownTests(false);
    private final CaseRuns cases = new CaseRuns();
    private final ClassLoader own = Thread.currentThread().getContextClassLoader();

    @AfterEach
    void putTheLoaderBack() {
        Thread.currentThread().setContextClassLoader(own);
    }

    static class Overloads {
        @Test
        void sums() {}

        @Test
        void sums(TestInfo test) {}

        @Test
        void other() {}

        @Deprecated
        void helper() {}
    }

    static class Outer {
        @Test
        void a() {}

        @Nested
        class Inner {
            @Test
            void b() {}
        }

        static class Member {
            @Test
            void c() {}
        }
    }

    static class Sub extends Outer {}

    static class OnlyNested {
        @Nested
        class Inner {
            @Test
            void b() {}
        }
    }

    static class NoTests {
        void helper() {}
    }

    public static class JUnit3 extends TestCase {
        public void testOld() {}

        public void helper() {}
    }

    static class Endless {
        @Test
        void a() {}

        @SuppressWarnings("ClassCanBeStatic")
        class Again extends Endless {}
    }

    private static String whole(String name) {
        return name.startsWith("\"") || name.startsWith("no.")
                ? name
                : PREFIX + name.replace("(I)", "(" + TestInfo.class.getName() + ")");
    }

    private static Selector selector(String line) {
        return file(line).entries().findFirst().orElseThrow().selector();
    }

    /** Those with a ! have run only in part. */
    private void run(String tests) {
        for (String test : tests.split(" +", -1)) {
            ran.add(address(whole(test.replace("!", ""))), "[test:" + test + "]", cases);
            if (test.endsWith("!")) {
                cases.missed("[test:" + test + "]");
            }
        }
    }

    private List<String> stale(String... lines) {
        return new StaleLines(ran, Addresses.LINUX)
                .among(file(lines).entries(), "list", null).stream()
                        .map(line -> line.replaceAll(".*no such |\\)$", "").strip())
                        .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Overloads#sums()                                     | Overloads#sums()  | true
            Overloads#sums()!                                    | Overloads#sums()  | false
            Overloads#sums()                                     | Overloads#sums(I) | false
            Overloads#sums()                                     | Overloads#sums    | false
            Overloads#sums() Overloads#sums(I)                   | Overloads#sums    | true
            Overloads#sums() Overloads#sums(I)!                  | Overloads#sums    | false
            Overloads#sums() Overloads#sums(I)!                  | Overloads#sums()  | true
            Overloads#sums() Overloads#sums(I)                   | Overloads#s*      | true
            Overloads#sums() Overloads#sums(I)                   | Overloads         | false
            Overloads#sums() Overloads#sums(I) Overloads#other   | Overloads         | true
            Overloads#sums() Overloads#sums(I) Overloads#other!  | Overloads         | false
            Overloads#other                                      | Overloads#o*      | true
            Overloads#other                                      | Over*#other       | false
            no.Class#madeUp                                      | no.Class#madeUp   | true
            no.Class#madeUp()                                    | no.Class#madeUp() | true
            no.Class#madeUp                                      | no.Class#madeUp*  | false
            Outer#a Outer$Inner#b                                | Outer             | false
            Outer#a Outer$Inner#b Outer$Member#c                 | Outer             | true
            Sub#a                                                | Sub               | false
            Sub#a Sub$Inner#b                                    | Sub               | true
            OnlyNested$Inner#b                                   | OnlyNested        | true
            Outer#a                                              | NoTests           | false
            JUnit3#testOld                                       | JUnit3            | true
            Endless#a Endless$Again#a                            | Endless           | true
            """)
    void aSelectorRanWholeIfEachTestThatItCanNameDid(String tests, String selector, boolean whole) {
        run(tests);
        assertThat(ran.ranWhole(selector(whole(selector)))).isEqualTo(whole);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            Overloads#gone,       true
            Overloads#helper,     false
            Overloads#gone*,      false
            Overloads#sums(long), true
            OnlyNested#gone,      true
            NoTests#gone,         false
            no.Class#gone,        false
            """)
    void aMethodIsGoneOnlyFromAClassThatNamesItsTestsByItsMethods(String selector, boolean gone) {
        assertThat(ran.lacksMethod(selector(whole(selector)))).isEqualTo(gone);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Overloads#helper                        | test method
            Overloads#sum*                          |
            Overloads#gone on=mac                   |
            JUnit3#testOld                          |
            JUnit3#helper                           | test method
            Sub$Inner#b                             |
            Sub$Inn*                                |
            Sub$Gon*                                | class
            Over*#sums                              |
            Over*#gone                              | test method
            Gone*                                   | class
            "dev/galilean/public-surface.txt"#a     |
            "docs/ci.md"#a                          |
            "docs/gone.feature"#a                   | class
            "gone/"*                                |
            """)
    void aLineIsStaleIfItCanNameNoTest(String line, String missing) {
        run("Overloads#other JUnit3#testOld");
        assertThat(stale(whole(line))).isEqualTo(missing == null ? List.of() : List.of(missing));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Overloads#other    | Overloads#gone   | test method
            Overloads#other    | Overloads#sums   |
            Overloads#madeUp   | Overloads#gone   |
            Overloads#other    | Outer#gone       |
            Outer$Member#c     | Outer$Inner#gone |
            Outer$Inner#b      | Outer#gone       | test method
            Outer$Inner#madeUp | Outer#gone       | test method
            Overloads#other    | Sub$Gone         | class
            Sub#a              | Sub$Inner        |
            """)
    void aNormalRunJudgesALineByTheTestsThatHaveRun(String tests, String line, String missing) {
        ran = new KnownTests(false, null);
        run(tests);
        assertThat(stale(whole(line))).isEqualTo(missing == null ? List.of() : List.of(missing));
    }

    @ParameterizedTest
    @CsvSource({"p.Gone#a, true", "p.Gone#b, false", "p.Gone#c, false", "p.Gone#d, true", "p.Around#gone, false"})
    void aClassMayHaveBeenRenamedToOneThatHasItsMethodAndHasNotRun(String selector, boolean may, @TempDir Path folder)
            throws IOException {
        try (URLClassLoader loader = Sources.compile(folder, Map.of("p", """
                class Waiting { @Test void a() {} }
                class Done { @Test void b() {} }
                class Around { @Nested class In { @Test void d() {} } }
                """))) {
            Thread.currentThread().setContextClassLoader(loader);
            ran = Discovering.knownTests(true);
            ran.add(address("p.Done#b"), "[test:b]", cases);
            assertThat(ran.mayBeRenamedElsewhere(selector(selector))).isEqualTo(may);
        }
    }

    @Test
    void aClassThatHasNotRunIsDiscoveredOnlyForAMissingMethod() {
        List<Class<?>> discovered = new ArrayList<>();
        ran = new KnownTests(false, type -> {
            discovered.add(type);
            return List.of();
        });

        assertThat(stale(whole("Overloads#other"), whole("Outer$Inner#b"))).isEmpty();
        assertThat(discovered).isEmpty();
        stale(whole("Overloads#gone"));
        assertThat(discovered).contains(Overloads.class);
    }

    @Test
    void aThousandStaleLinesAreNamedAndAHundredPackagesSearched() {
        Stream<String> missing = IntStream.range(0, 1100).mapToObj(i -> "no.Class" + i);
        assertThat(stale(Stream.concat(missing, Stream.of(PREFIX + "Outer#a")).toArray(String[]::new)))
                .hasSize(1000);
        assertThat(stale(IntStream.range(0, 110)
                        .mapToObj(i -> "no.p" + i % 105 + ".*")
                        .toArray(String[]::new)))
                .hasSize(105);
    }

    @Test
    void nothingIsConcludedOfAClassThatCannotBeRead(@TempDir Path folder) throws IOException {
        try (URLClassLoader loader = Sources.compile(
                folder,
                Map.of("p", "class Absent {} class Broken { @Test void a() {} void takes(Absent absent) {} }"))) {
            Files.delete(folder.resolve("p/Absent.class"));
            Thread.currentThread().setContextClassLoader(loader);
            ran = Discovering.knownTests(false);
            ran.add(address("p.Broken#a"), "[test:a]", cases);
            assertThat(ran.ranWhole(selector("p.Broken"))).isFalse();
            assertThat(ran.lacksMethod(selector("p.Broken#gone"))).isFalse();
            assertThat(stale("p.Broken#gone")).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.B skip   | a.B#c passes        | a.B   | true
            a.B skip   | a.B$N#c passes      | a.B   | true
            a.B$N skip | a.B$N#c passes      | a.B$N | true
            a.B$N skip | a.B$M#c passes      | a.B$N | false
            a.B skip   | a.C#c passes        | a.B   | false
            a.B skip   | a.B#c passes on=mac | a.B   | false
            a.B skip   | a.B[self]           | a.B   | false
            a.B skip   | a.B flaky           | a.B   | false
            a.B skip   | a.*#c passes        | a.B   | true
            a.B skip   | a.*$N#c passes      | a.B   | true
            a.B skip   | b.*#c passes        | a.B   | false
            a.B skip   | a.C#c skip          | a.B   | false
            a.* skip   | a.B#c passes        | a.B   | true
            a.* skip   | a.#c passes         | a.B   | false
            a.B#c skip | a.B#c[2] passes     | a.B#c | true
            a.B#c skip | a.B#d[2] passes     | a.B#c | false
            """)
    void aContainerIsNotSkippedWholeIfALineMayLetATestInItRun(
            String skip, String other, String container, boolean may) {
        ParsedFile file = file(skip, other);
        assertThat(new SkipExceptions(file, Addresses.LINUX)
                        .existBelow(
                                address(container), file.entries().findFirst().orElseThrow()))
                .isEqualTo(may);
    }

    @Test
    void anInheritedNestedClassIsFoundByTheNameThatItRunsBy() {
        TestClasses classes = new TestClasses();

        assertThat(classes.find(whole("Sub$Inner"))).contains(Outer.Inner.class);
        assertThat(classes.find(whole("Sub$Sub"))).isEmpty();
        assertThat(classes.find(whole("Sub$Gone"))).isEmpty();
        assertThat(classes.aroundAndIn(whole("Sub$Inner")))
                .containsExactly(SuiteFactsTest.class, Sub.class, Outer.Inner.class);
    }

    @Test
    void aPatternMayNameAMethodThatHasNotRun() {
        ran = new KnownTests(false, null);
        run("Overloads#other");

        assertThat(ran.namesNoTestOf(whole("Overloads"), selector(whole("Overloads#su*s"))))
                .isFalse();
        assertThat(ran.namesNoTestOf(whole("Overloads"), selector(whole("Overloads#go*e"))))
                .isTrue();
    }

    @Test
    void onlyAClassThatANormalRunHasLoadedIsSearchedForAnInheritedOne() {
        ran = new KnownTests(false, null);
        assertThat(ran.exists(whole("Sub$Gone"))).isTrue();

        run("Sub#a");
        assertThat(ran.exists(whole("Sub$Gone"))).isFalse();
        assertThat(ran.exists(whole("Sub$Inner"))).isTrue();
    }

    @Test
    void theClassesOfAPackageAreListedWithoutLoadingAny(@TempDir Path folder) throws IOException {
        Sources.compile(folder, Map.of("p", "class A {} class B {}")).close();
        List<String> loaded = new ArrayList<>();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, own) {
                    @Override
                    protected Class<?> findClass(String name) throws ClassNotFoundException {
                        loaded.add(name);
                        return super.findClass(name);
                    }
                }) {
            Thread.currentThread().setContextClassLoader(loader);
            assertThat(new TestClasses().namesIn("p")).containsExactlyInAnyOrder("p.A", "p.B");
        }
        assertThat(loaded).isEmpty();
    }

    @Test
    void afterManyLookUpsAClassInAJarIsStillFound() {
        TestClasses inventory = new TestClasses();
        IntStream.range(0, 1500)
                .forEach(i -> assertThat(inventory.find("a.Gone" + i)).isEmpty());
        assertThat(inventory.find(Test.class.getName())).contains(Test.class);
    }

    @Test
    void aClassInAJarWithoutAManifestIsNeverTakenForDeleted(@TempDir Path folder) throws IOException {
        Sources.compile(folder, Map.of("shop", "class Packed { @Test void test() {} }"))
                .close();
        Path jar = folder.resolve("tests.jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new ZipEntry("shop/Packed.class"));
            Files.copy(folder.resolve("shop/Packed.class"), out);
        }
        try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, own)) {
            Thread.currentThread().setContextClassLoader(loader);
            KnownTests facts = Discovering.knownTests(true);
            Predicate<String> isDeleted =
                    name -> facts.lacksClass(new Selector(Glob.literal(name), null, null, List.of(), false));

            assertThat(IntStream.range(0, 1500).mapToObj(i -> "shop.Gone" + i)).allMatch(isDeleted);
            assertThat(isDeleted).rejects("shop.Packed");
        }
    }

    @Test
    void aClassThatCannotBeLoadedIsNotTakenForDeleted(@TempDir Path folder) throws IOException {
        try (URLClassLoader loader = Sources.compile(
                folder, Map.of("p", "class Absent {} class Orphan extends Absent { @Test void a() {} }"))) {
            Files.delete(folder.resolve("p/Absent.class"));
            Thread.currentThread().setContextClassLoader(loader);
            ran = Discovering.knownTests(true);
            ran.add(address("p.Orphan#a"), "[test:a]", cases);
            assertThat(ran.lacksClass(selector("p.Orphan#a"))).isFalse();
            assertThat(ran.meant(selector("Orphan.a"))).contains(selector("p.Orphan#a"));
        }
    }

    @Test
    void aThousandPatternsAreTriedAndAnyNumberOfPlainLines() {
        Stream<String> fitting = Stream.generate(() -> whole("Overloads#sum*")).limit(999);

        assertThat(stale(Stream.concat(
                                fitting,
                                Stream.of("Overloads#gone*", "Gone*", "Overloads#lost*", "Gone", "Overloads#gone")
                                        .map(SuiteFactsTest::whole))
                        .toArray(String[]::new)))
                .containsExactly("test method", "class", "test method");
    }

    abstract static class Abstract {
        @Test
        void a() {}
    }

    @ParameterizedTest
    @CsvSource({"Overloads#gone, true", "NoTests#gone, false", "Abstract#gone, false", "Overloads, false"})
    void aMethodMayHaveBeenRenamedOnlyInAClassWhoseTestsCanRun(String selector, boolean may) {
        assertThat(ran.mayBeRenamedElsewhere(selector(whole(selector)))).isEqualTo(may);
    }

    @Test
    @ResetGlobals
    void aNestedClassIsGoneOnlyIfItsSourceIs(@TempDir Path module) throws IOException {
        System.setProperty("user.dir", module.toString());
        Files.writeString(
                Files.createDirectories(module.resolve("src")).resolve("A.java"),
                "package " + getClass().getPackageName() + "; class SuiteFactsTest { class NotCompiled {} }");

        assertThat(Discovering.knownTests(true).lacksClass(selector(whole("Deleted"))))
                .isTrue();
        assertThat(Discovering.knownTests(true).lacksClass(selector(whole("NotCompiled"))))
                .isFalse();
    }
}

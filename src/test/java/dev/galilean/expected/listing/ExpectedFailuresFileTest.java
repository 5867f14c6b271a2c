package dev.galilean.expected.listing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectIteration;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.galilean.Galilean;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.KnownIssues;
import dev.galilean.expected.UnexpectedPassError;
import dev.galilean.expected.file.FileLocation;
import dev.galilean.internal.junit.Settings;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.OtherPackage;
import dev.galilean.testkit.Results;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opentest4j.AssertionFailedError;

class ExpectedFailuresFileTest {
    private static final String PREFIX = ExpectedFailuresFileTest.class.getName() + "$";

    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("Known Failures.txt");
    }

    private Engine engine(String mode) {
        return Engine.autoDetecting().with("galilean.expected.mode", mode).with("galilean.expected.file", file());
    }

    private void write(String... lines) throws IOException {
        Files.write(
                file(),
                Stream.of(lines)
                        .map(line -> line.startsWith("#") ? line : PREFIX + line)
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"galilean.expected.mode", "galilean.expected.report.json", "galilean.expected.report.markdown"})
    void whatWritesResultsIsRefusedWithoutALauncher(String key) throws IOException {
        Files.writeString(file(), "");
        engine("strict")
                .with(key, key.endsWith("mode") ? "record" : file() + ".report")
                .execute(Sound.class)
                .assertRefused(key, "EngineTestKit");
    }

    private List<String> lines() throws IOException {
        return Files.readAllLines(file()).stream()
                .map(line -> line.replace(PREFIX, "").replace(" message=none", ""))
                .map(ListFile::withoutExactAndPlace)
                .toList();
    }

    static class Small {
        @Test
        void broken() {
            throw new NoSuchMethodError("gone");
        }

        @Test
        void fine() {}

        @ParameterizedTest(name = "{0}.json")
        @ValueSource(chars = {'a', 'b'})
        void corpus(char name) {
            assertEquals('a', name);
        }
    }

    @Test
    void aLineActsLikeAMark() throws IOException {
        write("# list", "Small#broken -- old library", "Small#fine", "Small#corpus[2] throws=java.io.IOException");
        Results results = engine("strict")
                .execute(Small.class)
                .assertOutcomes("broken aborted", "fine failed", "corpus[1] passed", "corpus[2] failed");
        assertThat(results.thrown("broken")).hasMessage("Expected failure: old library -- NoSuchMethodError: gone");
        assertThat(results.thrown("fine"))
                .isInstanceOf(UnexpectedPassError.class)
                .hasMessageContainingAll("remove line 3 of " + file(), "or run mvn test -Dgalilean=prune");
        assertThat(engine("strict").throughLauncher(Small.class).output())
                .contains("Small#fine  (remove line 3 of " + file() + ")");
        assertThat(results.notes("corpus[2]"))
                .contains(
                        "Not an expected failure. Line 4 of",
                        "it covers java.io.IOException, not org.opentest4j.AssertionFailedError");
        engine("lenient")
                .execute(Small.class)
                .assertOutcomes("broken aborted", "fine passed", "corpus[1] passed", "corpus[2] failed");
        engine("off")
                .execute(Small.class)
                .assertOutcomes("broken failed", "fine passed", "corpus[1] passed", "corpus[2] failed");
    }

    @Test
    void theOptionsAndTheMostSpecificLineDecide() throws IOException {
        write("Sm*", "Small#fine flaky", "Small#broken until=2020-01-01", "Small#corpus passes");
        engine("strict")
                .execute(Small.class)
                .assertOutcomes("broken failed", "fine passed", "corpus[1] passed", "corpus[2] failed");
    }

    static class Named {
        @TestFactory
        Stream<DynamicTest> corpus() {
            return Stream.of("a b.json", "c\n\"#--*").map(name -> dynamicTest(name, () -> fail(name)));
        }
    }

    @Test
    void aCaseCanGoByItsDisplayName() throws IOException {
        write("Named#corpus[\"a b.json\"]");
        engine("strict").execute(Named.class).assertOutcomes("corpus[1] aborted", "corpus[2] failed");
    }

    static class Annotated {
        @Test
        @ExpectedFailure(exceptions = IOException.class)
        void nearer() {
            fail("x");
        }

        @Test
        @ExpectedFailure(when = "never")
        void notApplying() {
            fail("x");
        }

        @Test
        void atRunTime(KnownIssues known) {
            known.expectFailure("x");
            fail("x");
        }

        @Test
        @ExpectedFailure(until = "soon")
        void misused() {}

        @ParameterizedTest
        @MethodSource("broken")
        void noArguments(int n) {}

        static IntStream broken() {
            throw new IllegalStateException("no source");
        }

        boolean never() {
            return false;
        }
    }

    @Test
    void annotationsComeFirstAndWhatCannotBeRecordedIsNamed() throws IOException {
        Results results = engine("record")
                .throughLauncher(Annotated.class)
                .assertOutcomes(
                        "nearer failed",
                        "notApplying aborted",
                        "atRunTime aborted",
                        "misused failed",
                        "noArguments failed");
        assertThat(lines()).containsExactly("Annotated#notApplying throws=AssertionFailedError message=\"x\"");
        assertThat(results.output())
                .contains(
                        "Still failing, as they cannot be recorded",
                        "Annotated#nearer",
                        "interceptors.enabled=true to junit-platform.properties",
                        "Annotated#noArguments[self]: IllegalStateException: no source",
                        "1 added, 0 removed, 0 changed");
    }

    abstract static class Shared {
        abstract boolean isBroken();

        @Nested
        class Inner {
            @Test
            void test() {
                assertFalse(isBroken());
            }
        }
    }

    static class Sound extends Shared {
        @Override
        boolean isBroken() {
            return false;
        }
    }

    static class Everything extends Shared {
        @Override
        boolean isBroken() {
            return true;
        }

        @BeforeEach
        void setUp(TestInfo test) {
            if (test.getDisplayName().startsWith("setup")) {
                throw new IllegalStateException();
            }
        }

        @AfterEach
        void tearDown(TestInfo test) {
            if (test.getDisplayName().startsWith("teardown")) {
                throw new ArithmeticException();
            }
        }

        @Test
        void setup() {}

        @Test
        void teardown() {}

        @Test
        void teardownAndBody() {
            throw new NoSuchMethodError();
        }

        @Test
        void several() {
            assertAll(
                    () -> {
                        throw new AssertionError();
                    },
                    () -> {
                        throw new IOException();
                    });
        }

        @Test
        void unresolved(Thread thread) {}

        @Test
        void assumed() {
            assumeTrue(false);
        }

        @Test
        void overload() {}

        @Test
        void overload(TestInfo test) {
            throw new AssertionError();
        }

        void setup(int notATest) {}

        @TestFactory
        Stream<DynamicNode> teardownOfFactory() {
            return Stream.of(
                    dynamicTest("same", () -> {}),
                    dynamicContainer(
                            UUID.randomUUID().toString(),
                            List.of(dynamicTest("same", () -> {}), dynamicTest("same", () -> {
                                throw new AssertionError();
                            }))));
        }

        @TestFactory
        Stream<DynamicNode> factory() {
            throw new AssertionError();
        }

        @Nested
        @TestInstance(Lifecycle.PER_CLASS)
        class Start {
            @BeforeAll
            void start() {
                throw new NoClassDefFoundError();
            }

            @Test
            void test() {}
        }

        @Nested
        @TestInstance(Lifecycle.PER_CLASS)
        class Stop {
            @AfterAll
            void stop() {
                throw new IllegalStateException();
            }

            @Test
            void test() {}
        }

        @Nested
        class Unborn {
            Unborn() {
                throw new IllegalArgumentException();
            }

            @Test
            void test() {}
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anyFailingTestIsRecordedAndMatchedAgainAndNoOtherWithIt(boolean parallel) throws IOException {
        Results recorded = (parallel ? engine("record").parallel() : engine("RECORD"))
                .throughLauncher(Everything.class, Sound.class);
        assertThat(lines())
                .map(line -> line.replaceFirst(" message=.*", ""))
                .containsExactly(
                        "Everything#factory[self] throws=AssertionError",
                        "Everything#overload(org.junit.jupiter.api.TestInfo) throws=AssertionError",
                        "Everything#setup throws=IllegalStateException",
                        "Everything#several throws=AssertionError times=1",
                        "Everything#several throws=IOException times=1",
                        "Everything#teardown throws=ArithmeticException",
                        "Everything#teardownAndBody throws=ArithmeticException",
                        "Everything#teardownAndBody throws=NoSuchMethodError",
                        "Everything#teardownOfFactory[self] throws=ArithmeticException",
                        "Everything#teardownOfFactory[2][2] throws=AssertionError",
                        "Everything#unresolved throws=ParameterResolutionException",
                        "Everything$Inner#test throws=AssertionFailedError",
                        "Everything$Start[self] throws=NoClassDefFoundError",
                        "Everything$Stop[self] throws=IllegalStateException",
                        "Everything$Unborn[self] throws=IllegalArgumentException");
        assertThat(recorded.count("failed")).as(recorded::toString).isZero();
        byte[] first = Files.readAllBytes(file());
        Results strict = engine("strict").throughLauncher(Everything.class, Sound.class);
        assertThat(strict.outcomes()).isEqualTo(recorded.outcomes());
        assertThat(strict.output())
                .startsWith("Galilean: 13 expected failures, from 11 causes\n")
                .doesNotContain("no longer exist");
        engine("record").throughLauncher(Everything.class, Sound.class);
        assertThat(file()).hasBinaryContent(first);
    }

    static class Namesakes extends OtherPackage {
        @Test
        void same() {}

        @Nested
        class Inner {
            @Test
            void test() {}
        }
    }

    @Test
    void inheritedNamesakesAreToldApart() throws IOException {
        assumeTrue(JUnitLine.version().startsWith("5.14."), "Other lines run only one of the namesakes");
        engine("record").throughLauncher(Namesakes.class);
        assertThat(lines())
                .containsExactly(
                        "Namesakes#dev.galilean.testkit.OtherPackage.same throws=AssertionError",
                        "Namesakes$dev.galilean.testkit.OtherPackage$Inner#test throws=AssertionError");
        engine("strict")
                .execute(Namesakes.class)
                .assertOutcomes(
                        "same passed",
                        "dev.galilean.testkit.OtherPackage#same aborted",
                        "Inner.test passed",
                        "Inner.test aborted");
        assertThat(engine("strict").throughLauncher(Sound.class).output()).isEmpty();
    }

    @Test
    void aFixedTestOrClassAsksToBeTakenOffAndRecordingDoesThat() throws IOException {
        write("Sound[self]", "Sound$Inner#test", "Small#fine -- not part of this run");
        engine("strict").execute(Sound.class).assertOutcomes("Inner.test failed", "class failed");
        engine("record").throughLauncher(Sound.class).assertOutcomes("Inner.test passed");
        assertThat(lines()).containsExactly("Small#fine -- not part of this run");
    }

    @Test
    void recordingPartOfASuiteLeavesTheOtherLinesAlone() throws IOException {
        write("Small#corpus", "Small#fine");
        engine("record")
                .selecting(
                        selectMethod(Small.class, "broken"),
                        selectIteration(selectMethod(Small.class, "corpus", "char"), 0));
        assertThat(lines())
                .containsExactly(
                        "Small#broken throws=NoSuchMethodError message=\"gone\"",
                        "Small#corpus",
                        "Small#corpus[~\"a.json\"] passes",
                        "Small#fine");
    }

    @ParameterizedClass
    @ValueSource(ints = {1, 2})
    static class Dialects {
        @Parameter
        int dialect;

        @Nested
        class Joins {
            @RepeatedTest(2)
            void outer(RepetitionInfo repetition) {
                assertTrue(dialect == 1 || repetition.getCurrentRepetition() == 2);
            }
        }
    }

    @Test
    void anInvocationOfAParameterizedClassHasALineOfItsOwn() throws IOException {
        JUnitLine.assumeNewerThanOldest("@ParameterizedClass");
        engine("record").throughLauncher(Dialects.class);
        assertThat(lines())
                .containsExactly(
                        "Dialects[~\"dialect=2\"]$Joins#outer[~\"repetition 1 of 2\"] throws=AssertionFailedError message=\"expected: <true> but was: <false>\"");
        engine("strict")
                .execute(Dialects.class)
                .assertOutcomes(
                        "[1].Joins.outer[1] passed",
                        "[1].Joins.outer[2] passed",
                        "[2].Joins.outer[1] aborted",
                        "[2].Joins.outer[2] passed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"strict", "record"})
    void aBrokenFileIsReportedOnceAndNeverOverwritten(String mode) throws IOException {
        write("Small#fine", "Small#broken flakey");
        Results results = engine(mode)
                .throughLauncher(Small.class)
                .assertOutcomes("broken failed", "fine passed", "corpus[1] passed", "corpus[2] failed");
        assertThat(results.thrown("broken"))
                .isInstanceOf(ExtensionConfigurationException.class)
                .hasMessageContaining(file() + ", line 2: unknown option \"flakey\"");
        assertThat(results.thrown("corpus[2]")).isInstanceOf(AssertionFailedError.class);
        assertThat(results.output()).contains("The expected-failures file was used only to skip tests");
        assertThat(lines()).containsExactly("Small#fine", "Small#broken flakey");
    }

    @Test
    void aRerunDoesNotMakeABrokenFileLookLikeAFlake() throws IOException {
        write("Small#");
        engine("strict")
                .selecting(selectMethod(Small.class, "fine"), selectMethod(Small.class, "fine"))
                .assertOutcomes("fine failed", "fine failed");
    }

    @Test
    void aNamedFileThatIsMissingIsAnErrorExceptWhenRecording() {
        engine("strict").execute(Sound.class).assertRefused("there is no " + file(), "galilean=record");
        engine("strict")
                .with("galilean.expected.file", "classpath:nowhere.txt")
                .execute(Sound.class)
                .assertRefused("nowhere.txt", "not on the class path");
        engine("strict")
                .with("galilean.expected.file", "classpath:")
                .execute(Sound.class)
                .assertRefused("no name follows");
        engine("strict")
                .with("galilean.expected.file", folder)
                .execute(Sound.class)
                .assertRefused("it cannot be read");
        engine("strict")
                .with("galilean.expected.file", "a\0b")
                .execute(Sound.class)
                .assertRefused("not a path");
        engine("record").throughLauncher(Sound.class).assertOutcomes("Inner.test passed");
        assertThat(file()).isEmptyFile();
        engine("strict").execute(Sound.class).assertOutcomes("Inner.test passed");
    }

    @Test
    void theFileIsFoundOnTheClassPath() throws IOException {
        Files.writeString(folder.resolve("galilean-expected-failures.txt"), PREFIX + "Small#broken");
        Files.writeString(folder.resolve("Other.txt"), PREFIX + "Small#corpus[2]");
        ClassLoader original = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, original)) {
            Thread.currentThread().setContextClassLoader(loader);
            assertThat(Engine.autoDetecting().execute(Small.class).outcomes())
                    .contains("broken aborted", "corpus[2] failed");
            assertThat(Engine.autoDetecting()
                            .with("galilean.expected.file", " CLASSPATH:/Other.txt")
                            .execute(Small.class)
                            .outcomes())
                    .contains("broken failed", "corpus[2] aborted");
            assertThat(Engine.withOnlyTheDependency()
                            .throughLauncher(Small.class)
                            .outcomes())
                    .contains("broken aborted");
        } finally {
            Thread.currentThread().setContextClassLoader(original);
        }
    }

    @Test
    void aTargetThatCannotBeWrittenIsRefusedBeforeAnythingIsAborted() throws IOException {
        write("# in the way");
        engine("record")
                .with("galilean.expected.file", file().resolve("list.txt"))
                .throughLauncher(Sound.class)
                .assertRefused("cannot be written", "not a writable folder");
        engine("record")
                .with("galilean.expected.file", folder.resolve("target/test-classes/list.txt"))
                .throughLauncher(Sound.class)
                .assertRefused("build folder's copy");
    }

    @Test
    void refusesToRecordIntoAReadOnlyFile() throws IOException {
        write("Small#fine");
        assertThat(file().toFile().setReadOnly()).isTrue();

        for (String mode : List.of("record", "prune")) {
            engine(mode)
                    .throughLauncher(Sound.class)
                    .assertRefused("cannot be written, as it is read-only", "Make it writable");
        }
        assertThat(engine("strict").throughLauncher(Sound.class).count("passed"))
                .isEqualTo(1);
        assertThat(lines()).containsExactly("Small#fine");
    }

    @Test
    void aWriteThatFailsFailsTheRunAndLeavesTheOldFile() throws IOException {
        write("Small#fine");
        Files.createDirectories(folder.resolve(".Known Failures.txt.tmp/in the way"));
        assertThatThrownBy(() -> engine("record").throughLauncher(Small.class))
                .hasMessageContainingAll(file().toString(), "nothing was recorded and the file is as it was");
        assertThat(lines()).containsExactly("Small#fine");
    }

    static class Killed {
        @Test
        void first() {
            fail("x");
        }

        @AfterAll
        static void die() {
            Runtime.getRuntime().halt(9);
        }
    }

    @Test
    @Tag(Fork.TAG)
    void aKilledRunLeavesTheOldFile() throws IOException {
        write("Small#fine");
        assertThat(new Fork()
                        .autoDetecting()
                        .with("galilean.expected.mode", "record")
                        .with("galilean.expected.file", file())
                        .suite(Killed.class)
                        .exitCode())
                .isEqualTo(9);
        assertThat(lines()).containsExactly("Small#fine");
    }

    @Test
    @Tag(Fork.TAG)
    void withNoPathRecordingWritesIntoTheSourceTreeOrAsksForOne() throws IOException {
        Fork fork = new Fork()
                .autoDetecting()
                .with("galilean.expected.mode", "record")
                .in(folder);
        assertThat(fork.with(ForkedSuite.WITHOUT_TAG, "none").suite(Small.class).output())
                .contains("there is no src/test in the working directory");
        assertThat(folder).isEmptyDirectory();
        Files.createDirectories(folder.resolve("src/test"));
        assertThat(fork.suite(Small.class).count("aborted")).isEqualTo(2);
        assertThat(Files.readAllLines(folder.resolve("src/test/resources/galilean-expected-failures.txt")))
                .hasSize(2);
    }

    @Test
    void theSummaryNamesLinesForTestsThatAreGone() throws IOException {
        write(
                "Gone#test",
                "Small#gone",
                "Small#fine(int)",
                "Small#x*",
                "Sound$Gone",
                "Small#fine",
                "Small#corpus(char)",
                "Sound$Inner#test",
                "Go*",
                "Small");
        assertThat(engine("strict")
                        .throughLauncher(Named.class, Small.class)
                        .output()
                        .replace(PREFIX, "")
                        .replace(file().toString(), "list"))
                .contains("""
                  Lines for tests that no longer exist
                    list:1  Gone#test  (no such class)
                    list:2  Small#gone  (no such test method)
                    list:3  Small#fine(int)  (no such test method)
                    list:4  Small#x*  (no such test method)
                    list:5  Sound$Gone  (no such class)
                    list:9  Go*  (no such class)
                  2 expected failures, from 2 causes
                """);
    }

    static class NoServer {
        @BeforeAll
        static void start() {
            throw new IllegalStateException();
        }

        @Test
        void test() {}
    }

    @Test
    void recordsIntoANewFolderEvenIfNoTestStarts() {
        Path list = folder.resolve("new/folder/list.txt");
        assertThat(engine("record")
                        .with("galilean.expected.file", list)
                        .throughLauncher(NoServer.class)
                        .assertOutcomes("class aborted")
                        .output())
                .contains("1 x IllegalStateException")
                .doesNotContain("WARNING");
        assertThat(list).content().contains("NoServer[self]");
    }

    @Test
    void aClassPathNameIsRecordedInTheSourceTree() {
        assertThat(FileLocation.of(new Settings(key -> Optional.of("classpath:a/list.txt")), true)
                        .get(0)
                        .path())
                .isEqualTo(Path.of("src/test/resources/a/list.txt").toAbsolutePath());
    }

    @Galilean
    static class Registered {
        @Test
        void broken() {
            fail("x");
        }
    }

    @Test
    void aListedTestWithoutTheExtensionIsNamedThoughAnotherClassHasIt() throws IOException {
        write("Small#broken", "Small#corpus[2]", "Registered#broken");
        assertThat(Engine.plain()
                        .with("galilean.expected.file", file())
                        .throughLauncher(Registered.class, Small.class)
                        .output()
                        .replace(PREFIX, ""))
                .containsSubsequence("no extension can reach them", "Small#broken: ", "Small#corpus[2]: ")
                .doesNotContain("Registered#broken: ");
    }
}

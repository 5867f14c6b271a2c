package dev.galilean.expected.waysin;

import static dev.galilean.testkit.Calls.log;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.internal.agent.ChangingLoader;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import dev.galilean.testkit.WayIn;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestInstancePostProcessor;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The file and the results are the same with auto-detection, with JUnit's interceptor setting, and with both. */
class ParityTest {
    private final Thread.UncaughtExceptionHandler earlierHandler = Thread.getDefaultUncaughtExceptionHandler();
    private static ChangingLoader underTheAgent;
    private ListFile file;

    @BeforeEach
    void silenceFailingThreads() {
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {});
    }

    @AfterEach
    void putTheHandlerBack() {
        Thread.setDefaultUncaughtExceptionHandler(earlierHandler);
    }

    @BeforeEach
    void newFile(@TempDir Path folder) {
        file = new ListFile(folder, ParityTest.class);
        ParityScenarios.changed = false;
    }

    /** It is compiled here, since it must be loaded as the agent would change it. */
    @BeforeAll
    static void loadTheScenarioWithAServer(@TempDir Path folder) throws IOException {
        underTheAgent = ChangingLoader.of(folder, """
        import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
        import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
        import org.springframework.http.HttpStatus;
        import org.springframework.test.web.servlet.setup.MockMvcBuilders;
        import org.springframework.web.bind.annotation.*;
        @RestController class Prices {
          @GetMapping("/") void all() {
            throw dev.galilean.expected.waysin.ParityScenarios.changed ? new ArithmeticException("no") : new IllegalStateException("no");
          }
          @ExceptionHandler(Exception.class) @ResponseStatus(HttpStatus.BAD_GATEWAY) void sorry() {}
        }
        class Server {
          @Test void redAsAnotherExceptionIsBehindItsStatus() throws Exception {
            MockMvcBuilders.standaloneSetup(new Prices()).build().perform(get("/")).andExpect(status().isOk());
          }
        }""", Sources.Compiler.JAVAC);
    }

    @AfterAll
    static void closeIt() throws IOException {
        underTheAgent.close();
    }

    static Stream<Named<Class<?>>> scenarios() throws ClassNotFoundException {
        return Stream.concat(
                        Stream.of(ParityScenarios.class.getDeclaredClasses()),
                        Stream.of(underTheAgent.loadClass("p.Server")))
                .filter(type -> !Modifier.isAbstract(type.getModifiers()) && !Extension.class.isAssignableFrom(type))
                .filter(type -> !(JUnitLine.isOldest() && type.getSimpleName().equals("Rows")))
                .sorted(Comparator.comparing(Class::getName))
                .map(type -> Named.of(type.getSimpleName(), type));
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void everyWayInRecordsTheSameFile(Class<?> scenario) {
        List<String> lines = record(WayIn.AUTO_DETECTION, scenario);

        assertThat(lines).isNotEmpty();
        assertThat(record(WayIn.ONLY_THE_DEPENDENCY, scenario)).isEqualTo(lines);
        assertThat(record(WayIn.INTERCEPTOR, scenario)).isEqualTo(lines);
        assertThat(record(WayIn.BOTH, scenario)).isEqualTo(lines);
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    @Tag("slow")
    void aRecordedFileIsGreenAndStaysAsItIsInEveryMode(Class<?> scenario) {
        List<String> lines = record(WayIn.AUTO_DETECTION, scenario);
        Results first = run(WayIn.AUTO_DETECTION, "strict", scenario);

        assertThat(first.count("failed")).as(first::toString).isZero();
        for (WayIn way : WayIn.values()) {
            for (String mode : List.of("strict", "prune", "settle", "record", "update")) {
                assertSame(run(way, mode, scenario), first, way + " " + mode);
                assertThat(file.exactLines()).as(way + " " + mode).isEqualTo(lines);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void aChangeTurnsTheSameTestsRed(Class<?> scenario) {
        record(WayIn.AUTO_DETECTION, scenario);
        ParityScenarios.changed = true;
        Results first = run(WayIn.AUTO_DETECTION, "strict", scenario);

        assertThat(first.outcomes())
                .as(first::toString)
                .allMatch(outcome -> outcome.endsWith(" failed")
                        == (outcome.matches("(.*\\.)?red.*")
                                || scenario == ParityScenarios.ClassTeardownBreaksLater.class));
        assertSame(run(WayIn.ONLY_THE_DEPENDENCY, "strict", scenario), first, "only the dependency");
        assertSame(run(WayIn.INTERCEPTOR, "strict", scenario), first, "interceptor");
        assertSame(run(WayIn.BOTH, "strict", scenario), first, "both");
    }

    static Stream<Named<Class<?>>> scenariosThatAnExtensionCanReach() throws ClassNotFoundException {
        return scenarios().filter(each -> each.getPayload() != ParityScenarios.ExtensionBreaksLater.class);
    }

    @ParameterizedTest
    @MethodSource("scenariosThatAnExtensionCanReach")
    @Tag("slow")
    void everyWayInSettlesAChangeAlike(Class<?> scenario) {
        List<String> lines = settleAChange(WayIn.AUTO_DETECTION, scenario);

        assertThat(settleAChange(WayIn.INTERCEPTOR, scenario)).isEqualTo(lines);
        assertThat(settleAChange(WayIn.BOTH, scenario)).isEqualTo(lines);
        for (boolean changed : List.of(true, false)) {
            ParityScenarios.changed = changed;
            Results settled = run(WayIn.BOTH, "strict", scenario);
            assertThat(settled.outcomes())
                    .as(settled::toString)
                    .noneMatch(outcome -> outcome.endsWith(" failed") && !outcome.startsWith("redAnnotated"));
        }
    }

    private List<String> settleAChange(WayIn way, Class<?> scenario) {
        ParityScenarios.changed = false;
        record(way, scenario);
        ParityScenarios.changed = true;
        run(way, "settle", scenario);
        return file.exactLines();
    }

    @ParameterizedTest
    @EnumSource
    void pruningKeepsTheLineOfAConstructorThatFailsInAnotherWay(WayIn way) {
        List<String> lines = record(way, ParityScenarios.ConstructorChanges.class);
        ParityScenarios.changed = true;

        run(way, "prune", ParityScenarios.ConstructorChanges.class).assertOutcomes("red failed");
        assertThat(file.exactLines()).isEqualTo(lines);
    }

    static class Unborn {
        Unborn() {
            throw new IllegalStateException("no licence");
        }

        @Test
        void one() {}

        @Test
        void two() {}
    }

    @ParameterizedTest
    @EnumSource
    void linesOfTestsCoverTheirConstructorOnlyIfTheyDescribeItsFailure(WayIn way) {
        file.write("Unborn#one message=\"no licence\"", "Unborn#two message=\"no licence\"");
        run(way, "prune", Unborn.class).assertOutcomes("one aborted", "two aborted");
        assertThat(file.lines()).hasSize(2);

        file.write("Unborn#one message=\"wrong sum\"", "Unborn#two message=\"wrong sum\"");
        run(way, "strict", Unborn.class).assertOutcomes("one failed", "two failed");

        file.write("Unborn#one");
        assertThat(run(way, "strict", Unborn.class).outcomes()).contains("two failed");
    }

    static class Sealed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Sealed() {
            super("takes no note", null, false, true);
        }
    }

    static class Refuser implements TestInstancePostProcessor {
        @Override
        public void postProcessTestInstance(Object instance, ExtensionContext context) {
            throw new Sealed();
        }
    }

    static class Annotated {
        @Test
        @ExpectedFailure(message = "known")
        void body() {
            throw new Sealed();
        }
    }

    @ExtendWith(Refuser.class)
    static class AnnotatedAndNotStarted {
        @Test
        @ExpectedFailure
        void body() {}
    }

    @ParameterizedTest
    @EnumSource
    void anAnnotatedTestIsNotRecordedEvenIfItsExceptionTakesNoNote(WayIn way) {
        for (Class<?> fixture : List.of(Annotated.class, AnnotatedAndNotStarted.class)) {
            run(way, "record", fixture).assertOutcomes("body failed");
            assertThat(file.lines()).isEmpty();
        }
    }

    static class Plain {
        @Test
        void hangs() {
            log("ran");
        }

        @Test
        void passes() {}
    }

    @ParameterizedTest
    @EnumSource
    void aMisspeltModeFailsEachTest(WayIn way) {
        Results results = run(way, "recrod", Plain.class).assertOutcomes("hangs failed", "passes failed");

        assertThat(results.thrown("passes")).hasMessageContainingAll("=recrod", "\"record\"");
    }

    @ParameterizedTest
    @EnumSource
    void aSkippedTestIsReportedAsSkipped(WayIn way) {
        file.write("Plain#hangs skip -- hangs");
        Results results = run(way, "strict", Plain.class).assertOutcomes("hangs skipped", "passes passed");
        assertThat(results.assertCalls().output()).startsWith("Galilean: 1 line that skips tests");

        file.write("Plain skip");
        run(way, "strict", Plain.class).assertOutcomes("class skipped").assertCalls();
    }

    @ParameterizedTest
    @CsvSource({"exclude, dev.galilean.*", "include, com.acme.*"})
    void aSkipHoldsWhereAFilterLeavesTheExtensionOut(String filter, String pattern) {
        file.write("Plain#hangs skip");

        WayIn.BOTH
                .engine(file, "strict")
                .with("junit.jupiter.extensions.autodetection." + filter, pattern)
                .throughLauncher(Plain.class)
                .assertOutcomes("hangs skipped", "passes passed")
                .assertCalls();
    }

    @ParameterizedClass
    @ValueSource(ints = {1, 2})
    static class PlainRows extends Plain {
        @Parameter
        int row;
    }

    @ParameterizedTest
    @EnumSource
    void aSkipHoldsInAParameterizedClass(WayIn way) {
        JUnitLine.assumeNewerThanOldest("parameterized classes");
        file.write("PlainRows#hangs skip");

        Results results = run(way, "strict", PlainRows.class).assertCalls();
        assertThat(results.outcomes())
                .contains("[1].passes passed", "[2].passes passed")
                .noneMatch(each -> each.endsWith("failed"));
    }

    private List<String> record(WayIn way, Class<?> scenario) {
        file.write();
        run(way, "record", scenario);
        return file.exactLines();
    }

    private Results run(WayIn way, String mode, Class<?> fixture) {
        return way.engine(file, mode)
                .with("junit.jupiter.execution.parallel.enabled", fixture == ParityScenarios.Concurrent.class)
                .throughLauncher(fixture);
    }

    private static void assertSame(Results results, Results expected, String run) {
        assertThat(results.outcomes()).as("%s: %s", run, results).isEqualTo(expected.outcomes());
        assertThat(results.calls()).as(run).isEqualTo(expected.calls());
    }

    static class UnbornWithNested {
        UnbornWithNested() {
            throw new IllegalStateException("no licence");
        }

        @ParameterizedTest
        @ValueSource(ints = 1)
        void rows(int row) {}

        @Nested
        class Inner {
            @Test
            void deep() {}
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | #rows[1] message="no licence" | $Inner#deep message="no licence"
            false | #rows[1] message="no licence" | $Inner#other message="no licence"
            false | #rows[1]                      | $Inner#deep message="no licence"
            false | #rowsToo[1] message="no licence" | $Inner#deep message="no licence"
            """)
    void linesOfCasesAndNestedTestsMustAllCoverTheirConstructor(boolean covered, String ofCase, String ofNested) {
        file.write("UnbornWithNested" + ofCase, "UnbornWithNested" + ofNested);

        Results results = run(WayIn.AUTO_DETECTION, "strict", UnbornWithNested.class);
        assertThat(results.count("failed")).as(results::toString).isEqualTo(covered ? 0 : 2);
    }

    static class AnnotatedAndUnborn {
        AnnotatedAndUnborn() {
            throw new IllegalStateException("no licence");
        }

        @Test
        @ExpectedFailure
        void one() {}
    }

    @ParameterizedTest
    @EnumSource
    void theLineOfAnAnnotatedTestDoesNotCoverItsConstructor(WayIn way) {
        file.write("AnnotatedAndUnborn#one message=\"no licence\"");

        run(way, "strict", AnnotatedAndUnborn.class).assertOutcomes("one failed");
    }

    static class UnbornAroundAnAnnotation {
        UnbornAroundAnAnnotation() {
            throw new IllegalStateException("no licence");
        }

        @Test
        void plain() {}

        @Nested
        class Inner {
            @Test
            @ExpectedFailure
            void marked() {}
        }
    }

    @ParameterizedTest
    @EnumSource
    void anotherTestsLineDoesNotCoverTheConstructorForAnAnnotatedNestedTest(WayIn way) {
        file.write("UnbornAroundAnAnnotation#plain message=\"no licence\"");

        assertThat(run(way, "strict", UnbornAroundAnAnnotation.class).outcomes())
                .contains("Inner.marked failed");
    }
}

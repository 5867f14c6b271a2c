package dev.galilean.expected.waysin;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.launch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;
import static org.mockito.Mockito.when;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.setup.OnlyFor;
import dev.galilean.testkit.CodecSuite;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.OtherPackage;
import dev.galilean.testkit.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Assert;
import org.junit.Assume;
import org.junit.BeforeClass;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.suite.api.SelectClasses;
import org.junit.platform.suite.api.Suite;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.mockito.Mock;
import org.mockito.junit.jupiter.MockitoExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.junit.jupiter.SpringExtension;

/** With JUnit's interceptor setting, the file covers other engines, and what no extension can reach. */
@SuppressWarnings({"JUnitMixedFramework", "JUnit4TestNotRun", "JUnit4ClassUsedInJUnit3"})
public class AnyEngineTest {
    /** What the fixtures fail with; null once they are fixed. */
    private static volatile String bug;

    private ListFile file;

    @BeforeEach
    void newFile(@TempDir Path folder) {
        file = new ListFile(folder, AnyEngineTest.class);
        bug = "rounding";
    }

    private static void buggy() {
        if (bug != null) {
            throw new IllegalStateException(bug);
        }
    }

    private Results intercepted(String mode, Class<?>... fixtures) {
        return file.withoutExtension(mode).intercepting().throughLauncher(fixtures);
    }

    public static class Four {
        @org.junit.Test
        public void broken() {
            log("broken");
            buggy();
        }

        @org.junit.Test
        public void fine() {}

        @org.junit.Test
        public void assumed() {
            Assume.assumeTrue(false);
        }
    }

    public static class FourUnstarted {
        @BeforeClass
        public static void start() {
            buggy();
        }

        @org.junit.Test
        public void one() {}

        @org.junit.Test
        public void two() {}
    }

    @RunWith(Parameterized.class)
    public static class FourRows {
        @Parameterized.Parameter
        public String code;

        @Parameterized.Parameters(name = "{0}")
        public static List<String> codes() {
            return List.of("EUR", "JPY");
        }

        @org.junit.Test
        public void rate() {
            log(code);
            if (code.equals("JPY")) {
                buggy();
            }
        }
    }

    @RunWith(Parameterized.class)
    public static class FourNumbered {
        @Parameterized.Parameter
        public int n;

        @Parameterized.Parameters
        public static List<Integer> numbers() {
            return List.of(1, 2);
        }

        @org.junit.Test
        public void test() {
            if (n == 2) {
                buggy();
            }
        }
    }

    @ExtendWith(MockitoExtension.class)
    static class Stubs {
        @Mock
        Supplier<String> supplier;

        @Test
        void unused() {
            if (bug != null) {
                when(supplier.get()).thenReturn("never asked for");
                assertEquals("rounding", bug);
            }
        }
    }

    static class Source {
        static IntStream rows() {
            buggy();
            return IntStream.of(1);
        }

        @ParameterizedTest
        @MethodSource("rows")
        void test(int n) {}
    }

    static class Plain {
        @Test
        void test() {
            buggy();
        }
    }

    static class Closes implements BeforeEachCallback {
        @SuppressWarnings({"deprecation", "try"})
        record Resource() implements ExtensionContext.Store.CloseableResource, AutoCloseable {
            @Override
            public void close() {
                if (bug != null) {
                    throw new AssertionError(bug);
                }
            }
        }

        @Override
        public void beforeEach(ExtensionContext context) {
            context.getStore(ExtensionContext.Namespace.GLOBAL).put("pool", new Resource());
        }
    }

    @ExtendWith(Closes.class)
    static class Closing {
        @Test
        void test() {}
    }

    @Suite
    @SelectClasses({Four.class, Plain.class})
    static class AllTests {}

    static Stream<Arguments> fixtures() {
        return Stream.of(false, true)
                .flatMap(extension -> Stream.of(
                        Arguments.of(Four.class, extension, List.of("Four#broken")),
                        Arguments.of(FourUnstarted.class, extension, List.of("FourUnstarted[self]")),
                        Arguments.of(FourRows.class, extension, List.of("FourRows[~\"[JPY]\"]#rate")),
                        Arguments.of(FourNumbered.class, extension, List.of("FourNumbered[2]#test")),
                        Arguments.of(Stubs.class, extension, List.of("Stubs#unused")),
                        Arguments.of(Source.class, extension, List.of("Source#test[self]")),
                        Arguments.of(Plain.class, extension, List.of("Plain#test")),
                        Arguments.of(Closing.class, extension, List.of("Closing#test")),
                        Arguments.of(AllTests.class, extension, List.of("Four#broken", "Plain#test"))));
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void aFailureIsRecordedThenGreenThenRedWhenItChangesOrIsFixedAndThenPruned(
            Class<?> fixture, boolean extension, List<String> selectors) {
        Function<String, Results> suite = mode -> (extension ? file.engine(mode) : file.withoutExtension(mode))
                .intercepting()
                .throughLauncher(fixture);
        String counts = "Galilean: " + (selectors.size() == 1 ? "1 expected failure" : "2 expected failures")
                + ", from 1 cause\n";
        Results recorded = suite.apply("record");
        assertThat(file.selectors()).isEqualTo(selectors);
        assertThat(recorded.output()).startsWith(counts).doesNotContain("Still failing", "WARNING");
        List<String> lines = file.lines();
        Results strict = suite.apply("strict");
        assertThat(strict.outcomes()).isEqualTo(recorded.outcomes()).noneMatch(outcome -> outcome.endsWith("failed"));
        assertThat(strict.output()).startsWith(counts).doesNotContain("no longer exist", "WARNING");
        assertThat(suite.apply("record").output()).contains("0 added, 0 removed, 0 changed");
        assertThat(file.lines()).isEqualTo(lines);

        bug = "a stranger was let in";
        assertThat(suite.apply("prune").count("failed")).isEqualTo(selectors.size());
        assertThat(file.lines()).isEqualTo(lines);

        bug = null;
        Results fixed = suite.apply("strict");
        assertThat(fixed.count("failed")).isEqualTo(selectors.size());
        assertThat(fixed.toString()).contains("UnexpectedPassError");
        assertThat(suite.apply("prune").count("failed")).isZero();
        assertThat(file.lines()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Four#broken throws=IOException       | broken failed
            Four#broken until=2020-01-01         | broken failed
            Four#broken on=nowhere               | broken failed
            Four#broken on=!nowhere              | broken aborted
            Four#broken message="round*"         | broken aborted
            Four#fine flaky                      | fine passed
            Four                                 | fine failed
            Four;Four#fine passes                | fine passed
            Four#assumed                         | assumed aborted
            """)
    void everyOptionWorks(String lines, String outcome) {
        file.write(lines.split(";", -1));
        assertThat(intercepted("strict", Four.class).outcomes())
                .map(each -> each.replaceAll("\\(.*\\)", ""))
                .contains(outcome);
    }

    @Test
    void skipLeavesATestOutAndIsAnErrorWhereThatCannotBeDone() {
        file.write("Four#broken skip -- hangs", "FourRows[~\"[JPY]\"] skip", "Plain skip", "Source#test[1] skip");
        Results results =
                intercepted("strict", Four.class, FourRows.class, Plain.class).assertCalls("EUR");
        assertThat(results.count("failed")).isZero();
        assertThat(results.output()).startsWith("Galilean: 3 lines that skip tests");
        bug = null;
        assertThat(intercepted("strict", Source.class)
                        .assertOutcomes("test[1] failed")
                        .thrown())
                .hasMessageContainingAll("The option skip on line 4", "cannot leave it out");
        file.engine("strict").intercepting().throughLauncher(Plain.class).assertOutcomes("class skipped");
    }

    @Test
    void theSummaryCountsTheTestsOfAClassThatDidNotStart() {
        file.write("FourUnstarted[self]", "Source#test[self]");
        assertThat(file.shortened(
                        intercepted("strict", FourUnstarted.class, Source.class).output()))
                .contains("FourUnstarted[self]: 2 tests not run", "Source#test[self]: none of its tests was made");
    }

    @Test
    void aRowThatIsGoneIsPrunedOnlyIfTheWholeClassWasSelected() {
        file.write("FourRows[~\"[CHF]\"]#rate", "FourRows[~\"[JPY]\"]#rate", "Four#broken", "Four#gone");
        file.withoutExtension("prune").intercepting().selecting(selectMethod(FourRows.class, "rate"));
        assertThat(file.lines())
                .containsExactly("FourRows[~\"[CHF]\"]#rate", "FourRows[~\"[JPY]\"]#rate", "Four#broken");
        intercepted("prune", FourRows.class);
        assertThat(file.lines()).containsExactly("FourRows[~\"[JPY]\"]#rate", "Four#broken");
    }

    static class Throwing implements BeforeEachCallback {
        @Override
        public void beforeEach(ExtensionContext context) {
            buggy();
        }
    }

    static class Refused {
        @Test
        @ExpectedFailure(exceptions = IOException.class)
        void failsByItsAnnotation() {
            buggy();
        }

        @Test
        @ExtendWith(Throwing.class)
        @ExpectedFailure
        void failsBeforeItsAnnotationsPhase() {}

        @Test
        @ExpectedFailure
        void failsAsAnUnexpectedPass() {}

        @Test
        @ExpectedFailure(until = "soon")
        void failsAsMisuse() {}

        @Test
        @ExpectedFailure
        void abortsOnce() {
            buggy();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"strict", "record"})
    void whatAnAnnotationHasRefusedAndMisuseStayRed(String mode) {
        file.write("Refused flaky");
        assertThat(intercepted(mode, Refused.class).assertAsNamed(5).output())
                .startsWith("Galilean: 3 changed failures, 1 fixed failure, 1 expected failure");
        file.engine(mode).intercepting().throughLauncher(Refused.class).assertAsNamed(5);
        assertThat(file.lines()).containsExactly("Refused flaky");
    }

    static class Unborn {
        Unborn() {
            buggy();
        }

        @Test
        void test() {}
    }

    @Test
    void whatALineHasRefusedIsNotJudgedAgain() {
        file.write("Unborn[self] throws=IOException", "Unborn#test");
        assertThat(file.engine("strict")
                        .intercepting()
                        .throughLauncher(Unborn.class)
                        .outcomes())
                .contains("test failed");
    }

    @Suite
    static class Empty {}

    @Test
    void aFailureOfDiscoveryIsNeverCovered() {
        file.write("* flaky");
        assertThat(intercepted("record", Empty.class).count("failed")).isOne();
    }

    @Test
    void aBrokenFileFailsOneTestOfAnyEngine() {
        file.write("Four#fine flakey");
        assertThat(intercepted("strict", Four.class).toString()).containsOnlyOnce("unknown option \"flakey\"");
    }

    @Test
    void withTheSwitchOffTheSummaryNamesWhatItWouldHaveReached() {
        assertThat(file.shortened(file.engine("record")
                        .throughLauncher(Four.class, Stubs.class, Source.class, Closing.class)
                        .output()))
                .contains(
                        "add junit.platform.launcher.interceptors.enabled=true to junit-platform.properties",
                        "Four#broken: IllegalStateException: rounding",
                        "Stubs#unused: Unn",
                        "Source#test[self]: ",
                        "Closing#test: ");
        file.write("Four#broken", "Closing#test");
        assertThat(file.shortened(file.engine("strict")
                        .throughLauncher(Four.class, Closing.class)
                        .output()))
                .contains("Four#broken: IllegalStateException", "no extension can reach them")
                .doesNotContain("no such", "fixed failure");
        file.engine("record").throughLauncher(Closing.class);
        assertThat(file.lines()).containsExactly("Four#broken", "Closing#test");
    }

    @Test
    void withTheSwitchOnAndNoFileNothingChanges() {
        Class<?>[] fixtures = {Four.class, FourUnstarted.class, Stubs.class, Source.class, AllTests.class};
        Results with = Engine.plain().intercepting().throughLauncher(fixtures);
        assertThat(with.outcomes()).isEqualTo(launch(fixtures).outcomes());
        assertThat(with.output()).isEmpty();
    }

    @Test
    void aLauncherThatDoesNotLetUsInChangesNothingAndIsWarnedOf() {
        file.write("Four#broken");
        Results results = file.withoutExtension("strict")
                .with("junit.platform.launcher.interceptors.enabled", true)
                .throughLauncher(Four.class);
        assertThat(results.count("failed")).isOne();
        assertThat(results.output()).contains("did not let Galilean in");
    }

    public static class FourAnnotated {
        @org.junit.Test
        @ExpectedFailure
        public void marked() {}

        @org.junit.Test
        public void plain() {}
    }

    @Test
    void anAnnotationOnAnotherEnginesTestFailsTheRunAndWithTheInterceptorSettingThatTest() {
        Results warned = Engine.plain().failingAtEnd().throughLauncher(FourAnnotated.class);
        assertThat(warned.count("passed")).isEqualTo(2);
        assertThat(file.shortened(warned.output()))
                .contains("Galilean ERROR: @ExpectedFailure on FourAnnotated#marked: only Jupiter");
        Results refused = Engine.plain().intercepting().throughLauncher(FourAnnotated.class);
        assertThat(refused.thrown())
                .isInstanceOf(ExtensionConfigurationException.class)
                .hasMessageContainingAll("@ExpectedFailure on", "#marked");
        assertThat(refused.output()).isEmpty();
    }

    @Configuration(proxyBeanMethods = false)
    static class Beans {
        @Bean
        String bean() {
            buggy();
            return "bean";
        }
    }

    @ExtendWith(SpringExtension.class)
    @ContextConfiguration(classes = Beans.class)
    static class FirstContext {
        @Test
        void one() {}

        @Test
        void two() {}
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class SecondContext extends FirstContext {}

    static class SpringSuite {
        public static void main(String[] arguments) {
            bug = arguments[0].isEmpty() ? null : arguments[0];
            ForkedSuite.main(Arrays.copyOfRange(arguments, 1, arguments.length));
        }
    }

    @Test
    @Tag(Fork.TAG)
    void aSpringContextThatFailsToLoadIsOneFailureWhicheverClassAsksFirst() {
        String first = FirstContext.class.getName();
        String second = SecondContext.class.getName();
        Function<String, Fork> fork =
                mode -> file.fork(new Fork().onPlatform("6.1.3").intercepting(), mode);
        assertThat(fork.apply("record")
                        .main(SpringSuite.class, "x", first, second)
                        .output())
                .contains("from 1 cause", "3 x IllegalStateException: x");
        assertThat(file.selectors()).containsExactly("FirstContext#one", "FirstContext#two", "SecondContext[self]");
        assertThat(file.lines())
                .allMatch(
                        line -> line.endsWith(
                                "message=\"Failed to load ApplicationContext\" cause=IllegalStateException cause-message=\"x\""));
        assertThat(fork.apply("strict")
                        .autoDetecting()
                        .main(SpringSuite.class, "x", second, first)
                        .outcomes())
                .hasSize(3)
                .allMatch(outcome -> outcome.endsWith("aborted"));
        assertThat(fork.apply("strict")
                        .main(SpringSuite.class, "", first, second)
                        .output())
                .contains("Galilean: 3 fixed failures");
    }

    public static class AlwaysRed {
        @org.junit.Test
        public void a() {
            Assert.fail("known");
        }
    }

    public static class Later {
        @org.junit.Test
        public void b() {}
    }

    @Test
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void theConsoleLauncherOfJUnit6DoesNotFailFastOnACoveredFailure() throws ClassNotFoundException {
        Class<?> console = Class.forName("org.junit.platform.console.ConsoleLauncher");
        Function<String, Fork.Ended> suite =
                mode -> file.fork(CodecSuite.current().onPlatform("6.1.3").intercepting(), mode)
                        .main(
                                console,
                                "execute",
                                "--fail-fast",
                                "--disable-ansi-colors",
                                "-n",
                                ".*",
                                "-c",
                                AlwaysRed.class.getName(),
                                "-c",
                                Later.class.getName());
        assertThat(suite.apply("record").exitCode()).isZero();
        Fork.Ended strict = suite.apply("strict");
        assertThat(strict.exitCode()).isZero();
        assertThat(strict.output()).contains("1 tests aborted", "1 tests successful");
        file.write("AlwaysRed#a message=\"other\"");
        Fork.Ended red = suite.apply("strict");
        assertThat(red.exitCode()).isOne();
        assertThat(red.output()).contains("1 tests failed", "0 tests successful");
    }

    public static class FourWithACondition {
        @org.junit.Before
        @OnlyFor(tags = "x")
        public void setUp() {
            log("set up");
        }

        @org.junit.Test
        public void test() {}
    }

    @Test
    void aConditionOnAnotherEnginesLifecycleMethodFailsTheRun() {
        assertThat(Engine.plain()
                        .failingAtEnd()
                        .throughLauncher(FourWithACondition.class)
                        .assertCalls("set up")
                        .output())
                .contains("Galilean ERROR: @OnlyFor on", "only Jupiter runs extensions");
    }

    static class TwoTemplates {
        @RepeatedTest(1)
        void whole() {}

        @Test
        void aborts() {
            assumeTrue(false);
        }
    }

    @Test
    void theLauncherTellsTheCasesOfEachOfJupitersMethodsApart() {
        file.write("TwoTemplates#whole[9]");
        file.withoutExtension("prune").intercepting().throughLauncher(TwoTemplates.class);
        assertThat(file.lines()).isEmpty();
    }

    @Test
    void aCaseThatOnlyTheExtensionCouldSkipSaysToRegisterIt() {
        file.write("TwoTemplates#whole[1] skip");
        assertThat(file.withoutExtension("strict")
                        .intercepting()
                        .throughLauncher(TwoTemplates.class)
                        .thrown("whole[1]"))
                .hasMessageContaining("put @Galilean on the class");
    }

    static class FailsAfterAll {
        @Test
        void known() {
            fail("x");
        }

        @Test
        void passes() {}

        @AfterAll
        static void tearDown() {
            fail("y");
        }
    }

    @Test
    void whatTheExtensionHasJudgedIsReportedAsItIsAndHasRun() {
        file.write("FailsAfterAll#known -- why", "FailsAfterAll[self]");
        Engine engine = file.engine("strict").intercepting();
        for (Results results : List.of(
                engine.throughLauncher(FailsAfterAll.class), engine.inTwoCalls(selectClass(FailsAfterAll.class)))) {
            results.assertOutcomes("known aborted", "passes passed", "class aborted");
            assertThat(results.thrown("known")).hasMessageStartingWith("Expected failure: why");
            assertThat(results.output()).doesNotContain("not run");
        }
    }

    static class Namesakes extends OtherPackage {
        @Test
        void same() {
            fail("x");
        }
    }

    @Test
    void theLauncherNamesAnInheritedNamesakeAsTheExtensionDoes() {
        file.engine("record").throughLauncher(Namesakes.class);
        List<String> byExtension = file.lines();
        file.write();
        file.withoutExtension("record").intercepting().throughLauncher(Namesakes.class);
        assertThat(file.lines()).isNotEmpty().isEqualTo(byExtension);
    }

    @ExtendWith(Closes.class)
    static class MarkedAndClosing {
        @Test
        @ExpectedFailure
        void test() {
            buggy();
        }
    }

    @Test
    void theSwitchIsNotSuggestedWhereAnAnnotationDecides() {
        assertThat(file.engine("record")
                        .throughLauncher(MarkedAndClosing.class)
                        .assertOutcomes("test failed")
                        .output())
                .contains("MarkedAndClosing#test")
                .doesNotContain("interceptors.enabled");
    }

    @Test
    void aLauncherThatDoesNotLetUsInStillFailsForABadSetting() {
        assertThatThrownBy(() -> file.withoutExtension("recrod")
                        .with("junit.platform.launcher.interceptors.enabled", true)
                        .throughLauncher(Four.class))
                .hasMessageContaining("Did you mean \"record\"?");
    }

    @Test
    void withTheSwitchARunWithoutAFileWritesItsReport(@TempDir Path folder) {
        Path report = folder.resolve("report.md");
        Engine.plain()
                .intercepting()
                .with("galilean.expected.report.markdown", report)
                .throughLauncher(Four.class);
        assertThat(report).content().contains("## Galilean");
    }
}

package dev.galilean.expected;

import static dev.galilean.testkit.Engine.launch;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectIteration;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectUniqueId;

import dev.galilean.Galilean;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.SecondCaseOff;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.suite.api.IncludeClassNamePatterns;
import org.junit.platform.suite.api.Select;
import org.junit.platform.suite.api.Suite;

class ForSomeCasesTest {
    static class Methods {
        @ParameterizedTest
        @ValueSource(ints = {1, 2})
        @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
        void broken(int n) {
            assertEquals(1, n);
        }

        @RepeatedTest(2)
        @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
        void fixed() {}

        @RepeatedTest(1)
        @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
        void notRun() {
            assumeTrue(false);
        }

        @Test
        @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
        void single() {}

        @TestFactory
        @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
        List<DynamicTest> dynamicBroken() {
            return List.of(dynamicTest("a", () -> {}), dynamicTest("b", () -> fail("x")));
        }

        @TestFactory
        @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
        List<DynamicTest> dynamicFixed() {
            return List.of(dynamicTest("a", () -> {}));
        }
    }

    @Test
    void theMethodFailsIfCasesPassedAndNoneFailed() {
        Results results = run(Methods.class)
                .assertOutcomes(
                        "broken[1] passed",
                        "broken[2] aborted",
                        "fixed[1] passed",
                        "fixed[2] passed",
                        "fixed failed",
                        "notRun[1] aborted",
                        "single failed",
                        "dynamicBroken[1] passed",
                        "dynamicBroken[2] aborted",
                        "dynamicFixed[1] passed",
                        "dynamicFixed failed");
        assertThat(results.thrown("fixed"))
                .isExactlyInstanceOf(UnexpectedPassError.class)
                .hasMessageContaining("2 cases passed and none failed", "Methods.fixed()");
        assertThat(results.thrown("dynamicFixed")).hasMessageContaining("1 case passed");
    }

    @Test
    void lenientModeFailsNoContainer() {
        assertThat(Engine.plain()
                        .with("galilean.expected.mode", "lenient")
                        .execute(Methods.class)
                        .count("failed"))
                .isZero();
    }

    @Test
    void onePassingCaseRunAloneIsNoUnexpectedPass() {
        String id = "[engine:junit-jupiter]/[class:" + Methods.class.getName() + "]/";
        Engine.plain()
                .selecting(selectIteration(selectMethod(Methods.class, "broken", "int"), 0))
                .assertOutcomes("broken[1] passed");

        Engine.plain()
                .selecting(selectUniqueId(id + "[test-template:broken(int)]/[test-template-invocation:#1]"))
                .assertOutcomes("broken[1] passed");
        Engine.plain()
                .selecting(selectUniqueId(id + "[test-factory:dynamicBroken()]/[dynamic-test:#1]"))
                .assertOutcomes("dynamicBroken[1] passed");
        Engine.plain()
                .selecting(selectUniqueId(id + "[test-template:fixed()]"))
                .assertOutcomes("fixed[1] passed", "fixed[2] passed", "fixed failed");
    }

    @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
    static class FixedClass {
        @Test
        void one() {}

        @Test
        @EnabledIfSystemProperty(named = "not.set", matches = "x")
        void off() {}

        @Nested
        class Inner {
            @RepeatedTest(1)
            void two() {}
        }

        @Nested
        @Disabled
        class Off {
            @Test
            void three() {}
        }
    }

    static class BrokenSubclass extends FixedClass {
        @Nested
        class Later {
            @Test
            void broken() {
                fail("x");
            }
        }
    }

    @Test
    void theClassFailsIfNoneOfItsTestsFailed() {
        run(FixedClass.class)
                .assertOutcomes("one passed", "off skipped", "Inner.two[1] passed", "Off skipped", "class failed");
        run(BrokenSubclass.class)
                .assertOutcomes(
                        "one passed", "off skipped", "Inner.two[1] passed", "Off skipped", "Later.broken aborted");
    }

    @Test
    void aClassWithoutAFailureIsFixedInTheSummary() {
        assertThat(launch(FixedClass.class).output()).contains("Galilean: 1 fixed failure");
    }

    @Test
    void partOfAClassProvesNothing() {
        Engine.plain().selecting(selectMethod(FixedClass.class, "one")).assertOutcomes("one passed");
    }

    @ExtendWith(ExpectedFailureExtension.class)
    static class Disturbed {
        @ParameterizedTest
        @ValueSource(booleans = {true, false})
        @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
        void assumed(boolean holds) {
            assumeTrue(holds);
        }

        @ParameterizedTest
        @ValueSource(booleans = {true, false})
        @ExpectedFailure(fails = Fails.FOR_SOME_CASES, exceptions = IOException.class)
        void uncovered(boolean holds) {
            assertTrue(holds);
        }

        @RepeatedTest(1)
        @ExpectedFailure
        void aborted() {
            assumeTrue(false);
        }
    }

    @Test
    void anAbortedCaseLeavesTheQuestionOpenAndAnUncoveredOneIsAFailure() {
        assertThat(launch(Disturbed.class)
                        .assertOutcomes(
                                "assumed[1] passed",
                                "assumed[2] aborted",
                                "uncovered[1] passed",
                                "uncovered[2] failed",
                                "aborted[1] aborted")
                        .output())
                .contains("1 changed failure", "2 tests that may fail but were aborted");
    }

    @ParameterizedClass
    @ValueSource(ints = {1, 2})
    @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
    static class OfClass {
        @Parameter
        int n;

        @Test
        void test() {
            assertEquals(1, n);
        }
    }

    static class Outer {
        @Nested
        class Inner {
            @ParameterizedTest
            @ValueSource(ints = {1, 2})
            @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
            void test(int n) {
                assertEquals(1, n);
            }
        }

        @Nested
        @ParameterizedClass
        @ValueSource(ints = {1, 2})
        class InnerOfClass {
            @Parameter
            int n;

            @Test
            @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
            void test() {
                assertEquals(1, n);
            }
        }
    }

    @Test
    void aCaseOfANestedOrParameterizedClassCanRunAloneToo() {
        Engine.plain()
                .selecting(selectIteration(selectMethod(Outer.Inner.class, "test", "int"), 0))
                .assertOutcomes("Inner.test[1] passed");
        JUnitLine.assumeNewerThanOldest("@ParameterizedClass");
        Engine.plain().selecting(selectIteration(selectClass(OfClass.class), 0)).assertOutcomes("[1].test passed");
        Engine.plain()
                .selecting(selectIteration(
                        DiscoverySelectors.selectNestedClass(List.of(Outer.class), Outer.InnerOfClass.class), 0))
                .assertOutcomes("InnerOfClass[1].test passed");
    }

    @Test
    void aPlanThatIsExecutedByASecondCallStillKnowsWhatWasPicked() {
        Engine.plain()
                .inTwoCalls(selectIteration(selectMethod(Methods.class, "broken", "int"), 0))
                .assertOutcomes("broken[1] passed");
        Engine.plain()
                .inTwoCalls(selectMethod(Methods.class, "fixed"))
                .assertOutcomes("fixed[1] passed", "fixed[2] passed", "fixed failed");
    }

    @Test
    void aPickInOnePlanSaysNothingOfTheNext() {
        Engine.plain()
                .selecting(
                        selectIteration(selectMethod(Methods.class, "fixed"), 0), selectMethod(Methods.class, "fixed"))
                .assertOutcomes("fixed[1] passed", "fixed[1] passed", "fixed[2] passed", "fixed failed");
    }

    @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
    static class Cancelled {
        @RepeatedTest(2)
        void a() {
            Engine.cancel();
        }

        @Test
        void b() {}
    }

    static class CancelledFactory {
        @TestFactory
        @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
        List<DynamicTest> factory() {
            return List.of(dynamicTest("a", Engine::cancel), dynamicTest("b", () -> fail("x")));
        }
    }

    @Test
    void aCancelledRunProvesNothing() {
        assumeTrue(JUnitLine.version().startsWith("6."), "Only JUnit 6 can cancel a run");
        Engine.plain().cancellable(Cancelled.class).assertOutcomes("a[1] passed", "a[2] skipped", "b skipped");
        Engine.plain().cancellable(CancelledFactory.class).assertOutcomes("factory[1] passed", "factory[2] skipped");
    }

    static class Partly {
        @RepeatedTest(2)
        @ExtendWith(SecondCaseOff.class)
        @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
        void disabledCase() {}

        @TestFactory
        @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
        List<DynamicTest> abortedCase() {
            return List.of(dynamicTest("a", () -> {}), dynamicTest("b", () -> assumeTrue(false)));
        }

        @RepeatedTest(2)
        @Disabled
        @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
        void off() {}
    }

    @Test
    void aCaseThatIsDisabledOrAbortedMayBeTheOneThatFails() {
        for (Results results : List.of(run(Partly.class), launch(Partly.class))) {
            results.assertOutcomes(
                    "disabledCase[1] passed",
                    "disabledCase[2] skipped",
                    "abortedCase[1] passed",
                    "abortedCase[2] aborted",
                    "off skipped");
        }
    }

    @Test
    @Tag(Fork.TAG)
    void aDisabledTemplateLogsNothing() {
        assertThat(new Fork().suite(Partly.class).output())
                .contains("off skipped")
                .doesNotContain("Exception");
    }

    @Suite
    @Select("iteration:method:dev.galilean.expected.ForSomeCasesTest$Methods#broken(int)[0]")
    @IncludeClassNamePatterns(".*")
    static class Picking {}

    @Test
    void aSuiteCanPickACaseToo() {
        JUnitLine.assumeNewerThanOldest("@Select");
        launch(Picking.class).assertOutcomes("broken[1] passed");
    }

    @Test
    void aPlanWhoseSelectionIsNotKnownIsTakenToBePartial() {
        TestPlan plan = LauncherFactory.create(LauncherConfig.builder()
                        .enableLauncherSessionListenerAutoRegistration(false)
                        .build())
                .discover(LauncherDiscoveryRequestBuilder.request()
                        .selectors(selectIteration(selectMethod(Methods.class, "broken", "int"), 0))
                        .configurationParameter("galilean.expected.summary", "false")
                        .build());
        SummaryGeneratingListener results = new SummaryGeneratingListener();
        LauncherFactory.create().execute(plan, results);
        assertThat(results.getSummary().getTestsSucceededCount()).isEqualTo(1);
        assertThat(results.getSummary().getFailures()).isEmpty();
    }

    @Galilean
    static class BrokenSecondInstance {
        private static int made;

        BrokenSecondInstance() {
            assertThat(++made % 2).isOne();
        }

        @RepeatedTest(2)
        @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
        void test() {}
    }

    @Test
    void aCaseThatCouldNotStartMayBeTheOneThatFails() {
        run(BrokenSecondInstance.class).assertOutcomes("test[1] passed", "test[2] failed");
    }

    static class Passing {
        @RepeatedTest(2)
        @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
        void test() {}
    }

    @Test
    void aCaseThatCarriesTheFaultOfABrokenFileHasNotRun(@TempDir Path folder) {
        ListFile file = new ListFile(folder, ForSomeCasesTest.class);
        file.write("Passing flakey");
        file.engine("strict").execute(Passing.class).assertOutcomes("test[1] failed", "test[2] passed");
    }
}

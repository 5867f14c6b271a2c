package dev.galilean.setup;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.galilean.Galilean;
import dev.galilean.details.Details;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.ExpectedFailureExtension;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.assertj.core.api.junit.jupiter.SoftAssertionsExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OnFailureTest {
    static class Verifying implements AfterTestExecutionCallback {
        @Override
        public void afterTestExecution(ExtensionContext context) {
            assertFalse(context.getDisplayName().startsWith("verified"));
        }
    }

    abstract static class Browser {
        @BeforeEach
        void open(TestInfo test) {
            assertFalse(test.getDisplayName().startsWith("setup"));
        }

        @OnFailure
        void screenshot(Throwable failure, TestInfo test) {
            log("shot " + test.getDisplayName().replaceAll("\\(.*", ""));
        }

        @AfterEach
        void quit(TestInfo test) {
            log("quit");
            assertFalse(test.getDisplayName().startsWith("teardown"));
        }

        @Test
        void assumed() {
            assumeTrue(false);
        }

        @Test
        void body() {
            fail("x");
        }

        @Test
        @ExpectedFailure
        void expected() {
            fail("x");
        }

        @Test
        @ExpectedFailure
        void expectedSoftly(SoftAssertions softly) {
            softly.fail("x");
        }

        @TestFactory
        List<DynamicTest> factory() {
            return List.of(dynamicTest("first", () -> fail("x")), dynamicTest("second", () -> log("second")));
        }

        @Test
        @ExpectedFailure
        void fixed() {}

        @Test
        void passes() {}

        @Test
        void setup() {}

        @Test
        void soft(SoftAssertions softly) {
            softly.fail("x");
        }

        @Test
        void softAndHard(SoftAssertions softly) {
            softly.fail("x");
            fail("y");
        }

        @Test
        void teardown() {}

        @Test
        @Timeout(value = 20, unit = TimeUnit.MILLISECONDS)
        void timeout() throws InterruptedException {
            new CountDownLatch(1).await();
        }

        @Test
        @Timeout(value = 20, unit = TimeUnit.MILLISECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void timeoutApart() throws InterruptedException {
            new CountDownLatch(1).await();
        }

        @Test
        void verified() {}
    }

    @ExtendWith({
        SoftAssertionsExtension.class,
        Verifying.class,
        ConditionalSetupExtension.class,
        ExpectedFailureExtension.class
    })
    static class OursLast extends Browser {}

    @ExtendWith({
        ExpectedFailureExtension.class,
        ConditionalSetupExtension.class,
        Verifying.class,
        SoftAssertionsExtension.class
    })
    static class OursFirst extends Browser {}

    @ParameterizedTest
    @ValueSource(classes = {OursFirst.class, OursLast.class})
    void runsOnceBeforeTeardownForRealFailuresOnly(Class<?> fixture) {
        run(fixture)
                .assertCalls(
                        "quit",
                        "shot body",
                        "quit",
                        "quit",
                        "quit",
                        "shot first",
                        "second",
                        "quit",
                        "quit",
                        "quit",
                        "shot setup",
                        "quit",
                        "shot soft",
                        "quit",
                        "shot softAndHard",
                        "quit",
                        "quit",
                        "shot timeout",
                        "quit",
                        "shot timeoutApart",
                        "quit",
                        "shot verified",
                        "quit");
    }

    static class Quitting implements AfterEachCallback {
        @Override
        public void afterEach(ExtensionContext context) {
            log("quit");
        }
    }

    @Galilean
    @ExtendWith(Quitting.class)
    static class ClosedByAnExtension {
        @BeforeEach
        void open(TestInfo test) {
            assertFalse(test.getDisplayName().startsWith("setup"));
        }

        @OnFailure
        @NotFor(tags = "headless")
        void screenshot() {
            log("shot");
        }

        @Test
        void body() {
            fail("x");
        }

        @Test
        @Tag("headless")
        void headless() {
            fail("x");
        }

        @Test
        void setup() {}
    }

    @Test
    void runsBeforeOtherExtensionsTearDownAndHeedsConditions() {
        run(ClosedByAnExtension.class).assertCalls("shot", "quit", "quit", "shot", "quit");
    }

    abstract static class Logging {
        @OnFailure
        static void last() {
            log("last");
        }
    }

    @Galilean
    static class BrokenHooks extends Logging {
        @OnFailure
        void throwing() throws IOException {
            throw new IOException("no screen");
        }

        @OnFailure
        void rethrowing(Throwable failure) throws Throwable {
            throw failure;
        }

        @OnFailure
        void unresolved(Thread thread) {}

        @Test
        void test() {
            fail("own");
        }
    }

    @Test
    void aHookThatThrowsIsAttachedAndTheOthersStillRun() {
        Throwable thrown = run(BrokenHooks.class).assertCalls("last").thrown();
        assertThat(thrown).hasMessage("own");
        assertThat(thrown.getSuppressed())
                .extracting(fault -> fault.getClass().getSimpleName())
                .containsExactlyInAnyOrder("DetailsNote", "IOException", "ParameterResolutionException");
    }

    @Galilean
    @ExtendWith(SoftAssertionsExtension.class)
    static class FailsSoftly {
        @OnFailure
        void hook(Throwable failure) {
            log("hook " + failure.getMessage().contains("softly"));
        }

        @AfterEach
        void tearDown() {
            log("teardown");
        }

        @Test
        void test(SoftAssertions softly) {
            softly.fail("softly");
        }
    }

    @Test
    void aSoftFailureReachesTheHookBeforeTeardown() {
        Engine.run(FailsSoftly.class).assertOutcomes("test failed").assertCalls("hook true", "teardown");
    }

    @Galilean
    static class Repairing {
        @OnFailure(alsoExpected = true)
        void repair(Throwable failure) throws Throwable {
            log("repair " + failure.getMessage());
            if (failure.getMessage().equals("rethrown")) {
                throw failure;
            }
            if (failure.getMessage().equals("beyond repair")) {
                throw new IllegalStateException("cannot repair");
            }
        }

        @OnFailure
        void screenshot() {
            log("screenshot");
        }

        @AfterEach
        void tearDown(@FromTest Optional<Throwable> failure) {
            log("teardown " + failure.isPresent());
        }

        @Test
        @ExpectedFailure
        void known() {
            fail("known");
        }

        @Test
        @ExpectedFailure
        void rethrown() {
            fail("rethrown");
        }

        @Test
        @ExpectedFailure
        void beyondRepair() {
            fail("beyond repair");
        }

        @Test
        void real() {
            fail("real");
        }

        @Test
        void aborted() {
            Assumptions.abort();
        }

        @TestFactory
        @ExpectedFailure
        DynamicTest made() {
            return dynamicTest("one", () -> fail("dynamic"));
        }
    }

    private static Results repairing(String test) {
        return Engine.plain().selecting(selectMethod(Repairing.class, test));
    }

    @Test
    void aHookThatRepairsAlsoRunsForAnExpectedFailure() {
        repairing("known").assertOutcomes("known aborted").assertCalls("repair known", "teardown false");
        repairing("rethrown").assertOutcomes("rethrown aborted");
        repairing("made").assertOutcomes("made[1] aborted").assertCalls("repair dynamic", "teardown false");
        repairing("aborted").assertCalls("teardown false");
        assertThat(repairing("real").calls()).containsExactlyInAnyOrder("repair real", "screenshot", "teardown true");
    }

    @Test
    void aRepairThatFailsAfterAnExpectedFailureFailsTheTest() {
        assertThat(repairing("beyondRepair")
                        .assertOutcomes("beyondRepair failed")
                        .thrown())
                .hasMessage("cannot repair");
    }

    @Galilean
    static class OwnParameters {
        @OnFailure
        void hook(TestInfo test, Details details) {
            details.add("in", test.getDisplayName());
        }

        Path folder(@TempDir Path folder) {
            return folder;
        }

        @TestFactory
        @WithSetup("folder")
        Stream<DynamicTest> test(@FromSetup Path folder) {
            return Stream.of(
                    dynamicTest("the dynamic test", () -> assertThat(folder).doesNotExist()));
        }
    }

    @Test
    void aHookIsToldOfItsDynamicTestAndAStepThatJupiterCallsHasItsValue() {
        assertThat(run(OwnParameters.class).assertOutcomes("test[1] failed").details("test[1]"))
                .contains("in : the dynamic test");
    }

    @ExtendWith(ConditionalSetupExtension.class)
    static class RefusedBeforeSetup {
        @OnFailure
        void hook() {
            log("hook");
        }

        @BeforeEach
        void setUp() {}

        boolean broken() {
            throw new IllegalStateException();
        }

        @Test
        @ExpectedFailure(until = "soon")
        void early() {}

        @Test
        @ExpectedFailure(when = "broken")
        void late() {}
    }

    @Test
    void aHookRunsForMisuseOnlyOnceSetupHasBegun() {
        Engine.plain()
                .selecting(selectMethod(RefusedBeforeSetup.class, "early"))
                .assertCalls();
        Engine.plain().selecting(selectMethod(RefusedBeforeSetup.class, "late")).assertCalls("hook");
    }
}

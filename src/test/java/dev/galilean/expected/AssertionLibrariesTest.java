package dev.galilean.expected;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.testkit.Bypass;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.assertj.core.api.SoftAssertions;
import org.assertj.core.api.junit.jupiter.InjectSoftAssertions;
import org.assertj.core.api.junit.jupiter.SoftAssertionsExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mock;
import org.mockito.Mockito;
import org.mockito.exceptions.misusing.UnnecessaryStubbingException;
import org.mockito.junit.jupiter.MockitoExtension;

/** AssertJ's soft assertions and Mockito's strict stubs fail a test from their callbacks. */
class AssertionLibrariesTest {
    abstract static class Soft {
        @InjectSoftAssertions
        SoftAssertions field;

        @BeforeEach
        void setUp(TestInfo test) {
            field.assertThat(test.getDisplayName()).doesNotStartWith("inSetup");
        }

        @Test
        @ExpectedFailure
        void parameter(SoftAssertions softly) {
            softly.assertThat(1).isEqualTo(2);
        }

        @Test
        @ExpectedFailure
        void injected() {
            field.assertThat(1).isEqualTo(2);
        }

        @Test
        @ExpectedFailure
        void fixed() {
            field.assertThat(1).isEqualTo(1);
        }

        @Test
        @ExpectedFailure
        void inSetup() {}

        @Test
        @ExpectedFailure(message = "known")
        void secondSoft() {
            field.fail("known");
            field.fail("new");
        }

        @Test
        @ExpectedFailure(message = "known")
        void softBesideHard() {
            field.fail("new");
            fail("known");
        }

        @Test
        @ExpectedFailure(message = "known")
        void hardBesideSoft() {
            field.fail("known");
            fail("new");
        }

        @Test
        void inBlock(KnownIssues known) {
            known.expectFailure("soft", () -> field.fail("known"));
        }

        @Test
        void beforeBlock(KnownIssues known) {
            field.fail("new");
            known.expectFailure("soft", () -> field.fail("known"));
        }

        @Test
        void besideBlocksOwn(KnownIssues known) {
            known.expectFailure("io", IOException.class, () -> {
                field.fail("new");
                throw new IOException();
            });
        }

        @Test
        void beforeRest(KnownIssues known) {
            field.fail("new");
            known.expectFailure("rest");
            fail("known");
        }

        @TestFactory
        @ExpectedFailure(fails = Fails.SOMETIMES)
        List<DynamicTest> dynamic() {
            return List.of(dynamicTest("a", () -> field.fail("known")), dynamicTest("b", () -> {}));
        }

        @Test
        void unmarked() {
            field.fail("real");
        }
    }

    @ExtendWith({SoftAssertionsExtension.class, ExpectedFailureExtension.class})
    static class SoftFirst extends Soft {}

    @ExtendWith({ExpectedFailureExtension.class, SoftAssertionsExtension.class})
    @TestInstance(Lifecycle.PER_CLASS)
    static class SoftLast extends Soft {}

    @ParameterizedTest
    @ValueSource(classes = {SoftFirst.class, SoftLast.class})
    void softFailuresAreJudgedLikeAnyOther(Class<?> fixture) {
        Results results = run(fixture)
                .assertOutcomes(
                        "parameter aborted",
                        "injected aborted",
                        "fixed failed",
                        "inSetup failed",
                        "secondSoft failed",
                        "softBesideHard failed",
                        "hardBesideSoft failed",
                        "inBlock aborted",
                        "beforeBlock failed",
                        "besideBlocksOwn failed",
                        "beforeRest failed",
                        "dynamic[1] aborted",
                        "dynamic[2] passed",
                        "unmarked failed");
        assertThat(results.thrown("fixed")).isInstanceOf(UnexpectedPassError.class);
        for (String test : List.of(
                "secondSoft", "softBesideHard", "hardBesideSoft", "beforeBlock", "besideBlocksOwn", "beforeRest")) {
            assertThat(results.thrown(test)).hasMessageContaining("new");
        }
    }

    static class Watching implements AfterTestExecutionCallback {
        @Override
        public void afterTestExecution(ExtensionContext context) {
            log(context.getExecutionException().isPresent() ? "sees it" : "sees nothing");
        }
    }

    @ExtendWith({Watching.class, SoftAssertionsExtension.class})
    static class Unmarked {
        @Test
        void test(SoftAssertions softly) {
            softly.fail("real");
        }
    }

    @Test
    void softFailuresThatNoFeatureNeedsAreLeftToAssertJ() {
        Engine.autoDetecting()
                .execute(Unmarked.class)
                .assertOutcomes("test failed")
                .assertCalls("sees it");
    }

    @ExtendWith(SoftAssertionsExtension.class)
    static class TimingOut {
        @InjectSoftAssertions
        SoftAssertions field;

        @Test
        @Timeout(value = 1, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        @ExpectedFailure
        void abortsThoughItIsStillRunning() {
            field.fail("known");
            OVER.acquireUninterruptibly();
        }
    }

    private static final Semaphore OVER = new Semaphore(0);

    @Test
    void aBodyThatHasTimedOutHandsOverWhatItHadCollected() {
        try {
            assertThat(run(TimingOut.class).assertAsNamed(1).trace("abortsThoughItIsStillRunning"))
                    .contains("TimeoutException", "known");
        } finally {
            OVER.release();
        }
    }

    abstract static class Strict {
        @Mock
        Supplier<String> supplier;

        @BeforeEach
        void stub() {
            Mockito.when(supplier.get()).thenReturn("x");
        }

        @Test
        @ExpectedFailure
        void failsBeforeUse() {
            fail("known");
        }

        @Test
        void blockFailsBeforeUse(KnownIssues known) {
            known.expectFailure("x", () -> fail("known"));
        }

        @Test
        @ExpectedFailure
        void unusedStub() {}

        @Test
        @ExpectedFailure
        void fixed() {
            assertEquals("x", supplier.get());
        }
    }

    @ExtendWith({MockitoExtension.class, ExpectedFailureExtension.class})
    static class MockitoFirst extends Strict {}

    @ExtendWith({ExpectedFailureExtension.class, MockitoExtension.class})
    static class MockitoLast extends Strict {}

    @ParameterizedTest
    @ValueSource(classes = {MockitoFirst.class, MockitoLast.class})
    void strictStubsNeitherSpoilAnExpectedFailureNorLookLikeAPass(Class<?> fixture) {
        Results results = run(fixture)
                .assertOutcomes(
                        "failsBeforeUse aborted", "blockFailsBeforeUse aborted", "unusedStub failed", "fixed failed");
        assertThat(results.thrown("unusedStub")).isInstanceOf(UnnecessaryStubbingException.class);
        assertThat(results.notes("unusedStub"))
                .contains("Not an expected failure", "JUnit or an extension")
                .doesNotContain("Unexpected pass");
        assertThat(results.thrown("fixed")).isInstanceOf(UnexpectedPassError.class);
    }

    @ExtendWith({SoftAssertionsExtension.class, Bypass.class})
    @ExpectedFailure
    static class SoftAndBypassed {
        @Test
        void abortsAfterReturning(SoftAssertions softly) {
            softly.fail("x");
        }

        @Test
        void abortsAfterThrowing(SoftAssertions softly) {
            softly.fail("x");
            fail("y");
        }

        @AfterEach
        void tearDown(TestInfo test) {}
    }

    @Test
    void softFailuresAreTakenOverFromABodyThatDidNotComeThroughUs() {
        run(SoftAndBypassed.class).assertAsNamed(2);
    }
}

package dev.galilean.expected;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opentest4j.TestAbortedException;

class KnownIssuesTest {
    @ExtendWith(ExpectedFailureExtension.class)
    static class Uses {
        @BeforeEach
        void setUp(KnownIssues known, TestInfo test) {
            if (test.getDisplayName().startsWith("fromSetup")) {
                known.expectFailure("set up");
            }
        }

        @Test
        void fromSetup() {
            fail("x");
        }

        @Test
        void rest(KnownIssues known) {
            known.expectFailure("rest");
            fail("x");
        }

        @Test
        void restPasses(KnownIssues known) {
            known.expectFailure("rest");
        }

        @Test
        void unused(KnownIssues known) {}

        @Test
        void blocks(KnownIssues known) {
            known.expectFailure("one", () -> fail("x"));
            known.expectFailure("two", NoSuchMethodError.class, () -> {
                throw new NoSuchMethodError();
            });
            log("went on");
        }

        @Test
        void blockAndRest(KnownIssues known) {
            known.expectFailure("one", () -> fail("x"));
            known.expectFailure("rest");
            fail("y");
        }

        @Test
        void blockPasses(KnownIssues known) {
            known.expectFailure("one", () -> fail("x"));
            known.expectFailure("fixed", () -> {});
        }

        @Test
        void failsOutside(KnownIssues known) {
            known.expectFailure("one", () -> fail("x"));
            known.expectFailure("fixed", () -> {});
            fail("outside");
        }

        @Test
        void otherType(KnownIssues known) {
            known.expectFailure("io", IOException.class, () -> fail("new"));
        }

        @Test
        void assumption(KnownIssues known) {
            known.expectFailure("one", () -> assumeTrue(false));
            log("not reached");
        }
    }

    @Test
    void decidesWhenTheTestEnds() {
        Results results = run(Uses.class)
                .assertCalls("went on")
                .assertOutcomes(
                        "fromSetup aborted",
                        "rest aborted",
                        "restPasses failed",
                        "unused passed",
                        "blocks aborted",
                        "blockAndRest aborted",
                        "blockPasses failed",
                        "failsOutside failed",
                        "otherType failed",
                        "assumption aborted");
        assertThat(results.thrown("blocks"))
                .hasMessageStartingWith("Expected failure: one; two --")
                .cause()
                .hasMessage("x");
        assertThat(results.thrown("blockAndRest")).hasMessageStartingWith("Expected failure: one; rest --");
        assertThat(results.thrown("restPasses"))
                .isInstanceOf(UnexpectedPassError.class)
                .hasMessageContaining("KnownIssues.expectFailure for Uses.restPasses");
        assertThat(results.thrown("blockPasses"))
                .isInstanceOf(UnexpectedPassError.class)
                .hasMessageContainingAll("a block did not fail", "(fixed)")
                .hasMessageNotContaining("(one)");
        assertThat(results.thrown("failsOutside")).hasMessage("outside").hasNoSuppressedExceptions();
        assertThat(results.notes("otherType")).contains("it covers IOException");
    }

    @Test
    void followsTheMode() {
        assertThat(Engine.plain()
                        .with("galilean.expected.mode", "off")
                        .execute(Uses.class)
                        .assertCalls()
                        .outcomes())
                .contains("rest failed", "restPasses passed", "blocks failed", "fromSetup failed");
        assertThat(Engine.plain()
                        .with("galilean.expected.mode", "lenient")
                        .execute(Uses.class)
                        .outcomes())
                .contains("restPasses passed", "blockPasses aborted", "failsOutside failed");
    }

    @ExtendWith(ExpectedFailureExtension.class)
    static class InFactory {
        @TestFactory
        List<DynamicTest> each(KnownIssues known) {
            return List.of(
                    dynamicTest("a", () -> known.expectFailure("a", () -> fail("x"))),
                    dynamicTest("b", () -> fail("real")),
                    dynamicTest("c", () -> {}),
                    dynamicTest("d", () -> known.expectFailure("d")));
        }

        @TestFactory
        List<DynamicTest> all(KnownIssues known) {
            known.expectFailure("all");
            return List.of(dynamicTest("a", () -> fail("x")), dynamicTest("b", () -> {}));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCallFromADynamicTestBelongsToThatTest(boolean parallel) {
        (parallel ? Engine.plain().parallel() : Engine.plain())
                .execute(InFactory.class)
                .assertOutcomes(
                        "each[1] aborted",
                        "each[2] failed",
                        "each[3] passed",
                        "each[4] failed",
                        "all[1] aborted",
                        "all[2] failed");
    }

    @ExtendWith(ExpectedFailureExtension.class)
    @TestInstance(Lifecycle.PER_CLASS)
    static class Misused {
        KnownIssues kept;

        @Test
        void first(KnownIssues known) {
            kept = known;
        }

        @Test
        @ExpectedFailure(exceptions = {Throwable.class, ExtensionConfigurationException.class})
        void late(KnownIssues known) {
            known.expectFailure("outer", () -> kept.expectFailure("late"));
        }

        @Test
        void noBlock(KnownIssues known) {
            known.expectFailure("x", null);
        }

        @Test
        void noReason(KnownIssues known) {
            known.expectFailure(null);
        }
    }

    @Test
    void useAfterItsTestIsAnErrorThatNothingCovers() {
        Results results =
                run(Misused.class).assertOutcomes("first passed", "late failed", "noBlock failed", "noReason failed");
        assertThat(results.thrown("late"))
                .isInstanceOf(ExtensionConfigurationException.class)
                .hasMessageContainingAll("Misused.first", "that test has ended");
        assertThat(results.thrown("noBlock")).hasMessageContaining("the block is null");
        assertThat(results.thrown("noReason")).hasMessageContaining("the reason is null");
    }

    static class BesideAMark {
        @Test
        @ExpectedFailure("annotated")
        void blockOnly(KnownIssues known) {
            known.expectFailure("block", () -> fail("x"));
        }

        @Test
        @ExpectedFailure
        void abortType(KnownIssues known) {
            known.expectFailure("block", TestAbortedException.class, () -> {});
        }
    }

    @Test
    void aBlockDoesNotStandInForTheTestsOwnMark() {
        Results results = run(BesideAMark.class).assertOutcomes("blockOnly failed", "abortType failed");
        assertThat(results.thrown("blockOnly")).hasMessageContainingAll("the test did not fail", "(annotated)");
        assertThat(results.thrown("abortType"))
                .hasMessageContainingAll("expectFailure(\"block\")", "never an expected failure");
    }
}

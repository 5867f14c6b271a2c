package dev.galilean.expected;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.galilean.Galilean;
import dev.galilean.details.FailureDetails;
import dev.galilean.setup.OnFailure;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import dev.galilean.thrown.ExpectedException;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.Assume;
import org.junit.AssumptionViolatedException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

class ExpectedFailureTest {
    static class Basic {
        static final AssertionError BUG = new AssertionError("\nfirst line\nsecond line");

        @Test
        @ExpectedFailure(value = "BOM is not stripped", issue = "PARSER-12")
        void broken() {
            throw BUG;
        }

        @Test
        @ExpectedFailure("was broken")
        void fixed() {}

        @Test
        @ExpectedFailure
        void noReason() {
            throw new IllegalStateException();
        }

        @Test
        @ExpectedFailure(until = "2020-01-01")
        void overdue() {
            fail("still");
        }

        @Test
        void unmarked() {
            fail("real");
        }
    }

    @Test
    void aKnownFailureIsAbortedWithItsReasonAndTheFailureAsCause() {
        Results results = run(Basic.class)
                .assertOutcomes(
                        "broken aborted", "fixed failed", "noReason aborted", "overdue failed", "unmarked failed");
        assertThat(results.thrown("broken"))
                .hasMessage("Expected failure: BOM is not stripped [PARSER-12] -- AssertionError: first line");
        assertThat(results.thrown("broken").getCause()).isSameAs(Basic.BUG);
        assertThat(results.thrown("broken").getStackTrace()).isEmpty();
        assertThat(results.thrown("noReason")).hasMessage("Expected failure -- IllegalStateException");
    }

    @Test
    void theCauseKeepsItsTrace() {
        assertThat(run(Filters.class).trace("message")).contains("Filters.message(");
    }

    @Test
    void aPassFailsOnceAndSaysWhichMarkToRemove() {
        assertThat(run(Basic.class).thrown("fixed"))
                .isExactlyInstanceOf(UnexpectedPassError.class)
                .isInstanceOf(AssertionFailedError.class)
                .hasNoSuppressedExceptions()
                .hasMessage(
                        "Unexpected pass: the test did not fail. If the bug is fixed, remove @ExpectedFailure on Basic.fixed() (was broken).");
    }

    @Test
    void anExpiredMarkLeavesTheFailureWithANote() {
        Results results = run(Basic.class);
        assertThat(results.thrown("overdue")).hasMessage("still");
        assertThat(results.notes("overdue"))
                .isEqualTo(
                        "Not an expected failure. @ExpectedFailure on Basic.overdue(): it expired after 2020-01-01.");
    }

    @Test
    void lenientModeFailsNeitherPassesNorExpiredMarks() {
        Engine.plain()
                .with("galilean.expected.mode", " LENIENT ")
                .execute(Basic.class)
                .assertOutcomes(
                        "broken aborted", "fixed passed", "noReason aborted", "overdue aborted", "unmarked failed");
    }

    @Test
    void modeOffShowsRealResults() {
        Results results = Engine.plain()
                .with("galilean.expected.mode", "off")
                .execute(Basic.class)
                .assertOutcomes(
                        "broken failed", "fixed passed", "noReason failed", "overdue failed", "unmarked failed");
        assertThat(results.thrown("overdue")).hasNoSuppressedExceptions();
    }

    static class Filters {
        @Test
        @ExpectedFailure(exceptions = IOException.class)
        void subtype() throws IOException {
            throw new EOFException();
        }

        @Test
        @ExpectedFailure(exceptions = {IOException.class, ArithmeticException.class})
        void otherType() {
            throw new IllegalStateException("new bug");
        }

        @Test
        @ExpectedFailure(message = "disk", messagePattern = "\\d+%", until = "2999-01-01")
        void message() {
            fail("the disk is 99% full");
        }

        @Test
        @ExpectedFailure(message = "disk", messagePattern = "\\d+%")
        void otherMessage() {
            fail("no network");
        }

        @Test
        @ExpectedFailure
        void linkage() {
            throw new NoClassDefFoundError("x");
        }

        @Test
        @ExpectedFailure
        void assumption() {
            assumeTrue(false, "offline");
        }

        @Test
        @ExpectedFailure
        void junit4Assumption() {
            Assume.assumeTrue("offline", false);
        }

        @Test
        @ExpectedFailure(message = "known")
        void secondFailure() {
            assertAll(() -> fail("known"), () -> fail("new"));
        }

        @Test
        @ExpectedFailure(value = "b", message = "one")
        @ExpectedFailure(value = "a", message = "two")
        @ExpectedFailure(value = "c", message = "three")
        void twoBugs() {
            assertAll(() -> fail("one"), () -> fail("two"));
        }

        @Test
        @ExpectedFailure(fails = Fails.SOMETIMES)
        void flaky() {}

        @Test
        @ExpectedFailure
        void unresolved(Thread noResolver) {}
    }

    @Test
    void aKnownBugHidesNoOther() {
        Results results = run(Filters.class)
                .assertOutcomes(
                        "subtype aborted",
                        "otherType failed",
                        "message aborted",
                        "otherMessage failed",
                        "linkage failed",
                        "assumption aborted",
                        "junit4Assumption aborted",
                        "secondFailure failed",
                        "twoBugs aborted",
                        "flaky passed",
                        "unresolved failed");
        assertThat(results.thrown("otherType")).hasMessage("new bug");
        assertThat(results.notes("otherType"))
                .contains("it covers IOException or ArithmeticException, not java.lang.IllegalStateException");
        assertThat(results.notes("otherMessage"))
                .contains("message does not contain \"disk\" and has no match for /\\d+%/");
        assertThat(results.notes("secondFailure")).contains("(one of 2 failures: AssertionFailedError: new)");
        assertThat(results.notes("unresolved")).contains("could not run as written");
        assertThat(results.thrown("twoBugs")).hasMessageStartingWith("Expected failure: a; b -- ");
    }

    @Test
    void abortsPassUntouched() {
        Results results = run(Filters.class);
        assertThat(results.thrown("assumption"))
                .isExactlyInstanceOf(TestAbortedException.class)
                .hasNoSuppressedExceptions();
        assertThat(results.thrown("junit4Assumption"))
                .isExactlyInstanceOf(AssumptionViolatedException.class)
                .hasNoSuppressedExceptions();
    }

    @Galilean
    static class OutOfMemory {
        static final OutOfMemoryError ERROR = new OutOfMemoryError("simulated");

        @OnFailure
        void hook() {
            log("hook");
        }

        @Test
        @ExpectedFailure(exceptions = Throwable.class)
        @ExpectedException(Throwable.class)
        @FailureDetails(value = "x", inMessage = true)
        void test() {
            throw ERROR;
        }
    }

    @Test
    void runningOutOfMemoryPassesUntouched() {
        assertThat(catchThrowable(() -> run(OutOfMemory.class)))
                .isSameAs(OutOfMemory.ERROR)
                .hasNoSuppressedExceptions();
    }

    static class Phases {
        @BeforeEach
        void open(TestInfo test) {
            assertFalse(test.getDisplayName().startsWith("setup"), "setup");
        }

        @AfterEach
        void close(TestInfo test) {
            assertFalse(test.getDisplayName().startsWith("teardown"), "teardown");
        }

        @Test
        @ExpectedFailure
        void setupBroken() {}

        @Test
        @ExpectedFailure(phases = Phase.SETUP)
        void setupKnown() {
            log("body");
        }

        @Test
        @ExpectedFailure(phases = Phase.SETUP)
        void bodyInstead() {
            fail("body");
        }

        @Test
        @ExpectedFailure
        void teardownBroken() {}

        @Test
        @ExpectedFailure
        void teardownBrokenToo() {
            fail("body");
        }

        @Test
        @ExpectedFailure(phases = Phase.TEARDOWN)
        void teardownKnown() {}

        @Test
        @ExpectedFailure(phases = {Phase.TEST, Phase.TEARDOWN})
        void teardownKnownToo() {
            fail("body");
        }

        @Test
        @ExpectedFailure(phases = Phase.TEARDOWN)
        void teardownKnownButNotTheBody() {
            fail("body");
        }

        @Test
        @ExpectedFailure(phases = Phase.TEARDOWN)
        void fixedTeardown() {}
    }

    @Test
    void aFailureCountsOnlyInItsPhases() {
        Results results = run(Phases.class)
                .assertCalls()
                .assertOutcomes(
                        "setupBroken failed",
                        "setupKnown aborted",
                        "bodyInstead failed",
                        "teardownBroken failed",
                        "teardownBrokenToo failed",
                        "teardownKnown aborted",
                        "teardownKnownToo aborted",
                        "teardownKnownButNotTheBody failed",
                        "fixedTeardown failed");
        assertThat(results.notes("setupBroken"))
                .contains("came from @BeforeEach Phases.open(TestInfo), and SETUP is not among its phases");
        assertThat(results.notes("teardownBroken"))
                .contains("TEARDOWN is not among its phases")
                .doesNotContain("Unexpected pass");
        assertThat(results.thrown("teardownBrokenToo")).hasMessageStartingWith("teardown");
        assertThat(results.thrown("teardownKnownButNotTheBody")).hasMessage("body");
        assertThat(results.thrown("fixedTeardown")).isInstanceOf(UnexpectedPassError.class);
    }

    static class BrokenConstructor {
        BrokenConstructor() {
            throw new IllegalStateException("no instance");
        }

        @Test
        @ExpectedFailure(phases = {Phase.SETUP, Phase.TEST})
        void test() {}
    }

    @ExpectedFailure(phases = {Phase.SETUP, Phase.TEST})
    static class BrokenClass {
        @BeforeAll
        static void start() {
            fail("no server");
        }

        @Test
        void test() {}
    }

    static class Refusing implements BeforeEachCallback {
        @Override
        public void beforeEach(ExtensionContext context) {
            fail("refused");
        }
    }

    static class BrokenCallback {
        @Test
        @ExtendWith(Refusing.class)
        @ExpectedFailure(phases = Phase.SETUP)
        void before() {}

        @Test
        @ExpectedFailure(phases = Phase.SETUP)
        @ExtendWith(Refusing.class)
        void after() {}

        @Test
        @ExpectedFailure(phases = Phase.SETUP, when = "never")
        @ExtendWith(Refusing.class)
        void conditional() {}

        boolean never() {
            log("asked");
            return false;
        }
    }

    @Test
    void aTestThatCouldNotStartStaysRedWithANote() {
        assertThat(run(BrokenConstructor.class).assertOutcomes("test failed").notes("test"))
                .contains("could not start");
        assertThat(run(BrokenClass.class).assertOutcomes("class failed").notes("class"))
                .contains("@ExpectedFailure on BrokenClass", "could not start");
        Results results = run(BrokenCallback.class)
                .assertCalls()
                .assertOutcomes("before failed", "after failed", "conditional failed");
        assertThat(List.of(results.notes("before"), results.notes("after"), results.notes("conditional")))
                .allMatch(note -> note.startsWith("Not an expected failure."));
    }

    static boolean isEven(Number n) {
        return n.intValue() % 2 == 0;
    }

    static class Conditions {
        private boolean ready;

        @BeforeEach
        void prepare() {
            ready = true;
        }

        @ParameterizedTest
        @CsvSource({"1,a", "-2,b", "-3,c"})
        @ExpectedFailure(when = "isNegative")
        void leading(int n, String name) {
            assertTrue(n != -2);
        }

        @ParameterizedTest
        @ValueSource(ints = {1, 2})
        @ExpectedFailure(when = "dev.galilean.expected.ExpectedFailureTest#isEven")
        void elsewhere(int n) {
            fail("always");
        }

        @ParameterizedTest
        @ValueSource(ints = 2)
        @ExpectedFailure(when = "isEven")
        void lexical(int n) {
            fail("always");
        }

        @RepeatedTest(2)
        @ExpectedFailure(when = "isSecond")
        void info(RepetitionInfo repetition) {
            assertEquals(1, repetition.getCurrentRepetition());
        }

        @Test
        @ExpectedFailure(when = "isReady")
        void afterSetup() {
            ready = false;
            fail("known");
        }

        private boolean isNegative(int n) {
            return n < 0;
        }

        private Boolean isSecond(TestInfo test) {
            return test.getDisplayName().startsWith("repetition 2");
        }

        private boolean isReady() {
            return ready;
        }
    }

    @Test
    void whenDecidesCaseByCase() {
        Results results = run(Conditions.class)
                .assertOutcomes(
                        "leading[1] passed",
                        "leading[2] aborted",
                        "leading[3] failed",
                        "elsewhere[1] failed",
                        "elsewhere[2] aborted",
                        "lexical[1] aborted",
                        "info[1] passed",
                        "info[2] aborted",
                        "afterSetup aborted");
        assertThat(results.thrown("elsewhere[1]")).hasNoSuppressedExceptions();
    }

    @ExpectedFailure("base")
    abstract static class Base {
        @Test
        void inherited() {
            fail("x");
        }

        @Nested
        class Inner {
            @Test
            void plain() {
                fail("x");
            }
        }
    }

    @ExpectedFailure(value = "interface", when = "isOfInterface")
    interface Contract {
        @Test
        default void ofInterface() {
            fail("x");
        }

        default boolean isOfInterface(TestInfo test) {
            return test.getDisplayName().startsWith("ofInterface");
        }
    }

    static class Child extends Base implements Contract {
        @Test
        @ExpectedFailure(value = "method", exceptions = IOException.class)
        void nearerMarkDecides() {
            fail("x");
        }

        @Test
        @ExpectedFailure(value = "method", when = "never")
        void fallsBack() {
            fail("x");
        }

        boolean never() {
            return false;
        }

        @Nested
        @ExpectedFailure("nested")
        class Marked {
            @Test
            void plain() {
                fail("x");
            }
        }
    }

    @ExpectedFailure("subclass")
    static class MarkedChild extends Base {}

    @Test
    void theNearestMarksThatApplyDecide() {
        Results results = run(Child.class)
                .assertOutcomes(
                        "inherited aborted",
                        "ofInterface aborted",
                        "nearerMarkDecides failed",
                        "fallsBack aborted",
                        "Inner.plain aborted",
                        "Marked.plain aborted");
        Map.of(
                        "inherited",
                        "base",
                        "ofInterface",
                        "interface",
                        "fallsBack",
                        "base",
                        "Inner.plain",
                        "base",
                        "Marked.plain",
                        "nested")
                .forEach((test, reason) ->
                        assertThat(results.thrown(test)).hasMessageStartingWith("Expected failure: " + reason + " --"));
    }

    @Test
    void theEnclosingClassIsTheOneAtRunTime() {
        assertThat(run(MarkedChild.class).thrown("Inner.plain"))
                .hasMessageStartingWith("Expected failure: subclass --");
    }

    static class ArgumentsUnknown {
        @BeforeEach
        void setUp() {
            fail("setup");
        }

        @ParameterizedTest
        @ValueSource(ints = 2)
        @ExpectedFailure(when = "isEven")
        void test(int n) {}
    }

    @Test
    void theNoteSaysWhyAMarkCouldNotEvenBeAsked() {
        assertThat(run(ArgumentsUnknown.class).assertOutcomes("test[1] failed").notes("test[1]"))
                .isEqualTo(
                        "Not an expected failure. @ExpectedFailure on ArgumentsUnknown.test(int): it does not cover a test that could not start.");
        Results results = run(BrokenCallback.class);
        assertThat(results.notes("after")).endsWith("and not from the test, its setup or its teardown.");
        assertThat(results.notes("conditional")).endsWith("could not start.");
    }
}

package dev.galilean.setup;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.Galilean;
import dev.galilean.details.Details;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.KnownIssues;
import dev.galilean.expected.Phase;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.Results;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.LifecycleMethodExecutionExceptionHandler;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.io.TempDir;

class NamedSetupTest {
    @Retention(RetentionPolicy.RUNTIME)
    @WithSetup("account")
    @interface WithAccount {}

    @Retention(RetentionPolicy.RUNTIME)
    @WithAccount
    @WithSetup("invoice")
    @WithSetup("dev.galilean.setup.NamedSetupTest#shared")
    @interface WithInvoice {}

    static void shared() {
        log("shared");
    }

    static AutoCloseable opening(String name) {
        log(name);
        return () -> log("close " + name);
    }

    abstract static class Steps {
        @BeforeEach
        void setUp() {
            log("setUp");
        }

        @AfterEach
        void tearDown() {
            log("tearDown");
        }

        private AutoCloseable account() {
            return opening("account");
        }

        AutoCloseable invoice() {
            return opening("invoice");
        }

        String base() {
            log("base");
            return "not closeable";
        }

        void broken() throws IOException {
            throw new IOException("no fixture");
        }

        AutoCloseable leaking() {
            return () -> {
                throw new IOException("cannot close");
            };
        }
    }

    @WithSetup("base")
    abstract static class WithBase extends Steps {}

    @WithSetup("own")
    static class Stacked extends WithBase {
        void own() {
            log("own");
        }

        @Test
        @WithInvoice
        @WithAccount
        @WithSetup({"base", "own"})
        void test() {
            log("test");
        }
    }

    @Test
    void stepsRunInOrderOnceEachAndAreClosedLastFirst() {
        run(Stacked.class)
                .assertCalls(
                        "setUp",
                        "base",
                        "own",
                        "account",
                        "invoice",
                        "shared",
                        "test",
                        "close invoice",
                        "close account",
                        "tearDown");
    }

    static class BrokenStep extends Steps {
        @OnFailure
        void hook(Throwable failure) {
            log("hook " + failure.getMessage());
        }

        @Test
        @ExpectedFailure
        @WithSetup({"account", "broken", "invoice"})
        void test() {
            log("test");
        }
    }

    @Test
    void aFailingStepIsAFailureOfSetupThatNamesIt() {
        Results results = run(BrokenStep.class)
                .assertOutcomes("test failed")
                .assertCalls("setUp", "account", "hook no fixture", "close account", "tearDown");
        assertThat(results.thrown()).isExactlyInstanceOf(IOException.class);
        assertThat(results.notes("test"))
                .contains("Setup failed in @WithSetup step Steps.broken()", "SETUP is not among its phases");
    }

    static class Closing extends Steps {
        @Test
        @WithSetup({"account", "leaking"})
        void afterFailure() {
            fail("own");
        }

        @Test
        @WithSetup({"account", "leaking"})
        void afterPass() {}

        @Test
        @WithSetup({"account", "leaking"})
        @ExpectedFailure
        void afterKnownFailure() {
            fail("own");
        }

        @Test
        @WithSetup({"account", "leaking"})
        @ExpectedFailure(phases = Phase.TEARDOWN)
        void known() {}

        @Test
        @WithSetup({"account", "broken"})
        @ExpectedFailure(phases = Phase.SETUP)
        void knownStep() {}

        @Test
        @WithAccount
        void assumed() {
            assumeTrue(false);
        }
    }

    @Test
    void aCloseThatThrowsReplacesNoFailureAndStopsNoOther() {
        Results results = run(Closing.class)
                .assertOutcomes(
                        "afterFailure failed",
                        "afterPass failed",
                        "afterKnownFailure failed",
                        "known aborted",
                        "knownStep aborted",
                        "assumed aborted");
        assertThat(results.calls()).filteredOn("close account"::equals).hasSize(6);
        assertThat(results.thrown("afterFailure")).hasMessage("own");
        assertThat(results.notes("afterFailure")).contains("cannot close");
        assertThat(results.notes("afterPass"))
                .contains("Teardown failed in closing the result of @WithSetup step Steps.leaking()");
    }

    static class Supplying implements ParameterResolver {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == String.class;
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return "supplied";
        }
    }

    @Galilean
    @ExtendWith(Supplying.class)
    static class Resolved {
        String name = "outer";

        void known(TestInfo test, Details details, @FromTest WithSetup annotation) {
            details.add("step", name + " " + test.getDisplayName());
        }

        void foreign(@TempDir Path folder, String text, Details details) {
            details.add("foreign", Files.isDirectory(folder) + " " + text);
        }

        @OnFailure
        void outerHook(Throwable failure, String text, @FromTest Optional<Throwable> same) {
            log(name + " " + text + " " + same.equals(Optional.of(failure)));
        }

        @Nested
        class Inner {
            String innerName = "inner";

            void own() {
                log(innerName);
            }

            @OnFailure
            void innerHook(TestInfo test, Details details) {
                log(innerName + " " + test.getDisplayName());
                details.add("screenshot", "1.png");
            }

            @Test
            @WithSetup({"known", "foreign", "own"})
            void test() {
                fail("x");
            }
        }
    }

    @Test
    void stepsAndHooksGetJupitersParametersAndTheRightInstance() {
        assertThat(run(Resolved.class)
                        .assertCalls("inner", "inner test()", "outer supplied true")
                        .details("Inner.test"))
                .containsExactly("step : outer test()", "foreign : true supplied", "screenshot : 1.png");
    }

    static class Mixed {
        void step(TestInfo test, @TempDir Path folder) {
            log(test.getTestMethod().isPresent());
        }

        @Test
        @WithSetup("step")
        void test() {}
    }

    @Test
    void besideAnotherExtensionsParameterTestInfoIsTheClasssOnTheOldestLineOnly() {
        run(Mixed.class).assertCalls(String.valueOf(!JUnitLine.isOldest()));
    }

    static class Forgiving implements LifecycleMethodExecutionExceptionHandler {
        @Override
        public void handleBeforeEachMethodExecutionException(ExtensionContext context, Throwable thrown) {
            log("forgiven");
        }
    }

    @ExtendWith(Forgiving.class)
    @Galilean
    static class Forgiven extends Steps {
        @BeforeEach
        void shaky() {
            fail("x");
        }

        @Test
        @WithAccount
        void test(KnownIssues known, @FromTest Optional<Throwable> failure) {
            known.expectFailure("x", () -> fail("x"));
            log(failure);
        }
    }

    @Test
    void aTestGoesOnAsUsualIfAnotherExtensionSwallowsAFailureInSetup() {
        run(Forgiven.class)
                .assertOutcomes("test aborted")
                .assertCalls("setUp", "forgiven", "account", "Optional.empty", "close account", "tearDown");
    }

    static class Factory extends Steps {
        @TestFactory
        @WithAccount
        List<DynamicTest> test() {
            return List.of(dynamicTest("1", () -> log(1)), dynamicTest("2", () -> log(2)));
        }
    }

    @Test
    void aFactorysStepsSurroundAllItsTests() {
        run(Factory.class).assertCalls("setUp", "account", "1", "2", "close account", "tearDown");
    }

    @WithSetup("fromInterface")
    interface Prepared {
        default void fromInterface() {
            log("interface");
        }
    }

    static class Reordered implements Prepared {
        @BeforeEach
        void late(@FromTest SkipSetup skip) {
            log("late " + skip.value()[0]);
        }

        @Test
        @SkipSetup("late")
        @WithSetup("late")
        void test() {}
    }

    @Test
    void anInterfaceBringsStepsAndASkippedMethodCanRunAsOne() {
        run(Reordered.class).assertCalls("interface", "late late");
    }
}

package dev.galilean;

import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.details.Details;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.ExpectedFailureExtension;
import dev.galilean.expected.Fails;
import dev.galilean.expected.KnownIssues;
import dev.galilean.expected.Phase;
import dev.galilean.setup.FromSetup;
import dev.galilean.setup.OnFailure;
import dev.galilean.setup.Scope;
import dev.galilean.setup.WithSetup;
import dev.galilean.testkit.Bypass;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.assertj.core.api.junit.jupiter.SoftAssertionsExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.converter.ConvertWith;
import org.junit.jupiter.params.converter.SimpleArgumentConverter;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.commons.support.ReflectionSupport;

/** The pack between other extensions that fail, abort, close or call things themselves. */
class InterplayTest {
    static class FailingResource implements BeforeEachCallback {
        @SuppressWarnings("deprecation")
        private static final class Resource implements ExtensionContext.Store.CloseableResource, AutoCloseable {
            @Override
            public void close() {
                throw new AssertionError("in closing");
            }
        }

        @Override
        public void beforeEach(ExtensionContext context) {
            context.getStore(ExtensionContext.Namespace.GLOBAL).put("resource", new Resource());
        }
    }

    @ExtendWith({FailingResource.class, ExpectedFailureExtension.class})
    static class Closing {
        @Test
        @ExpectedFailure
        void annotated() {}

        @Test
        void inABlock(KnownIssues known) {
            known.expectFailure("fixed", () -> {});
        }

        @Test
        void listed() {}
    }

    @Test
    void aFailureInClosingComesBeforeAnUnexpectedPass(@TempDir Path folder) {
        Results results = run(Closing.class);
        assertThat(results.thrown("annotated")).hasMessage("in closing");
        assertThat(results.thrown("inABlock")).hasMessage("in closing");
        ListFile file = new ListFile(folder, InterplayTest.class);
        file.write("Closing#listed");
        assertThat(file.withoutExtension("strict").execute(Closing.class).thrown("listed"))
                .hasMessage("in closing");
    }

    static class Length extends SimpleArgumentConverter {
        @Override
        protected Object convert(Object source, Class<?> type) {
            return source.toString().length();
        }
    }

    @Galilean
    static class NeverCalled {
        @RegisterExtension
        static final BeforeTestExecutionCallback GATE = context -> {
            assumeTrue(!context.getDisplayName().contains("aborts"));
            assertThat(context.getDisplayName()).doesNotContain("fails");
        };

        boolean isLong(int length) {
            return length > 3;
        }

        @ParameterizedTest
        @ValueSource(strings = {"aborts", "fails"})
        @ExpectedFailure(when = "isLong")
        void gated(@ConvertWith(Length.class) int length) {}

        @ParameterizedTest
        @ValueSource(strings = "no number")
        @ExpectedFailure(when = "isLong")
        void unresolved(int length) {}
    }

    @Test
    void aTestThatWasNeverCalledIsNotTakenForOneThatWasCalledBehindOurBack() {
        Results results =
                run(NeverCalled.class).assertOutcomes("gated[1] aborted", "gated[2] failed", "unresolved[1] failed");
        assertThat(Stream.of("gated[1]", "gated[2]", "unresolved[1]").map(results::trace))
                .noneMatch(trace -> trace.contains("another extension calls"));
    }

    @Retention(RetentionPolicy.RUNTIME)
    @interface Remark {}

    record Code(String text) {}

    @ExtendWith(Bypass.class)
    static class Rows {
        boolean any(Object first) {
            return true;
        }

        boolean both(Object first, Object second) {
            return false;
        }

        @ParameterizedTest
        @CsvSource("a, b")
        @ExpectedFailure(when = "any")
        @ExpectedFailure(when = "both")
        void abortsWithTheWiderLast(String first, String second) {
            fail("x");
        }

        @ParameterizedTest
        @CsvSource("a, b")
        @ExpectedFailure(when = "both")
        @ExpectedFailure(when = "any")
        void abortsWithTheWiderFirst(String first, String second) {
            fail("x");
        }

        @ParameterizedTest
        @NullSource
        @ExpectedFailure(when = "any")
        void abortsOnNull(@Remark Object nothing) {
            fail("x");
        }

        @ParameterizedTest
        @CsvSource("RUN")
        @ExpectedFailure(when = "any")
        void abortsOnAConstant(Scope scope) {
            fail("x");
        }

        @ParameterizedTest
        @CsvSource("a")
        @ExpectedFailure(when = "any")
        void failsOnAUsersType(Code code) {}

        @ParameterizedTest
        @CsvSource("12")
        @ExpectedFailure(when = "any")
        void failsOnAConverter(@ConvertWith(Length.class) int length) {}
    }

    @Test
    void argumentsAreKnownAheadOnlyWhereNoCodeOfTheUsersConvertsThem() {
        JUnitLine.assumeNewerThanOldest("ParameterInfo");
        Results results = run(Rows.class).assertAsNamed(6);
        assertThat(Stream.of("failsOnAUsersType[1]", "failsOnAConverter[1]").map(results::trace))
                .allMatch(trace -> trace.contains("another extension calls"));
    }

    static class BypassFactories implements InvocationInterceptor {
        @Override
        @SuppressWarnings("unchecked")
        public <T> T interceptTestFactoryMethod(
                Invocation<T> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context) {
            invocation.skip();
            return (T) ReflectionSupport.invokeMethod(
                    call.getExecutable(), call.getTarget().orElseThrow());
        }

        @Override
        public void interceptDynamicTest(
                Invocation<Void> invocation, DynamicTestInvocationContext call, ExtensionContext context)
                throws Throwable {
            invocation.skip();
            call.getExecutable().execute();
        }
    }

    static class Factories {
        @TestFactory
        @ExpectedFailure
        Stream<DynamicTest> empty() {
            return Stream.empty();
        }

        @TestFactory
        @ExtendWith(BypassFactories.class)
        @ExpectedFailure
        Stream<DynamicTest> bypassed() {
            return Stream.of(dynamicTest("a", () -> {}));
        }

        @TestFactory
        @ExtendWith(SoftAssertionsExtension.class)
        @ExpectedFailure(phases = Phase.SETUP)
        Stream<DynamicTest> soft(SoftAssertions softly) {
            softly.fail("x");
            return Stream.empty();
        }
    }

    @Test
    void withoutALauncherAnEmptyFactoryIsToldFromOneThatWasCalledBehindOurBack() {
        assertThat(run(Factories.class)
                        .assertOutcomes("bypassed failed", "bypassed[1] passed", "soft aborted")
                        .thrown("bypassed"))
                .hasMessageContaining("another extension calls the dynamic tests");
    }

    @Galilean
    static class LazyFactory {
        @TestFactory
        Stream<DynamicTest> test(KnownIssues known) {
            return Stream.of("a").map(name -> {
                CompletableFuture.runAsync(() -> known.expectFailure("whose?"), task -> new Thread(task).start())
                        .exceptionally(swallowed -> null)
                        .join();
                return dynamicTest(name, () -> {});
            });
        }
    }

    @Test
    void onceAFactoryHasReturnedAnotherThreadIsNotItsOwn() {
        assertThat(run(LazyFactory.class).thrown("test")).hasMessageContaining("whose dynamic test is not known");
    }

    @Galilean
    static class ConcurrentFactory {
        @TestFactory
        Stream<DynamicTest> test(KnownIssues known) {
            return Stream.of(
                    dynamicTest("a", () -> known.expectFailure("known", () -> fail("x"))), dynamicTest("b", () -> {}));
        }
    }

    @Test
    void aConcurrentDynamicTestIsKnownByItsThread() {
        Engine.plain().parallel().execute(ConcurrentFactory.class).assertOutcomes("test[1] aborted", "test[2] passed");
    }

    @ExtendWith({SoftAssertionsExtension.class, Bypass.class})
    @ExpectedFailure
    static class Soft {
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
        run(Soft.class).assertAsNamed(2);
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
}

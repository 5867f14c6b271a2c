package dev.galilean;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.launch;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.details.Details;
import dev.galilean.details.FailureDetails;
import dev.galilean.details.FailureDetailsExtension;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.ExpectedFailureExtension;
import dev.galilean.expected.Fails;
import dev.galilean.expected.Phase;
import dev.galilean.expected.UnexpectedPassError;
import dev.galilean.setup.ConditionalSetupExtension;
import dev.galilean.setup.OnFailure;
import dev.galilean.setup.OnlyFor;
import dev.galilean.setup.Scope;
import dev.galilean.setup.SkipTeardown;
import dev.galilean.testkit.Bypass;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import dev.galilean.thrown.ExpectedException;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.assertj.core.api.junit.jupiter.SoftAssertionsExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.Timeout;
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
import org.junit.jupiter.params.converter.TypedArgumentConverter;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.commons.support.ReflectionSupport;

/** Other interceptors may call a method themselves, or throw around it. Each annotation is carried out, or red. */
class BypassTest {
    abstract static class Bodies {
        boolean offline;

        boolean isOffline() {
            return offline;
        }

        @Test
        @ExpectedException(IllegalStateException.class)
        void failsAsNothingIsThrown() {}

        @Test
        @ExpectedException(IllegalStateException.class)
        void passes() {
            throw new IllegalStateException();
        }

        @Test
        @ExpectedException(IllegalStateException.class)
        @ExpectedFailure
        void abortsAsNothingIsThrown() {}

        @Test
        @ExpectedException(IllegalStateException.class)
        @ExpectedFailure
        void failsAsTheRightThingIsThrown() {
            throw new IllegalStateException();
        }

        @Test
        @Timeout(value = 50, unit = TimeUnit.MILLISECONDS)
        @ExpectedException(Exception.class)
        void failsOnItsTimeout() throws InterruptedException {
            Thread.sleep(60_000);
        }

        @Test
        @ExpectedFailure
        void failsAsAnUnexpectedPass() {}

        @Test
        @ExpectedFailure(when = "isOffline")
        void failsAsItWasOnlineBeforeTheBody() {
            offline = true;
            fail("real");
        }

        @RepeatedTest(1)
        @ExpectedFailure
        void aborts() {
            fail("known");
        }
    }

    @ExtendWith(Bypass.class)
    static class BodiesAfter extends Bodies {}

    @Galilean
    @ExtendWith(Bypass.class)
    static class BodiesBefore extends Bodies {}

    @ParameterizedTest
    @ValueSource(classes = {BodiesAfter.class, BodiesBefore.class})
    void marksAndExpectedExceptionsWorkInEitherOrder(Class<?> fixture) {
        Results results = run(fixture).assertAsNamed(8);
        assertThat(results.thrown("failsAsAnUnexpectedPass")).isInstanceOf(UnexpectedPassError.class);
        assertThat(results.thrown("failsOnItsTimeout")).isInstanceOf(TimeoutException.class);
        assertThat(results.notes("failsAsItWasOnlineBeforeTheBody")).isEmpty();
    }

    static class Length extends TypedArgumentConverter<String, Integer> {
        Length() {
            super(String.class, Integer.class);
        }

        @Override
        protected Integer convert(String text) {
            return text.length();
        }
    }

    @ExtendWith(Bypass.class)
    static class Rows {
        boolean isOne(int n) {
            return n == 1;
        }

        @ParameterizedTest
        @CsvSource({"1", "2"})
        @ExpectedFailure(when = "isOne")
        void plain(int n) {
            assertEquals(2, n);
        }

        @ParameterizedTest
        @CsvSource({"2", "22"})
        @ExpectedFailure(when = "isOne")
        void converted(@ConvertWith(Length.class) int n) {
            assertEquals(2, n);
        }
    }

    @Test
    void aWhenMethodGetsTheArgumentsIfJUnitTellsThemAndElseTheTestNamesTheRemedy() {
        Results results = run(Rows.class);
        assertThat(results.outcomes())
                .contains("converted[1] failed", "converted[2] failed")
                .contains(
                        JUnitLine.isOldest() ? "plain[1] failed" : "plain[1] aborted",
                        JUnitLine.isOldest() ? "plain[2] failed" : "plain[2] passed");
        assertThat(results.notes("converted[1]")).contains("write @Galilean before");
        assertThat(results.thrown("converted[2]"))
                .hasMessageContainingAll("when = \"isOne\"", "write @Galilean before");
        Engine.autoDetecting()
                .execute(Rows.class)
                .assertOutcomes("plain[1] aborted", "plain[2] passed", "converted[1] aborted", "converted[2] passed");
    }

    abstract static class Skipping {
        @BeforeEach
        @OnlyFor(tags = "full")
        void fill(TestInfo test) {
            if (test.getDisplayName().startsWith("marked")) {
                throw new IllegalStateException("must not have run");
            }
        }

        @AfterEach
        void empty() {}

        @Test
        @Tag("full")
        void wanted() {}

        @Test
        void unwanted() {}

        @Test
        @ExpectedFailure(phases = Phase.SETUP, fails = Fails.SOMETIMES)
        void marked() {}

        @Test
        @Tag("full")
        @SkipTeardown
        void withoutTeardown() {}
    }

    @ExtendWith(Bypass.class)
    @Galilean
    static class SkippingAfter extends Skipping {}

    @Galilean
    @ExtendWith(Bypass.class)
    static class SkippingBefore extends Skipping {}

    @Test
    void aMethodThatCannotBeSkippedFailsItsTestWithARemedyThatWorks() {
        Results results = run(SkippingAfter.class)
                .assertOutcomes("wanted passed", "unwanted failed", "marked failed", "withoutTeardown failed");
        assertThat(results.thrown("unwanted"))
                .hasMessageContainingAll("@OnlyFor", "Skipping.fill(TestInfo)", "write @Galilean before");
        assertThat(results.thrown("withoutTeardown")).hasMessageContainingAll("@SkipTeardown", "Skipping.empty()");
        assertThat(run(SkippingBefore.class).count("passed")).isEqualTo(4);
        assertThat(Engine.autoDetecting().execute(SkippingAfter.class).count("passed"))
                .isEqualTo(4);
    }

    static class DynamicBypass implements InvocationInterceptor {
        @Override
        public void interceptDynamicTest(
                Invocation<Void> invocation, DynamicTestInvocationContext call, ExtensionContext context)
                throws Throwable {
            call.getExecutable().execute();
            invocation.skip();
        }
    }

    @ExtendWith(DynamicBypass.class)
    static class Factories {
        @TestFactory
        @ExpectedFailure
        DynamicTest marked() {
            return dynamicTest("x", () -> {});
        }

        @TestFactory
        @ExpectedException(IOException.class)
        DynamicTest expecting() {
            return dynamicTest("x", () -> {});
        }

        @TestFactory
        @ExpectedFailure
        List<DynamicTest> empty() {
            return List.of();
        }

        @TestFactory
        @FailureDetails
        DynamicTest plain() {
            return dynamicTest("x", () -> {});
        }
    }

    @Test
    void aFactoryFailsIfItsAnnotationsDidNotReachItsTests() {
        assertThat(launch(Factories.class)
                        .assertOutcomes(
                                "marked[1] passed",
                                "marked failed",
                                "expecting[1] passed",
                                "expecting failed",
                                "plain[1] passed")
                        .thrown("marked"))
                .hasMessageContainingAll("@ExpectedFailure", "the dynamic tests of Factories.marked()");
    }

    static class Guard implements InvocationInterceptor {
        @Override
        public void interceptTestMethod(
                Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
                throws Throwable {
            invocation.proceed();
            if (call.getExecutable().getName().startsWith("fails")) {
                throw new IllegalStateException("a connection was left open");
            }
        }

        @Override
        public void interceptDynamicTest(
                Invocation<Void> invocation, DynamicTestInvocationContext call, ExtensionContext context)
                throws Throwable {
            invocation.proceed();
            throw new IllegalStateException("a connection was left open");
        }
    }

    @Galilean
    @ExtendWith(Guard.class)
    @ExpectedException(IllegalStateException.class)
    static class Guarded {
        final RuntimeException madeEarlier = new IllegalStateException();

        @Test
        void failsAsTheBodyThrewNothing() {}

        @TestFactory
        DynamicTest failsDynamically() {
            return dynamicTest("x", () -> {});
        }

        @Test
        void passesWithAnExceptionMadeEarlier() {
            throw madeEarlier;
        }

        @Test
        void passesWithOneFromAnotherThread() {
            throw CompletableFuture.supplyAsync(IllegalStateException::new).join();
        }
    }

    @Test
    void whatAnInterceptorThrowsIsNotTheExpectedException() {
        assertThat(run(Guarded.class).assertAsNamed(4).notes("failsAsTheBodyThrewNothing"))
                .contains("another extension");
    }

    static class Throwing implements BeforeEachCallback {
        @Override
        public void beforeEach(ExtensionContext context) {
            throw new IllegalStateException("no browser");
        }
    }

    abstract static class Hooked {
        @OnFailure
        void hook(Throwable failure, Details details) {
            log("hook " + failure.getMessage());
            details.add("screenshot", "none");
        }

        @Test
        @ExpectedFailure
        void test() {
            log("body");
        }
    }

    @ExtendWith(Throwing.class)
    @Galilean
    static class HookedAfter extends Hooked {}

    @Galilean
    @ExtendWith(Throwing.class)
    static class HookedBefore extends Hooked {}

    @ExtendWith({
        ExpectedFailureExtension.class,
        Throwing.class,
        FailureDetailsExtension.class,
        ConditionalSetupExtension.class
    })
    static class HookedAround extends Hooked {}

    @ParameterizedTest
    @ValueSource(classes = {HookedAfter.class, HookedBefore.class, HookedAround.class})
    void aHookRunsInAnyOrderWhenAnotherExtensionsBeforeEachThrows(Class<?> fixture) {
        Results results = launch(fixture).assertOutcomes("test failed").assertCalls("hook no browser");
        assertThat(results.details("test")).containsExactly("screenshot : none");
        assertThat(results.notes("test")).containsOnlyOnce("Not an expected failure");
        assertThat(results.output()).contains("1 changed failure").doesNotContain("WARNING");
    }

    @ExtendWith(Throwing.class)
    @Galilean
    static class BrokenHook {
        @OnFailure
        void hook() {
            throw new IllegalArgumentException("no screenshot");
        }

        @Test
        void test() {}
    }

    @Test
    void whatThatHookThrowsIsNotLost() {
        assertThat(run(BrokenHook.class).trace("test")).contains("no browser", "no screenshot");
    }

    /** A stand-in, known by its package as the real one is; that one is in {@code src/it}. */
    @Test
    void whatArquillianSkipsHereIsNotTakenForATestThatThrewNothing(@TempDir Path folder) throws Exception {
        String source = """
                class Remote implements InvocationInterceptor {
                    @Override public void interceptTestMethod(Invocation<Void> invocation,
                            ReflectiveInvocationContext<java.lang.reflect.Method> call, ExtensionContext context) {
                        invocation.skip();
                    }
                }
                @ExtendWith(Remote.class) class InContainer {
                    @Test @ExpectedException(IllegalStateException.class) void test() {}
                }
                """;
        try (URLClassLoader loader =
                Sources.compile(folder, Map.of("org.jboss.arquillian.made", source, "other", source))) {
            run(loader.loadClass("org.jboss.arquillian.made.InContainer")).assertOutcomes("test passed");
            run(loader.loadClass("other.InContainer")).assertOutcomes("test failed");
        }
    }

    static class Closing implements BeforeEachCallback {
        @SuppressWarnings({"deprecation", "try"})
        record Resource() implements ExtensionContext.Store.CloseableResource, AutoCloseable {
            @Override
            public void close() {
                throw new AssertionError("the pool is still in use");
            }
        }

        @Override
        public void beforeEach(ExtensionContext context) {
            context.getStore(ExtensionContext.Namespace.GLOBAL).put("pool", new Resource());
        }
    }

    @ExtendWith(Closing.class)
    static class Closed {
        @Test
        @ExpectedFailure
        void test() {}
    }

    @Test
    void anotherExtensionsFailureToCloseIsTheHeadline() {
        assertThat(run(Closed.class).thrown()).hasMessage("the pool is still in use");
    }

    static class AnyLength extends SimpleArgumentConverter {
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
        void gated(@ConvertWith(AnyLength.class) int length) {}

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
    static class ConvertedRows {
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
        void failsOnAConverter(@ConvertWith(AnyLength.class) int length) {}
    }

    @Test
    void argumentsAreKnownAheadOnlyWhereNoCodeOfTheUsersConvertsThem() {
        JUnitLine.assumeNewerThanOldest("ParameterInfo");
        Results results = run(ConvertedRows.class).assertAsNamed(6);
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

    static class BypassedFactories {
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
        assertThat(run(BypassedFactories.class)
                        .assertOutcomes("bypassed failed", "bypassed[1] passed", "soft aborted")
                        .thrown("bypassed"))
                .hasMessageContaining("another extension calls the dynamic tests");
    }
}

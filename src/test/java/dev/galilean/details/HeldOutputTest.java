package dev.galilean.details;

import static dev.galilean.testkit.Calls.log;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.isolation.ResetGlobals;
import dev.galilean.setup.OncePer;
import dev.galilean.setup.Scope;
import dev.galilean.setup.WithSetup;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestInstancePostProcessor;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.commons.support.ReflectionSupport;

class HeldOutputTest {
    private static final String KEY = "galilean.details.output";

    private static Engine holding() {
        return Engine.withOnlyTheDependency().with(KEY, "failures");
    }

    static class Mixed {
        Mixed() {
            System.out.println("constructed");
        }

        @BeforeAll
        static void start() {
            System.out.println("context started");
        }

        @Test
        void aPasses() {
            System.out.println("noise");
        }

        @Test
        void bFails() throws InterruptedException {
            System.out.printf("price of %s: %d%n", "t\u00e9", 3);
            Thread worker = new Thread(() -> System.out.println("token=" + "abc123def456"));
            worker.start();
            worker.join();
            fail();
        }

        @Test
        @ExpectedFailure("known")
        void cIsExpected() {
            System.out.println("noise");
            fail();
        }

        @TestFactory
        Stream<DynamicTest> dynamic() {
            return Stream.of(dynamicTest("one", () -> System.out.println("noise")), dynamicTest("two", () -> {
                System.out.println("of two");
                fail();
            }));
        }

        @AfterEach
        void stop(TestInfo test) {
            System.out.println("after " + test.getDisplayName());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onlyTheOutputOfFailuresAndOfTheirClassIsShown(boolean intercepting) {
        Results results = (intercepting ? holding().intercepting() : holding()).throughLauncher(Mixed.class);

        assertThat(results.output())
                .containsSubsequence(
                        "context started",
                        "price of t\u00e9: 3",
                        "token=abc123def456",
                        "after bFails()",
                        "of two",
                        "Galilean: 1 expected failure")
                .doesNotContain("noise", "after aPasses", "after cIsExpected");
        assertThat(results.details("bFails"))
                .containsExactly("output :", "price of t\u00e9: 3", "token=***", "after bFails()");
    }

    static class Green {
        @BeforeAll
        static void start() {
            log(System.out.getClass().getSimpleName());
            System.out.println("context started");
        }

        @Test
        void passes() {
            System.out.println("noise");
        }
    }

    @Test
    void aGreenClassPrintsNothingAndTheDefaultTouchesNoStream() {
        PrintStream err = System.err;

        assertThat(holding().throughLauncher(Green.class).output()).isEmpty();
        assertThat(System.err).isSameAs(err);
        assertThat(Engine.withOnlyTheDependency()
                        .with(KEY, "all")
                        .with("galilean.details.enabled", true)
                        .throughLauncher(Green.class)
                        .assertCalls("PrintStream")
                        .output())
                .contains("noise");
        assertThat(Engine.withOnlyTheDependency()
                        .with(KEY, "failure")
                        .throughLauncher(Green.class)
                        .thrown("passes"))
                .hasMessageContaining("Did you mean \"failures\"?");
    }

    static class Unstartable implements TestInstancePostProcessor {
        @Override
        public void postProcessTestInstance(Object instance, ExtensionContext context) {
            System.out.println("no bean");
            throw new IllegalStateException("no context");
        }
    }

    @ExtendWith(Unstartable.class)
    static class BrokenContext {
        @Test
        void test() {}
    }

    @Test
    void aContextThatCannotStartShowsItsOutputUnlessThatIsExpected(@TempDir Path folder) {
        Results red = holding().throughLauncher(BrokenContext.class);
        assertThat(red.output()).contains("no bean");
        assertThat(red.details("test")).contains("output : no bean");

        ListFile file = new ListFile(folder, getClass());
        file.write("BrokenContext");
        assertThat(holding()
                        .intercepting()
                        .with("galilean.expected.file", file.path())
                        .throughLauncher(BrokenContext.class)
                        .output())
                .contains("1 expected failure")
                .doesNotContain("no bean");
    }

    @Execution(ExecutionMode.CONCURRENT)
    static class Parallel {
        private static final CyclicBarrier BOTH = new CyclicBarrier(2);
        private static final ExecutorService SHARED = Executors.newSingleThreadExecutor();

        private static void meet() throws Exception {
            BOTH.await(10, TimeUnit.SECONDS);
        }

        @Test
        void passes() throws Exception {
            meet();
            SHARED.submit(() -> {}).get();
            meet();
            System.out.println("noise");
            meet();
        }

        @Test
        void fails() throws Exception {
            meet();
            meet();
            System.out.println("own");
            SHARED.submit(() -> System.out.println("from the other test's pool"))
                    .get();
            meet();
            fail();
        }
    }

    @Test
    void inAParallelRunEachTestKeepsItsOwnAndASharedPoolLosesNothing() {
        Results results = holding().parallel().throughLauncher(Parallel.class);
        Parallel.SHARED.shutdown();

        assertThat(results.details("fails")).containsExactly("output : own");
        assertThat(results.output())
                .contains("own", "from the other test's pool")
                .doesNotContain("noise");
    }

    static class Chatty {
        @Test
        void passes() {
            IntStream.range(0, 100_000).forEach(i -> System.out.println("passing line " + i));
        }

        @Test
        void fails() {
            IntStream.range(0, 100_000).forEach(i -> System.out.println("line " + i));
            fail();
        }
    }

    @Test
    void pastAMegabyteAllIsPrintedAndTheDetailsHaveBothEnds() {
        Results results = holding().throughLauncher(Chatty.class);

        assertThat(results.output().lines()).hasSize(200_000);
        assertThat(results.details("fails"))
                .startsWith("output :", "line 0")
                .endsWith("line 99999")
                .anyMatch(line -> line.matches(".*\\(1[01]\\d{5} more characters\\).*"));
    }

    @ResetGlobals
    static class OwnStreams {
        @Test
        void aLeavesItsOwnStream() {
            ByteArrayOutputStream own = new ByteArrayOutputStream();
            System.setOut(new PrintStream(own, true, UTF_8));
            System.out.print("mine");
            assertEquals("mine", own.toString(UTF_8));
        }

        @Test
        void bFails() {
            System.out.println("held again");
            fail();
        }
    }

    @Test
    void aTestMayReplaceTheStreamItself() {
        Results results = holding().throughLauncher(OwnStreams.class);

        assertThat(results.count("failed")).isEqualTo(1);
        assertThat(results.details("bFails")).containsExactly("output : held again");
    }

    static class Exits {
        @Test
        void aPasses() {
            java.util.logging.Logger.getGlobal().warning("noise");
        }

        @Test
        void bExits() {
            java.util.logging.Logger.getGlobal().warning("last words");
            System.exit(3);
        }
    }

    @Test
    @Tag(Fork.TAG)
    void whatALoggerHasWrittenIsPrintedAtAnExit() {
        assertThat(new Fork().lean().with(KEY, "failures").suite(Exits.class).output())
                .contains("last words")
                .doesNotContain("noise");
    }

    static class Log4j {
        // Log4j keeps the stream that it finds when the first logger is made.
        private static final Object LOGGER =
                ReflectionSupport.invokeMethod(method("LogManager", "getLogger"), null, "shop");

        private static Method method(String type, String name) {
            return ReflectionSupport.tryToLoadClass("org.apache.logging.log4j." + type)
                    .toOptional()
                    .flatMap(found -> ReflectionSupport.findMethod(found, name, String.class))
                    .orElseThrow();
        }

        @Test
        void aPasses() {
            ReflectionSupport.invokeMethod(method("Logger", "error"), LOGGER, "noise");
        }

        @Test
        void bFails() {
            ReflectionSupport.invokeMethod(method("Logger", "error"), LOGGER, "no price for tea");
            fail();
        }
    }

    @Test
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void whatLog4jWritesIsHeldForItsTest() {
        assertThat(new Fork()
                        .lean()
                        .alsoOnClassPath(Fork.otherJar("log4j-api-2.26.1"))
                        .alsoOnClassPath(Fork.otherJar("log4j-core-2.26.1"))
                        .with(KEY, "failures")
                        .with(ForkedSuite.WITHOUT_TAG, "none-of-them")
                        .suite(Log4j.class)
                        .output())
                .containsPattern("output : .*ERROR.* no price for tea")
                .doesNotContain("noise");
    }

    static class Hangs {
        @Test
        void test() throws InterruptedException {
            System.out.println("waiting for the server");
            Thread.sleep(33_000);
            Runtime.getRuntime().halt(3);
        }
    }

    @Test
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    @Tag(Fork.RELEASE)
    void aHangIsNotSilent() {
        assertThat(new Fork().lean().with(KEY, "failures").suite(Hangs.class).output())
                .contains("waiting for the server");
    }

    static class Charges {
        @Test
        void test() throws IOException {
            try (shop.PaymentService payments = new shop.PaymentService()) {
                io.restassured.RestAssured.given()
                        .log()
                        .ifValidationFails()
                        .get(payments.uri())
                        .then()
                        .log()
                        .ifValidationFails()
                        .statusCode(200);
            }
        }
    }

    @Test
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void restAssuredShowsItsRequestAndItsResponse() {
        assertThat(new Fork()
                        .with(KEY, "failures")
                        .with(ForkedSuite.WITHOUT_TAG, "none-of-them")
                        .suite(Charges.class)
                        .output())
                .containsSubsequence(
                        "Failure details", "output :", "Request method:", "HTTP/1.1 4", "currency is missing");
    }

    static class SharedServer {
        @OncePer(Scope.RUN)
        static void server() {
            System.out.println("server started");
        }

        @Test
        @WithSetup("server")
        void aPasses() {
            System.out.println("noise");
        }

        @Test
        @WithSetup("server")
        void bFails() {
            fail();
        }
    }

    @Test
    void aSharedStepDoesNotPrintForTheTestThatHappensToStartIt() {
        assertThat(holding().throughLauncher(SharedServer.class).output())
                .contains("server started")
                .doesNotContain("noise");
    }
}

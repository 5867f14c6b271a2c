package dev.galilean.isolation;

import static dev.galilean.testkit.Calls.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.galilean.Galilean;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.setup.ConditionalSetupExtension;
import dev.galilean.setup.FromSetup;
import dev.galilean.setup.OnFailure;
import dev.galilean.setup.OncePer;
import dev.galilean.setup.Scope;
import dev.galilean.setup.WithSetup;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.WayIn;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.ref.Cleaner;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class WatchThreadsTest {
    private static final List<Thread> STARTED = new CopyOnWriteArrayList<>();
    private static final List<ExecutorService> POOLS = new CopyOnWriteArrayList<>();
    private static final List<String> HANDLED = new CopyOnWriteArrayList<>();

    private Thread.UncaughtExceptionHandler earlier;
    private Thread.UncaughtExceptionHandler original;
    private ListFile file;

    @BeforeEach
    void start(@TempDir Path folder) {
        file = new ListFile(folder, WatchThreadsTest.class);
        HANDLED.clear();
        earlier = (thread, thrown) -> HANDLED.add(thrown.getMessage());
        original = Thread.getDefaultUncaughtExceptionHandler();
        Thread.setDefaultUncaughtExceptionHandler(earlier);
    }

    @AfterEach
    void stop() {
        STARTED.forEach(Thread::interrupt);
        POOLS.forEach(ExecutorService::shutdownNow);
        assertThat(Thread.getDefaultUncaughtExceptionHandler()).isSameAs(earlier);
        Thread.setDefaultUncaughtExceptionHandler(original);
    }

    static void throwIn(String name, RuntimeException thrown) throws InterruptedException {
        Thread thread = new Thread(
                () -> {
                    throw thrown;
                },
                name);
        thread.start();
        thread.join();
    }

    static Thread leave(String name) {
        Thread thread = new Thread(WatchThreadsTest::sleep, name);
        STARTED.add(thread);
        thread.start();
        return thread;
    }

    private static void sleep() {
        while (!Thread.interrupted()) {
            LockSupport.park();
        }
    }

    static ScheduledExecutorService pool() {
        ScheduledExecutorService pool = Executors.newScheduledThreadPool(1);
        POOLS.add(pool);
        return pool;
    }

    private static Results only(Class<?> fixture, String test) {
        return Engine.plain().selecting(selectMethod(fixture, test));
    }

    @WatchThreads(ignore = "noisy-*")
    static class Throwing {
        @OnFailure
        void hook(Throwable failure) {
            log("hook " + failure.getMessage());
        }

        @Test
        @ExtendWith(ConditionalSetupExtension.class)
        void failsInAThread() throws InterruptedException {
            throwIn("worker-1", new IllegalStateException("boom"));
        }

        @Test
        void failsInAPool() throws InterruptedException {
            ExecutorService pool = Executors.newSingleThreadExecutor();
            pool.execute(() -> fail("in a pool"));
            pool.shutdown();
            assertTrue(pool.awaitTermination(1, TimeUnit.MINUTES));
        }

        @Test
        void passesIfIgnored() throws InterruptedException {
            throwIn("noisy-1", new IllegalStateException("ignored"));
        }

        @Test
        @WatchThreads(uncaught = false)
        void passesIfNotAsked() throws InterruptedException {
            throwIn("worker-2", new IllegalStateException("not asked"));
        }

        @Test
        @ExpectedFailure(exceptions = IllegalStateException.class)
        void abortsIfExpected() throws InterruptedException {
            throwIn("worker-3", new IllegalStateException("known"));
        }

        @Test
        @ExpectedFailure
        void failsBehindItsOwnFailure() throws InterruptedException {
            throwIn("worker-4", new IllegalStateException("new"));
            fail("known");
        }

        @Test
        @ExpectedFailure(exceptions = AssertionError.class)
        @ExpectedFailure(exceptions = IllegalStateException.class)
        void abortsIfBothAreExpected() throws InterruptedException {
            throwIn("worker-5", new IllegalStateException("known too"));
            fail("known");
        }

        @TestFactory
        List<DynamicTest> made() {
            return List.of(
                    dynamicTest("a", () -> throwIn("worker-6", new IllegalStateException("dynamic"))),
                    dynamicTest("b", () -> {}));
        }

        @AfterAll
        static void late() throws InterruptedException {
            throwIn("straggler", new IllegalStateException("token=t"));
        }
    }

    @Test
    void anUncaughtExceptionFailsItsTest() {
        Results results = Engine.withOnlyTheDependency()
                .throughLauncher(Throwing.class)
                .assertOutcomes(
                        "failsInAThread failed",
                        "failsInAPool failed",
                        "passesIfIgnored passed",
                        "passesIfNotAsked passed",
                        "abortsIfExpected aborted",
                        "failsBehindItsOwnFailure failed",
                        "abortsIfBothAreExpected aborted",
                        "made[1] failed",
                        "made[2] passed",
                        "class failed");
        assertThat(results.thrown("failsInAThread"))
                .hasMessage("Uncaught exception in thread \"worker-1\": IllegalStateException: boom")
                .cause()
                .hasMessage("boom");
        assertThat(results.calls()).containsSubsequence("hook new", "hook boom", "hook dynamic");
        assertThat(results.notes("failsBehindItsOwnFailure")).contains("must name a message");
        assertThat(HANDLED).contains("boom", "ignored", "not asked", "token=t");
        assertThat(results.thrown("class"))
                .hasMessage("Uncaught exception in thread \"straggler\": IllegalStateException: token=***");
    }

    @WatchThreads
    static class Flood {
        @Test
        @ExpectedFailure(message = "call")
        void test() {
            for (int i = 0; i < 100_000; i++) {
                Thread.getDefaultUncaughtExceptionHandler()
                        .uncaughtException(Thread.currentThread(), new IllegalStateException("call " + i % 1000));
                HANDLED.clear();
            }
        }
    }

    @Test
    void ofAFloodOnlySomeAreKeptAndTheRestStaysRed() {
        assertThat(Engine.run(Flood.class).assertOutcomes("test failed").thrown())
                .hasMessageContaining("more than 20 different exceptions");
    }

    static class Stopper implements BeforeEachCallback {
        @Override
        @SuppressWarnings("deprecation") // JUnit 5.10 closes nothing else.
        public void beforeEach(ExtensionContext context) {
            Thread thread = leave("of an extension");
            class Stop implements ExtensionContext.Store.CloseableResource, AutoCloseable {
                @Override
                public void close() {
                    thread.interrupt();
                }
            }
            context.getStore(ExtensionContext.Namespace.GLOBAL).put("thread", new Stop());
        }
    }

    @ExtendWith(Stopper.class)
    @WatchThreads(ignore = "cache *")
    static class Leaving {
        @Test
        void failsForAScheduledPool() {
            assertNotNull(pool().scheduleAtFixedRate(() -> {}, 0, 1, TimeUnit.HOURS));
        }

        @Test
        void passesAfterALeak() {}

        @Test
        void passesForAPoolThatIsEnding() {
            ExecutorService pool = pool();
            pool.execute(() -> LockSupport.parkNanos(200_000_000));
            pool.shutdown();
        }

        @Test
        void passesForTheJdksThreads() throws Exception {
            assertEquals(
                    1,
                    CompletableFuture.supplyAsync(() -> 1, ForkJoinPool.commonPool())
                            .orTimeout(1, TimeUnit.MINUTES)
                            .get());
            assertNotNull(Cleaner.create());
        }

        @Test
        @Timeout(60)
        void passesIfIgnored() {
            leave("cache 1");
        }

        @Test
        @WatchThreads(leaks = false)
        void passesIfNotAsked() {
            leave("allowed");
        }

        @Test
        @ExpectedFailure(message = "known-*")
        void abortsIfExpected() {
            leave("known-7");
        }

        @Test
        @ExpectedFailure
        void failsOnceTheLeakIsGone() {}
    }

    @Test
    @Tag("slow")
    void aThreadThatStaysFailsTheTestThatStartedIt() {
        Results results = Engine.launch(Leaving.class).assertAsNamed(8);
        assertThat(results.trace("failsForAScheduledPool"))
                .containsSubsequence(
                        "A thread is still running after the test: \"pool-*-thread-*\"",
                        "Leaving.failsForAScheduledPool(",
                        "Thread \"pool-",
                        "ScheduledThreadPoolExecutor");
        assertThat(results.trace("failsOnceTheLeakIsGone")).contains("Unexpected pass");
    }

    static class Fields {
        @AutoClose("interrupt")
        final Thread closed = leave("closed");

        @Test
        @WatchThreads
        void passes() {}

        @Nested
        class Inner {
            final Thread left = leave("of a field");

            @Test
            @WatchThreads
            void fails() {}
        }
    }

    @Test
    @Tag("slow")
    void aFieldsThreadBelongsToTheTestAndAutoCloseComesFirst() {
        JUnitLine.assumeNewerThanOldest("@AutoClose");
        assertThat(Engine.launch(Fields.class).assertAsNamed(2).thrown())
                .hasMessageEndingWith("\"of a field\"")
                .satisfies(leak -> assertThat(leak.getSuppressed()).hasSize(1));
    }

    @WatchThreads
    static class WithAfterAll {
        static ExecutorService stopped;

        @BeforeAll
        static void start() {
            stopped = pool();
        }

        @AfterAll
        static void stop() {
            stopped.shutdown();
        }

        @Test
        void usesThePool() {
            stopped.execute(() -> {});
        }

        @Test
        void leaves() {
            leave("forgotten");
        }
    }

    @Test
    @Tag("slow")
    void aClassThatMayStopThreadsIsCheckedAtItsEnd() {
        assertThat(file.shortened(Engine.launch(WithAfterAll.class)
                        .assertOutcomes("usesThePool passed", "leaves passed", "class failed")
                        .thrown()
                        .getMessage()))
                .isEqualTo("A thread is still running after the class: \"forgotten\" (started by WithAfterAll#leaves)");
    }

    @WatchThreads
    @WithSetup({"server", "workers"})
    static class Sharing {
        @OncePer(Scope.RUN)
        static AutoCloseable server() {
            return leave("server-1")::interrupt;
        }

        @OncePer(Scope.CLASS)
        static ExecutorService workers() {
            return pool();
        }

        @Test
        void passesWithTheStepsThreads(@FromSetup ExecutorService workers) {
            workers.execute(() -> {});
            leave("server-2");
        }

        @Test
        void failsWithItsOwn() {
            leave("own");
        }

        @Test
        void passesWithAPoolThatMayBeShared() {
            pool().execute(() -> {});
        }
    }

    @Test
    @Tag("slow")
    void theThreadsOfASharedStepAreNoLeak() {
        assertThat(file.shortened(Engine.launch(Sharing.class).assertAsNamed(3).output()))
                .isEqualTo(
                        "Galilean: threads that outlived their tests and their shared steps\n  1 x \"pool-*-thread-*\", in Sharing#passesWithAPoolThatMayBeShared\n");
    }

    static class Old {
        static boolean fixed;

        @Test
        void leaks() {
            if (!fixed) {
                pool().execute(() -> {});
            }
        }

        @Test
        void throwsTwice() throws InterruptedException {
            throwIn("worker", new IllegalStateException(fixed ? "another" : "boom"));
            fail("own");
        }

        @Nested
        @TestInstance(TestInstance.Lifecycle.PER_CLASS)
        class Shared {
            @Test
            void leaks() {
                if (!fixed) {
                    leave("Timer-" + System.nanoTime());
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO_DETECTION", "BOTH"})
    @Tag("slow")
    void todaysOffendersCanBeRecorded(WayIn way) {
        Function<String, Results> run = mode -> way.engine(file, mode)
                .with("galilean.isolation.threads", "fail")
                .throughLauncher(Old.class);
        Old.fixed = false;
        file.write("Old#throwsTwice");
        assertThat(run.apply("record").count("failed")).isZero();
        assertThat(file.lines())
                .contains(
                        "Old#leaks throws=AssertionError message=\"A thread is still running after the test: \\\"pool-\\*-thread-\\*\\\"\"",
                        "Old$Shared[self] throws=AssertionError message=\"A thread is still running after the class: \\\"Timer-\\*\\\" (started by *)\"");
        assertThat(run.apply("strict")
                        .assertOutcomes("leaks aborted", "throwsTwice aborted", "Shared.leaks passed")
                        .output())
                .startsWith("Galilean: 3 expected failures, from 3 causes")
                .doesNotContain("not run");
        Old.fixed = true;
        run.apply("strict")
                .assertOutcomes("leaks failed", "throwsTwice failed", "Shared.leaks passed", "Shared failed");
    }

    @Test
    @Tag("slow")
    void theReportFailsNothing() {
        Old.fixed = false;
        Results results = Engine.autoDetecting()
                .with("galilean.isolation.threads", "report")
                .with("galilean.isolation.ignore-threads", "a, Timer-*")
                .throughLauncher(Old.class);
        assertThat(results.thrown()).hasMessage("own");
        assertThat(results.trace("throwsTwice")).doesNotContain("boom");
        assertThat(file.shortened(results.output())).isEqualTo("""
                Galilean: threads that tests have left running
                  1 x "pool-*-thread-*", in Old#leaks
                Galilean: uncaught exceptions during tests
                  1 x thread "worker": IllegalStateException: boom, in Old#throwsTwice
                """);
    }

    static class Looking {
        @Test
        void test() {
            log(Thread.getDefaultUncaughtExceptionHandler()
                    .getClass()
                    .getSimpleName()
                    .equals("DefaultHandler"));
        }
    }

    @Test
    void withoutAnAnnotationOrASettingNoHandlerIsInstalled() {
        assertThat(Engine.autoDetecting()
                        .throughLauncher(Looking.class)
                        .assertCalls("false")
                        .output())
                .isEmpty();
        assertThat(Engine.autoDetecting()
                        .with("galilean.isolation.threads", "report")
                        .throughLauncher(Looking.class)
                        .assertCalls("true")
                        .output())
                .contains("no test has left a thread running");
    }

    @Test
    void theSettingSaysWhereItCannotWork() {
        assertThat(Engine.plain()
                        .failingAtEnd()
                        .with("galilean.isolation.threads", "fail")
                        .throughLauncher(Looking.class)
                        .output())
                .contains("tests ran without IsolationExtension");
        Engine.autoDetecting()
                .with("galilean.isolation.threads", "true")
                .execute(Looking.class)
                .assertRefused("off, report, fail");
    }

    static class Noisy {
        @RepeatedTest(20)
        void passes() throws InterruptedException {
            throwIn("unwatched", new IllegalStateException("elsewhere"));
            Thread.sleep(5);
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @WatchThreads
    @interface Careful {}

    static class Quiet {
        @RepeatedTest(10)
        @Careful
        void passes() throws InterruptedException {
            Thread.sleep(5);
        }

        @Test
        @Careful
        void fails() throws InterruptedException {
            throwIn("watched", new IllegalStateException("here"));
        }
    }

    @Test
    void inAParallelRunTheAnnotationKeepsOtherTestsAway() {
        Engine.autoDetecting()
                .parallel()
                .throughLauncher(Noisy.class, Quiet.class)
                .assertAsNamed(31);
    }

    @Galilean
    static class OnSetup {
        @BeforeEach
        @WatchThreads
        void setUp() {}

        @Test
        void test() {}
    }

    @WatchThreads(ignore = " ")
    static class Blank extends Looking {}

    @Test
    void misuseIsRefused() {
        Engine.run(OnSetup.class).assertRefused("@WatchThreads on OnSetup.setUp()", "not a test");
        Engine.run(Blank.class).assertRefused("@WatchThreads", "the name is empty");
    }

    @WatchThreads
    static class KnownLeak {
        @Test
        @ExpectedFailure(message = "still running")
        void leaks() {
            leave("poller");
        }
    }

    @Test
    void aLeakThatAnAnnotationExpectsAbortsItsTest() {
        assertThat(Engine.launch(KnownLeak.class)
                        .assertOutcomes("leaks aborted")
                        .output())
                .startsWith("Galilean: 1 expected failure");
    }

    @WatchThreads
    static class FailsTwice {
        @Test
        void test() throws InterruptedException {
            throwIn("worker", new IllegalStateException("other"));
            fail("own");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aLineForTheTestsOwnFailureExcusesAnotherThreadOnlyByItsMessage(WayIn way) {
        file.write("FailsTwice#test throws=AssertionError");
        way.engine(file, "strict").throughLauncher(FailsTwice.class).assertOutcomes("test failed");

        file.write("FailsTwice#test throws=AssertionError", "FailsTwice#test message=\"other\"");
        way.engine(file, "strict").throughLauncher(FailsTwice.class).assertOutcomes("test aborted");
    }

    @WatchThreads
    static class Virtual {
        @Test
        void test() throws Exception {
            Runnable task = () -> fail("on a virtual thread");
            ((Thread) Thread.class
                            .getMethod("startVirtualThread", Runnable.class)
                            .invoke(null, task))
                    .join();
        }
    }

    @Test
    void anExceptionThatEndsAVirtualThreadFailsItsTest() {
        assumeTrue(Runtime.version().feature() >= 21, "virtual threads came with JDK 21");
        assertThat(Engine.launch(Virtual.class).assertOutcomes("test failed").thrown())
                .hasMessageContainingAll("Uncaught exception", "on a virtual thread");
    }

    static class StopsAll implements AfterAllCallback {
        @Override
        public void afterAll(ExtensionContext context) {
            STARTED.forEach(Thread::interrupt);
        }
    }

    @WatchThreads
    abstract static class LeavingOne {
        @Test
        void passes() {
            leave("stopped later");
        }
    }

    @ExtendWith(StopsAll.class)
    static class StoppedByAnExtension extends LeavingOne {}

    static class StoppedByAField extends LeavingOne {
        @RegisterExtension
        static final StopsAll STOPPER = new StopsAll();
    }

    @WatchThreads
    static class StoppedFromOutside {
        @AfterAll
        static void stop() {
            STARTED.forEach(Thread::interrupt);
        }

        @Nested
        class Inner extends LeavingOne {
            @AfterAll
            static void stopNothing() {}
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {StoppedByAnExtension.class, StoppedByAField.class, StoppedFromOutside.class})
    void aThreadMayBeStoppedWhenTheOutermostClassThatCouldDoThatEnds(Class<?> fixture) {
        Engine.launch(fixture).assertAsNamed(1);
    }

    @WatchThreads(ignore = "cache")
    static class LeavingInItsOwnCode {
        @AfterAll
        static void stop() {
            leave("cache");
            leave("flusher");
        }

        @Test
        void test() {}
    }

    @Test
    @Tag("slow")
    void aThreadOfAClassesOwnCodeFailsTheClass() {
        assertThat(file.shortened(Engine.launch(LeavingInItsOwnCode.class)
                        .assertOutcomes("test passed", "class failed")
                        .thrown()
                        .getMessage()))
                .endsWith("\"flusher\" (started by the own code of LeavingInItsOwnCode)");
    }

    static class PartlyWatched {
        @Test
        @WatchThreads
        void passes1() {}

        @Test
        void passes2WhileUnwatched() {
            leave("of an unwatched test");
        }

        @Test
        @WatchThreads
        void passes3() {}
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class PartlyWatchedInOneInstance extends PartlyWatched {}

    @ParameterizedTest
    @ValueSource(classes = {PartlyWatched.class, PartlyWatchedInOneInstance.class})
    void aWatchedTestIsNotBlamedForTheThreadOfAnUnwatchedOne(Class<?> fixture) {
        Engine.autoDetecting().throughLauncher(fixture).assertAsNamed(3);
    }

    static class Background {
        @Test
        void test() throws InterruptedException {
            throwIn("worker", new IllegalStateException("boom"));
            throwIn("noisy", new IllegalStateException("ignored"));
        }
    }

    @Test
    void theSettingFailsATestWithTheTraceOfTheThread() {
        Results results = Engine.autoDetecting()
                .with("galilean.isolation.threads", "fail")
                .with("galilean.isolation.ignore-threads", ",noisy")
                .throughLauncher(Background.class)
                .assertOutcomes("test failed");

        Throwable thrown = results.thrown();
        assertThat(thrown.getStackTrace()[0]).isEqualTo(thrown.getCause().getStackTrace()[0]);
        assertThat(results.trace("test")).containsOnlyOnce("Uncaught exception");
        assertThat(results.output()).doesNotContain("never ran");
    }
}

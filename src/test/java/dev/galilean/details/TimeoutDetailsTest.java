package dev.galilean.details;

import static dev.galilean.testkit.Calls.log;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.setup.OnFailure;
import dev.galilean.setup.OncePer;
import dev.galilean.setup.Scope;
import dev.galilean.setup.WithSetup;
import dev.galilean.testkit.Calls;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import dev.galilean.testkit.Results;
import java.util.Timer;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeoutDetailsTest {
    private static final Object MONITOR = new Object();
    private static final ReentrantLock LOCK = new ReentrantLock();

    @FailureDetails
    static class Waiting {
        private final CountDownLatch over = new CountDownLatch(1);
        private final Thread owner = new Thread(this::holdBoth, "hoarder");

        private void holdBoth() {
            synchronized (MONITOR) {
                LOCK.lock();
                try {
                    // A thread that waits for a monitor cannot be interrupted, so this lets go in the end.
                    over.await(1500, TimeUnit.MILLISECONDS);
                } catch (InterruptedException e) {
                    throw new IllegalStateException(e);
                } finally {
                    LOCK.unlock();
                }
            }
        }

        @BeforeEach
        void start() {
            owner.start();
            while (!LOCK.isLocked()) {
                Thread.onSpinWait();
            }
        }

        @AfterEach
        void stop() throws InterruptedException {
            over.countDown();
            owner.join();
        }

        @Test
        @Timeout(value = 500, unit = TimeUnit.MILLISECONDS)
        void lock() throws InterruptedException {
            LOCK.lockInterruptibly();
            LOCK.unlock();
        }

        @Test
        @Timeout(value = 500, unit = TimeUnit.MILLISECONDS)
        void monitor() {
            synchronized (MONITOR) {
                log("entered");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"SAME_THREAD", "SEPARATE_THREAD"})
    @Tag("slow")
    void showsWhereTheThreadStoodAndWhoHeldItsLock(String mode) {
        Results results = Engine.plain()
                .with("junit.jupiter.execution.timeout.thread.mode.default", mode)
                .execute(Waiting.class);
        assertThat(results.notes("lock"))
                .containsSubsequence(
                        "thread",
                        "WAITING",
                        "Waiting.lock(",
                        "waited for",
                        "ReentrantLock",
                        "held by",
                        "\"hoarder\"",
                        "Waiting.holdBoth(");
        assertThat(results.notes("monitor"))
                .containsSubsequence(
                        "thread",
                        "BLOCKED",
                        "Waiting.monitor(",
                        "waited for",
                        "java.lang.Object@",
                        "held by",
                        "\"hoarder\"",
                        "Waiting.holdBoth(")
                .doesNotContain("org.junit.platform");
    }

    @FailureDetails
    static class SlowSetup {
        @BeforeEach
        void connect() throws InterruptedException {
            Thread.sleep(60_000);
        }

        @Test
        void test() {}

        @Nested
        @TestInstance(TestInstance.Lifecycle.PER_CLASS)
        class Inner {
            @BeforeAll
            void boot() throws InterruptedException {
                Thread.sleep(60_000);
            }

            @Test
            void test() {}
        }
    }

    @Test
    void aTimeoutFromASettingIsDescribedInLifecycleMethodsToo() {
        Results results = Engine.plain()
                .with("junit.jupiter.execution.timeout.lifecycle.method.default", "400 ms")
                .execute(SlowSetup.class);
        assertThat(results.notes("test"))
                .containsSubsequence("TIMED_WAITING", "SlowSetup.connect(")
                .doesNotContain("held by");
        assertThat(results.notes("Inner")).containsSubsequence("TIMED_WAITING", "Inner.boot(");
    }

    @FailureDetails
    @Timeout(60)
    static class InTime {
        @Test
        void test() throws Exception {
            Thread.sleep(50);
            throw new TimeoutException("call() timed out after 1 second");
        }
    }

    @Test
    void anotherTimeoutGetsNoSuchDetails() {
        assertThat(Engine.run(InTime.class).details("test")).isEmpty();
    }

    @FailureDetails
    static class StuckWorker {
        private static final ExecutorService OLDER =
                Executors.newSingleThreadExecutor(task -> new Thread(task, "older"));
        private final ExecutorService own = Executors.newSingleThreadExecutor(task -> new Thread(task, "own"));
        private final Semaphore never = new Semaphore(0);

        @BeforeEach
        void start() {
            own.execute(never::acquireUninterruptibly);
        }

        @AfterEach
        void stop() {
            never.release(2);
            own.shutdown();
        }

        @Test
        void waits() throws Exception {
            try {
                OLDER.submit(() -> never.acquireUninterruptibly()).get();
            } catch (InterruptedException e) {
                cleanUp();
            }
        }

        private static void cleanUp() throws InterruptedException {
            Thread.sleep(300);
        }
    }

    @Test
    void itShowsTheStuckWorkersAndNotTheCleanUpAfterTheInterrupt() throws Exception {
        StuckWorker.OLDER.submit(() -> {}).get();
        String notes = Engine.plain()
                .with("junit.jupiter.execution.timeout.testable.method.default", "500ms")
                .execute(StuckWorker.class)
                .notes("waits");
        StuckWorker.OLDER.shutdown();

        assertThat(notes)
                .containsSubsequence("FutureTask.get", "\"older\", WAITING", "StuckWorker.lambda", "\"own\", WAITING")
                .doesNotContain("cleanUp", "galilean-", "Finalizer", "Common-Cleaner");
    }

    static class OwnLeakCheck {
        private final CountDownLatch over = new CountDownLatch(1);

        @Test
        void inTime() {}

        @Test
        @Timeout(value = 100, unit = TimeUnit.MILLISECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void stillRuns() {
            while (over.getCount() > 0) {
                Thread.onSpinWait();
            }
        }

        @AfterEach
        void noThreadOfGalileans() {
            Thread.getAllStackTraces().keySet().stream()
                    .map(Thread::getName)
                    .filter(name -> name.startsWith("galilean"))
                    .forEach(Calls::log);
            over.countDown();
        }
    }

    @Test
    void noThreadOfOursIsAliveInTeardown() {
        Results results = Engine.autoDetecting()
                .with("junit.jupiter.execution.timeout.default", "60")
                .execute(OwnLeakCheck.class);

        assertThat(results.assertCalls().count("failed")).isEqualTo(1);
    }

    @FailureDetails
    static class SlowSteps {
        void hang() throws InterruptedException {
            Thread.sleep(60_000);
        }

        @OncePer(Scope.CLASS)
        static void boot() throws InterruptedException {
            Thread.sleep(600);
        }

        @Test
        @Timeout(value = 300, unit = TimeUnit.MILLISECONDS)
        @WithSetup("hang")
        void byAnnotation() {}

        @Test
        @WithSetup("hang")
        void bySetting() {}

        @Test
        @Timeout(value = 300, unit = TimeUnit.MILLISECONDS)
        @WithSetup("boot")
        void shared() {
            log("interrupted: " + Thread.interrupted());
        }
    }

    @Test
    void aStepHasTheTimeoutOfItsTestOrThatForSetup() {
        Results results = Engine.plain()
                .with("junit.jupiter.execution.timeout.beforeeach.method.default", "200 ms")
                .execute(SlowSteps.class)
                .assertCalls("interrupted: false");

        assertThat(results.thrown("byAnnotation"))
                .isInstanceOf(TimeoutException.class)
                .hasMessage("hang() timed out after 300 milliseconds");
        assertThat(results.thrown("bySetting")).hasMessage("hang() timed out after 200 milliseconds");
        assertThat(results.notes("byAnnotation")).contains("TIMED_WAITING", "SlowSteps.hang(");
    }

    static class SharedStep {
        @OncePer(Scope.CLASS)
        @Timeout(value = 50, unit = TimeUnit.MILLISECONDS)
        static void boot() throws InterruptedException {
            Thread.sleep(300);
        }

        @Test
        @WithSetup("boot")
        void test() {}
    }

    @Test
    void aSharedStepHasItsOwnTimeoutUnlessTimeoutsAreOff() {
        assertThat(Engine.run(SharedStep.class).trace("test")).contains("boot() timed out after 50 milliseconds");
        assertThat(Engine.plain()
                        .with("junit.jupiter.execution.timeout.mode", "disabled")
                        .execute(SharedStep.class)
                        .count("failed"))
                .isZero();
    }

    @FailureDetails
    static class VirtualOwner {
        @Test
        @Timeout(value = 500, unit = TimeUnit.MILLISECONDS)
        void test() throws Throwable {
            Runnable hold = () -> {
                LOCK.lock();
                while (true) {
                    LockSupport.park();
                }
            };
            Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, hold);
            while (!LOCK.isLocked()) {
                Thread.onSpinWait();
            }
            LOCK.lockInterruptibly();
        }
    }

    @Test
    @Tag(Fork.TAG)
    void aVirtualThreadIsNotSaidToHaveEnded() {
        assertThat(new Fork()
                        .lean()
                        .onOtherJdk()
                        .with(ForkedSuite.WITHOUT_TAG, "none-of-them")
                        .suite(VirtualOwner.class)
                        .output())
                .contains("which is a virtual thread, or has ended");
    }

    static class SlowHooks {
        @OnFailure
        @Timeout(value = 50, unit = TimeUnit.MILLISECONDS)
        void hangs() throws InterruptedException {
            Thread.sleep(3_000);
        }

        @OnFailure
        void takesLong() throws InterruptedException {
            Thread.sleep(500);
            log("screenshot");
        }

        @AfterEach
        void tearDown() {
            log("interrupted: " + Thread.interrupted());
        }

        @Test
        @Timeout(value = 100, unit = TimeUnit.MILLISECONDS)
        void test() throws InterruptedException {
            Thread.sleep(60_000);
        }
    }

    @Test
    @Tag("slow")
    void aHookHasItsOwnTimeoutAndNotThatOfItsTest() {
        Results results =
                Engine.autoDetecting().execute(SlowHooks.class).assertCalls("screenshot", "interrupted: false");

        assertThat(results.thrown("test")).hasMessageStartingWith("test() timed out");
        assertThat(results.trace("test")).contains("hangs() timed out after 50 milliseconds");
    }

    @ParameterizedTest
    @ValueSource(strings = {"aftereach.method.default", "lifecycle.method.default", "default"})
    @Tag("slow")
    void aHookWithoutATimeoutHasThatForTeardown(String setting) {
        Results results = Engine.autoDetecting()
                .with("junit.jupiter.execution.timeout." + setting, "200 ms")
                .execute(SlowHooks.class)
                .assertCalls("interrupted: false");

        assertThat(results.trace("test")).contains("takesLong() timed out after 200 milliseconds");
    }

    @FailureDetails
    static class OlderThreads {
        static final CountDownLatch OVER = new CountDownLatch(1);

        @BeforeAll
        static void start() {
            new Thread("anonymous") {
                @Override
                public void run() {
                    try {
                        OVER.await();
                    } catch (InterruptedException e) {
                        throw new IllegalStateException(e);
                    }
                }
            }.start();
        }

        @Test
        @Timeout(value = 300, unit = TimeUnit.MILLISECONDS)
        void test() throws InterruptedException {
            Thread.sleep(60_000);
        }
    }

    @Test
    void anOlderThreadIsShownOnlyIfItIsInTheTestsCode() {
        Timer idle = new Timer("idle", true);
        String notes = Engine.run(OlderThreads.class).notes("test");
        OlderThreads.OVER.countDown();
        idle.cancel();

        assertThat(notes).contains("\"anonymous\"").doesNotContain("\"idle\"");
    }

    static class LateSteps {
        private static AutoCloseable late(String name) {
            while (!Thread.currentThread().isInterrupted()) {
                LockSupport.park();
            }
            return () -> log("closed " + name);
        }

        @Timeout(value = 50, unit = TimeUnit.MILLISECONDS)
        AutoCloseable own() {
            return late("own");
        }

        @OncePer(Scope.CLASS)
        @Timeout(value = 50, unit = TimeUnit.MILLISECONDS)
        static AutoCloseable shared() {
            return late("shared");
        }

        @Test
        @WithSetup("own")
        void one() {}

        @Test
        @WithSetup("shared")
        void two() {}
    }

    @Test
    void whatAStepReturnsTooLateIsStillClosed() {
        Engine.run(LateSteps.class)
                .assertCalls("closed own", "closed shared")
                .assertOutcomes("one failed", "two failed");
    }
}

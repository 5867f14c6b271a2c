package dev.galilean.details;

import static dev.galilean.testkit.Calls.log;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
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
}

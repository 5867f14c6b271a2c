package dev.galilean.isolation;

import static dev.galilean.testkit.Calls.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.security.Security;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens around a test: in its constructor, before its class and after it. */
class LeftBehindTest {
    private static void failInAThread(String message) throws InterruptedException {
        Thread thread = new Thread(() -> fail(message));
        thread.start();
        thread.join();
    }

    private static void failLater() {
        new Thread(() -> {
                    LockSupport.parkNanos(300_000_000);
                    fail("late");
                })
                .start();
    }

    @WatchThreads
    static class InBeforeAll {
        @BeforeAll
        static void start() throws InterruptedException {
            failInAThread("late");
        }

        @Test
        void test() {}
    }

    @WatchThreads
    static class AfterTheLastTest {
        @AfterAll
        static void end() {}

        @Test
        void test() {
            failLater();
        }
    }

    static class OnlyTheTestIsWatched {
        @AfterAll
        static void end() {}

        @Test
        @WatchThreads
        void test() {
            failLater();
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {InBeforeAll.class, AfterTheLastTest.class, OnlyTheTestIsWatched.class})
    void anExceptionOutsideTheTestsFailsTheClass(Class<?> fixture) {
        assertThat(Engine.run(fixture)
                        .assertOutcomes("test passed", "class failed")
                        .trace("class"))
                .contains("Uncaught exception in thread", "late");
    }

    @WatchThreads
    @ResetGlobals
    static class OwnHandler {
        @Test
        void blind() throws InterruptedException {
            Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {});
            failInAThread("boom");
        }

        @Test
        @WatchThreads(uncaught = false)
        void meant() {
            Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {});
        }
    }

    @Test
    void aTestThatReplacesTheDefaultHandlerIsRed() {
        assertThat(Engine.run(OwnHandler.class)
                        .assertOutcomes("blind failed", "meant passed")
                        .thrown("blind"))
                .hasMessageContainingAll("has been replaced", "uncaught = false");
    }

    @WatchThreads
    static class VirtualThread {
        @Test
        void test() throws Exception {
            ((Thread) Thread.class
                            .getMethod("startVirtualThread", Runnable.class)
                            .invoke(null, (Runnable) () -> LockSupport.parkNanos(20_000_000)))
                    .join();
        }
    }

    @Test
    @Tag(Fork.TAG)
    void theSchedulerOfVirtualThreadsIsNoLeak() {
        assertThat(new Fork().lean().onOtherJdk().suite(VirtualThread.class).outcomes())
                .containsExactly("test passed");
    }

    static class Leaking {
        static final List<Thread> THREADS = new ArrayList<>();

        @RepeatedTest(3)
        void test() {
            log("alive: " + THREADS.stream().filter(Thread::isAlive).count());
            Thread thread = new Thread(() -> LockSupport.parkNanos(900_000_000));
            THREADS.add(thread);
            thread.start();
        }
    }

    @Test
    void aReportWaitsForNoThread() {
        assertThat(Engine.withOnlyTheDependency()
                        .with("galilean.isolation.threads", "report")
                        .throughLauncher(Leaking.class)
                        .assertCalls("alive: 0", "alive: 1", "alive: 2")
                        .output())
                .contains("no test has left a thread running");
    }

    @ResetGlobals
    static class Initializer {
        final String before = System.setProperty("shop.currency", "JPY");

        @RepeatedTest(2)
        void test() {
            log("" + before);
        }

        @Nested
        class Inner {
            final String inner = System.setProperty("shop.inner", "set");

            @RepeatedTest(2)
            void test() {
                log(before + " " + inner);
            }
        }
    }

    static class InitializerOfOneTest {
        final String before = System.setProperty("shop.currency", "JPY");

        @RepeatedTest(2)
        @ResetGlobals
        void test() {
            log("" + before);
        }
    }

    @Test
    void whatAFieldsInitializerSetsIsPutBack() {
        Engine.run(Initializer.class).assertCalls("null", "null", "null null", "null null");
        Engine.run(InitializerOfOneTest.class).assertCalls("null", "null");
    }

    @ResetGlobals
    static class Secure {
        @RepeatedTest(2)
        void test() throws Exception {
            assertEquals("SUN", Security.getProviders()[0].getName());
            assertEquals("Default", SSLContext.getDefault().getProtocol());
            Provider first = Security.getProviders()[0];
            Security.removeProvider("SUN");
            Security.addProvider(first);
            SSLContext own = SSLContext.getInstance("TLS");
            own.init(null, null, null);
            SSLContext.setDefault(own);
        }
    }

    @ResetGlobals
    static class OwnKeyStore {
        @Test
        void test() {
            System.setProperty("javax.net.ssl.keyStore", "there-is-none");
            assertThrows(NoSuchAlgorithmException.class, SSLContext::getDefault);
        }
    }

    @Test
    @Tag(Fork.TAG)
    void theProvidersAndTheSslContextArePutBackWithoutBeingFixedEarly() {
        assertThat(new Fork().lean().suite(Secure.class).count("passed")).isEqualTo(2);
        assertThat(new Fork().lean().suite(OwnKeyStore.class).count("passed")).isEqualTo(1);
    }
}

package dev.galilean.details;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

class OutputOfThreadsTest {
    @TestMethodOrder(MethodOrderer.MethodName.class)
    @Execution(ExecutionMode.SAME_THREAD)
    static class WithAServer {
        static ExecutorService server;

        @BeforeAll
        static void start() {
            server = Executors.newSingleThreadExecutor();
        }

        @Test
        void aStartsTheThread() throws Exception {
            server.submit(() -> System.out.println("first request")).get();
        }

        @Test
        void bFails() throws Exception {
            server.submit(() -> System.out.println("second request")).get();
            fail();
        }

        @AfterAll
        static void stop() {
            server.shutdown();
        }
    }

    private static Engine holding() {
        return Engine.withOnlyTheDependency().with("galilean.details.output", "failures");
    }

    @Test
    void aServersThreadPrintsForTheTestThatIsRunning() {
        Results results = holding().throughLauncher(WithAServer.class);

        assertThat(results.details("bFails")).containsExactly("output : second request");
        assertThat(results.output()).doesNotContain("first request");
    }

    @Test
    void inAParallelRunASharedPoolPrintsForNoTest() {
        Results results = holding()
                .with("junit.jupiter.execution.parallel.enabled", "true")
                .throughLauncher(WithAServer.class);

        assertThat(results.details("bFails")).isEmpty();
        assertThat(results.output()).contains("first request", "second request");
    }
}

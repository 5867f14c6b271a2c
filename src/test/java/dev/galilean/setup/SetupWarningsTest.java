package dev.galilean.setup;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.launch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.galilean.Galilean;
import dev.galilean.internal.text.Spelling;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.JUnitLine;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;

/** What would otherwise be left undone without a word. */
class SetupWarningsTest {
    static class Pools {
        ExecutorService busy() {
            ExecutorService pool = Executors.newSingleThreadExecutor();
            pool.execute(() -> {
                LockSupport.parkNanos(50_000_000);
                log("task ended");
            });
            return pool;
        }

        ExecutorService common() {
            return ForkJoinPool.commonPool();
        }

        @AfterEach
        void after(@FromSetup("busy") ExecutorService pool) {
            log("shut down " + pool.isShutdown());
        }

        @Test
        @WithSetup({"busy", "common"})
        void test() {}
    }

    @Test
    void shutsAnExecutorDownAndWaitsForItsTasks() {
        assertThat(Engine.launch(Pools.class)
                        .assertCalls("task ended", "shut down true")
                        .output())
                .isEmpty();
    }

    static class Stubborn {
        final ExecutorService pool = Mockito.mock(ExecutorService.class);

        ExecutorService neverEnds() {
            return pool;
        }

        ExecutorService interrupted() throws InterruptedException {
            Mockito.when(pool.awaitTermination(10, TimeUnit.SECONDS)).thenThrow(new InterruptedException());
            return pool;
        }

        @AfterEach
        void after() {
            log(Thread.interrupted() + " "
                    + Mockito.mockingDetails(pool).getInvocations().stream()
                            .map(call -> call.getMethod().getName())
                            .toList());
        }

        @Test
        @WithSetup("neverEnds")
        void a() {}

        @Test
        @WithSetup("interrupted")
        void b() {}
    }

    @Test
    void doesNotWaitForEverWhereTheJdkWouldNot() {
        assumeTrue(!AutoCloseable.class.isAssignableFrom(ExecutorService.class), "This JDK closes it in its own way");

        assertThat(Engine.launch(Stubborn.class)
                        .assertCalls(
                                "false [shutdown, awaitTermination]", "true [shutdown, awaitTermination, shutdownNow]")
                        .output())
                .containsOnlyOnce("WARNING")
                .contains("Stubborn.neverEnds() still had tasks 10 seconds after");
    }

    static class Unclosed {
        Runnable runnable() {
            return () -> log("ran");
        }

        kotlin.jvm.functions.Function0<Object> function() {
            return () -> "ran";
        }

        List<? extends InputStream> list() {
            return List.of(InputStream.nullInputStream());
        }

        AutoCloseable[] array() {
            return new AutoCloseable[0];
        }

        Map<String, ExecutorService> map() {
            return Map.of();
        }

        Optional<AutoCloseable> optional() {
            return Optional.empty();
        }

        @OncePer(Scope.RUN)
        static Runnable shared() {
            return () -> log("ran");
        }

        @Test
        @WithSetup({"runnable", "function", "list", "array", "map", "optional", "shared"})
        void test() {}
    }

    @Test
    void warnsOfAResultThatLooksLikeCleanUpAndIsNotClosed() {
        String output = Engine.launch(Unclosed.class)
                .assertOutcomes("test passed")
                .assertCalls()
                .output();

        assertThat(output.lines())
                .hasSize(7)
                .allMatch(line -> line.contains("that nobody takes. Only an AutoCloseable is closed"));
        assertThat(output)
                .contains(
                        "Unclosed.runnable() returns a Runnable",
                        "Unclosed.list() returns a List<? extends InputStream>");
    }

    static class Harmless {
        interface Both extends Runnable, AutoCloseable {
            @Override
            default void run() {}

            @Override
            void close();
        }

        Runnable taken() {
            return () -> {};
        }

        Runnable closeable() {
            return (Both) () -> log("closed");
        }

        Runnable none() {
            return null;
        }

        Thread thread() {
            return Thread.currentThread();
        }

        Map<AutoCloseable, String> keys() {
            return Map.of();
        }

        List<String> names() {
            return List.of();
        }

        @Test
        @WithSetup("taken")
        void a(@FromSetup Runnable task) {}

        @Test
        @WithSetup({"taken", "closeable", "none", "thread", "keys", "names"})
        void b() {}
    }

    @Test
    void doesNotWarnOfWhatIsTakenClosedOrPlain() {
        assertThat(Engine.launch(Harmless.class).assertCalls("closed").output()).isEmpty();
    }

    @Galilean
    @Tag("Slow")
    static class Tags {
        @BeforeEach
        @OnlyFor(tags = {"databse", "jdk21", "ui", "browser"})
        void only() {}

        @AfterEach
        @NotFor(tags = "slow")
        void not() {}

        @BeforeEach
        @OnlyFor(tags = {"database", "databases", "db"})
        void both() {}

        @Test
        @Tag("jdk17")
        @Tag("db")
        void test() {}

        @Nested
        class Inner {
            @Test
            @Tag("database")
            void nested() {}
        }
    }

    @Test
    void warnsOfATagThatIsNearlyOneOfTheClass() {
        assertThat(Engine.launch(Tags.class).output().lines())
                .containsExactly(
                        "Galilean WARNING: @NotFor(tags = \"slow\") on Tags.not(): no test of Tags has this tag. Did you mean \"Slow\"?",
                        "Galilean WARNING: @OnlyFor(tags = \"databse\") on Tags.only(): no test of Tags has this tag. Did you mean \"database\"?");
    }

    @ParameterizedTest
    @CsvSource({
        "fsat, fast, true",
        "fas, fast, true",
        "DB, db, true",
        "databze, database, true",
        "intgraton, integration, true",
        "db, ui, false",
        "api, app, false",
        "fast, slow, false",
        "smoke, smart, false",
        "tier1, tier2, false",
        "inagraton, integration, false",
        "netwrok, network, true",
        "metwark, network, false"
    })
    void tellsASlipFromAnotherWord(String typed, String name, boolean isSlip) {
        assertThat(Spelling.misspelt(typed, List.of(name)).isPresent()).isEqualTo(isSlip);
    }

    @ParameterizedClass
    @ValueSource(ints = 1)
    static class UnregisteredRows {
        @Parameter
        int row;

        @OnFailure
        void hook() {}

        @Test
        void test() {}
    }

    @Test
    void aParameterizedClassWithoutTheExtensionFailsTheRun() {
        JUnitLine.assumeNewerThanOldest("@ParameterizedClass");
        assertThat(Engine.plain()
                        .failingAtEnd()
                        .throughLauncher(UnregisteredRows.class)
                        .output())
                .contains("@OnFailure on UnregisteredRows.hook(): its tests were left out");
    }

    @Galilean
    static class TwoSpellings {
        @BeforeEach
        @OnlyFor(tags = "database")
        void setUp() {}

        @Test
        @Tag("database")
        void one() {}

        @Test
        @Tag("databases")
        void other() {}
    }

    @Test
    void aTagThatIsInUseIsNoSlip() {
        assertThat(launch(TwoSpellings.class).output()).isEmpty();
    }
}

package dev.galilean;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.details.Details;
import dev.galilean.expected.KnownIssues;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** A call from some thread reaches the dynamic test that it is meant for, and no other. */
class DynamicTestThreadsTest {

    @Galilean
    @Execution(ExecutionMode.CONCURRENT)
    static class Stray {
        @TestFactory
        Stream<DynamicTest> factory(KnownIssues known, Details details) {
            CountDownLatch called = new CountDownLatch(1);
            return Stream.of(
                    dynamicTest("calls", () -> {
                        Thread thread = new Thread(() -> {
                            details.add("key", "of the first");
                            log(catchThrowable(() -> known.expectFailure("of the first")));
                            called.countDown();
                        });
                        thread.start();
                        thread.join();
                    }),
                    dynamicTest("later", () -> {
                        called.await();
                        fail("real");
                    }));
        }
    }

    @Test
    void aCallFromAThreadWhoseTestIsNotKnownMarksNothingAndFailsTheFactory() {
        Results results = Engine.plain()
                .parallel()
                .throughLauncher(Stray.class)
                .assertOutcomes("factory[1] passed", "factory[2] failed", "factory failed");
        assertThat(results.thrown("factory")).hasMessageContaining("a thread whose dynamic test is not known");
        assertThat(results.calls()).singleElement().asString().contains("MisuseException");
        assertThat(results.details("factory[2]")).isEmpty();
        assertThat(results.output()).contains("Details for Stray.factory(KnownIssues, Details) were dropped");
    }

    @Galilean
    @Execution(ExecutionMode.CONCURRENT)
    static class SideBySide {
        @TestFactory
        Stream<DynamicTest> factory(KnownIssues known, Details details) {
            CountDownLatch bothRun = new CountDownLatch(2);
            return Stream.of("marked", "unmarked")
                    .map(name -> dynamicTest(name, () -> {
                        bothRun.countDown();
                        bothRun.await();
                        details.add("of", name);
                        if (name.equals("marked")) {
                            known.expectFailure("known");
                        }
                        fail("x");
                    }));
        }
    }

    @Test
    void dynamicTestsThatRunAtOnceEachKeepWhatTheyHaveSaid() {
        assertThat(Engine.plain()
                        .parallel()
                        .execute(SideBySide.class)
                        .assertOutcomes("factory[1] aborted", "factory[2] failed")
                        .details("factory[2]"))
                .containsExactly("of : unmarked");
    }

    @Galilean
    static class WithHelperThread {
        @TestFactory
        DynamicTest factory(KnownIssues known) {
            return dynamicTest("x", () -> {
                Thread helper = new Thread(() -> known.expectFailure("known"));
                helper.start();
                helper.join();
                fail("x");
            });
        }
    }

    @Test
    void aThreadBelongsToTheDynamicTestThatRunsAlone() {
        run(WithHelperThread.class).assertOutcomes("factory[1] aborted");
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
}

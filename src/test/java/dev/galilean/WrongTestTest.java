package dev.galilean;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.galilean.details.Details;
import dev.galilean.expected.KnownIssues;
import dev.galilean.setup.OnlyFor;
import dev.galilean.setup.WithSetup;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Nothing that is meant for one test lands on another. */
class WrongTestTest {
    @WithSetup("seed")
    static class Base {
        private void seed() {
            log("base seeds");
        }

        void open() {
            log("base opens");
        }

        boolean needed() {
            return true;
        }

        @AfterEach
        @OnlyFor(when = "needed")
        void check() {
            log("checked");
        }
    }

    @WithSetup({"open", "onlyBelow"})
    abstract static class Middle extends Base {}

    static class Sub extends Middle {
        void seed() {
            log("sub seeds");
        }

        @Override
        void open() {
            log("sub opens");
        }

        @Nested
        class Inner {
            void seed() {
                log("inner seeds");
            }

            void open() {
                log("inner opens");
            }

            void onlyBelow() {
                log("found below");
            }

            boolean needed() {
                return false;
            }

            @Test
            @WithSetup("seed")
            void test() {}
        }
    }

    @Test
    void aNameIsLookedUpFromTheClassThatCarriesTheAnnotation() {
        run(Sub.class)
                .assertOutcomes("Inner.test passed")
                .assertCalls("base seeds", "sub opens", "found below", "inner seeds", "checked");
    }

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

    static class Red {
        @Test
        void test() {
            fail("on purpose");
        }
    }

    static class StartsALauncher {
        private static List<String> inner(Map<String, String> settings) {
            List<String> results = new ArrayList<>();
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(selectClass(Red.class))
                                    .configurationParameters(settings)
                                    .build(),
                            new TestExecutionListener() {
                                @Override
                                public void executionFinished(TestIdentifier node, TestExecutionResult result) {
                                    if (node.isTest()) {
                                        results.add(result.getStatus().name());
                                    }
                                }
                            });
            return results;
        }

        @Test
        void inherits(@TempDir Path folder) throws IOException {
            assertEquals(List.of("FAILED"), inner(Map.of()));
            Path own = Files.createFile(folder.resolve("own.txt"));
            assertEquals(List.of("FAILED"), inner(Map.of("galilean.expected.file", own.toString())));
            assertEquals(
                    List.of("ABORTED"),
                    inner(Map.of("galilean.expected.file", own.toString(), "galilean.expected.mode", "record")));
            assertEquals(1, Files.readAllLines(own).size());
        }

        @Test
        void broken() {
            fail("of the outer run");
        }
    }

    @Test
    @Tag(Fork.TAG)
    void aLauncherThatATestStartsRecordsOnlyIfItsOwnRequestSaysSo(@TempDir Path folder) {
        Path file = folder.resolve("list.txt");
        Fork.Ended run = new Fork()
                .autoDetecting()
                .with("galilean.expected.mode", "record")
                .with("galilean.expected.file", file)
                .suite(StartsALauncher.class);
        assertThat(run.outcomes()).as(run.output()).containsExactly("broken aborted", "inherits passed");
        assertThat(file).content().hasLineCount(1).contains("StartsALauncher#broken");
    }
}

package dev.galilean.fields;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.fields.ChainChecks.Bus;
import dev.galilean.fields.ChainChecks.Session;
import dev.galilean.testkit.CodecSuite;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import dev.galilean.testkit.Jvm;
import dev.galilean.testkit.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Chains in JVMs with options of their own. */
@Tag(Fork.TAG)
class LeakChainTest {
    @Test
    @Tag(Fork.ONCE)
    void namesHolders(@TempDir Path temp) {
        assertPasses(new Fork().lean(), temp, ChainChecks.class, HiddenHolderChecks.class);
    }

    @Test
    @Tag(Fork.ONCE)
    @Tag(Fork.RELEASE)
    void resetsAndFindsLeaksAlikeOnEachJvm(@TempDir Path temp) {
        // Side by side, as they mostly wait for objects to go.
        CompletableFuture.allOf(Stream.of(Jvm.values())
                        .filter(Jvm::isInstalled)
                        .map(jvm -> CompletableFuture.runAsync(
                                () -> assertPasses(
                                        jvm.fork(),
                                        temp.resolve(jvm.name()),
                                        ChainChecks.class,
                                        HiddenHolderChecks.class,
                                        WatchedValuesTest.class,
                                        ExpectCollectedTest.class,
                                        ResetSafetyTest.class,
                                        ContainersTest.class),
                                task -> new Thread(task).start()))
                        .toArray(CompletableFuture<?>[]::new))
                .join();
    }

    private static void assertPasses(Fork jvm, Path temp, Class<?>... tests) {
        temp.toFile().mkdirs();
        Fork.Ended run = jvm.option("-Djava.io.tmpdir=" + temp)
                .with(ForkedSuite.WITHOUT_TAG, Fork.TAG)
                .main(ForkedSuite.class, Stream.of(tests).map(Class::getName).toArray(String[]::new));

        assertThat(run.outcomes())
                .as("%s: %s", temp.getFileName(), run.output())
                .anyMatch(outcome -> outcome.contains("namesTheHolder"))
                .noneMatch(outcome -> outcome.endsWith(" failed"));
        assertThat(temp).isDirectoryNotContaining("glob:**galilean*");
    }

    /** Runs a fixture, and prints its failures whole. */
    static final class Printing {
        private Printing() {}

        public static void main(String[] arguments) throws ClassNotFoundException {
            Results results = Engine.launch(Class.forName(arguments[0]));
            System.out.println(results + "\n" + results.output() + results.count("failed") + " failed");
        }
    }

    static class One {
        @ExpectCollected
        Session session = new Session();

        @Test
        void test() {
            Bus.OTHERS.add(session);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-Dgalilean.fields.max-dump=1|over the limit of 1 MB",
                "--limit-modules=java.se|jdk.management",
                "-Djava.io.tmpdir=no-such-folder|could not be dumped"
            })
    void failsWithoutAChainAndSaysWhy(String option, String reason) {
        Fork.Ended run = new Fork().lean().option(option).main(Plainly.class);
        assertThat(run.output())
                .contains("still reachable after the test instance was finished", "There is no chain to show", reason);
    }

    /** With the JVM's own settings. */
    static final class Plainly {
        private Plainly() {}

        public static void main(String[] arguments) {
            var listener = new SummaryGeneratingListener();
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(DiscoverySelectors.selectClass(One.class))
                                    .build(),
                            listener);
            listener.getSummary()
                    .getFailures()
                    .forEach(each -> System.out.println(each.getException().getMessage()));
        }
    }

    static class Old {
        @ExpectCollected
        Session session = new Session();

        @RepeatedTest(3)
        void test() {
            for (int i = 0; i < 20; i++) {
                System.gc();
            }
        }
    }

    @Test
    @Tag(Fork.ONCE)
    void blamesNobodyUnderAConcurrentCollection() {
        assertThat(new Fork()
                        .lean()
                        .option("-XX:+UseG1GC")
                        .option("-XX:+ExplicitGCInvokesConcurrent")
                        .suite(Old.class)
                        .count("passed"))
                .isEqualTo(3);
    }

    @Test
    void listsNothingOnTheTestsOfCommonsCodec() {
        Fork.Ended run = CodecSuite.run(CodecSuite.current().autoDetecting().with("galilean.fields.leaks", "report"));
        assertThat(run.count("passed")).isGreaterThan(100);
        assertThat(run.output()).doesNotContain("WARNING", "four fifths").containsPattern("still alive: 0 of \\d");
    }

    static class NearlyFull {
        @ExpectCollected
        Session session = new Session();

        @Test
        void test() {
            Runtime heap = Runtime.getRuntime();
            Object[] link = {session};
            while (heap.maxMemory() - heap.totalMemory() + heap.freeMemory() > 10 << 20) {
                for (int i = 0; i < 50_000; i++) {
                    link = new Object[] {link};
                }
                System.gc();
            }
            Bus.OTHERS.add(link);
        }
    }

    @Test
    @Tag(Fork.ONCE)
    void findsAChainOfMillionsInANearlyFullHeap() {
        assertThat(new Fork()
                        .lean()
                        .option("-Xmx64m")
                        .option("-XX:+UseG1GC")
                        .main(Printing.class, NearlyFull.class.getName())
                        .output())
                .contains("Bus.OTHERS[0]", "1 failed");
    }

    static class Many {
        @ExpectCollected
        Session session = new Session();

        @RepeatedTest(60)
        void test() {
            assertThat(session).isNotNull();
        }
    }

    @Test
    void doesNotGiveUpUnderShenandoahInParallel() {
        Fork.Ended run = new Fork()
                .lean()
                .option("-XX:+UseShenandoahGC")
                .with("junit.jupiter.execution.parallel.enabled", true)
                .with("junit.jupiter.execution.parallel.mode.default", "concurrent")
                .suite(Many.class);
        Assumptions.assumeFalse(
                run.output().contains("Could not create the Java Virtual Machine")
                        || run.output().contains("not supported"),
                "This JDK has no Shenandoah");
        assertThat(run.count("passed")).isEqualTo(60);
        assertThat(run.output()).doesNotContain("not checked");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onlyItsOwnerCanReachADump(@TempDir Path temp) throws IOException, InterruptedException {
        Process run = new Fork()
                .lean()
                .option("-Djava.io.tmpdir=" + temp)
                .builder(Plainly.class)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        Set<String> seen = new HashSet<>();
        while (!run.waitFor(2, TimeUnit.MILLISECONDS)) {
            try (Stream<Path> made = Files.list(temp)) {
                for (Path each : made.toList()) {
                    seen.add(PosixFilePermissions.toString(Files.getPosixFilePermissions(each)));
                }
            } catch (NoSuchFileException ignored) {
                // It has just been deleted.
            }
        }
        assertThat(seen).containsExactly("rwx------");
    }

    @Test
    void aPassingTestMakesNoDump(@TempDir Path temp) throws IOException {
        // A dump's folder would change this, though it is deleted again.
        FileTime longAgo = FileTime.fromMillis(1_000_000_000_000L);
        Fork fork = new Fork().lean().option("-Djava.io.tmpdir=" + temp);
        Files.setLastModifiedTime(temp, longAgo);
        assertThat(fork.suite(Many.class).count("passed")).isEqualTo(60);
        assertThat(Files.getLastModifiedTime(temp)).isEqualTo(longAgo);
        assertThat(fork.suite(One.class).count("failed")).isEqualTo(1);
        assertThat(Files.getLastModifiedTime(temp)).isNotEqualTo(longAgo);
    }
}

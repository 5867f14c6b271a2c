package dev.galilean.fields;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.CodecSuite;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.Results;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

@Tag(Fork.TAG)
class LeakChainTest {
    static final class Session {}

    static final class Bus {
        static final Bus INSTANCE = new Bus();
        static final ThreadLocal<Object> CURRENT = new ThreadLocal<>();
        static final List<Object> OTHERS = new ArrayList<>();
        final Map<String, List<Supplier<Object>>> listeners = new HashMap<>();

        void listen(String topic, Session session) {
            listeners.put(topic, new ArrayList<>(List.<Supplier<Object>>of(() -> session)));
        }
    }

    static class Leaking {
        @ExpectCollected
        Session session = new Session();

        @Test
        void listener() {
            Bus.INSTANCE.listen("checkout", session);
        }

        @Test
        void secret() {
            Bus.INSTANCE.listen("a\nb password=hunter2", session);
        }

        @Test
        void threadLocal() {
            Bus.CURRENT.set(session);
        }

        @Test
        void weak() {
            Bus.OTHERS.add(new WeakReference<>(session));
        }
    }

    static Stream<Arguments> jvms() {
        return Stream.of("G1", "Parallel", "Z")
                .flatMap(collector -> Stream.of(Arguments.of(collector, false), Arguments.of(collector, true)));
    }

    @ParameterizedTest
    @MethodSource("jvms")
    @Tag(Fork.ONCE)
    void namesTheHolderAndLeavesNoDump(String collector, boolean otherJdk, @TempDir Path temp) {
        org.junit.jupiter.api.Assumptions.assumeTrue(!otherJdk || Fork.hasOtherJdk());
        Fork fork = new Fork().option("-XX:+Use" + collector + "GC").option("-Djava.io.tmpdir=" + temp);
        Fork.Ended run = (otherJdk ? fork.onOtherJdk() : fork).main(Printing.class, Leaking.class.getName());
        assertThat(run.output())
                .contains(
                        "Bus.INSTANCE",
                        ".listeners[\"checkout\"][0]",
                        "a lambda in",
                        "captures",
                        "thread \"main\"",
                        "a\\nb password=",
                        "3 failed")
                .doesNotContain("hunter2");
        assertThat(temp).isEmptyDirectory();
    }

    /** Runs a fixture, and prints its failures whole. */
    static final class Printing {
        private Printing() {}

        public static void main(String[] arguments) throws ClassNotFoundException {
            Results results = Engine.launch(Class.forName(arguments[0]));
            System.out.println(results + "\n" + results.output() + results.count("failed") + " failed");
        }
    }

    static class Eleven {
        @ExpectCollected
        Session session = new Session();

        @RepeatedTest(11)
        void test() {
            Bus.OTHERS.add(session);
        }
    }

    @Test
    @Tag(Fork.ONCE)
    void makesTenDumpsAtMost() {
        assertThat(new Fork().main(Printing.class, Eleven.class.getName()).output())
                .contains("11 failed", "OTHERS")
                .containsOnlyOnce("has made its ten heap dumps");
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
        Fork.Ended run = new Fork().option(option).main(Plainly.class);
        assertThat(run.output())
                .contains("still reachable after the test instance was finished", "There is no chain to show", reason);
    }

    /** With the JVM's own settings. */
    static final class Plainly {
        private Plainly() {}

        public static void main(String[] arguments) {
            var listener = new org.junit.platform.launcher.listeners.SummaryGeneratingListener();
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
    void blamesNobodyUnderAConcurrentCollection() {
        assertThat(new Fork()
                        .option("-XX:+UseG1GC")
                        .option("-XX:+ExplicitGCInvokesConcurrent")
                        .suite(Old.class)
                        .count("passed"))
                .isEqualTo(3);
    }

    static class Held {
        static final List<Runnable> LISTENERS = new ArrayList<>();
        static final java.util.function.IntSupplier MOCK =
                org.mockito.Mockito.mock(java.util.function.IntSupplier.class);
        int answer = 42;

        @RepeatedTest(2)
        void listens() {
            LISTENERS.add(() -> answer++);
        }

        @Nested
        class Stubbing {
            @Test
            void stubs() {
                org.mockito.Mockito.when(MOCK.getAsInt()).thenAnswer(call -> hashCode());
            }
        }
    }

    static class Free {
        @Test
        void test() {
            assertThat(this).isNotNull();
        }
    }

    @Test
    void listsFinishedInstancesThatAreAlive() {
        Fork.Ended run = new Fork()
                .autoDetecting()
                .with("galilean.fields.leaks", "report")
                .suite(Held.class);
        assertThat(run.count("passed")).isEqualTo(3);
        assertThat(run.output())
                .contains(
                        "3 x " + Held.class.getName(), "1 x " + Held.Stubbing.class.getName(), "LISTENERS", "Mockito");
        assertThat(new Fork()
                        .autoDetecting()
                        .with("galilean.fields.leaks", "report")
                        .suite(Free.class)
                        .output())
                .contains("test passed")
                .doesNotContain("still alive");
    }

    @Test
    void listsNothingOnTheTestsOfCommonsCodec() {
        Fork.Ended run = CodecSuite.run(CodecSuite.current().autoDetecting().with("galilean.fields.leaks", "report"));
        assertThat(run.count("passed")).isGreaterThan(100);
        assertThat(run.output()).doesNotContain("Galilean");
    }

    static class HeldByOthers {
        @ExpectCollected
        Object value;

        static Stream<Session> sessions() {
            return Stream.of(new Session());
        }

        @ParameterizedTest
        @MethodSource("sessions")
        void argument(Session session) {
            value = session;
        }

        @Test
        void number() {
            value = 7;
        }

        @Test
        void literal() {
            value = "a literal of this test alone";
        }

        @Test
        void soft() {
            value = new Session();
            Bus.OTHERS.add(new java.lang.ref.SoftReference<>(value));
        }
    }

    @Test
    void saysIfTheHolderIsJUnitOrTheJdk() {
        String output =
                new Fork().main(Printing.class, HeldByOthers.class.getName()).output();
        assertThat(output).contains("4 failed", "JUnit holds it", "softly");
        assertThat(output.lines().filter(line -> line.contains("The JDK caches literals and small numbers")))
                .as(output)
                .hasSize(2);
    }

    static class TwoLeaks {
        @ExpectCollected
        Session first = new Session();

        @ExpectCollected
        Session second = new Session();

        @RepeatedTest(6)
        void test() {
            Bus.OTHERS.addAll(List.of(first, second));
        }
    }

    @Test
    void makesOneDumpForAllLeaksOfATest() {
        String output =
                new Fork().main(Printing.class, TwoLeaks.class.getName()).output();
        assertThat(output.lines().filter(line -> line.contains("Bus.OTHERS[")))
                .as(output)
                .hasSize(12);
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
    void findsAChainOfMillionsInANearlyFullHeap() {
        assertThat(new Fork()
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
                .option("-XX:+UseShenandoahGC")
                .with("junit.jupiter.execution.parallel.enabled", true)
                .with("junit.jupiter.execution.parallel.mode.default", "concurrent")
                .suite(Many.class);
        org.junit.jupiter.api.Assumptions.assumeFalse(
                run.output().contains("Could not create the Java Virtual Machine")
                        || run.output().contains("not supported"),
                "This JDK has no Shenandoah");
        assertThat(run.count("passed")).isEqualTo(60);
        assertThat(run.output()).doesNotContain("not checked");
    }

    static class Reported {
        @SuppressWarnings({"ClassCanBeStatic", "serial"})
        final class Inner extends RuntimeException {
            @Override
            public String getMessage() {
                return Reported.this.getClass().getName();
            }
        }

        @Test
        void test() {
            throw new Inner();
        }
    }

    @Test
    void listsAnInstanceThatAReportedExceptionHolds() {
        assertThat(new Fork()
                        .autoDetecting()
                        .with("galilean.fields.leaks", "report")
                        .suite(Reported.class)
                        .output())
                .contains("1 x " + Reported.class.getName(), "outer instance");
    }

    @Test
    @org.junit.jupiter.api.condition.DisabledOnOs(org.junit.jupiter.api.condition.OS.WINDOWS)
    void onlyItsOwnerCanReachADump(@TempDir Path temp) throws IOException, InterruptedException {
        Process run = new Fork()
                .option("-Djava.io.tmpdir=" + temp)
                .builder(Plainly.class)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        Set<String> seen = new HashSet<>();
        while (!run.waitFor(2, TimeUnit.MILLISECONDS)) {
            try (Stream<Path> made = Files.list(temp)) {
                for (Path each : made.toList()) {
                    seen.add(
                            java.nio.file.attribute.PosixFilePermissions.toString(Files.getPosixFilePermissions(each)));
                }
            } catch (java.nio.file.NoSuchFileException ignored) {
                // It has just been deleted.
            }
        }
        assertThat(seen).containsExactly("rwx------");
    }

    @Test
    void aPassingTestMakesNoDump(@TempDir Path temp) throws IOException {
        // A dump's folder would change this, though it is deleted again.
        java.nio.file.attribute.FileTime longAgo = java.nio.file.attribute.FileTime.fromMillis(1_000_000_000_000L);
        Fork fork = new Fork().option("-Djava.io.tmpdir=" + temp);
        Files.setLastModifiedTime(temp, longAgo);
        assertThat(fork.suite(Many.class).count("passed")).isEqualTo(60);
        assertThat(Files.getLastModifiedTime(temp)).isEqualTo(longAgo);
        assertThat(fork.suite(One.class).count("failed")).isEqualTo(1);
        assertThat(Files.getLastModifiedTime(temp)).isNotEqualTo(longAgo);
    }
}

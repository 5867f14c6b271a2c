package bench;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.galilean.fields.ReleaseFields;
import dev.galilean.testkit.Fork;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.mockito.Mockito;

/** The heap that is left after 300 tests of 1 MB each, when something holds their instances. */
final class Leaks {
    private static final int TESTS = 300;

    private Leaks() {}

    /** Each test makes a mock, so that Mockito's own classes weigh the same in every run. */
    static class Holding {
        static final List<Runnable> LISTENERS = new ArrayList<>();

        byte[] fixture = new byte[1024 * 1024];
        Callable<?> mock = Mockito.mock(Callable.class);

        class InnerFailure extends Exception {
            private static final long serialVersionUID = 1L;

            int size() {
                return fixture.length;
            }
        }

        @RepeatedTest(TESTS)
        void test() throws Exception {
            switch (System.getProperty("holder")) {
                case "a registered listener" -> LISTENERS.add(() -> fixture[0]++);
                case "a Mockito answer" -> Mockito.when(mock.call()).thenAnswer(call -> fixture);
                case "a reported exception" -> throw new InnerFailure();
                default -> fixture[0]++;
            }
        }
    }

    @ReleaseFields
    static class Releasing extends Holding {}

    static void run() {
        for (String holder : List.of("nothing", "a registered listener", "a Mockito answer", "a reported exception")) {
            System.out.printf(
                    "heap left, instances held by %-22s %4s MB; with @ReleaseFields %3s MB%n",
                    holder + ":", measure(holder, Holding.class), measure(holder, Releasing.class));
        }
    }

    private static String measure(String holder, Class<?> suite) {
        Fork.Ended run = new Fork()
                .option("-Xmx1g")
                .option("-XX:+UseSerialGC")
                .with("holder", holder)
                .main(Leaks.class, suite.getName());
        EngineSpeed.require(run.exitCode() == 0);
        return run.output().lines().reduce((first, last) -> last).orElseThrow();
    }

    public static void main(String[] suite) {
        SummaryGeneratingListener report = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectClass(suite[0]))
                                .build(),
                        report);
        // The serial collector compacts fully only every fourth time.
        IntStream.range(0, 4).forEach(i -> System.gc());
        long used = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        EngineSpeed.require(report.getSummary().getTestsStartedCount() == TESTS);
        System.out.println(Math.round(used / 1024.0 / 1024.0));
    }
}

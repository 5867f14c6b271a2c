package dev.galilean.isolation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The setting for threads goes by whether tests really overlap, and not by whether they may. */
class ParallelRunTest {
    private static Engine parallel(String threads) {
        return Engine.withOnlyTheDependency().parallel().with("galilean.isolation.threads", threads);
    }

    static class Throwing {
        @Test
        void fails() throws InterruptedException {
            Thread thread = new Thread(() -> {
                throw new IllegalStateException("in the background");
            });
            thread.start();
            thread.join();
        }

        @Test
        void passes() {}
    }

    @Test
    void testsThatRunOneAfterTheOtherAreWatched() {
        parallel("fail")
                .with("junit.jupiter.execution.parallel.mode.default", "same_thread")
                .throughLauncher(Throwing.class)
                .assertOutcomes("fails failed", "passes passed");
    }

    @Execution(ExecutionMode.CONCURRENT)
    static class Meeting {
        static final CyclicBarrier BOTH = new CyclicBarrier(2);

        @RepeatedTest(2)
        void test() throws Exception {
            BOTH.await(20, TimeUnit.SECONDS);
        }
    }

    @Execution(ExecutionMode.CONCURRENT)
    static class DynamicMeeting {
        @TestFactory
        Stream<DynamicTest> tests() {
            return Stream.of("a", "b").map(name -> DynamicTest.dynamicTest(name, new Meeting()::test));
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Meeting.class, DynamicMeeting.class})
    void testsThatOverlapFailTheRun(Class<?> fixture) {
        Results results = parallel("fail").failingAtEnd().throughLauncher(fixture);
        assertThat(results.count("passed")).isEqualTo(2);
        assertThat(results.output()).containsOnlyOnce("Galilean ERROR").contains("tests ran at the same time");
    }

    @Test
    void aReportOnTestsThatOverlapSaysThatItCannotTell() {
        assertThat(parallel("report").throughLauncher(Meeting.class).output())
                .contains("WARNING", "tests ran at the same time")
                .doesNotContain("no test has left");
    }
}

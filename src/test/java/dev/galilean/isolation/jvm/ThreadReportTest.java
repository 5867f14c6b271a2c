package dev.galilean.isolation.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.isolation.jvm.ThreadReport.Topic;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThreadReportTest {
    private final ThreadReport report = new ThreadReport();

    @Test
    void theCommonestComesFirstWithTheFirstTestThatHadIt() {
        report.add(Topic.LEFT_RUNNING, "rare", "A#a");
        report.add(Topic.LEFT_RUNNING, "common", "B#b");
        report.add(Topic.LEFT_RUNNING, "common", "C#c");
        report.add(Topic.BETWEEN_TESTS, "late", "");

        assertThat(report.render().lines())
                .containsExactly(
                        "Galilean: threads that tests have left running",
                        "  2 x common, first in B#b",
                        "  1 x rare, in A#a",
                        "Galilean: uncaught exceptions between tests",
                        "  1 x late");
    }

    @Test
    void twentyRowsAreShownAThousandAreKeptAndAllAreCounted() {
        IntStream.concat(IntStream.rangeClosed(1, 1001), IntStream.of(1001, 1001, 1000))
                .forEach(i -> report.add(Topic.BETWEEN_TESTS, "error " + i, ""));

        assertThat(report.render().lines().skip(1))
                .hasSize(21)
                .startsWith("  2 x error 1000")
                .endsWith("  and 983 more");
    }
}

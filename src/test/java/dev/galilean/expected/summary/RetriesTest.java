package dev.galilean.expected.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.WayIn;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Surefire tries a failed test again by executing it once more in the same session. */
class RetriesTest {
    static class Flaky {
        static final AtomicInteger TRIES = new AtomicInteger();

        @Test
        void connects() {
            assertEquals(2, TRIES.incrementAndGet());
        }
    }

    @ParameterizedTest
    @EnumSource
    void theLastTryCountsAlsoInAClassThatNoLineNames(WayIn way, @TempDir Path folder) {
        ListFile file = new ListFile(folder, RetriesTest.class);
        file.writeExactly(List.of(ReportsTest.class.getName()));
        Flaky.TRIES.set(0);

        String output = way.engine(file, "strict")
                .with("galilean.expected.report.json", folder.resolve("report.jsonl"))
                .selecting(selectClass(Flaky.class), selectClass(Flaky.class))
                .output();

        assertThat(file.shortened(output))
                .contains("Tests that passed only on a retry\n    Flaky#connects")
                .doesNotContain("new failure");
    }
}

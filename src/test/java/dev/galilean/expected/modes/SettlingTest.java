package dev.galilean.expected.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.WayIn;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SettlingTest {
    private static int run;
    private ListFile file;

    @BeforeEach
    void newFile(@TempDir Path folder) {
        file = new ListFile(folder, SettlingTest.class);
        run = 0;
    }

    static class Noisy {
        @Test
        void failsAtFirst() {
            assertEquals(1, run);
        }

        @Test
        void failsLater() {
            assertEquals(0, run);
        }

        @Test
        void namesARandomUser() {
            fail("user " + List.of("ann", "bo", "cy").get(run) + " has no cart");
        }

        @Test
        void races() {
            assertNotEquals(0, run);
            assertNotEquals(1, run);
        }
    }

    @ParameterizedTest
    @EnumSource
    void whatDiffersBetweenTwoRunsIsAcceptedInBothAndSurvivesPruning(WayIn way) {
        way.engine(file, "record").throughLauncher(Noisy.class);
        run = 1;
        Results settled = way.engine(file, "settle").throughLauncher(Noisy.class);
        assertThat(settled.count("failed")).isZero();
        assertThat(settled.output()).contains("Settled " + file.path() + ": 2 added, 0 removed, 2 changed");
        List<String> lines = file.wholeLines();
        assertThat(lines)
                .containsExactly(
                        "Noisy#failsAtFirst exact throws=AssertionFailedError message=\"expected: <1> but was: <0>\" cause=none at=assertEquals:1/1 flaky",
                        "Noisy#failsLater exact throws=AssertionFailedError message=\"expected: <0> but was: <1>\" cause=none at=assertEquals:1/1 flaky",
                        "Noisy#namesARandomUser exact throws=AssertionFailedError message=\"user * has no cart\" cause=none at=fail:1/1",
                        "Noisy#races exact throws=AssertionFailedError message=\"expected: not equal but was: <0>\" cause=none at=assertNotEquals:1/2",
                        "Noisy#races exact throws=AssertionFailedError message=\"expected: not equal but was: <1>\" cause=none at=assertNotEquals:2/2 flaky");

        for (run = 0; run < 2; run++) {
            assertThat(way.engine(file, "prune").throughLauncher(Noisy.class).count("failed"))
                    .isZero();
            assertThat(file.wholeLines()).isEqualTo(lines);
        }
        way.engine(file, "strict")
                .throughLauncher(Noisy.class)
                .assertOutcomes("failsAtFirst failed", "failsLater failed", "namesARandomUser aborted", "races failed");
    }

    @Test
    void aDeadlineThatHasPassedIsNoNoise() {
        file.write("Noisy until=2020-01-01", "Noisy#failsLater passes");
        List<String> lines = file.lines();
        assertThat(file.engine("settle").throughLauncher(Noisy.class).count("failed"))
                .isEqualTo(3);
        assertThat(file.lines()).isEqualTo(lines);
    }
}

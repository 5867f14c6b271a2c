package dev.galilean.details;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import java.io.BufferedReader;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@Tag(Fork.TAG)
class EndOfTheJvmTest {
    static class Ending {
        @Test
        @SuppressWarnings("SystemExitOutsideMain")
        void exits() {
            System.exit(3);
        }

        @Test
        void hangs() throws InterruptedException {
            System.out.println("hanging");
            Thread.sleep(60_000);
        }

        @Test
        void passes() {}
    }

    private static Fork fork() {
        return new Fork().lean().with("galilean.details.enabled", true);
    }

    @Test
    void aTestThatCallsExitIsNamed() {
        Fork.Ended ended = fork().main(ForkedSuite.class, Ending.class.getName() + "#exits");

        assertThat(ended.exitCode()).isEqualTo(3);
        assertThat(ended.output())
                .containsSubsequence(
                        "System.exit was called during", "Ending#exits", "Ending.exits(EndOfTheJvmTest.java:");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aTestThatIsStoppedShowsWhereItStood() throws IOException {
        Process process = fork().builder(ForkedSuite.class, Ending.class.getName() + "#hangs")
                .start();
        try (BufferedReader output = process.inputReader()) {
            assertThat(output.readLine()).isEqualTo("hanging");
            process.toHandle().destroy();

            assertThat(String.join("\n", output.lines().toList()))
                    .containsSubsequence(
                            "The JVM was stopped during", "Ending#hangs", "Ending.hangs(EndOfTheJvmTest.java:");
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void aRunThatEndsByItselfSaysNothing() {
        assertThat(fork().main(ForkedSuite.class, Ending.class.getName() + "#passes")
                        .output())
                .contains("passed")
                .doesNotContain("Galilean");
    }
}

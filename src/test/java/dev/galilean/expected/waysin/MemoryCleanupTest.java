package dev.galilean.expected.waysin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import dev.galilean.testkit.ListFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In this mode of JUnit 6.1, the test plan forgets the tests that have finished. */
@Tag(Fork.TAG)
class MemoryCleanupTest {
    static class Unborn {
        Unborn() {
            throw new IllegalStateException("no shop");
        }

        @Test
        void a() {}

        @Test
        void b() {}
    }

    static class BadTeardown {
        @AfterAll
        static void stop() {
            throw new IllegalStateException("still open");
        }

        @Test
        void a() {}
    }

    @Test
    void theSummaryIsTheSameAsWithoutIt(@TempDir Path folder) {
        ListFile file = new ListFile(folder, getClass());
        List<String> outputs = Stream.of("record false", "strict false", "strict true")
                .map(run -> run.split(" ", -1))
                .map(run -> file.fork(new Fork().lean().onPlatform("6.1.3").intercepting(), run[0])
                        .with("junit.platform.execution.memory.cleanup.enabled", run[1])
                        .main(ForkedSuite.class, Unborn.class.getName(), BadTeardown.class.getName())
                        .output())
                .toList();

        assertThat(outputs.get(2)).contains("Galilean: 3 expected failures").isEqualTo(outputs.get(1));
    }
}

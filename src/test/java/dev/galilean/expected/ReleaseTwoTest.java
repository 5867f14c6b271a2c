package dev.galilean.expected;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.WayIn;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that release 0.2 recorded for the suite below, by auto-detection and by the interceptor. Change none of them. */
class ReleaseTwoTest {
    static class Suite {
        @Test
        void assertion() {
            assertEquals(1, 2);
        }

        @Test
        void passes() {}

        @Test
        void volatileMessage() {
            throw new IllegalStateException("order " + UUID.randomUUID() + " at " + Instant.now());
        }

        @Test
        void longMessage() {
            fail("row ".repeat(100) + "end");
        }

        @Test
        void noMessage() {
            throw new UnsupportedOperationException();
        }

        @Test
        void wrapped() {
            throw new IllegalStateException("failed", new IOException("refused"));
        }

        @Test
        void several() {
            assertAll(() -> fail("one"), () -> {
                throw new IOException("two");
            });
        }

        @ParameterizedTest
        @ValueSource(strings = {"a", "b c", "d\"e"})
        void cases(String text) {
            assertEquals("a", text);
        }

        @TestFactory
        DynamicNode tree() {
            return dynamicContainer("a", List.of(dynamicTest("b", () -> {}), dynamicTest("c", () -> fail("x"))));
        }

        @TestFactory
        DynamicNode brokenFactory() {
            throw new IllegalStateException("no rows");
        }

        @Nested
        class Unborn {
            Unborn() {
                throw new IllegalArgumentException("no licence");
            }

            @Test
            void test() {}

            @Test
            @Disabled
            void disabled() {}

            @ParameterizedTest
            @ValueSource(ints = {1, 2})
            void cases(int n) {}

            @TestFactory
            DynamicNode factory() {
                return dynamicTest("a", () -> {});
            }

            @Nested
            class Deeper {
                @Test
                void test() {}
            }
        }
    }

    static Stream<Arguments> filesAndWaysIn() {
        return Stream.of("recorded-by-0.2.txt", "recorded-by-0.2-interceptor.txt")
                .flatMap(name -> Stream.of(WayIn.values()).map(way -> Arguments.of(name, way)));
    }

    @ParameterizedTest
    @MethodSource("filesAndWaysIn")
    void itsFileIsGreenAndSurvivesPruning(String name, WayIn way, @TempDir Path folder) throws IOException {
        ListFile file = new ListFile(folder, ReleaseTwoTest.class);
        try (InputStream recorded = getClass().getResourceAsStream(name)) {
            Files.copy(recorded, file.path());
        }
        List<String> lines = file.exactLines();

        for (String mode : List.of("strict", "prune")) {
            Results results = way.engine(file, mode).throughLauncher(Suite.class);
            assertThat(results.count("failed")).as(results::toString).isZero();

            assertThat(results.count("passed")).isEqualTo(3);
            assertThat(results.outcomes()).contains("assertion aborted", "Unborn.cases[2] aborted");
        }
        assertThat(file.exactLines()).isEqualTo(lines);
    }
}

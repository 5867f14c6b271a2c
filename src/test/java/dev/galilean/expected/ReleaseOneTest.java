package dev.galilean.expected;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.testkit.ListFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.test.util.ExceptionCollector;

/** A file that release 0.1 recorded for the suite below, and the results that 0.1 then gave. Change neither. */
class ReleaseOneTest {
    static class Suite {
        @Test
        void assertion() {
            assertEquals(1, 2);
        }

        @Test
        void passes() {}

        @Test
        void several() {
            assertAll(() -> fail("one"), () -> {
                throw new IOException("two");
            });
        }

        @Test
        void suppressedAssertion() throws IOException {
            IOException thrown = new IOException("known");
            thrown.addSuppressed(new AssertionError("suppressed"));
            throw thrown;
        }

        @Test
        void carriedError() throws ExecutionException {
            throw new ExecutionException(new NoClassDefFoundError("Gone"));
        }

        @Test
        void collectedBySpring() throws Exception {
            ExceptionCollector all = new ExceptionCollector();
            all.execute(() -> fail("status"));
            all.execute(() -> {
                throw new IOException("content");
            });
            all.assertEmpty();
        }

        @ParameterizedTest
        @ValueSource(ints = {1, 0, 2})
        void cases(int n) {
            assertEquals(1, 1 / n);
        }

        @Test
        void overload() {}

        @Test
        void overload(TestInfo test) {
            throw new NoSuchMethodError(test.getDisplayName());
        }

        @TestFactory
        DynamicNode tree() {
            return dynamicContainer("a", List.of(dynamicTest("b", () -> {}), dynamicTest("c", () -> fail("x"))));
        }

        @TestFactory
        DynamicNode brokenFactory() {
            throw new IllegalStateException();
        }

        @Nested
        class Unborn {
            Unborn() {
                throw new IllegalArgumentException();
            }

            @Test
            void test() {}
        }
    }

    @Test
    void itsFileGivesTheSameResultsButForPartsThatItHid(@TempDir Path folder) throws IOException {
        ListFile file = new ListFile(folder, ReleaseOneTest.class);
        List<String> before;
        try (InputStream results = getClass().getResourceAsStream("results-of-0.1.txt");
                InputStream recorded = getClass().getResourceAsStream("recorded-by-0.1.txt")) {
            before = new String(results.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
            Files.copy(recorded, file.path());
        }

        assertThat(file.engine("strict").throughLauncher(Suite.class).outcomes())
                .containsExactlyElementsOf(before.stream()
                        .map(each -> each.replaceFirst("^(collectedBySpring|suppressedAssertion) .*", "$1 failed"))
                        .toList());
        file.engine("update").throughLauncher(Suite.class);
        assertThat(file.engine("strict").throughLauncher(Suite.class).outcomes())
                .isEqualTo(before);
    }
}

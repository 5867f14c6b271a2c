package dev.galilean.expected.match;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.expected.file.Addresses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Gradle's test-retry plugin tries a test again in a new JVM, which learns of the earlier failures from a log. */
class RetriesAcrossJvmsTest {
    private static TestFacts test(String method) {
        return new TestFacts(method + "\n\u00e9", method, Addresses.address("a#" + method), List.of(), null, method);
    }

    private static Retries jvm(Path log) throws IOException {
        Retries retries = new Retries();
        retries.read(log);
        return retries;
    }

    @Test
    void eachResultThatFollowsAFailureIsARetryAndEachFailureIsLoggedOnce(@TempDir Path folder) throws IOException {
        Path log = folder.resolve("task.failed");
        Retries first = jvm(log);
        assertThat(first.hasFailures()).isFalse();
        assertThat(first.note(test("flaky"), true)).isFalse();
        assertThat(first.note(test("broken"), true)).isFalse();
        first.write(log);

        Retries second = jvm(log);
        assertThat(second.note(test("flaky"), false)).isTrue();
        assertThat(second.note(test("broken"), true)).isTrue();
        assertThat(second.note(test("green"), false)).isFalse();
        assertThat(second.note(test("other"), true)).isFalse();
        second.write(log);

        assertThat(second.triedAgain()).containsExactlyInAnyOrder("a#flaky", "a#broken");
        assertThat(Files.readAllLines(log)).hasSize(3);
    }
}

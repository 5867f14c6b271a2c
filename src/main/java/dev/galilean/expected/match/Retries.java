package dev.galilean.expected.match;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Knows the tests that have failed so far, by their unique ids, so that a later try can replace the result. Surefire tries again in the
 * same JVM, and Gradle's test-retry plugin in a new one.
 */
final class Retries {
    private final Set<String> failed = ConcurrentHashMap.newKeySet();
    private final Set<String> ofEarlierJvms = ConcurrentHashMap.newKeySet();
    private final Set<String> triedAgain = ConcurrentHashMap.newKeySet();

    /** Takes over the failures of the earlier JVMs of a Gradle task. */
    void read(Path log) throws IOException {
        if (Files.exists(log)) {
            ofEarlierJvms.addAll(Files.readAllLines(log, StandardCharsets.ISO_8859_1));
            failed.addAll(ofEarlierJvms);
        }
    }

    /** Leaves this JVM's for the later ones. */
    void write(Path log) throws IOException {
        Files.write(
                log,
                failed.stream()
                        .filter(id -> !ofEarlierJvms.contains(id))
                        .map(id -> id + "\n")
                        .collect(joining())
                        .getBytes(StandardCharsets.ISO_8859_1),
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
    }

    boolean hasFailures() {
        return !failed.isEmpty();
    }

    /** Notes a result, and says whether it follows a failure of the same test. */
    boolean note(TestFacts test, boolean isRed) {
        if (!isRed && failed.isEmpty()) {
            return false;
        }
        String key = URLEncoder.encode(test.id() + test.address().self(), StandardCharsets.UTF_8);
        boolean isRetry = isRed ? !failed.add(key) : failed.remove(key);
        if (isRetry) {
            triedAgain.add(test.name());
        }
        return isRetry;
    }

    List<String> triedAgain() {
        return List.copyOf(triedAgain);
    }
}

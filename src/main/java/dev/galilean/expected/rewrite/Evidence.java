package dev.galilean.expected.rewrite;

import dev.galilean.expected.file.Environment;
import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.Selector;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.signature.Signature;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the tests of a session have shown about the lines of one file. */
public final class Evidence {
    // A run that writes nothing only points renames out, which is not worth more memory than this.
    private static final int MOST_UNLISTED = 1000;

    private final boolean keepsObservations;
    private final BitSet matchedLines = new BitSet();
    private final Set<String> matchedSelectors = new HashSet<>();
    private final Map<Selector, Observation> observations = new LinkedHashMap<>();
    private final Map<Selector, Observation> unlisted = new LinkedHashMap<>();
    private final Map<Selector, String> awaitingLines = new LinkedHashMap<>();
    private final KnownTests ran;
    private @Nullable MovableLines movable;

    public Evidence(boolean keepsObservations, KnownTests ran) {
        this.ran = ran;
        this.keepsObservations = keepsObservations;
    }

    public synchronized void observe(Observation observation) {
        if (keepsObservations) {
            observations.merge(observation.test().selector(), observation, Observation::and);
        }
    }

    /** Takes the failure of a test that no line names. */
    public synchronized void failedUnlisted(Observation observation) {
        if (keepsObservations || unlisted.size() <= MOST_UNLISTED) {
            unlisted.put(observation.test().selector(), observation);
        }
    }

    /**
     * Whether the lines of a test that is gone may turn out to be for this failure of an unlisted one. If so, the test is
     * {@linkplain #awaitingLines noted}.
     */
    public synchronized boolean awaitsLines(
            TestAddress test, List<Signature> parts, String headline, ParsedFile file, Environment environment) {
        movable = movable == null ? new MovableLines(file, environment, this) : movable;
        boolean awaits = movable.mayCover(test, parts);
        if (awaits) {
            awaitingLines.putIfAbsent(test.selector(), headline);
        }
        return awaits;
    }

    /** The tests that were not reported as failed for that reason, each with its failure in a line. */
    public synchronized Map<Selector, String> awaitingLines() {
        return new LinkedHashMap<>(awaitingLines);
    }

    /** None if there were too many to keep, since any of the others may fail alike. */
    public synchronized Collection<Observation> unlisted() {
        return keepsObservations || unlisted.size() <= MOST_UNLISTED ? unlisted.values() : List.of();
    }

    /** Takes the lines of a test that exists, which are then known not to be stale. */
    public synchronized void matched(List<Line> lines) {
        for (Line line : lines) {
            if (!matchedLines.get(line.line())) {
                matchedLines.set(line.line());
                matchedSelectors.add(line.selector().toString());
            }
        }
    }

    public synchronized boolean hasMatched(int line) {
        return matchedLines.get(line);
    }

    /** The same for a line of the file as another fork has left it, where its number may be another. */
    public synchronized boolean hasMatched(Selector selector) {
        return matchedSelectors.contains(selector.toString());
    }

    /** One for each test, however often it has run. */
    public synchronized Collection<Observation> observations() {
        return List.copyOf(observations.values());
    }

    public KnownTests ranTests() {
        return ran;
    }
}

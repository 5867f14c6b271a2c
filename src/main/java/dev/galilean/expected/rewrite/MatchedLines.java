package dev.galilean.expected.rewrite;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.ParsedFile;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** The lines of this environment that match the tests of a run, as far as the edits have left them. */
final class MatchedLines {
    final CaseNames names;

    private final ParsedFile file;
    private final Recording recording;
    private final Edits edits;
    private final IdentityHashMap<Observation, List<Line>> byTest = new IdentityHashMap<>();
    private final Map<Integer, Integer> testsByLine = new HashMap<>();

    MatchedLines(ParsedFile file, Collection<Observation> run, Recording recording, Edits edits) {
        this.file = file;
        this.recording = recording;
        this.edits = edits;
        this.names = new CaseNames(run, recording.secrets());
        for (Observation observation : run) {
            List<Line> lines = file.matching(observation.test()).stream()
                    .filter(line -> !line.skip() && recording.environment().meets(line.on()))
                    .toList();
            lines.forEach(line -> testsByLine.merge(line.line(), 1, Integer::sum));
            byTest.put(observation, new ArrayList<>(observation.annotated() ? List.of() : lines));
        }
    }

    List<Line> of(Observation observation) {
        return requireNonNull(byTest.get(observation)).stream()
                .filter(line -> !edits.isDropped(line))
                .toList();
    }

    /** Also those that skip it, and those for other environments. */
    List<Line> anywhere(Observation observation) {
        return file.matching(observation.test()).stream()
                .filter(line -> !edits.isDropped(line))
                .toList();
    }

    /** Takes a new line that matches the test. */
    void add(Observation observation, Line line) {
        requireNonNull(byTest.get(observation)).add(line);
    }

    boolean matchesNoTest(Line line) {
        return !testsByLine.containsKey(line.line());
    }

    /** Whether a line is for this test and this environment alone, so that the test's result may change it. */
    boolean isOwn(Line line, Observation observation) {
        return recording.owns(line)
                && testsByLine.getOrDefault(line.line(), 0) == 1
                && names.isOwn(line.selector(), observation.test());
    }
}

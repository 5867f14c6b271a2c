package dev.galilean.expected.rewrite;

import dev.galilean.expected.file.Environment;
import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.Selector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Removes the lines that a run has shown to be needless. No failure is covered afterwards that was not before. */
record Removals(Collection<Observation> run, MatchedLines matched, Recording recording, SuiteFacts suite, Edits edits) {
    void apply(ParsedFile file) {
        dropFixedLines();
        if (!recording.mode().acceptsChanges()) {
            // Both sides of a merge may have had the same line.
            Set<String> seen = new HashSet<>();
            file.entries(line -> !seen.add(line.text().strip())).forEach(edits::drop);
        }
        file.entries()
                .filter(line ->
                        matched.matchesNoTest(line) && !edits.isChanged(line) && recording.removesAsGone(line, suite))
                .forEach(edits::drop);
        run.forEach(this::dropNeedlessExemptions);
    }

    private void dropFixedLines() {
        Map<Line, List<Observation>> fixed = new LinkedHashMap<>();
        BitSet needed = new BitSet();
        Map<Selector, Boolean> ranWhole = new HashMap<>();
        for (Observation observation : run) {
            for (Line line : matched.of(observation)) {
                if (line.passes()) {
                    if (recording.mode().listsNewFailures()
                            && !observation.failures().isEmpty()
                            && matched.isOwn(line, observation)) {
                        edits.drop(line);
                    }
                } else if (!observation.onlyPassed()) {
                    needed.set(line.line());
                } else if (line.demandsFailureOf(observation.test())
                        && recording.owns(line)
                        && (matched.names.isOwn(line.selector(), observation.test())
                                || ranWhole.computeIfAbsent(line.selector(), suite::ranWhole))) {
                    fixed.computeIfAbsent(line, unused -> new ArrayList<>()).add(observation);
                }
            }
        }
        fixed.keySet().removeIf(line -> needed.get(line.line()));
        fixed.keySet().forEach(edits::drop);
        fixed.forEach((line, tests) -> {
            if (tests.stream().anyMatch(test -> hasHeldOff(line, matched.anywhere(test)))) {
                Line exemption = Line.exemption(line.selector(), line.on());
                edits.put(exemption);
                tests.forEach(test -> matched.add(test, exemption));
            }
        });
    }

    /** Whether a broader line would decide in its place, in any environment that it was for. */
    private static boolean hasHeldOff(Line dropped, List<Line> left) {
        return left.stream()
                .filter(broader -> !broader.passes()
                        && Line.SPECIFICITY.compare(broader, dropped) < 0
                        && canMeet(broader, dropped))
                .anyMatch(broader -> left.stream()
                        .noneMatch(other -> !other.skip()
                                && dropped.on().containsAll(other.on())
                                && Line.SPECIFICITY.compare(other, broader) >= (other.passes() ? 0 : 1)));
    }

    /** An exemption goes with the last line that it exempts from, in any environment that it is for. */
    private void dropNeedlessExemptions(Observation observation) {
        for (Line line : observation.onlyPassed() ? matched.of(observation) : List.<Line>of()) {
            if (line.passes()
                    && matched.isOwn(line, observation)
                    && matched.anywhere(observation).stream()
                            .allMatch(other -> other.passes() || !canMeet(line, other))) {
                edits.drop(line);
            }
        }
    }

    private static boolean canMeet(Line one, Line other) {
        return Environment.canMeet(
                Stream.concat(one.on().stream(), other.on().stream()).toList());
    }
}

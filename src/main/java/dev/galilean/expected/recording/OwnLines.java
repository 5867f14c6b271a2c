package dev.galilean.expected.recording;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.Expectation;
import dev.galilean.expected.file.ThrowablePattern;
import dev.galilean.expected.message.MessagePattern;
import dev.galilean.expected.message.SeenPart;
import dev.galilean.internal.text.Secrets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What {@code record} makes of the lines that are one test's own: one line for each distinct part of its failure. */
final class OwnLines {
    private final Observation observation;
    private final Secrets secrets;
    private final List<Entry> lines = new ArrayList<>();
    // The parts that no line covers yet, by what would be recorded for them.
    private final Map<Expectation, SeenPart> open = new LinkedHashMap<>();

    private OwnLines(Observation observation, Secrets secrets) {
        this.observation = observation;
        this.secrets = secrets;
    }

    /**
     * The lines that a test which has failed is to have.
     *
     * @param holding those of its lines that have not expired
     * @param blank a new line for it, but for what that expects
     */
    static List<Entry> recorded(Observation observation, List<Entry> holding, Entry blank, Secrets secrets) {
        OwnLines own = new OwnLines(observation, secrets);
        own.update(holding, holding.stream().anyMatch(Entry::flaky) ? blank.asFlaky() : blank);
        return own.lines;
    }

    /**
     * Whether the test's failure shows that one of its lines is no longer needed. A flaky test may fail in that way
     * another time. And in any environment that the line is for, another must be left to keep broader lines away.
     */
    static boolean isFixed(Entry line, List<Entry> all, Observation observation) {
        List<Entry> borneOut = all.stream().filter(observation::bearsOut).toList();
        return !line.flaky()
                && !borneOut.contains(line)
                && observation.gotTo(line)
                && borneOut.stream().noneMatch(Entry::flaky)
                && borneOut.stream().anyMatch(other -> line.on().containsAll(other.on()));
    }

    /** Whether a line names types and no message, as release 0.1 recorded them. */
    static boolean lacksMessage(Entry line) {
        return isOlder(line) && line.expects().thrown().message() == null;
    }

    /** A line that says nothing of the failure is meant to cover any. */
    private static boolean isOlder(Entry line) {
        return !line.expects().isFormatThree() && !line.expects().thrown().isAny();
    }

    private void update(List<Entry> holding, Entry blank) {
        // A line with a place also covers the same failure without one.
        observation.failures().stream()
                .sorted(Comparator.comparing(part -> part.site().place() == null))
                .forEach(part -> {
                    if (holding.stream().noneMatch(line -> !isOlder(line) && line.covers(part))
                            && open.keySet().stream().noneMatch(expects -> expects.covers(part))) {
                        open.put(Expectation.of(part, true, secrets), part);
                    }
                });
        List<Entry> spare = new ArrayList<>();
        holding.stream().sorted(Comparator.comparing(OwnLines::lacksMessage)).forEach(line -> {
            if (!observation.bearsOut(line)) {
                (observation.gotTo(line) ? spare : lines).add(line);
            } else if (isOlder(line)) {
                upgrade(line);
            } else {
                lines.add(line);
            }
        });
        int firstReplaced = lines.size();
        spare.removeIf(line -> replace(
                line, part -> line.expects().coversType(part) && line.expects().coversPlace(part)));
        spare.removeIf(line -> replace(line, line.expects()::coversType));
        spare.removeIf(line -> replace(line, part -> true));
        boolean hasReplaced = lines.size() > firstReplaced;
        open.keySet().forEach(expects -> lines.add(blank.expecting(expects)));
        for (Entry line : spare) {
            if (!isFixed(line, lines, observation)) {
                lines.add(line);
            } else if (hasReplaced) {
                lines.set(firstReplaced, lines.get(firstReplaced).absorbing(line));
            }
        }
    }

    /** The line gains what it lacks from one part, and each other part that it has covered gets a line like it. */
    private void upgrade(Entry line) {
        List<SeenPart> covered = open.values().stream().filter(line::covers).toList();
        open.values().removeAll(covered);
        List<Expectation> upgraded = (covered.isEmpty()
                        ? observation.failures().stream().filter(line::covers).limit(1)
                        : covered.stream())
                .map(part -> upgraded(line.expects().thrown(), part))
                .distinct()
                .toList();
        lines.add(line.expecting(upgraded.get(0)));
        upgraded.stream()
                .skip(1)
                .forEach(expects -> lines.add(line.expecting(expects).copy()));
    }

    /** What the line says stays. It becomes exact if that still covers the part. */
    private Expectation upgraded(ThrowablePattern listed, SeenPart part) {
        return Stream.of(true, false)
                .map(exact -> Expectation.of(part, exact, secrets))
                .map(now -> now.with(new ThrowablePattern(
                        listed.types().size() > 1 ? now.thrown().types() : listed.types(),
                        listed.message() == null ? now.thrown().message() : listed.message())))
                .filter(expects -> expects.coversThrown(part))
                .findFirst()
                .orElseGet(() -> Expectation.of(part, true, secrets));
    }

    private boolean replace(Entry line, Predicate<SeenPart> suits) {
        Expectation now = open.keySet().stream()
                .filter(each -> suits.test(open.get(each)))
                .findFirst()
                .orElse(null);
        if (now == null) {
            return false;
        }
        open.remove(now);
        boolean takesAnyMessage = line.expects().thrown().message() == MessagePattern.Word.ANY;
        return lines.add(line.expecting(
                takesAnyMessage ? now.with(new ThrowablePattern(now.thrown().types(), MessagePattern.Word.ANY)) : now));
    }
}

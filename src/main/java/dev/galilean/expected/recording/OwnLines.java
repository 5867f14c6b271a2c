package dev.galilean.expected.recording;

import static java.util.stream.Collectors.toSet;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.Expectation;
import dev.galilean.expected.file.ThrowablePattern;
import dev.galilean.expected.message.MessagePattern;
import dev.galilean.expected.message.Place;
import dev.galilean.expected.message.SeenPart;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What {@code record} and {@code update} make of the lines that are one test's own: one line for each distinct part of its failure. */
final class OwnLines {
    private final Observation observation;
    private final Recording recording;
    private final List<Entry> lines = new ArrayList<>();
    // The parts that no line covers yet, by what would be recorded for them.
    private final Map<Expectation, SeenPart> open = new LinkedHashMap<>();

    private OwnLines(Observation observation, Recording recording) {
        this.observation = observation;
        this.recording = recording;
    }

    /**
     * The lines that a test which has failed is to have.
     *
     * @param holding those of its lines that have not expired
     * @param blank a new line for it, but for what that expects
     */
    static List<Entry> recorded(Observation observation, List<Entry> holding, Entry blank, Recording recording) {
        OwnLines own = new OwnLines(observation, recording);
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

    /** Release 0.3 took more for volatile, and wrote no {@code cause=none}. */
    static boolean isToBeNarrowed(Entry line, Recording recording) {
        return recording.mode().narrowsOlderLines()
                && line.expects().predatesFormatFour()
                && !line.expects().thrown().isAny();
    }

    /** A line that says nothing of the failure is meant to cover any. */
    private static boolean isOlder(Entry line) {
        return !line.expects().isFormatThree() && !line.expects().thrown().isAny();
    }

    private void update(List<Entry> holding, Entry blank) {
        Set<Entry> outdated = holding.stream().filter(this::isOutdated).collect(toSet());
        List<Entry> current =
                holding.stream().filter(line -> !outdated.contains(line)).toList();
        // A line with a place also covers the same failure without one.
        observation.failures().stream()
                .sorted(Comparator.comparing(part -> part.site().place() == null))
                .forEach(part -> {
                    if (current.stream().noneMatch(line -> line.covers(part))
                            && open.keySet().stream().noneMatch(expects -> expects.covers(part))) {
                        open.put(Expectation.of(part, recording.secrets()), part);
                    }
                });
        List<Entry> spare = new ArrayList<>();
        List<Entry> renewed = new ArrayList<>();
        holding.stream().sorted(Comparator.comparing(OwnLines::lacksMessage)).forEach(line -> {
            if (!observation.bearsOut(line)) {
                (observation.gotTo(line) ? spare : lines).add(line);
            } else if (outdated.contains(line)) {
                renewed.add(line);
            } else {
                lines.add(line);
            }
        });
        renew(renewed);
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

    /** Whether a line is to say more, though it covers its failure. */
    private boolean isOutdated(Entry line) {
        Place at = line.expects().at();
        return isOlder(line)
                || isToBeNarrowed(line, recording)
                || (at != null
                        && observation.failures().stream()
                                .noneMatch(
                                        part -> line.covers(part) && part.site().isUpToDate(at)));
    }

    /** Each line is written anew for one part. Each other part that it has covered gets a line like it. */
    private void renew(List<Entry> outdated) {
        for (Entry line : outdated) {
            SeenPart part = Stream.concat(open.values().stream(), observation.failures().stream())
                    .filter(line::covers)
                    .findFirst()
                    .orElseThrow();
            open.values().remove(part);
            lines.add(line.expecting(renewed(line, part)));
        }
        open.values().removeIf(part -> {
            Optional<Entry> like = outdated.stream()
                    .filter(line -> line.covers(part))
                    .findFirst()
                    .map(line -> line.expecting(renewed(line, part)).copy());
            like.filter(added -> lines.stream().noneMatch(line -> line.copy().equals(added)))
                    .ifPresent(lines::add);
            return like.isPresent();
        });
    }

    private Expectation renewed(Entry line, SeenPart part) {
        Expectation listed = line.expects();
        boolean narrows = isToBeNarrowed(line, recording);
        // An exception that hot code throws bare has nothing to narrow the line with.
        if (part.toRecord().messageLost() && listed.isFormatThree()) {
            return listed;
        } else if (narrows && listed.exact()) {
            return keepingAny(listed, Expectation.of(part, recording.secrets()));
        }
        return narrows || isOlder(line)
                ? upgraded(listed, part)
                : listed.at(part.site().place());
    }

    /** What the line says stays. It becomes exact if that still covers the part. */
    private Expectation upgraded(Expectation line, SeenPart part) {
        ThrowablePattern listed = line.thrown();
        boolean verbatim = listed.message() == null ? part.needsVerbatim() : line.isVerbatim();
        return Stream.of(true, false)
                .map(exact -> Expectation.of(part, exact, verbatim, recording.secrets()))
                .map(now -> now.with(new ThrowablePattern(
                        listed.types().size() > 1 ? now.thrown().types() : listed.types(),
                        listed.message() == null ? now.thrown().message() : listed.message())))
                .filter(expects -> expects.coversThrown(part))
                .findFirst()
                .orElseGet(() -> Expectation.of(part, recording.secrets()));
    }

    private static Expectation keepingAny(Expectation listed, Expectation now) {
        return listed.thrown().message() == MessagePattern.Word.ANY
                ? now.with(new ThrowablePattern(now.thrown().types(), MessagePattern.Word.ANY))
                : now;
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
        return lines.add(line.expecting(keepingAny(line.expects(), now)));
    }
}

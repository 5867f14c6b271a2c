package dev.galilean.expected.rewrite;

import static java.util.stream.Collectors.toSet;

import dev.galilean.expected.file.FailurePattern;
import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.ThrowablePattern;
import dev.galilean.expected.signature.MessagePattern;
import dev.galilean.expected.signature.MethodName;
import dev.galilean.expected.signature.Place;
import dev.galilean.expected.signature.Signature;
import dev.galilean.expected.signature.ThrowableText;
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
    private final List<Line> lines = new ArrayList<>();
    // The parts that no line covers yet, by what would be recorded for them.
    private final Map<FailurePattern, Signature> open = new LinkedHashMap<>();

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
    static List<Line> recorded(Observation observation, List<Line> holding, Line blank, Recording recording) {
        OwnLines own = new OwnLines(observation, recording);
        own.update(holding, holding.stream().anyMatch(Line::flaky) ? blank.asFlaky() : blank);
        return own.lines.stream()
                .map(new PartCounts(own.lines, observation)::fitted)
                .toList();
    }

    /**
     * Whether the test's failure shows that one of its lines is no longer needed. A flaky test may fail in that way
     * another time. And in any environment that the line is for, another must be left to keep broader lines away.
     */
    static boolean isFixed(Line line, List<Line> all, Observation observation) {
        List<Line> borneOut = all.stream().filter(observation::bearsOut).toList();
        return !line.flaky()
                && !borneOut.contains(line)
                && observation.gotTo(line)
                && borneOut.stream().noneMatch(Line::flaky)
                && borneOut.stream().anyMatch(other -> line.on().containsAll(other.on()));
    }

    /** Whether a line names types and nothing else. */
    static boolean lacksMessage(Line line) {
        return isIncomplete(line) && line.expects().thrown().message() == null;
    }

    /** A line that says nothing of the failure is meant to cover any. */
    private static boolean isIncomplete(Line line) {
        return line.expects().isLoose() && !line.expects().thrown().isAny();
    }

    private void update(List<Line> holding, Line blank) {
        Set<Line> outdated = holding.stream().filter(this::isOutdated).collect(toSet());
        List<Line> current =
                holding.stream().filter(line -> !outdated.contains(line)).toList();
        // A line with a place also covers the same failure without one.
        observation.failures().stream()
                .sorted(Comparator.comparing(part -> part.frames().place() == null))
                .forEach(part -> {
                    if (current.stream().noneMatch(line -> line.covers(part))
                            && open.keySet().stream().noneMatch(expects -> expects.covers(part))) {
                        open.put(FailurePattern.of(part, recording.secrets()), part);
                    }
                });
        List<Line> spare = new ArrayList<>();
        List<Line> renewed = new ArrayList<>();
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
        for (Line line : spare) {
            if (!isFixed(line, lines, observation)) {
                lines.add(line);
            } else if (hasReplaced) {
                lines.set(firstReplaced, lines.get(firstReplaced).absorbing(line));
            }
        }
    }

    /** Whether a line is to say more, though it covers its failure. */
    private boolean isOutdated(Line line) {
        return isIncomplete(line)
                || observation.failures().stream()
                        .noneMatch(part -> line.covers(part) && isUpToDate(line.expects(), part));
    }

    private boolean isUpToDate(FailurePattern listed, Signature part) {
        Place at = listed.at();
        MethodName from = listed.from();
        return (at == null || part.frames().isUpToDate(at))
                && (from == null || part.stack().mayHave(from))
                && !lacksOptions(listed, part);
    }

    /** Whether the mode is to add options that a recording would write. A line that covers any failure is left alone. */
    private boolean lacksOptions(FailurePattern listed, Signature part) {
        return recording.mode().completesLines()
                && !listed.thrown().isAny()
                && ((listed.cause().isAny() && !part.causes().deepest().contains(ThrowableText.UNKNOWN))
                        || (listed.from() == null && part.stack().toRecord() != null)
                        || (listed.server().isAny() && part.server() != null)
                        || (listed.times() == 0 && part.isInAGroup()));
    }

    /** Each line is written anew for one part. Each other part that it has covered gets a line like it. */
    private void renew(List<Line> outdated) {
        for (Line line : outdated) {
            Signature part = Stream.concat(open.values().stream(), observation.failures().stream())
                    .filter(line::covers)
                    .findFirst()
                    .orElseThrow();
            open.values().remove(part);
            lines.add(line.expecting(renewed(line, part)));
        }
        open.values().removeIf(part -> {
            Optional<Line> like = outdated.stream()
                    .filter(line -> line.covers(part))
                    .findFirst()
                    .map(line -> line.expecting(renewed(line, part)).copy());
            like.filter(added -> lines.stream().noneMatch(line -> line.copy().equals(added)))
                    .ifPresent(lines::add);
            return like.isPresent();
        });
    }

    private FailurePattern renewed(Line line, Signature part) {
        FailurePattern listed = line.expects();
        if (isIncomplete(line)) {
            return completed(listed, part);
        }
        FailurePattern now = FailurePattern.of(part, listed.exact(), listed.isVerbatim(), recording.secrets());
        boolean adds = lacksOptions(listed, part);
        MethodName from = listed.from();
        boolean keepsFrom = from == null ? !adds : part.stack().mayHave(from);
        boolean keepsPlace = listed.at() == null || part.frames().frame() == null;
        return listed.with(listed.thrown(), adds && listed.cause().isAny() ? now.cause() : listed.cause())
                .server(adds && listed.server().isAny() ? now.server() : listed.server())
                .at(keepsPlace ? listed.at() : now.at(), keepsFrom ? from : now.from())
                .times(adds && listed.times() == 0 ? now.times() : listed.times());
    }

    /** What the line says stays. It becomes exact if that still covers the part. */
    private FailurePattern completed(FailurePattern line, Signature part) {
        ThrowablePattern listed = line.thrown();
        boolean verbatim = listed.message() == null && part.needsVerbatim();
        return Stream.of(true, false)
                .map(exact -> FailurePattern.of(part, exact, verbatim, recording.secrets()))
                .map(now -> now.with(
                        new ThrowablePattern(
                                listed.types().size() > 1 ? now.thrown().types() : listed.types(),
                                listed.message() == null ? now.thrown().message() : listed.message()),
                        now.cause()))
                .filter(expects -> expects.coversThrown(part))
                .findFirst()
                .orElseGet(() -> FailurePattern.of(part, recording.secrets()));
    }

    private static FailurePattern keepingAny(FailurePattern listed, FailurePattern now) {
        return listed.thrown().message() == MessagePattern.Word.ANY
                ? now.with(new ThrowablePattern(now.thrown().types(), MessagePattern.Word.ANY), now.cause())
                : now;
    }

    private boolean replace(Line line, Predicate<Signature> suits) {
        FailurePattern now = open.keySet().stream()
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

package dev.galilean.expected.rewrite;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.FailurePattern;
import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.ThrowablePattern;
import dev.galilean.expected.signature.Signature;
import dev.galilean.expected.signature.StableText;
import dev.galilean.expected.signature.ThrowableText;
import dev.galilean.expected.signature.Widening;
import dev.galilean.internal.text.Secrets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What {@code settle} makes of the lines that decide about a test: they cover its result too, and all that they did.
 */
record Settling(Observation observation, Secrets secrets) {
    // Two messages that have no more than this share of their words in common are two failures.
    private static final double SAME_MESSAGE = 0.5;

    /** A line, and what it would have to expect to cover one more part. */
    private record Widened(Line line, FailurePattern expects, double shared) {}

    /**
     * The lines that the test is to have.
     *
     * @param blank a new line for it, but for what that expects
     */
    List<Line> widened(List<Line> listed, Line blank) {
        List<Line> lines = new ArrayList<>(listed);
        for (Signature part : observation.failures()) {
            if (lines.stream().noneMatch(line -> line.covers(part))) {
                cover(part, lines, listed.isEmpty() ? blank : listed.get(0).copy());
            }
        }
        makeRoom(lines);
        lines.replaceAll(
                line -> observation.passed() && line.demandsFailureOf(observation.test()) ? line.asFlaky() : line);
        return lines;
    }

    /** The parts that come only sometimes get a flaky line. */
    private void makeRoom(List<Line> lines) {
        List<Line> flakyFirst = lines.stream()
                .sorted(Comparator.comparing(line -> !line.flaky()))
                .toList();
        PartCounts counts = new PartCounts(flakyFirst, observation);
        for (Line line : flakyFirst) {
            if (counts.lacking(line) > 0 && line.flaky()) {
                lines.set(lines.indexOf(line), counts.fitted(line));
            } else if (counts.lacking(line) > 0) {
                lines.add(line.expecting(line.expects().times(counts.lacking(line)))
                        .copy()
                        .asFlaky());
            }
        }
    }

    /**
     * A second line is flaky, so that {@code prune} keeps both whichever failure it sees. The first still demands that
     * the test fails.
     */
    private void cover(Signature part, List<Line> lines, Line blank) {
        List<Line> alike = lines.stream()
                .filter(line -> isAlike(line.expects(), part) && !observation.bearsOut(line))
                .toList();
        Widened closest = alike.stream()
                .map(line -> widened(line, part))
                .min(Comparator.comparingDouble(each -> -each.shared()))
                .orElse(null);
        boolean hasASecondLine = alike.size() > 1 && alike.stream().anyMatch(Line::flaky);
        if (closest != null && (closest.shared() > SAME_MESSAGE || hasASecondLine)) {
            lines.set(lines.indexOf(closest.line()), closest.line().expecting(closest.expects()));
        } else {
            lines.add(blank.expecting(FailurePattern.of(part, secrets)).asFlaky());
        }
    }

    /** Whether only messages differ. */
    private static boolean isAlike(FailurePattern listed, Signature part) {
        return (!listed.isLoose() || listed.thrown().message() != null)
                && listed.coversType(part)
                && listed.coversPlace(part)
                && listed.coversStack(part)
                && (listed.coversServer(part)
                        || serverOf(part).stream()
                                .anyMatch(each -> listed.server().matchesType(each, listed.exact())))
                && (listed.coversCause(part)
                        || listed.causesOf(part).stream()
                                .anyMatch(cause -> listed.cause().matchesType(cause, listed.exact())));
    }

    /** If order, slashes or white space are all that differs, they are the noise. */
    private Widened widened(Line line, Signature part) {
        FailurePattern listed = line.expects();
        if (listed.withoutVerbatim().covers(part)) {
            return new Widened(line, listed.withoutVerbatim(), 1);
        }
        Optional<Widening> thrown = widening(listed, listed.thrown(), part.shapes(), part);
        Optional<Widening> cause = widening(listed, listed.cause(), listed.causesOf(part), part);
        Optional<Widening> server = widening(listed, listed.server(), serverOf(part), part);
        return new Widened(
                line,
                listed.with(with(listed.thrown(), thrown), with(listed.cause(), cause))
                        .server(with(listed.server(), server)),
                Stream.of(thrown, cause, server)
                        .flatMap(Optional::stream)
                        .mapToDouble(Widening::shared)
                        .min()
                        .orElse(1));
    }

    private static List<ThrowableText> serverOf(Signature part) {
        return part.server() == null ? List.of() : part.server().all();
    }

    /** Nothing if the pattern fits as it is. */
    private Optional<Widening> widening(
            FailurePattern line, ThrowablePattern listed, List<ThrowableText> shapes, Signature part) {
        boolean exact = line.exact();
        return shapes.stream()
                .filter(shape -> listed.matchesType(shape, exact) && !listed.matchesAny(shapes, exact, line.recorded()))
                .min(Comparator.comparing(shape -> !part.causes().deepest().contains(shape)))
                .map(now -> Widening.of(
                        requireNonNull(listed.message()),
                        StableText.ofMessage(now, part, exact, line.isVerbatim(), secrets),
                        now,
                        exact,
                        line.recorded()));
    }

    private static ThrowablePattern with(ThrowablePattern listed, Optional<Widening> widening) {
        return widening.map(each -> new ThrowablePattern(listed.types(), each.both()))
                .orElse(listed);
    }
}

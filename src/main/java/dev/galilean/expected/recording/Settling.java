package dev.galilean.expected.recording;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.Expectation;
import dev.galilean.expected.file.ThrowablePattern;
import dev.galilean.expected.message.SeenPart;
import dev.galilean.expected.message.StableText;
import dev.galilean.expected.message.Symptom;
import dev.galilean.expected.message.Widening;
import dev.galilean.internal.text.Secrets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What {@code settle} makes of the lines that decide about a test: they cover its result too, and all that they did.
 */
record Settling(Observation observation, Secrets secrets) {
    /**
     * The lines that the test is to have.
     *
     * @param blank a new line for it, but for what that expects
     */
    List<Entry> widened(List<Entry> listed, Entry blank) {
        List<Entry> lines = new ArrayList<>(listed);
        for (SeenPart part : observation.failures()) {
            if (lines.stream().noneMatch(line -> line.covers(part))) {
                cover(part, lines, listed.isEmpty() ? blank : listed.get(0).copy());
            }
        }
        lines.replaceAll(
                line -> observation.passed() && line.demandsFailureOf(observation.test()) ? line.asFlaky() : line);
        return lines;
    }

    /**
     * A second line is flaky, so that {@code prune} keeps both whichever failure it sees. The first still demands that
     * the test fails.
     */
    private void cover(SeenPart part, List<Entry> lines, Entry blank) {
        Entry alike = lines.stream()
                .filter(line -> isAlike(line.expects(), part))
                .min(Comparator.comparing(observation::bearsOut))
                .orElse(null);
        if (alike == null) {
            lines.add(blank.expecting(Expectation.of(part, true, secrets)).asFlaky());
            return;
        }
        Expectation listed = alike.expects();
        boolean exact = listed.exact();
        ThrowablePattern thrown =
                listed.coversThrown(part) ? listed.thrown() : widened(listed.thrown(), part.shapes(), part, exact);
        ThrowablePattern cause =
                listed.coversCause(part) ? listed.cause() : widened(listed.cause(), part.causes(), part, exact);
        lines.set(lines.indexOf(alike), alike.expecting(new Expectation(exact, thrown, cause, listed.at())));
    }

    /** Whether only messages differ. */
    private static boolean isAlike(Expectation listed, SeenPart part) {
        return (listed.isFormatThree() || listed.thrown().message() != null)
                && listed.coversType(part)
                && listed.coversPlace(part)
                && (listed.cause().isAny()
                        || part.causes().stream()
                                .anyMatch(cause -> listed.cause().matchesType(cause, listed.exact())));
    }

    private ThrowablePattern widened(ThrowablePattern listed, List<Symptom> shapes, SeenPart part, boolean exact) {
        List<Symptom> ofType = shapes.stream()
                .filter(shape -> listed.matchesType(shape, exact))
                .toList();
        Symptom now = ofType.contains(part.cause()) ? requireNonNull(part.cause()) : ofType.get(0);
        return new ThrowablePattern(
                listed.types(),
                Widening.of(
                        requireNonNull(listed.message()), StableText.ofMessage(now, part, exact, secrets), now, exact));
    }
}

package dev.galilean.expected.match;

import dev.galilean.expected.file.Shares;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.Part;
import dev.galilean.internal.failure.Parts;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.BuildTool;
import dev.galilean.internal.junit.Day;
import dev.galilean.internal.junit.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What marks make of a test. {@link #decide} is the only place where that is decided. */
public sealed interface Verdict {
    /** The marks have nothing to say: the test passed and may, or it has none. */
    record Unchanged() implements Verdict {}

    /**
     * Every failure is a known one.
     *
     * @param byPart for each of their parts, the marks that cover it
     */
    record Expected(List<List<Mark>> byPart, Throwable cause) implements Verdict {
        List<Mark> marks() {
            List<Mark> marks = new ArrayList<>();
            for (List<Mark> covering : byPart) {
                marks.addAll(covering);
            }
            return marks;
        }

        /** Whether these marks would be enough. */
        @SuppressWarnings("ReferenceEquality")
        boolean isCoveredBy(List<Mark> some) {
            return !some.isEmpty()
                    && byPart.stream()
                            .allMatch(covering -> covering.stream()
                                    .anyMatch(mark -> some.stream().anyMatch(other -> other == mark)));
        }

        /** Sorted, so that the order of annotations does not show. */
        String reasons() {
            return Mark.join(marks(), mark -> mark.reason().line(), "; ");
        }
    }

    /** A failure stays one. */
    record NotCovered(String note) implements Verdict {
        private static final String START = "Not an expected failure";

        static NotCovered by(String source, String objection) {
            return new NotCovered(START + ". " + sentence(source, objection));
        }

        private static String sentence(String source, String objection) {
            return Character.toUpperCase(source.charAt(0)) + source.substring(1) + ": " + objection + ".";
        }
    }

    /** These marks should go. */
    record UnexpectedPass(List<Mark> marks) implements Verdict {
        String message(String whatPassed) {
            String remove = Mark.join(marks, Mark::describe, " and ");
            String message = "Unexpected pass: " + whatPassed + ". If the bug is fixed, remove " + remove;
            for (Mark mark : marks) {
                if (mark.coverage() instanceof Coverage.OfLine line) {
                    return message + ", or run "
                            + BuildTool.command(List.of(), line.file().settingsFor(Mode.PRUNE))
                            + ". If the test fails only sometimes, add flaky to the line, or use the mode settle.";
                }
            }
            return message + ".";
        }
    }

    /** What no annotation, line or mode may cover. */
    static boolean isNeverCovered(Throwable thrown) {
        return thrown instanceof OutOfMemoryError
                || ThrowableKinds.isMisuse(thrown)
                || ThrowableKinds.isUnexpectedPass(thrown);
    }

    /** An extension that closes last has failed the test after all, so our own unexpected pass is void. */
    static List<Part> partsOf(Failure failure) {
        List<Part> parts = Parts.of(failure.thrown(), failure.testClasses());
        return failure.origin() != Origin.REPORTED
                ? parts
                : Stream.concat(
                                parts.stream().limit(1),
                                parts.stream().skip(1).filter(part -> !ThrowableKinds.isUnexpectedPass(part.thrown())))
                        .toList();
    }

    /**
     * Sums up a test that has no failure left. What was covered is not matched again: its message may have changed
     * since, or the day.
     */
    static Verdict atEnd(List<Mark> marks, List<Expected> covered, List<Block> blocks) {
        Verdict rest = decide(covered.isEmpty() ? marks : List.of(), List.of(), blocks, null);
        if (covered.isEmpty() || rest instanceof UnexpectedPass) {
            return rest;
        }
        List<List<Mark>> fulfilled = new ArrayList<>(rest instanceof Expected ofBlocks ? ofBlocks.byPart() : List.of());
        for (Expected each : covered) {
            fulfilled.addAll(each.byPart());
        }
        return new Expected(fulfilled, covered.get(0).cause());
    }

    /**
     * Decides from what happened so far.
     *
     * @param marks the nearest marks that apply
     * @param failures what was thrown in each phase
     * @param today the day by which marks expire; null if they do not
     */
    static Verdict decide(List<Mark> marks, List<Failure> failures, List<Block> blocks, @Nullable Day today) {
        List<List<Mark>> fulfilled = new ArrayList<>();
        for (Failure failure : failures) {
            List<Part> parts = partsOf(failure);
            Shares<Mark> shares = new Shares<>(mark -> mark.coverage().times());
            for (Part part : parts) {
                if (marks.isEmpty() || isNeverCovered(part.thrown())) {
                    // Our own errors explain themselves.
                    return marks.isEmpty() || !(part.thrown() instanceof OutOfMemoryError)
                            ? new Unchanged()
                            : NotCovered.by(marks.get(0).source(), "nothing covers an OutOfMemoryError");
                }
                List<Mark> covering = new ArrayList<>(1);
                for (Mark mark : marks) {
                    // It comes last, and is only for what no other covers.
                    if ((covering.isEmpty() || !mark.isRecorded()) && mark.covers(failure, part, today)) {
                        covering.add(mark);
                    }
                }
                fulfilled.add(covering);
                if (!shares.add(covering)
                        && (covering.isEmpty() || marks.stream().noneMatch(Mark::isRecorded))) {
                    Set<String> objections = new TreeSet<>();
                    for (Mark mark : covering.isEmpty() ? marks : covering) {
                        String objection = mark.objection(failure, part, today).orElseGet(mark::tooMany);
                        objections.add(NotCovered.sentence(mark.source(), objection));
                    }
                    String which = parts.size() == 1
                            ? ""
                            : " (one of " + parts.size() + " failures: " + Headline.of(part.thrown()) + ")";
                    return new NotCovered(NotCovered.START + which + ". " + String.join(" ", objections));
                }
            }
        }
        List<Mark> refuted = new ArrayList<>();
        Throwable cause =
                failures.isEmpty() ? null : Throwables.unwrap(failures.get(0).thrown());
        for (Mark mark : marks) {
            if (failures.isEmpty() && mark.mustFail()) {
                refuted.add(mark);
            }
        }
        for (Block block : blocks) {
            if (block.failure() == null) {
                refuted.add(block.mark());
            } else {
                fulfilled.add(List.of(block.mark()));
            }
            cause = cause == null ? block.failure() : cause;
        }
        if (!refuted.isEmpty()) {
            return new UnexpectedPass(refuted);
        }
        return cause == null ? new Unchanged() : new Expected(fulfilled, cause);
    }
}

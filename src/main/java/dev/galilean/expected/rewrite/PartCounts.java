package dev.galilean.expected.rewrite;

import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.Shares;
import dev.galilean.expected.signature.Signature;
import java.util.IdentityHashMap;
import java.util.List;

/** Holds the option {@code times} of a test's lines against the parts of its failures. */
final class PartCounts {
    // The most parts of one failure that each line stands for. A part without room counts for its first line.
    private final IdentityHashMap<Line, Integer> needed = new IdentityHashMap<>();
    private final List<Line> lines;
    private boolean describeAll = true;

    PartCounts(List<Line> lines, Observation observation) {
        this.lines = lines;
        for (List<Signature> failure : observation.byFailure()) {
            Shares<Line> shares = new Shares<>(line -> line.expects().times());
            IdentityHashMap<Line, Integer> left = new IdentityHashMap<>();
            for (Signature part : failure) {
                List<Line> describing =
                        lines.stream().filter(line -> line.covers(part)).toList();
                describeAll &= !describing.isEmpty();
                if (!describing.isEmpty() && !shares.add(describing)) {
                    left.merge(describing.get(0), 1, Integer::sum);
                }
            }
            lines.forEach(line -> needed.merge(line, shares.of(line) + left.getOrDefault(line, 0), Math::max));
        }
    }

    /** Whether the lines cover all that has failed. */
    boolean areEnough() {
        return describeAll && lines.stream().allMatch(line -> lacking(line) <= 0);
    }

    /** How many more parts the line must have room for; negative if it has room to spare. */
    int lacking(Line line) {
        int times = line.expects().times();
        return times == 0 ? 0 : needed.getOrDefault(line, 0) - times;
    }

    /** The line with just the room that it needs. Beside a flaky line it keeps what it has, as another run may need that. */
    Line fitted(Line line) {
        int times = line.expects().times() + lacking(line);
        boolean mayShrink = lacking(line) < 0 && times > 0 && lines.stream().noneMatch(Line::flaky);
        return lacking(line) > 0 || mayShrink ? line.expecting(line.expects().times(times)) : line;
    }
}

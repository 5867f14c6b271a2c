package dev.galilean.expected.report;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a run has done to a file.
 *
 * @param lines each line that it has removed or changed, in full, since what that said is in the file no more
 */
public record Rewritten(String file, String verb, int added, int removed, int changed, List<String> lines)
        implements Serializable {
    /** Together with what another JVM has done to the same file. */
    Rewritten plus(Rewritten other) {
        return new Rewritten(
                file,
                verb,
                added + other.added,
                removed + other.removed,
                changed + other.changed,
                Stream.concat(lines.stream(), other.lines.stream()).toList());
    }
}

package dev.galilean.expected.match;

import dev.galilean.expected.file.Environment;
import dev.galilean.expected.file.Line;
import dev.galilean.internal.junit.Day;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the file says of one test.
 *
 * @param lines those that expect it to fail; none if it is exempt
 * @param skip the line by which it is not to run
 * @param idle the lines that would match it, but are for other environments or skip it no longer
 * @param matching all lines whose selectors match it
 */
public record Listing(List<Line> lines, @Nullable Line skip, List<Line> idle, List<Line> matching) {

    static Listing of(List<Line> matching, Environment environment, @Nullable Day today) {
        List<Line> active = new ArrayList<>();
        List<Line> idle = new ArrayList<>(0);
        for (Line line : matching) {
            (environment.meets(line.on()) && !(line.skip() && line.hasExpired(today)) ? active : idle).add(line);
        }
        List<Line> deciding = active.size() > 1 ? Line.mostSpecific(active) : active;
        Line skip = null;
        for (Line line : deciding) {
            if (line.passes()) {
                return new Listing(List.of(), null, List.of(), matching);
            }
            skip = skip == null && line.skip() ? line : skip;
        }
        return new Listing(skip == null ? deciding : List.of(), skip, idle, matching);
    }

    public boolean isUnnamed() {
        return matching.isEmpty();
    }

    public boolean isListed() {
        return skip != null || !lines.isEmpty();
    }
}

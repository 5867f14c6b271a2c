package dev.galilean.expected.match;

import dev.galilean.expected.file.Environment;
import dev.galilean.expected.file.Line;
import dev.galilean.internal.junit.Day;
import java.util.List;
import java.util.function.Predicate;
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
        Predicate<Line> isActive = line -> environment.meets(line.on()) && !(line.skip() && line.hasExpired(today));
        List<Line> deciding =
                Line.mostSpecific(matching.stream().filter(isActive).toList());
        Line skip = deciding.stream().filter(Line::skip).findFirst().orElse(null);
        return deciding.stream().anyMatch(Line::passes)
                ? new Listing(List.of(), null, List.of(), matching)
                : new Listing(
                        skip == null ? deciding : List.of(),
                        skip,
                        matching.stream().filter(isActive.negate()).toList(),
                        matching);
    }

    public boolean isUnnamed() {
        return matching.isEmpty();
    }

    public boolean isListed() {
        return skip != null || !lines.isEmpty();
    }
}

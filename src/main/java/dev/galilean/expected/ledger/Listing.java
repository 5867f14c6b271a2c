package dev.galilean.expected.ledger;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.Environment;
import dev.galilean.internal.settings.Day;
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
public record Listing(List<Entry> lines, @Nullable Entry skip, List<Entry> idle, List<Entry> matching) {

    static Listing of(List<Entry> matching, Environment environment, @Nullable Day today) {
        Predicate<Entry> isActive = line -> environment.meets(line.on()) && !(line.skip() && line.hasExpired(today));
        List<Entry> deciding =
                Entry.mostSpecific(matching.stream().filter(isActive).toList());
        Entry skip = deciding.stream().filter(Entry::skip).findFirst().orElse(null);
        return deciding.stream().anyMatch(Entry::passes)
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

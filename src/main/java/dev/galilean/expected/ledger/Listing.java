package dev.galilean.expected.ledger;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.Environment;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the file says of one test.
 *
 * @param lines those that expect it to fail; none if it is exempt
 * @param skip the line by which it is not to run
 * @param idle the lines that would match it, but are for other environments or skip it no longer
 */
public record Listing(List<Entry> lines, @Nullable Entry skip, List<Entry> idle) {
    public static final Listing NONE = new Listing(List.of(), null, List.of());

    static Listing of(List<Entry> matching, Environment environment, @Nullable LocalDate today) {
        List<Entry> active = new ArrayList<>(matching.size());
        List<Entry> idle = new ArrayList<>(0);
        for (Entry line : matching) {
            (environment.meets(line.on()) && !(line.skip() && line.hasExpired(today)) ? active : idle).add(line);
        }
        List<Entry> deciding = Entry.mostSpecific(active);
        Entry skip = null;
        for (Entry line : deciding) {
            if (line.passes()) {
                return NONE;
            }
            skip = skip == null && line.skip() ? line : skip;
        }
        return new Listing(skip == null ? deciding : List.of(), skip, idle);
    }

    public boolean isListed() {
        return skip != null || !lines.isEmpty();
    }
}

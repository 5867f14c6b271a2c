package dev.galilean.isolation.watch;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What has happened to some state, and has not been undone.
 *
 * @param path such as {@code static Prices.RATES["EUR"]}
 * @param writers the tests that did it, the earliest first
 */
public record Change(String path, Kind kind, List<TestNode> writers) {
    /** The kinds of change, from the likeliest to break a test. Caches are filled and grow all the time. */
    public enum Kind {
        REPLACED("replaced by"),
        CHANGED("changed by"),
        FILLED("filled by"),
        GROWN("added to by");

        final String words;

        Kind(String words) {
            this.words = words;
        }

        /** Null if it is no change that a test has made. */
        static @Nullable Kind between(Snapshot.Value before, Snapshot.Value after) {
            if (before.ownHash() == after.ownHash()
                    || (before.size() == 0 && after.size() == 0 && after.hash() != 0)
                    || (after.isWeak() && after.size() <= before.size())) {
                return null;
            } else if (before.size() == 0 && after.size() != 0) {
                return FILLED;
            } else if (before.size() < 0 || after.size() < 0 || after.hash() == 0) {
                return REPLACED;
            }
            return after.size() > before.size() ? GROWN : CHANGED;
        }
    }

    /** Both as one. A collection that one test has filled stays that, whatever others do to its contents. */
    Change then(Change later) {
        return new Change(
                path,
                kind == Kind.GROWN ? later.kind : kind,
                Stream.concat(writers.stream(), later.writers.stream())
                        .distinct()
                        .toList());
    }
}

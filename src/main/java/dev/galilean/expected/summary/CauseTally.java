package dev.galilean.expected.summary;

import dev.galilean.expected.message.Cause;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Counts failures by their causes. For each test it keeps a number, and it keeps the text of the commonest causes. */
final class CauseTally {
    static final int MOST_KEPT = 2000;

    /** The failures with one cause, and the first of their tests by name. */
    record Group(Cause cause, String test, int count) {
        Group plus(Group other) {
            Group first = test.compareTo(other.test) <= 0 ? this : other;
            return new Group(first.cause, first.test, count + other.count);
        }
    }

    /**
     * The groups, largest first.
     *
     * @param failures all that were counted, also those whose cause was not kept
     * @param causes the same for their causes
     */
    record Table(List<Group> groups, int failures, int causes) {}

    // By the test's name, so that a rerun replaces the failure before it.
    private final Map<String, Long> byTest = new HashMap<>();
    private final Map<Long, Group> kept = new HashMap<>();

    synchronized void put(String test, Cause cause) {
        long id = hash(cause.name() + cause.repeats());
        byTest.put(test, id);
        if (kept.size() >= MOST_KEPT && !kept.containsKey(id)) {
            // A common cause that goes here comes back with its next failure, and its count stays right.
            kept.entrySet().stream()
                    .sorted(Comparator.comparingInt(each -> each.getValue().count()))
                    .limit(MOST_KEPT / 2)
                    .map(Map.Entry::getKey)
                    .toList()
                    .forEach(kept::remove);
        }
        kept.merge(id, new Group(cause, test, 1), Group::plus);
    }

    synchronized void remove(String test) {
        byTest.remove(test);
    }

    /** Takes the function that gives a failure's real cause. */
    synchronized Table table(UnaryOperator<Cause> real) {
        Map<Long, Integer> counts = new HashMap<>();
        byTest.values().forEach(id -> counts.merge(id, 1, Integer::sum));
        Map<String, Group> groups = new TreeMap<>();
        kept.forEach((id, group) -> {
            Integer count = counts.remove(id);
            if (count != null) {
                Cause cause = real.apply(group.cause());
                groups.merge(cause.name(), new Group(cause, group.test(), count), Group::plus);
            }
        });
        return new Table(
                groups.values().stream()
                        .sorted(Comparator.comparingInt(group -> -group.count()))
                        .toList(),
                byTest.size(),
                groups.size() + counts.size());
    }

    /** FNV-1a. */
    private static long hash(String text) {
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
        }
        return hash;
    }
}

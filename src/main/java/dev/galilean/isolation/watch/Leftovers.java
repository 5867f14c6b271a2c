package dev.galilean.isolation.watch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Notes the tests that leave some watched state with other contents than it had at first. Of those that leave the same, it keeps one. */
public final class Leftovers {
    private static final int MOST_CONTENTS = 100;

    /** A test, and the state that it leaves changed. */
    public record Leftover(TestNode test, Set<WatchedState> states) {}

    private static final class Contents {
        final Set<Long> seen = new HashSet<>();
        final List<TestNode> tests = new ArrayList<>(0);

        @Nullable
        TestNode firstUser;

        long last;
        // Then something cleans it up, and hides what a test has left from all later ones.
        boolean hasComeBack;
    }

    private final Map<WatchedState, Contents> byState = new LinkedHashMap<>();
    private @Nullable TestNode lastTest;

    /** The test that has left what is seen now: this node, the last one in it, or none. */
    @Nullable
    TestNode testBehind(@Nullable TestNode writer) {
        lastTest = writer != null && writer.isTest() ? writer : lastTest;
        return writer != null && lastTest != null && writer.isOrHolds(lastTest) ? lastTest : null;
    }

    /** Takes a state that has just been looked at. */
    void saw(WatchedState state, @Nullable TestNode test) {
        Contents known = byState.get(state);
        if (known == null) {
            known = new Contents();
            known.seen.add(state.hash());
            known.last = state.hash();
            known.firstUser = test;
            byState.put(state, known);
        } else if (known.last != state.hash() && test != null) {
            known.last = state.hash();
            known.hasComeBack |= known.seen.contains(known.last);
            if (known.seen.size() < MOST_CONTENTS && known.seen.add(known.last)) {
                known.tests.add(test);
            }
        }
    }

    boolean isCleanedUp(WatchedState state) {
        return byState.containsKey(state) && byState.get(state).hasComeBack;
    }

    /** The likeliest polluters come first. A counter or a cache that test after test changes is tried only once. */
    public List<Leftover> all() {
        Map<TestNode, Set<WatchedState>> byTest = new LinkedHashMap<>();
        byState.entrySet().stream()
                .filter(each -> !each.getValue().tests.isEmpty())
                .sorted(Comparator.comparingInt(each -> (each.getValue().hasComeBack ? 0 : MOST_CONTENTS)
                        + each.getValue().tests.size()))
                .forEach(each -> {
                    Contents contents = each.getValue();
                    // Nobody has seen what a field held before the first test that used its class.
                    (each.getKey().isBusy() && !contents.hasComeBack
                                    ? contents.tests.stream().limit(1)
                                    : Stream.concat(contents.tests.stream(), Stream.ofNullable(contents.firstUser)))
                            .forEach(test -> byTest.computeIfAbsent(test, unused -> new HashSet<>())
                                    .add(each.getKey()));
                });
        return byTest.entrySet().stream()
                .map(each -> new Leftover(each.getKey(), each.getValue()))
                .toList();
    }
}

package dev.galilean.expected.summary;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.message.Cause;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The failures of a run, grouped by cause. Each test is in one of the tallies at most. */
final class Causes {
    private final CauseTally notCovered = new CauseTally();
    private final Map<Summary.Kind, CauseTally> tallies = Map.of(
            Summary.Kind.EXPECTED,
            new CauseTally(),
            Summary.Kind.NOT_COVERED,
            notCovered,
            Summary.Kind.DISABLED_NOT_COVERED,
            notCovered,
            Summary.Kind.DISABLED_FAILED,
            new CauseTally());
    private final Map<String, Cause> firstFailures = new ConcurrentHashMap<>();

    void put(String test, Summary.Kind kind, Cause cause) {
        remove(test);
        requireNonNull(tallies.get(kind)).put(test, cause);
    }

    void remove(String test) {
        tallies.values().forEach(tally -> tally.remove(test));
    }

    /** Notes a failure that later ones may only repeat. */
    void saw(Cause cause) {
        cause.breaks().forEach(broken -> firstFailures.putIfAbsent(broken, cause));
    }

    /** This is asked at the end, since in a parallel run the first failure may be the last to be reported. */
    Cause real(Cause cause) {
        Set<String> followed = new HashSet<>();
        Cause real = cause;
        while (firstFailures.containsKey(real.repeats()) && followed.add(real.repeats())) {
            real = real.becauseOf(requireNonNull(firstFailures.get(real.repeats())));
        }
        return real;
    }

    CauseTally.Table table(Summary.Kind kind) {
        return requireNonNull(tallies.get(kind)).table(this::real);
    }
}

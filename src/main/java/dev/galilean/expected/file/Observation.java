package dev.galilean.expected.file;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What a run has shown of one test. With no pass and no failure, it was aborted or something else decided.
 *
 * @param failures the {@link Entry#lineage} of each of its failures
 * @param picked whether it ran as a case picked out of its method's
 */
public record Observation(TestAddress test, boolean passed, Set<List<String>> failures, boolean picked) {
    /** For a test that ran twice, say alone and in a suite. */
    public Observation and(Observation other) {
        Set<List<String>> all = new HashSet<>(failures);
        all.addAll(other.failures);
        return new Observation(test, passed || other.passed, all, picked && other.picked);
    }

    boolean onlyPassed() {
        return passed && failures.isEmpty();
    }
}

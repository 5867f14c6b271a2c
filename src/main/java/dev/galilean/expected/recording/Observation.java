package dev.galilean.expected.recording;

import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.message.SeenPart;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * What a run has shown of one test. With no pass and no failure, it did not run to its end, or could not be recorded.
 *
 * @param annotated whether an annotation applies to it, so that no line has a say
 */
public record Observation(TestAddress test, boolean passed, Set<SeenPart> failures, boolean annotated) {
    /** For a test that is there, and has shown nothing. */
    public static Observation undecided(TestAddress test) {
        return new Observation(test, false, Set.of(), false);
    }

    /** For a test that ran twice, say alone and in a suite. */
    public Observation and(Observation other) {
        Set<SeenPart> all = new LinkedHashSet<>(failures);
        all.addAll(other.failures);
        return new Observation(test, passed || other.passed, all, annotated && other.annotated);
    }

    boolean onlyPassed() {
        return passed && failures.isEmpty();
    }
}

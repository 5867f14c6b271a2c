package dev.galilean.expected.rewrite;

import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.signature.Place;
import dev.galilean.expected.signature.Signature;
import dev.galilean.expected.signature.TestCode;
import dev.galilean.expected.signature.VolatileValues;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a run has shown of one test. With no pass and no failure, it did not run to its end, or could not be recorded.
 *
 * @param byFailure the parts of each of its failures
 * @param annotated whether an annotation applies to it, so that no line has a say
 * @param stoppedInSetup whether it never got to its body
 * @param values tells what is volatile in the names of its cases
 */
public record Observation(
        TestAddress test,
        boolean passed,
        List<List<Signature>> byFailure,
        boolean annotated,
        boolean stoppedInSetup,
        VolatileValues values) {
    /** For a test that is there, and has shown nothing. */
    public static Observation undecided(TestAddress test) {
        return new Observation(test, false, List.of(), false, false, VolatileValues.of(TestCode.NONE));
    }

    public Observation with(List<List<Signature>> failures) {
        return new Observation(test, passed, failures, annotated, stoppedInSetup, values);
    }

    /** For a test that ran twice, say alone and in a suite. */
    public Observation and(Observation other) {
        return new Observation(
                test,
                passed || other.passed,
                Stream.concat(byFailure.stream(), other.byFailure.stream()).toList(),
                annotated && other.annotated,
                stoppedInSetup || other.stoppedInSetup,
                values.code() == TestCode.NONE ? other.values : values);
    }

    /** The parts of all its failures. */
    List<Signature> failures() {
        return byFailure.size() == 1
                ? byFailure.get(0)
                : byFailure.stream().flatMap(List::stream).toList();
    }

    boolean onlyPassed() {
        return passed && byFailure.isEmpty();
    }

    boolean bearsOut(Line line) {
        return failures().stream().anyMatch(line::covers);
    }

    /**
     * Whether the test got as far as the failure that a line describes. If its setup failed, that is known only of the
     * setup.
     */
    boolean gotTo(Line line) {
        Place listed = line.expects().at();
        return !stoppedInSetup
                || failures().stream()
                        .anyMatch(part -> listed == null
                                ? line.expects().exact()
                                        && part.frames().place() == null
                                        && line.expects().coversType(part)
                                : part.frames().frame() != null
                                        && listed.method().equals(part.frames().method()));
    }
}

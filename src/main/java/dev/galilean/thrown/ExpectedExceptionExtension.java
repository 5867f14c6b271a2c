package dev.galilean.thrown;

import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.testrun.FeatureExtension;
import dev.galilean.internal.testrun.Participant;
import dev.galilean.internal.testrun.TestRun;

/** Carries out {@link ExpectedException}. */
@SuppressWarnings("exports") // The superclass only implements JUnit's callbacks.
public final class ExpectedExceptionExtension extends FeatureExtension {
    /** Creates the extension. JUnit does this for you. */
    public ExpectedExceptionExtension() {
        super(Feature.THROWN);
    }

    @Override
    protected Participant join(TestRun testRun) {
        if (testRun.uses(Feature.THROWN)) {
            ExceptionCheck.join(testRun);
        }
        return Participant.IDLE;
    }
}

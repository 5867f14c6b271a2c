package dev.galilean.setup;

import dev.galilean.internal.testrun.Participant;
import dev.galilean.internal.testrun.TestRun;
import java.lang.reflect.Parameter;
import org.jspecify.annotations.Nullable;

/** The part in the many tests whose classes use nothing of this feature. Their own parameters still may. */
record NoSetup(TestRun testRun) implements Participant {

    @Override
    public @Nullable Object resolve(Parameter parameter) {
        return SetupRun.join(testRun).resolve(parameter);
    }
}

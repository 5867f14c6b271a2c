package dev.galilean.setup;

import dev.galilean.internal.trial.Participant;
import dev.galilean.internal.trial.Trial;
import java.lang.reflect.Parameter;
import org.jspecify.annotations.Nullable;

/** The part in the many tests whose classes use nothing of this feature. Their own parameters still may. */
record NoSetup(Trial trial) implements Participant {

    @Override
    public @Nullable Object resolve(Parameter parameter) {
        return SetupRun.join(trial).resolve(parameter);
    }
}

package dev.galilean.setup.steps;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.text.Names;

/** One test's own throwable for a shared step that has failed, so that what is added to it reaches no other test. */
final class FailedStart extends RuntimeException implements Throwables.Wrapper {
    private static final long serialVersionUID = 1L;

    private FailedStart(Step step, Throwable original) {
        super("The shared step " + Names.of(step.method()) + " failed with " + Headline.of(original), original);
        setStackTrace(original.getStackTrace());
    }

    static Throwable of(Step step, Throwable original) {
        if (original instanceof MisuseException misuse) {
            return misuse.copy();
        }
        return ThrowableKinds.passesUntouched(original) ? original : new FailedStart(step, original);
    }

    @Override
    public Throwable original() {
        return requireNonNull(getCause());
    }
}

package dev.galilean.internal.failure;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.function.Executable;

/** Merges what several steps throw as JUnit does: the first failure wins, and any failure beats an abort. */
public final class FailureCollector {
    private @Nullable Throwable thrown;

    public void run(Executable step) {
        try {
            step.execute();
        } catch (Throwable t) {
            add(t);
        }
    }

    public void add(Throwable next) {
        ThrowableKinds.rethrowIfFatal(next);
        Throwable first = thrown;
        if (first == null) {
            thrown = next;
        } else if (ThrowableKinds.isAbort(first) && !ThrowableKinds.isAbort(next)) {
            next.addSuppressed(first);
            thrown = next;
        } else {
            Suppressed.attach(first, next);
        }
    }

    /** What JUnit will hold for the context once this has been thrown. */
    public @Nullable Throwable after(ExtensionContext context) {
        Throwable earlier = context.getExecutionException().orElse(null);
        boolean replaced = earlier == null || (ThrowableKinds.isAbort(earlier) && ThrowableKinds.isFailure(thrown));
        return replaced ? thrown : earlier;
    }

    /** For what goes straight into the report. */
    public void rethrowAsResult(ExtensionContext context) {
        if (thrown != null) {
            throw Throwables.unchecked(OwnFrames.hide(thrown, context));
        }
    }

    public void rethrow() {
        if (thrown != null) {
            throw Throwables.unchecked(thrown);
        }
    }
}

package dev.galilean.internal.failure;

import java.lang.System.Logger.Level;

/** Adds to a failure without replacing it. */
public final class Suppressed {
    private Suppressed() {}

    /** Adds a suppressed throwable. If the failure takes none, the addition is logged, so it is not lost. */
    public static void attach(Throwable failure, Throwable addition) {
        if (!tryAttach(failure, addition)) {
            System.getLogger("dev.galilean")
                    .log(Level.WARNING, "Could not be attached to " + Headline.of(failure) + ":", addition);
        }
    }

    /** Adds a suppressed throwable, and says whether the failure took it. */
    @SuppressWarnings("ReferenceEquality")
    public static boolean tryAttach(Throwable failure, Throwable addition) {
        if (failure == addition) {
            return true;
        }
        failure.addSuppressed(addition);
        return failure.getSuppressed().length > 0;
    }
}

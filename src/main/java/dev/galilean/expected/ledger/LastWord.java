package dev.galilean.expected.ledger;

import dev.galilean.internal.session.Session;
import dev.galilean.internal.settings.Settings;
import org.jspecify.annotations.Nullable;

/** A judgement that the launcher completes, once it knows what the engine has reported. */
public interface LastWord {
    /** Starts judgements for tests that no extension has seen. */
    interface Source {
        LastWord start(Session session, Settings settings, FileInUse file, JudgedTest subject);
    }

    /**
     * What to report; null for a pass.
     *
     * @param reported the engine's failure or abort, if any
     * @param mayReplace whether anything else than that can be reported
     */
    @Nullable
    Throwable on(@Nullable Throwable reported, boolean mayReplace);

    /** Whether a line could cover this failure, if results could be replaced: no mark has refused it. */
    boolean isOpen(Throwable reported);
}

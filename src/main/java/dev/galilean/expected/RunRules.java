package dev.galilean.expected;

import dev.galilean.expected.ledger.FileChoice;
import dev.galilean.expected.ledger.FileInUse;
import dev.galilean.expected.ledger.Ledger;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.settings.Mode;
import dev.galilean.internal.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** What holds for all tests in one execution of an engine. */
record RunRules(Mode mode, Session session, Ledger ledger, FileChoice files) {
    static RunRules of(EngineRun run, ExtensionContext context) {
        return run.singleton(RunRules.class, unused -> {
            Session session = run.session(context);
            return of(session, session.own(run.settings()));
        });
    }

    static RunRules of(Session session, Settings settings) {
        Mode mode = Mode.of(settings);
        Ledger ledger = Ledger.of(session);
        ledger.configure(settings);
        return new RunRules(mode, session, ledger, ledger.files(mode, settings));
    }

    /** The file for a test or a class; null if there is none, or marks are off. */
    @Nullable
    FileInUse file(ExtensionContext context) {
        FileInUse file =
                files.isEmpty() ? null : files.fileFor(Contexts.classes(context).get(0));
        if (file != null) {
            ledger.use(file);
        }
        return file;
    }
}

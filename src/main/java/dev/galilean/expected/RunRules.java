package dev.galilean.expected;

import dev.galilean.expected.ledger.FileChoice;
import dev.galilean.expected.ledger.FileInUse;
import dev.galilean.expected.ledger.Ledger;
import dev.galilean.expected.ledger.Mode;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.reflect.FeatureUse;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.session.Session;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * What holds for all tests in one execution of an engine.
 *
 * @param prunesTraces whether JUnit takes its own frames out of stack traces
 */
record RunRules(Mode mode, Session session, Ledger ledger, FileChoice files, boolean prunesTraces) {
    static RunRules of(EngineRun run, ExtensionContext context) {
        return run.singleton(RunRules.class, unused -> {
            Session session = run.session(context);
            return of(session, session.own(run.settings()), run.isPlain(context));
        });
    }

    static RunRules of(Session session, Settings settings) {
        return of(session, settings, false);
    }

    /** A plain run takes up no file that a later class loader shows: its tests that pass would not be held to it. */
    private static RunRules of(Session session, Settings settings, boolean plain) {
        Mode mode = Mode.of(settings);
        Ledger ledger = Ledger.of(session);
        ledger.configure(settings);
        return new RunRules(
                mode,
                session,
                ledger,
                ledger.files(plain ? Mode.OFF : mode, settings),
                !settings.text("junit.platform.stacktrace.pruning.enabled").equalsIgnoreCase("false"));
    }

    /** The file for a test or a class; null if there is none, or marks are off. */
    @Nullable
    FileInUse file(ExtensionContext context) {
        FileInUse file = files.isEmpty()
                ? null
                : files.fileFor(FeatureUse.of(context).classes().get(0));
        if (file != null) {
            ledger.use(file);
        }
        return file;
    }
}

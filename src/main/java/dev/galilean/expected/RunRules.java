package dev.galilean.expected;

import dev.galilean.expected.ledger.FileInUse;
import dev.galilean.expected.ledger.Ledger;
import dev.galilean.expected.ledger.Mode;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.session.Session;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * What holds for all tests in one execution of the engine.
 *
 * @param file null if there is none, or marks are off
 * @param prunesTraces whether JUnit takes its own frames out of stack traces
 */
record RunRules(
        Mode mode, Session session, Ledger ledger, @Nullable FileInUse file, EngineRun run, boolean prunesTraces) {
    static RunRules of(EngineRun run, ExtensionContext context) {
        return run.singleton(RunRules.class, unused -> {
            Session session = run.session(context);
            Settings settings = session.own(run.settings());
            Mode mode = Mode.of(settings);
            Ledger ledger = session.part(Ledger.class, Ledger::new);
            ledger.showSummary(settings.flag(Settings.EXPECTED_SUMMARY, true));
            return new RunRules(
                    mode,
                    session,
                    ledger,
                    mode == Mode.OFF ? null : ledger.file(mode, settings),
                    run,
                    !settings.text("junit.platform.stacktrace.pruning.enabled").equalsIgnoreCase("false"));
        });
    }

    /** The day by which marks expire; null if they do not. */
    @Nullable
    LocalDate today() {
        return mode == Mode.LENIENT ? null : LocalDate.now(ZoneOffset.UTC);
    }
}

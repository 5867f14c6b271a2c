package dev.galilean.expected;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.EngineRun;
import dev.galilean.internal.Session;
import dev.galilean.internal.Settings;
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
record Expectations(
        Mode mode, Session session, Ledger ledger, @Nullable ListedFailures file, EngineRun run, boolean prunesTraces) {
    static Expectations of(EngineRun run, ExtensionContext context) {
        return run.singleton(Expectations.class, unused -> {
            Settings settings = run.settings();
            Mode mode = Mode.of(settings);
            Session session = run.session(context);
            Ledger ledger = session.part(Ledger.class, Ledger::new);
            ledger.showSummary(settings.flag(Settings.EXPECTED_SUMMARY, true));
            return new Expectations(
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

    /** Fails a test or a container for an unexpected pass, unless the mode is lenient. */
    void unexpectedPass(String name, Verdict.UnexpectedPass verdict, String whatPassed) {
        ledger.put(
                name,
                Summary.Kind.UNEXPECTED_PASS,
                verdict.marks().stream().map(Mark::source).distinct().sorted().collect(joining(" and ")));
        if (mode != Mode.LENIENT) {
            throw verdict.error(whatPassed);
        }
    }
}

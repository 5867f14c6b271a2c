package dev.galilean.expected;

import dev.galilean.internal.Outcome;
import dev.galilean.internal.Session;
import dev.galilean.internal.Settings;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps what became of marked tests during a session, as text only. At its end it records, and prints the summary. */
final class Ledger implements Session.Part {
    private final Map<String, Optional<ListedFailures>> files = new LinkedHashMap<>();
    // By the test's name, so that a rerun replaces the result before it.
    private final Map<String, Summary.Result> results = new ConcurrentHashMap<>();
    private final Map<String, Summary.Deadline> deadlines = new ConcurrentHashMap<>();
    private volatile boolean showSummary = true;

    void showSummary(boolean show) {
        showSummary = show;
    }

    /** The file for these settings, read once however many times the engine is executed. */
    synchronized @Nullable ListedFailures file(Mode mode, Settings settings) {
        return files.computeIfAbsent(
                        mode + " " + settings.text(Settings.EXPECTED_FILE),
                        unused -> ListedFailures.open(settings, mode == Mode.RECORD))
                .orElse(null);
    }

    void met(List<Mark> marks) {
        for (Mark mark : marks) {
            LocalDate until = mark.until();
            if (until != null) {
                deadlines.put(mark.source() + until, new Summary.Deadline(until, mark.source(), mark.reason()));
            }
        }
    }

    void put(String test, Summary.Kind kind, String text) {
        results.put(test, new Summary.Result(kind, text));
    }

    @Override
    public synchronized void end(Session session) {
        List<ListedFailures> used = new ArrayList<>();
        for (Optional<ListedFailures> file : files.values()) {
            file.ifPresent(used::add);
        }
        if (used.isEmpty() && results.isEmpty()) {
            return;
        }
        Summary summary = new Summary(results, deadlines.values(), LocalDate.now(ZoneOffset.UTC));
        Outcome outcome = new Outcome();
        for (ListedFailures file : used) {
            outcome.run(() -> file.write(summary));
        }
        if (showSummary) {
            used.forEach(file -> file.report(summary));
            if (used.stream().anyMatch(ListedFailures::isRecording)) {
                session.failed().forEach(summary::notRecorded);
            }
            session.print(summary.render());
        }
        outcome.rethrow();
    }
}

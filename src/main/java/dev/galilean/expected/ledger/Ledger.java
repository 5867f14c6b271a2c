package dev.galilean.expected.ledger;

import dev.galilean.expected.summary.Summary;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.Session;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps what became of marked tests during a session, as text only. At its end it records, and prints the summary. */
public final class Ledger implements Session.Part {
    private final Map<String, Optional<FileInUse>> files = new LinkedHashMap<>();
    // By the test's name, so that a rerun replaces the result before it.
    private final Map<String, Summary.Result> results = new ConcurrentHashMap<>();
    private final Map<String, Summary.Deadline> deadlines = new ConcurrentHashMap<>();
    private final List<FileInUse> used = new ArrayList<>();
    private final Set<String> seenByExtension = ConcurrentHashMap.newKeySet();
    private volatile boolean showSummary = true;

    public void showSummary(boolean show) {
        showSummary = show;
    }

    /** The file for these settings, read once however many times the engine is executed. */
    public synchronized @Nullable FileInUse file(Mode mode, Settings settings) {
        FileInUse file = peek(mode, settings);
        if (file != null && !used.contains(file)) {
            used.add(file);
        }
        return file;
    }

    /** The same for someone who judges no test by it, so that the summary has nothing to say of it. */
    public synchronized @Nullable FileInUse peek(Mode mode, Settings settings) {
        return files.computeIfAbsent(
                        mode + " " + settings.text(Settings.EXPECTED_FILE),
                        unused -> FileInUse.open(settings, mode == Mode.RECORD))
                .orElse(null);
    }

    /** Notes that the extension has looked a test up in the file. */
    public void extensionSaw(String uniqueId) {
        seenByExtension.add(uniqueId);
    }

    /** To be asked once, when the test has finished. */
    public boolean wasSeenByExtension(String uniqueId) {
        return seenByExtension.remove(uniqueId);
    }

    /** Notes the last day of a mark that a test has met. */
    public void met(Summary.Deadline deadline) {
        deadlines.put(deadline.source() + deadline.until(), deadline);
    }

    public void put(String test, Summary.Kind kind, String text) {
        results.put(test, new Summary.Result(kind, text));
    }

    @Override
    public synchronized void end(Session session) {

        if (used.isEmpty() && results.isEmpty()) {
            return;
        }
        Summary summary = new Summary(results, deadlines.values(), LocalDate.now(ZoneOffset.UTC));
        FailureCollector collector = new FailureCollector();
        for (FileInUse file : used) {
            collector.run(() -> file.write(summary));
        }
        if (showSummary) {
            used.forEach(file -> file.report(summary));
            if (used.stream().anyMatch(FileInUse::isRecording)) {
                session.failed().forEach(summary::notRecorded);
            }
            session.print(summary.render());
        }
        collector.rethrow();
    }
}

package dev.galilean.expected.ledger;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.summary.Reports;
import dev.galilean.expected.summary.Summary;
import dev.galilean.expected.summary.SummaryText;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.settings.Mode;
import dev.galilean.internal.settings.Settings;
import dev.galilean.internal.text.PlainText;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Keeps what became of marked tests during a session, as text only. At its end it records, reports and prints. */
public final class Ledger implements Session.State {
    private final Session session;
    private final Map<List<String>, FileChoice> choices = new HashMap<>();
    private final CopyOnWriteArrayList<FileInUse> used = new CopyOnWriteArrayList<>();
    private final Map<String, LastWord> unfinished = new ConcurrentHashMap<>();
    private final long startMillis = System.currentTimeMillis();
    private @Nullable Summary summary;
    private volatile boolean showSummary = true;
    private volatile @Nullable Reports reports;

    private Ledger(Session session) {
        this.session = session;
    }

    public static Ledger of(Session session) {
        return session.state(Ledger.class, () -> new Ledger(session));
    }

    /** Takes over the settings for what happens at the end. */
    public void configure(Settings settings) {
        showSummary = settings.flag(Settings.EXPECTED_SUMMARY, true);
        if (!settings.text(Settings.REPORT_JSON).isEmpty()
                || !settings.text(Settings.REPORT_MARKDOWN).isEmpty()) {
            reports = Reports.of(settings);
        }
    }

    /** Whether results need the details that only a report shows. */
    public boolean hasReports() {
        return reports != null;
    }

    /** The files for these settings, each read once however many times an engine is executed. */
    public synchronized FileChoice files(Mode mode, Settings settings) {
        List<String> key = List.of(
                mode.name(),
                settings.text(Settings.EXPECTED_FILE),
                settings.text(Settings.EXPECTED_TAGS),
                settings.text(Settings.EXPECTED_RECORD_ON));
        if (!choices.containsKey(key)) {
            choices.put(key, new FileChoice(mode, settings, session.warnings()));
        }
        return requireNonNull(choices.get(key));
    }

    /** Notes that tests are judged by a file. One that is only looked into is neither rewritten nor reported on. */
    public void use(FileInUse file) {
        used.addIfAbsent(file);
    }

    /** Keeps a judgement until the launcher has the result of its test. */
    public void awaitResult(String uniqueId, LastWord judgement) {
        if (session.hasLauncher()) {
            unfinished.put(uniqueId, judgement);
        }
    }

    /** The extension's judgement of a test that has just finished, if it made one by a file. */
    public @Nullable LastWord takeJudgement(Object uniqueId) {
        // Writing an id out is a tenth of what the pack costs an empty test.
        return unfinished.isEmpty() ? null : unfinished.remove(uniqueId.toString());
    }

    /** Made on first use, which a run without marks does not have. */
    public synchronized Summary summary() {
        if (summary == null) {
            summary = new Summary(LocalDate.now(ZoneOffset.UTC));
        }
        return summary;
    }

    /** Counts a test or a container that a line has kept from running, and says why it did not run. */
    public String skipped(FileInUse file, Entry line, JudgedTest subject) {
        TestAddress address = subject.address().get();
        String source = file.describe(line);
        String reason = line.reason().isEmpty() ? "" : ": " + PlainText.line(line.reason());
        use(file);
        file.noteExists(address);
        if (line.until() != null) {
            summary().deadline(new Summary.Deadline(line.until(), source, PlainText.line(line.reason())));
        }
        summary()
                .put(
                        address.selector().toString(),
                        new Summary.Result(
                                Summary.Kind.SKIPPED,
                                source + reason,
                                hasReports()
                                        ? new Summary.Detail(
                                                subject.displayName(),
                                                line.reason(),
                                                "",
                                                line.until(),
                                                source,
                                                null,
                                                null)
                                        : null));
        return "Skipped by " + source + reason;
    }

    @Override
    public synchronized void end(Session ended) {
        Reports toWrite = reports;
        if (used.isEmpty() && (summary == null || summary.isEmpty()) && toWrite == null) {
            return;
        }
        FailureCollector collector = new FailureCollector();
        for (FileInUse file : used) {
            collector.run(() -> file.write(summary()));
            if (showSummary || toWrite != null) {
                file.report(summary(), ended.warnings());
            }
        }
        if (toWrite != null) {
            toWrite.append(summary(), Instant.ofEpochMilli(startMillis), collector);
        }
        SummaryText text = new SummaryText(summary());
        ended.print(showSummary ? text.render() : text.renderRemovedLines());
        collector.rethrow();
    }
}

package dev.galilean.expected.ledger;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.message.FailedStarts;
import dev.galilean.expected.summary.Remark;
import dev.galilean.expected.summary.Reports;
import dev.galilean.expected.summary.Summary;
import dev.galilean.expected.summary.SummaryText;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.settings.Mode;
import dev.galilean.internal.settings.Settings;
import dev.galilean.internal.text.Secrets;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Keeps what became of marked tests during a session, as text only. At its end it records, reports and prints. */
public final class Ledger implements Session.State {
    private final Session session;
    private final Map<List<String>, FileChoice> choices = new HashMap<>();
    private final CopyOnWriteArrayList<FileInUse> used = new CopyOnWriteArrayList<>();

    private final long startMillis = System.currentTimeMillis();
    private final RunResults results = new RunResults();
    private final FailedStarts failedStarts = new FailedStarts();
    private volatile boolean showSummary = true;
    private volatile boolean triesDisabled;
    private volatile @Nullable Reports reports;

    private Ledger(Session session) {
        this.session = session;
    }

    public static Ledger of(Session session) {
        return session.state(Ledger.class, () -> new Ledger(session));
    }

    /** Takes over the settings for what happens at the end. */
    public void configure(Settings settings, Secrets secrets) {
        // Trying the disabled tests has no other result.
        triesDisabled = settings.triesDisabled();
        showSummary = settings.flag(Settings.EXPECTED_SUMMARY, true) || triesDisabled;
        if (!settings.text(Settings.REPORT_JSON).isEmpty()
                || !settings.text(Settings.REPORT_MARKDOWN).isEmpty()) {
            FileLocation.requireNoReport(settings, Settings.REPORT_JSON);
            FileLocation.requireNoReport(settings, Settings.REPORT_MARKDOWN);
            reports = Reports.of(settings);
        }
        results.configure(secrets, reports != null);
    }

    /** The files for these settings, each read once however many times an engine is executed. */
    public synchronized FileChoice files(Mode mode, Settings settings) {
        List<String> key = List.of(
                mode.name(),
                settings.text(Settings.EXPECTED_FILE),
                settings.text(Settings.GRADLE_FILE),
                settings.text(Settings.EXPECTED_TAGS),
                settings.text(Settings.EXPECTED_RECORD_ON),
                settings.text(Settings.EXPECTED_REASON),
                settings.text(Settings.EXPECTED_UNTIL));
        if (!choices.containsKey(key)) {
            choices.put(key, new FileChoice(mode, settings, session.messages()));
        }
        return requireNonNull(choices.get(key));
    }

    /** Notes that tests are judged by a file. One that is only looked into is neither rewritten nor reported on. */
    public void use(FileInUse file) {
        if (file.fault() == null) {
            used.addIfAbsent(file);
        }
    }

    public FailedStarts failedStarts() {
        return failedStarts;
    }

    public RunResults results() {
        return results;
    }

    @Override
    public void end(Session ended) {
        Reports toWrite = reports;
        FailureCollector collector = new FailureCollector();
        for (FileInUse file : used) {
            FileUpdate update = new FileUpdate(file, results);
            collector.run(update::write);
            update.reportDoubts(ended);
            if (showSummary || toWrite != null) {
                update.report();
            }
        }
        choices.values().forEach(choice -> choice.faultsLeft().forEach(ended.messages()::failAtEnd));
        if (choices.values().stream().anyMatch(FileChoice::hasFailedATest)) {
            results.remark(
                    Remark.Topic.NOTE,
                    "The expected-failures file was used only to skip tests. One test has failed with the cause; the others show their real results.");
        }
        if (triesDisabled && !results.hasDisabledTests()) {
            results.remark(Remark.Topic.NOTE, "No @Disabled test has passed or failed.");
        }
        Summary summary = results.summary();
        if (toWrite != null) {
            toWrite.append(summary, Instant.ofEpochMilli(startMillis), collector);
        }
        SummaryText text = new SummaryText(summary);
        ended.messages().print(text.renderRewrittenLines());
        ended.messages().print(showSummary ? text.render() : "");
        collector.rethrow();
    }
}

package dev.galilean.expected.judge;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.FileLocation;
import dev.galilean.expected.report.Remark;
import dev.galilean.expected.report.ReportFile;
import dev.galilean.expected.report.Summary;
import dev.galilean.expected.report.SummaryText;
import dev.galilean.expected.signature.FailedStarts;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Mode;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.text.Secrets;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps the files that a session uses, and the results of its tests. At its end it records, reports and prints. */
public final class FilesAndResults implements Session.State {
    private final Session session;
    private final Map<List<String>, FileChoice> choices = new HashMap<>();
    private final Set<FileInUse> used = Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));

    private final long startMillis = System.currentTimeMillis();
    private final RunResults results = new RunResults();
    private final FailedStarts failedStarts = new FailedStarts();
    private volatile boolean showSummary = true;
    private volatile boolean triesDisabled;
    // By the keys of their settings.
    private final Map<String, Path> reports = new ConcurrentHashMap<>();

    private FilesAndResults(Session session) {
        this.session = session;
    }

    public static FilesAndResults of(Session session) {
        return session.state(FilesAndResults.class, () -> new FilesAndResults(session));
    }

    /** Takes over the settings for what happens at the end. */
    public void configure(Settings settings, Secrets secrets) {
        // Trying the disabled tests has no other result.
        triesDisabled = settings.triesDisabled();
        showSummary = settings.flag(Settings.EXPECTED_SUMMARY, true) || triesDisabled;
        for (String key : List.of(Settings.REPORT_JSON, Settings.REPORT_MARKDOWN)) {
            if (!settings.text(key).isEmpty()) {
                FileLocation.requireNoReport(settings, key);
                reports.put(key, settings.path(key, settings.text(key)));
            }
        }
        results.configure(secrets, !reports.isEmpty());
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
            used.add(file);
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

        FailureCollector collector = new FailureCollector();
        for (FileInUse file : used) {
            FileUpdate update = new FileUpdate(file, results);
            collector.run(update::write);
            update.reportMistakes(ended);
            if (showSummary || !reports.isEmpty()) {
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
        reports.forEach((key, path) -> collector.run(() -> append(summary, key, path)));
        SummaryText text = new SummaryText(summary);
        ended.messages().print(text.renderRewrittenLines());
        ended.messages().print(showSummary ? text.render() : "");
        collector.rethrow();
    }

    private void append(Summary summary, String key, Path path) {
        try {
            if (key.equals(Settings.REPORT_JSON)) {
                new ReportFile(path).appendJson(summary, Instant.ofEpochMilli(startMillis));
            } else {
                new ReportFile(path).appendMarkdown(summary);
            }
        } catch (IOException e) {
            throw new MisuseException(
                            "Setting " + key,
                            "the report " + path + " cannot be written: " + Headline.of(e),
                            "Name a file that can.")
                    .causedBy(e);
        }
    }
}

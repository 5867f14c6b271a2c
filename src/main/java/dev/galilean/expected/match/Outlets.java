package dev.galilean.expected.match;

import dev.galilean.expected.file.FileLocation;
import dev.galilean.expected.file.Tags;
import dev.galilean.expected.report.HandOver;
import dev.galilean.expected.report.ReportFile;
import dev.galilean.expected.report.Summary;
import dev.galilean.expected.report.SummaryText;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.BuildTool;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.Messages;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Where the summary of a session goes: to the reports, and to the console or else to the build, which has one of its own. */
final class Outlets {
    private interface FileAction<F> {
        void on(F file) throws IOException;
    }

    private final Messages messages;
    private final Retries retries;
    private final long startMillis = System.currentTimeMillis();
    // By the keys of their settings.
    private final Map<String, Path> reports = new ConcurrentHashMap<>();
    private volatile boolean isPrinted = true;
    // These are read early, as a test may change the properties that they come from.
    private volatile String module = "";
    private volatile String tags = "";
    private volatile @Nullable Path buildFolder;
    private volatile @Nullable Path failuresOfTask;
    private volatile Path root = Path.of("");

    Outlets(Messages messages, Retries retries) {
        this.retries = retries;
        this.messages = messages;
    }

    /** Refuses bad settings. */
    synchronized void configure(Settings settings) {
        // Trying the disabled tests has no other result.
        isPrinted = settings.flag(Settings.EXPECTED_SUMMARY, true) || settings.triesDisabled();
        for (String key : List.of(Settings.REPORT_JSON, Settings.REPORT_MARKDOWN)) {
            if (!settings.text(key).isEmpty()) {
                FileLocation.requireNoReport(settings, key);
                reports.put(key, settings.path(key, settings.text(key)));
            }
        }
        String folder = settings.text(Settings.RESULTS_FOLDER);
        if (buildFolder == null && !(folder.isEmpty() && reports.isEmpty())) {
            module = BuildTool.module();
            root = BuildTool.root();
            tags = reports.isEmpty()
                    ? ""
                    : String.join(",", Tags.environment(settings).tags());
            failuresOfTask = folder.isEmpty() || !BuildTool.isGradle()
                    ? null
                    : Path.of(folder, UUID.nameUUIDFromBytes(module.getBytes(StandardCharsets.UTF_8)) + ".failed");
            buildFolder = !folder.isEmpty() && handOver(HandOver.lost(), Path.of(folder), retries::read)
                    ? Path.of(folder)
                    : null;
        }
    }

    boolean isPrinted() {
        return isPrinted;
    }

    boolean leaveTheJvm() {
        return buildFolder != null || !reports.isEmpty();
    }

    /** A build's summary names a file from its root. */
    String nameOf(String place) {
        if (buildFolder == null || place.matches("\\w\\w+:.*")) {
            return place;
        }
        Path file = Settings.workingDirectory().resolve(place).normalize();
        return (file.startsWith(root) ? root.relativize(file) : file).toString();
    }

    void send(Summary summary, FailureCollector errors) {
        Path folder = buildFolder;
        boolean isHandedOver = folder != null
                && handOver(
                        new HandOver(
                                summary,
                                Objects.toString(reports.get(Settings.REPORT_MARKDOWN), ""),
                                isPrinted,
                                retries.triedAgain()),
                        folder,
                        retries::write);
        if (!reports.isEmpty()) {
            errors.run(() -> write(
                    Settings.REPORT_JSON,
                    file -> file.appendJson(summary, module, Instant.ofEpochMilli(startMillis), tags)));
            errors.run(() -> write(
                    Settings.REPORT_MARKDOWN,
                    isHandedOver ? ReportFile::create : file -> file.appendMarkdown(summary)));
        }
        if (!isHandedOver) {
            SummaryText text = new SummaryText(summary);
            messages.print(text.renderRewrittenLines());
            messages.print(isPrinted ? text.render() : "");
        }
    }

    /** A JVM in a container or on another machine cannot reach the folder. */
    private boolean handOver(HandOver results, Path folder, FileAction<Path> withFailures) {
        try {
            results.write(folder, startMillis + "-" + ProcessHandle.current().pid() + "-" + hashCode(), module);
            Path log = failuresOfTask;
            if (log != null) {
                withFailures.on(log);
            }
            return true;
        } catch (IOException e) {
            messages.warn("The build's summary lacks the results of this JVM, which cannot write to " + folder + ".");
            return false;
        }
    }

    private void write(String key, FileAction<ReportFile> writing) {
        Path path = reports.get(key);
        try {
            if (path != null) {
                writing.on(new ReportFile(path));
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

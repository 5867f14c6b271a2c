package dev.galilean.expected.match;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.report.Remark;
import dev.galilean.expected.signature.FailedStarts;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Mode;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.text.Secrets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps the files that a session uses, and the results of its tests. At its end it records, reports and prints. */
public final class FilesAndResults implements Session.State {
    private final Session session;
    private final Map<List<String>, FileChoice> choices = new HashMap<>();
    private final RunResults results = new RunResults();
    private final FailedStarts failedStarts = new FailedStarts();
    private final Outlets outlets;
    private volatile boolean wantsNewFailures;
    private volatile @Nullable Function<Class<?>, List<TestAddress>> discovery;

    private FilesAndResults(Session session) {
        this.session = session;
        this.outlets = new Outlets(session.messages(), results.retries);
    }

    public static FilesAndResults of(Session session) {
        return session.state(FilesAndResults.class, () -> new FilesAndResults(session));
    }

    /** Takes over the settings for what happens at the end. */
    void configure(Settings settings, Secrets secrets) {
        outlets.configure(settings);
        if (!session.isNested() || !settings.text(Settings.EXPECTED_FILE).isEmpty()) {
            wantsNewFailures = true;
        }
        results.configure(secrets, wantsAllResults());
        if (settings.triesDisabled()) {
            results.remark(Remark.Topic.NONE_DISABLED, "No @Disabled test has passed or failed.");
        }
    }

    /** Takes the launcher's way to the tests of a class, which a mode that writes needs. */
    public void discoverWith(Function<Class<?>, List<TestAddress>> ofLauncher) {
        discovery = ofLauncher;
    }

    /** Whether results leave this JVM, so that each failure counts even if there is no file. */
    public boolean wantsAllResults() {
        return outlets.leaveTheJvm();
    }

    /** A launcher that a test starts finds the default file too. But what fails in it is that test's business, and no news. */
    boolean wantsNewFailures() {
        return wantsNewFailures;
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
            choices.put(
                    key,
                    new FileChoice(
                            mode,
                            settings,
                            session.messages(),
                            type -> requireNonNull(discovery).apply(type)));
        }
        return requireNonNull(choices.get(key));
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
        for (FileChoice choice : choices.values()) {
            for (FileInUse file : choice.used()) {
                if (file.mode().rewritesFile()) {
                    collector.run(() -> new FileUpdate(file, results, outlets).write(ended));
                }
                FileRemarks.reportMistakes(file, ended.messages());
                if (outlets.isPrinted() || outlets.leaveTheJvm()) {
                    FileRemarks.report(file, results, outlets);
                }
            }
            for (MisuseException fault : choice.faultsLeft()) {
                ended.messages().failAtEnd(fault);
            }
            if (choice.hasFailedATest()) {
                results.remark(
                        Remark.Topic.NOTE,
                        "The expected-failures file was used only to skip tests. One test in each JVM has failed with the cause; the others show their real results.");
            }
        }
        if (!results.isEmpty() || outlets.leaveTheJvm()) {
            outlets.send(results.summary(), collector);
        }
        collector.rethrow();
    }
}

package dev.galilean.expected.ledger;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.LockedFile;
import dev.galilean.expected.file.Observation;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.Rewrite;
import dev.galilean.expected.file.Selector;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.file.UnreadableFileException;
import dev.galilean.expected.summary.Summary;
import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Settings;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The expected-failures file during a session: its lines, and in mode {@code record} what the tests have shown. */
public final class FileInUse {
    private final @Nullable FileLocation location;
    private final @Nullable ParsedFile list;
    private final @Nullable MisuseException fault;
    private final boolean recording;
    private final AtomicReference<@Nullable String> testWithFault = new AtomicReference<>();
    private final Set<Integer> linesMet = ConcurrentHashMap.newKeySet();
    private final Map<Selector, Observation> observations = new ConcurrentHashMap<>();

    private FileInUse(
            @Nullable FileLocation location,
            @Nullable ParsedFile list,
            @Nullable MisuseException fault,
            boolean recording) {
        this.location = location;
        this.list = list;
        this.fault = fault;
        this.recording = recording;
    }

    /** Nothing if there is no file. One that cannot be used has no lines, and records nothing. */
    static Optional<FileInUse> open(Settings settings, boolean recording) {
        try {
            return FileLocation.of(settings, recording).map(location -> {
                try {
                    return new FileInUse(location, new ParsedFile(location.read(recording)), null, recording);
                } catch (UnreadableFileException e) {
                    throw e.inFile(location.name());
                }
            });
        } catch (MisuseException fault) {
            return Optional.of(new FileInUse(null, null, fault, false));
        }
    }

    /** One test carries the fault. It fails again when it is rerun, or the build would take it for a flake. */
    public void failOnceIfUnusable(ExtensionContext test) {
        if (fault != null) {
            testWithFault.compareAndSet(null, test.getUniqueId());
            if (test.getUniqueId().equals(testWithFault.get())) {
                throw fault.copy();
            }
        }
    }

    public boolean isRecording() {
        return recording;
    }

    /** The lines that decide about a test; none if one of them exempts it. */
    public List<Entry> linesFor(TestAddress test) {
        List<Entry> lines = list == null ? List.of() : list.index().deciding(test);
        boolean exempt = false;
        for (Entry entry : lines) {
            linesMet.add(entry.line());
            exempt |= entry.passes();
        }
        return exempt ? List.of() : lines;
    }

    /** What messages call the file. */
    public String name() {
        return location == null ? "" : location.name();
    }

    public void observe(Observation observation) {
        observations.merge(observation.test().selector(), observation, Observation::and);
    }

    /** Tells the summary of a fault or of lines for tests that are gone. */
    void report(Summary summary) {
        if (fault != null) {
            summary.remark(
                    "The expected-failures file was not used. One test has failed with the cause; the others show their real results.");
        } else if (list != null && location != null) {
            StaleLines stale = new StaleLines();
            for (Entry entry : list.entries()) {
                if (!linesMet.contains(entry.line())) {
                    stale.whatIsMissing(entry.selector())
                            .ifPresent(missing -> summary.staleLine(location.name() + ":" + entry.line() + "  "
                                    + entry.selector() + "  (no such " + missing + ")"));
                }
            }
        }
    }

    /** Merges what this JVM has seen into the file as it is now, since another JVM may have changed it. */
    void write(Summary summary) {
        if (location == null || location.path() == null || observations.isEmpty()) {
            return;
        }
        try {
            List<Rewrite> done = new ArrayList<>();
            LockedFile.update(location.path(), bytes -> {
                done.add(new Rewrite(new ParsedFile(bytes), observations.values(), LocalDate.now(ZoneOffset.UTC)));
                return done.get(0).bytes();
            });
            Rewrite rewrite = done.get(0);
            summary.remark("Recorded in " + location.name() + ": " + rewrite.linesAdded() + " added, "
                    + rewrite.linesRemoved() + " removed, " + rewrite.linesChanged() + " changed");
        } catch (IOException | UnreadableFileException e) {
            throw location.refuse(
                            "nothing was recorded and the file is as it was, because of " + Headline.of(e),
                            "Remove the cause, and record again.")
                    .causedBy(e);
        }
    }
}

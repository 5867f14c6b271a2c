package dev.galilean.expected;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.FailureList;
import dev.galilean.expected.file.LockedFile;
import dev.galilean.expected.file.Observation;
import dev.galilean.expected.file.Rewrite;
import dev.galilean.expected.file.Selector;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.file.UnreadableFileException;
import dev.galilean.internal.MisuseException;
import dev.galilean.internal.Settings;
import dev.galilean.internal.Throwables;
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
final class ListedFailures {
    private final @Nullable FileLocation location;
    private final @Nullable FailureList list;
    private final @Nullable MisuseException fault;
    private final boolean recording;
    private final AtomicReference<@Nullable String> testWithFault = new AtomicReference<>();
    private final Set<Integer> linesMet = ConcurrentHashMap.newKeySet();
    private final Map<Selector, Observation> observations = new ConcurrentHashMap<>();

    private ListedFailures(
            @Nullable FileLocation location,
            @Nullable FailureList list,
            @Nullable MisuseException fault,
            boolean recording) {
        this.location = location;
        this.list = list;
        this.fault = fault;
        this.recording = recording;
    }

    /** Nothing if there is no file. One that cannot be used has no lines, and records nothing. */
    static Optional<ListedFailures> open(Settings settings, boolean recording) {
        try {
            return FileLocation.of(settings, recording).map(location -> {
                try {
                    return new ListedFailures(location, new FailureList(location.read(recording)), null, recording);
                } catch (UnreadableFileException e) {
                    throw e.inFile(location.name());
                }
            });
        } catch (MisuseException fault) {
            return Optional.of(new ListedFailures(null, null, fault, false));
        }
    }

    /** One test carries the fault. It fails again when it is rerun, or the build would take it for a flake. */
    void failOnceIfUnusable(ExtensionContext test) {
        if (fault != null) {
            testWithFault.compareAndSet(null, test.getUniqueId());
            if (test.getUniqueId().equals(testWithFault.get())) {
                throw fault.copy();
            }
        }
    }

    boolean isRecording() {
        return recording;
    }

    List<Mark> marksFor(TestAddress test) {
        if (list == null || location == null) {
            return List.of();
        }
        List<Mark> marks = new ArrayList<>();
        for (Entry entry : list.index().deciding(test)) {
            linesMet.add(entry.line());
            if (entry.passes()) {
                return List.of();
            }
            marks.add(Mark.ofLine(entry, location.name(), !recording && Rewrite.demandsFailure(entry, test)));
        }
        return marks;
    }

    void observe(Observation observation) {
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
                done.add(new Rewrite(new FailureList(bytes), observations.values(), LocalDate.now(ZoneOffset.UTC)));
                return done.get(0).bytes();
            });
            Rewrite rewrite = done.get(0);
            summary.remark("Recorded in " + location.name() + ": " + rewrite.linesAdded() + " added, "
                    + rewrite.linesRemoved() + " removed, " + rewrite.linesChanged() + " changed");
        } catch (IOException | UnreadableFileException e) {
            throw location.refuse(
                            "nothing was recorded and the file is as it was, because of " + Throwables.headline(e),
                            "Remove the cause, and record again.")
                    .causedBy(e);
        }
    }
}

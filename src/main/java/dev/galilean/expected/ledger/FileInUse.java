package dev.galilean.expected.ledger;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.Environment;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.Selector;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.file.UnreadableFileException;
import dev.galilean.expected.recording.Edits;
import dev.galilean.expected.recording.LockedFile;
import dev.galilean.expected.recording.Observation;
import dev.galilean.expected.recording.Recording;
import dev.galilean.expected.recording.Rewrite;
import dev.galilean.expected.summary.Summary;
import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.session.CaseRuns;
import dev.galilean.internal.session.Warnings;
import dev.galilean.internal.settings.Mode;
import dev.galilean.internal.settings.Settings;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** An expected-failures file during a session: its lines, and what the tests have shown about them. */
public final class FileInUse {
    /** What there is of a file that can be used. */
    private record Contents(
            FileLocation location,
            ParsedFile parsed,
            Environment environment,
            @Nullable Recording recording,
            Secrets secrets,
            boolean isNamed) {}

    private final Mode mode;
    private final @Nullable Contents contents;
    private final @Nullable MisuseException fault;
    private final AtomicReference<@Nullable String> testWithFault = new AtomicReference<>();
    private final Set<Integer> matchedLines = ConcurrentHashMap.newKeySet();
    // By who has made them, so that a later word on the same run of a test replaces an earlier one.
    private final Map<Object, Observation> observations = new LinkedHashMap<>();
    private final RanTests ran = new RanTests();
    private @Nullable SkipExceptions skipExceptions;

    private FileInUse(Mode mode, @Nullable Contents contents, @Nullable MisuseException fault) {
        this.mode = mode;
        this.contents = contents;
        this.fault = fault;
    }

    static FileInUse open(FileLocation location, Mode mode, Settings settings) {
        try {
            Environment environment = Tags.environment(settings);
            Secrets secrets = settings.secrets();
            Recording recording = mode.rewritesFile()
                    ? new Recording(mode == Mode.RECORD, environment, Tags.recordOn(environment, settings), secrets)
                    : null;
            boolean isNamed = !settings.text(Settings.EXPECTED_FILE).isEmpty();
            byte[] bytes = location.read(mode.rewritesFile(), mode == Mode.RECORD || !isNamed);
            return new FileInUse(
                    mode,
                    new Contents(location, new ParsedFile(bytes), environment, recording, secrets, isNamed),
                    null);
        } catch (UnreadableFileException e) {
            return unusable(e.inFile(location.name()), mode);
        } catch (MisuseException fault) {
            return unusable(fault, mode);
        }
    }

    /** It has no lines, and records nothing. */
    static FileInUse unusable(MisuseException fault, Mode mode) {
        return new FileInUse(mode, null, fault);
    }

    /** One test carries the fault. It fails again when it is rerun, or the build would take it for a flake. */
    public @Nullable MisuseException faultFor(String testId) {
        if (fault == null) {
            return null;
        }
        testWithFault.compareAndSet(null, testId);
        return testId.equals(testWithFault.get()) ? fault.copy() : null;
    }

    /** Whether a failure that no line covers is going to be listed. */
    public boolean isRecording() {
        return contents != null && mode == Mode.RECORD;
    }

    public boolean isRewriting() {
        return contents != null && mode.rewritesFile();
    }

    public boolean hasSkips() {
        return contents != null && contents.parsed().hasSkips();
    }

    /** What messages call the file. */
    public String name() {
        return contents == null ? "" : contents.location().name();
    }

    /** {@code line 3 of known.txt (com.acme.ShopTest#sums)}. */
    public String describe(Entry line) {
        return PlainText.line("line " + line.line() + " of " + name() + " (" + line.selector() + ")");
    }

    /** The option that records into this very file. */
    public String recordOption() {
        return "-D" + Settings.EXPECTED_MODE + "=record"
                + (contents != null && contents.isNamed()
                        ? " -D" + Settings.EXPECTED_FILE + "="
                                + (contents.location().path() == null ? "classpath:" : "") + name()
                        : "");
    }

    public Secrets secrets() {
        return requireNonNull(contents).secrets();
    }

    public Environment environment() {
        return requireNonNull(contents).environment();
    }

    /** Looks a test up. Its lines are then known not to be stale. */
    public Listing listing(TestAddress test) {
        List<Entry> matching = contents == null ? List.of() : contents.parsed().matching(test);
        for (Entry line : matching) {
            matchedLines.add(line.line());
        }
        return matching.isEmpty()
                ? Listing.NONE
                : Listing.of(matching, environment(), hasSkips() ? mode.today() : null);
    }

    /** The line by which a test is not to run; for a container, only if that holds for all that is in it. */
    public synchronized @Nullable Entry skipLine(TestAddress test, boolean isContainer) {
        Entry skip = hasSkips() ? listing(test).skip() : null;
        if (skip == null || !isContainer) {
            return skip;
        }
        if (skipExceptions == null) {
            skipExceptions = new SkipExceptions(requireNonNull(contents).parsed(), environment());
        }
        return skipExceptions.existBelow(test, skip) ? null : skip;
    }

    /** Notes that a test has run, as one of the cases that {@code cases} knows of under that id. */
    public void ran(TestAddress test, String containerId, CaseRuns cases) {
        ran.add(test, containerId, cases);
    }

    /** Notes that a test is there, though it has shown nothing. */
    public void noteExists(TestAddress test) {
        listing(test);
        observe(new Object(), Observation.undecided(test));
    }

    public synchronized void observe(Object observer, Observation observation) {
        if (isRewriting()) {
            observations.put(observer, observation);
        }
    }

    /** Tells the summary which file this is, and of a fault or of lines for tests that are gone. */
    void report(Summary summary, Warnings warnings) {
        if (contents == null) {
            summary.remark(
                    "The expected-failures file was not used. One test has failed with the cause; the others show their real results.");
            return;
        }
        summary.file(contents.location().place());
        contents.location().leftOver().ifPresent(warnings::add);
        new StaleLines(ran, contents.environment())
                .report(
                        contents.parsed().entries(line -> !matchedLines.contains(line)),
                        name(),
                        mode.rewritesFile() ? contents.recording() : null,
                        summary);
    }

    /** Merges what this JVM has seen into the file as it is now, since another JVM may have changed it. */
    synchronized void write(Summary summary) {
        Path path = contents == null ? null : contents.location().path();
        if (contents == null || path == null || contents.recording() == null) {
            return;
        }
        Map<Selector, Observation> byTest = new LinkedHashMap<>();
        observations.values().forEach(each -> byTest.merge(each.test().selector(), each, Observation::and));
        try {
            LockedFile.update(path, contents.isNamed(), bytes -> rewrite(bytes, byTest.values(), summary));
        } catch (IOException | UnreadableFileException e) {
            summary.forgetRewrite(name());
            throw contents.location()
                    .refuse(
                            "nothing was recorded and the file is as it was, because of " + Headline.of(e),
                            "Remove the cause, and record again.")
                    .causedBy(e);
        }
    }

    private byte[] rewrite(byte[] bytes, Collection<Observation> run, Summary summary) {
        ParsedFile loaded = requireNonNull(contents).parsed();
        Edits edits = Rewrite.of(
                loaded.text().isSavedAs(bytes) ? loaded : new ParsedFile(bytes),
                run,
                requireNonNull(contents.recording()),
                ran,
                LocalDate.now(ZoneOffset.UTC));
        summary.rewritten(
                name(),
                new Summary.Rewritten(
                        mode == Mode.RECORD ? "Recorded in" : "Pruned",
                        edits.linesAdded(),
                        edits.linesRemoved(),
                        edits.linesChanged()));
        return edits.bytes();
    }
}

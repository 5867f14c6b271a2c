package dev.galilean.expected.ledger;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.Environment;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.file.UnreadableFileException;
import dev.galilean.expected.recording.Observation;
import dev.galilean.expected.recording.Recording;
import dev.galilean.internal.settings.Mode;
import dev.galilean.internal.settings.Settings;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.io.File;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expected-failures file that has been read: what it says of each test.
 *
 * @param isNamed whether a setting names it, so that it is not a default file
 * @param recording how this run changes the file; null if it does not
 */
public record FileInUse(
        FileLocation location,
        boolean isNamed,
        ParsedFile parsed,
        Mode mode,
        Environment environment,
        Secrets secrets,
        @Nullable Recording recording,
        SkipExceptions skipExceptions,
        Evidence evidence) {
    /** Refuses a file that cannot be used. */
    static FileInUse open(FileLocation location, Mode mode, Settings settings) {
        Environment environment = Tags.environment(settings);
        Secrets secrets = settings.secrets();
        Recording recording = mode.rewritesFile()
                ? Recording.of(mode, environment, Tags.recordOn(environment, settings), settings)
                : null;
        boolean isNamed = !settings.text(Settings.EXPECTED_FILE).isEmpty();
        try {
            ParsedFile parsed = new ParsedFile(location.read(mode.rewritesFile(), mode.listsNewFailures() || !isNamed));
            return new FileInUse(
                    location,
                    isNamed,
                    parsed,
                    mode,
                    environment,
                    secrets,
                    recording,
                    new SkipExceptions(parsed, environment),
                    new Evidence(mode.rewritesFile(), new RanTests(!isNamed)));
        } catch (UnreadableFileException e) {
            throw e.inFile(location.name());
        }
    }

    public boolean hasSkips() {
        return parsed.hasSkips();
    }

    /** What messages call the file. */
    public String name() {
        return location.name();
    }

    /** {@code line 3 of known.txt (com.acme.ShopTest#sums)}. */
    public String describe(Entry line) {
        return PlainText.line("line " + line.line() + " of " + name() + " (" + line.selector() + ")");
    }

    /** The settings that run a mode on this very file. */
    public List<String> settingsFor(Mode wanted) {
        String mode = Settings.EXPECTED_MODE + "=" + wanted;
        String file = (location.path() == null ? "classpath:" : "") + name().replace(File.separatorChar, '/');
        return isNamed ? List.of(mode, Settings.EXPECTED_FILE + "=" + file) : List.of(mode);
    }

    /** Looks a test up. Its lines are then known not to be stale. */
    public Listing listing(TestAddress test) {
        List<Entry> matching = parsed.matching(test);
        evidence.matched(matching);
        return Listing.of(matching, environment, mode.today());
    }

    /** The lines that expect some case of a method to fail with a certain message. */
    public List<Entry> linesOfCases(TestAddress method) {
        return parsed.entries(line -> line.text().contains(String.valueOf(method.method())))
                .filter(line -> line.expects().thrown().message() != null
                        && environment.meets(line.on())
                        && !line.selector().cases().isEmpty())
                .filter(line -> line.selector().withCases(List.of()).matches(method))
                .toList();
    }

    /** The line by which a test is not to run; for a container, only if that holds for all that is in it. */
    public @Nullable Entry skipLine(TestAddress test, boolean isContainer) {
        Entry skip = hasSkips() ? listing(test).skip() : null;
        return skip != null && isContainer && skipExceptions.existBelow(test, skip) ? null : skip;
    }

    /** Notes that a test is there, though it has shown nothing. */
    public void noteExists(TestAddress test) {
        listing(test);
        evidence.observe(new Object(), Observation.undecided(test));
    }
}

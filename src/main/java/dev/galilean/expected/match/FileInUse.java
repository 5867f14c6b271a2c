package dev.galilean.expected.match;

import dev.galilean.expected.file.Environment;
import dev.galilean.expected.file.FileLocation;
import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.SkipExceptions;
import dev.galilean.expected.file.Tags;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.file.UnreadableFileException;
import dev.galilean.expected.rewrite.Evidence;
import dev.galilean.expected.rewrite.KnownTests;
import dev.galilean.expected.rewrite.Recording;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.BuildTool;
import dev.galilean.internal.junit.Mode;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An expected-failures file that has been read: what it says of each test.
 *
 * @param isNamed whether a setting names it, so that it is not a default file
 * @param recording how this run changes the file; null if it does not
 * @param settings those that have led to this file and these tags
 * @param fault why it cannot be used; null if it can. Its {@code skip} lines hold all the same
 */
public record FileInUse(
        FileLocation location,
        boolean isNamed,
        ParsedFile parsed,
        Mode mode,
        Environment environment,
        Secrets secrets,
        @Nullable Recording recording,
        @Nullable MisuseException fault,
        SkipExceptions skipExceptions,
        Evidence evidence,
        Settings settings) {

    static FileInUse open(
            FileLocation location,
            Mode mode,
            Settings settings,
            Secrets secrets,
            Function<Class<?>, List<TestAddress>> discovery) {
        boolean isNamed = !settings.text(Settings.EXPECTED_FILE).isEmpty();
        KnownTests ran = new KnownTests(!isNamed, mode.rewritesFile() ? discovery : null);
        ParsedFile parsed = new ParsedFile(new byte[0]);
        Environment environment = Tags.ofThisMachine(List.of());
        Recording recording = null;
        MisuseException fault = null;
        try {
            parsed = new ParsedFile(location.read(mode.rewritesFile(), mode.listsNewFailures() || !isNamed));
            environment = Tags.environment(settings);
            requireReadableSkips(parsed, ran);
            if (mode.rewritesFile()) {
                location.requireWritable();
                recording = Recording.of(mode, environment, Tags.recordOn(environment, settings), settings, secrets);
            }
        } catch (UnreadableFileException e) {
            fault = e.inFile(location.name());
        } catch (MisuseException e) {
            fault = e;
        }
        return new FileInUse(
                location,
                isNamed,
                parsed,
                mode,
                environment,
                secrets,
                recording,
                fault,
                new SkipExceptions(parsed, environment),
                new Evidence(mode.rewritesFile(), ran),
                settings);
    }

    /** Any other line that names no test leaves a test red. One that is to skip it would let it do its harm. */
    private static void requireReadableSkips(ParsedFile parsed, KnownTests ran) {
        for (Line line : List.copyOf(parsed.skips())) {
            ran.meant(line.selector()).ifPresent(meant -> parsed.correct(line.forTests(meant, line.on())));
        }
        parsed.whole();
    }

    public boolean hasSkips() {
        return !parsed.skips().isEmpty();
    }

    /** What messages call the file. */
    public String name() {
        return location.name();
    }

    /** {@code line 3 of known.txt (com.acme.ShopTest#sums)}. */
    public String describe(Line line) {
        return PlainText.line("line " + line.line() + " of " + name() + " (" + line.selector() + ")");
    }

    /** The settings that run a mode on this very file. */
    public List<String> settingsFor(Mode wanted) {
        return Stream.concat(Stream.of(Settings.SHORT_MODE + "=" + wanted), BuildTool.toRepeat(settings).stream())
                .toList();
    }

    public Listing listing(TestAddress test) {
        return Listing.of(parsed.matching(test), environment, mode.today());
    }

    /** The lines that expect some case of a method to fail with a certain message. */
    public List<Line> linesOfCases(TestAddress method) {
        return parsed.entries(line -> line.text().contains(String.valueOf(method.method())))
                .filter(line -> line.expects().thrown().message() != null
                        && environment.meets(line.on())
                        && !line.selector().cases().isEmpty())
                .filter(line -> line.selector().withCases(List.of()).matches(method))
                .toList();
    }

    /** The line by which a test is not to run; for a container, only if that holds for all that is in it. */
    public @Nullable Line skipLine(TestAddress test, boolean isContainer) {
        Line skip = hasSkips() ? listing(test).skip() : null;
        return skip != null && isContainer && skipExceptions.existBelow(test, skip) ? null : skip;
    }
}

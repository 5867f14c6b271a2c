package dev.galilean.expected.match;

import dev.galilean.expected.file.Environment;
import dev.galilean.expected.file.FileLocation;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.SkipExceptions;
import dev.galilean.expected.launcher.Discovering;
import dev.galilean.expected.rewrite.Evidence;
import dev.galilean.internal.junit.Mode;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.text.Secrets;
import java.util.Optional;

/** Files that are in use without being anywhere. */
public final class ReadFiles {
    private ReadFiles() {}

    public static FileInUse of(byte[] bytes, Environment environment) {
        ParsedFile parsed = new ParsedFile(bytes).whole();
        return new FileInUse(
                new FileLocation("list", null, null),
                false,
                parsed,
                Mode.STRICT,
                environment,
                new Secrets("", ""),
                null,
                null,
                new SkipExceptions(parsed, environment),
                new Evidence(false, Discovering.knownTests(false)),
                new Settings(key -> Optional.empty()));
    }
}

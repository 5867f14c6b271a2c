package dev.galilean.expected.ledger;

import dev.galilean.expected.file.LockedFile;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where the expected-failures file is.
 *
 * @param name what messages call it
 * @param path null if it is read from the class path
 */
public record FileLocation(String name, @Nullable Path path) {
    private static final String CLASSPATH = "classpath:";
    private static final List<String> BUILD_FOLDERS =
            List.of("/target/test-classes/", "/target/classes/", "/build/resources/");

    /** Nothing if no file is named and the default one does not exist. */
    public static Optional<FileLocation> of(Settings settings, boolean recording) {
        String setting = settings.text(Settings.EXPECTED_FILE);
        if (!setting.isEmpty() && !setting.regionMatches(true, 0, CLASSPATH, 0, CLASSPATH.length())) {
            return Optional.of(new FileLocation(setting, path(setting, settings)));
        }
        String resource = setting.isEmpty()
                ? Settings.DEFAULT_FILE
                : setting.substring(CLASSPATH.length()).strip().replaceFirst("^/+", "");
        if (resource.isEmpty()) {
            throw settings.refuse(
                    Settings.EXPECTED_FILE,
                    "no name follows classpath:",
                    "Write it like classpath:known-failures.txt.");
        }
        if (recording) {
            if (!Files.isDirectory(Path.of("src", "test"))) {
                throw settings.refuse(
                        Settings.EXPECTED_MODE,
                        "there is no src/test in the working directory to record into",
                        "Set " + Settings.EXPECTED_FILE + " to the path of the file to write.");
            }
            String source = "src/test/resources/" + resource;
            return Optional.of(new FileLocation(source, path(source, settings)));
        }
        return setting.isEmpty() && Settings.classLoader().getResource(resource) == null
                ? Optional.empty()
                : Optional.of(new FileLocation(resource, null));
    }

    byte[] read(boolean recording) {
        try {
            if (path != null && recording) {
                requireWritable(path);
                return LockedFile.read(path);
            }
            InputStream in = path == null
                    ? Settings.classLoader().getResourceAsStream(name)
                    : Files.exists(path) ? Files.newInputStream(path) : null;
            if (in == null) {
                throw refuse(
                        path == null ? "it is not on the class path" : "there is no " + path.toAbsolutePath(),
                        "Correct " + Settings.EXPECTED_FILE + ", or create the file with " + Settings.EXPECTED_MODE
                                + "=record.");
            }
            return ParsedFile.readBytes(in);
        } catch (IOException e) {
            throw refuse(
                            "it cannot be read: " + Headline.of(e),
                            "Name a readable file in " + Settings.EXPECTED_FILE + ".")
                    .causedBy(e);
        }
    }

    MisuseException refuse(String cause, String remedy) {
        return new MisuseException("Expected-failures file " + name, cause, remedy);
    }

    /** Checked before any test is aborted on the promise that it will be recorded. */
    private void requireWritable(Path file) {
        Path absolute = file.toAbsolutePath().normalize();
        if (BUILD_FOLDERS.stream().anyMatch(absolute.toString().replace('\\', '/')::contains)) {
            throw refuse(
                    "it is the build folder's copy, which the next build overwrites",
                    "Name the file in the source tree.");
        }
        Path folder = absolute.getParent();
        while (folder != null && !Files.exists(folder)) {
            folder = folder.getParent();
        }
        if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw refuse(
                    "it cannot be written, as " + folder + " is not a writable folder",
                    "Make it writable, or name another file.");
        }
        if (Files.exists(absolute) && !Files.isWritable(absolute)) {
            throw refuse("it cannot be written, as it is read-only", "Make it writable, or name another file.");
        }
    }

    private static Path path(String path, Settings settings) {
        try {
            return Path.of(path);
        } catch (InvalidPathException e) {
            throw settings.refuse(
                    Settings.EXPECTED_FILE, "not a path: " + e.getReason(), "Give a path, or classpath: and a name.");
        }
    }
}

package dev.galilean.expected.file;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.BuildTool;
import dev.galilean.internal.junit.Settings;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the expected-failures file is.
 *
 * @param name what messages call it
 * @param path null if it is read from the class path
 * @param resource where on the class path; null if it is not there, or has a path
 */
public record FileLocation(
        String name, @Nullable Path path, @Nullable URL resource) {
    public static final String NO_SOURCE =
            "it is only the build folder's copy of a file that this module no longer has";
    public static final String IF_LEFT_OVER =
            "Clean the build folder. If the build copies the file from elsewhere, give that path in "
                    + Settings.EXPECTED_FILE + ".";

    private static final String CLASSPATH = "classpath:";

    /** The one that is named, or else each default file on the class path. */
    public static List<FileLocation> of(Settings settings, boolean rewriting) {
        boolean isNamed = !settings.text(Settings.EXPECTED_FILE).isEmpty();
        String resource = resourceName(settings);
        if (resource == null) {
            FileLocation file = source(settings);
            return isNamed || rewriting || Files.exists(requireNonNull(file.path)) ? List.of(file) : List.of();
        } else if (resource.isEmpty()) {
            throw settings.refuse(
                    Settings.EXPECTED_FILE,
                    "no name follows classpath:",
                    "Write it like classpath:known-failures.txt.");
        } else if (rewriting && !SourceTree.hasTests()) {
            throw settings.refuse(
                    Settings.EXPECTED_MODE,
                    "there is no src/" + BuildTool.sourceSet() + " in the working directory to record into",
                    "Set " + Settings.EXPECTED_FILE + " to the path of the file to write.");
        } else if (rewriting || isNamed) {
            return List.of(
                    rewriting
                            ? source(settings)
                            : new FileLocation(
                                    resource, null, Settings.classLoader().getResource(resource)));
        }
        try {
            return Collections.list(Settings.classLoader().getResources(resource)).stream()
                    .map(found -> new FileLocation(resource, null, found))
                    .toList();
        } catch (IOException e) {
            throw new FileLocation(resource, null, null).unreadable(e);
        }
    }

    /** The file's name on the class path; null if a setting or the Gradle plugin gives its path. */
    private static @Nullable String resourceName(Settings settings) {
        String setting = settings.text(Settings.EXPECTED_FILE);
        if (setting.regionMatches(true, 0, CLASSPATH, 0, CLASSPATH.length())) {
            return setting.substring(CLASSPATH.length()).strip().replaceFirst("^/+", "");
        }
        return setting.isEmpty() && settings.text(Settings.GRADLE_FILE).isEmpty() ? Settings.DEFAULT_FILE : null;
    }

    /** The file that a recording writes. */
    private static FileLocation source(Settings settings) {
        String resource = resourceName(settings);
        String key = resource == null && settings.text(Settings.EXPECTED_FILE).isEmpty()
                ? Settings.GRADLE_FILE
                : Settings.EXPECTED_FILE;
        String name = resource == null ? settings.text(key) : SourceTree.resources() + resource;
        return new FileLocation(name, settings.path(key, name), null);
    }

    /** Refuses a report that would be appended to the file, or to the source that it is copied from. */
    public static void requireNoReport(Settings settings, String key) {
        Path report = settings.path(key, settings.text(key));
        String name = resourceName(settings);
        URL copy = name == null ? null : Settings.classLoader().getResource(name);
        if (isSame(report, source(settings).path) || (copy != null && isSame(report, ClassPathRoot.fileOf(copy)))) {
            throw settings.refuse(
                    key, "that is the expected-failures file, which the report would spoil", "Name another file.");
        }
    }

    private static boolean isSame(Path one, @Nullable Path other) {
        try {
            return other != null && Files.isSameFile(LockedFile.realPath(one), LockedFile.realPath(other));
        } catch (IOException oneIsMissing) {
            return false;
        }
    }

    /** For the summary: its path, from the working directory if it is below that. A copy goes by its source. */
    public String place() {
        Path file = resource == null ? null : ClassPathRoot.fileOf(resource);
        if (file == null) {
            return resource == null ? name : resource.toString();
        }
        Path source = SourceTree.sourceOf(file, name).orElse(file);
        return (source.startsWith(Settings.workingDirectory())
                        ? Settings.workingDirectory().relativize(source)
                        : source)
                .toString();
    }

    public byte[] read(boolean rewriting, boolean mayBeMissing) {
        if (isLeftOver()) {
            throw refuse(NO_SOURCE, IF_LEFT_OVER);
        }
        try {
            // This loads forty classes fewer. But Windows may refuse a file for a while, and only LockedFile waits.
            if (path != null && !rewriting && File.separatorChar == '/' && Files.isRegularFile(path)) {
                return ParsedFile.readBytes(new FileInputStream(path.toFile()));
            } else if (path != null && (mayBeMissing || Files.exists(path))) {
                return LockedFile.read(path);
            }
            if (resource == null) {
                throw refuse(
                        path == null ? "it is not on the class path" : "there is no " + path,
                        "Correct " + Settings.EXPECTED_FILE + ", or create the file with " + Settings.SHORT_MODE
                                + "=record.");
            }
            URLConnection connection = resource.openConnection();
            // A cached jar would stay open.
            connection.setUseCaches(false);
            return ParsedFile.readBytes(connection.getInputStream());
        } catch (IOException e) {
            if (rewriting) {
                // It may know the cause.
                requireWritable();
            }
            throw unreadable(e);
        }
    }

    /** Whether it is a build folder's copy of a file that has been deleted from the sources. */
    public boolean isLeftOver() {
        return resource != null && SourceTree.isLeftOver(ClassPathRoot.fileOf(resource), name);
    }

    private MisuseException unreadable(IOException e) {
        return refuse("it cannot be read: " + Headline.of(e), "Name a readable file in " + Settings.EXPECTED_FILE + ".")
                .causedBy(e);
    }

    public MisuseException refuse(String cause, String remedy) {
        return new MisuseException("Expected-failures file " + name, cause, remedy);
    }

    /** Checked before any test is aborted on the promise that it will be recorded. */
    public void requireWritable() {
        try {
            SourceTree.requireWritable(LockedFile.realPath(requireNonNull(path)), this);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }
}

package dev.galilean.expected.file;

import dev.galilean.internal.junit.BuildTool;
import dev.galilean.internal.junit.Settings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a file of the project's own, which a recording may write, from a copy that the build has made. */
final class SourceTree {
    private static final List<String> BUILD_FOLDERS =
            List.of("/target/test-classes/", "/target/classes/", "/build/resources/");

    private static final int DEEPEST_SOURCE = 8;

    private SourceTree() {}

    /** Where the running tests have their resources. */
    static String resources() {
        return "src/" + BuildTool.sourceSet() + "/resources/";
    }

    static boolean hasTests() {
        return Files.isDirectory(Settings.workingDirectory().resolve("src/" + BuildTool.sourceSet()));
    }

    /** Whether it is a build folder's copy of a file that has been deleted from the sources. */
    static boolean isLeftOver(@Nullable Path file, String name) {
        return file != null
                && isCopy(file, name)
                && hasTests()
                && sourceOf(file, name).isEmpty();
    }

    /** The file that the build has copied to make this one; nothing if it is no copy. */
    static Optional<Path> sourceOf(Path file, String name) {
        Path project = Settings.workingDirectory();
        return !isCopy(file, name)
                ? Optional.empty()
                : Optional.of(project.resolve(resources() + name))
                        .filter(Files::exists)
                        .or(() -> find(project.toFile(), String.valueOf(file.getFileName()), DEEPEST_SOURCE));
    }

    private static boolean isCopy(Path file, String name) {
        return Stream.of("target/test-classes/", "build/resources/" + BuildTool.sourceSet() + "/")
                .anyMatch(folder -> file.equals(Settings.workingDirectory().resolve(folder + name)));
    }

    static void requireWritable(Path absolute, FileLocation location) throws IOException {
        if (BUILD_FOLDERS.stream().anyMatch(absolute.toString().replace('\\', '/')::contains)) {
            throw location.refuse(
                    "it is the build folder's copy, which the next build overwrites",
                    "Name the file in the source tree.");
        }
        Path folder = absolute.getParent();
        while (folder != null && !Files.exists(folder)) {
            folder = folder.getParent();
        }
        if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw location.refuse(
                    "it cannot be written, as " + folder + " is not a writable folder",
                    "Make it writable, or name another file.");
        }
        if (Files.exists(absolute) && isReadOnly(absolute)) {
            throw location.refuse(
                    "it cannot be written, as it is read-only", "Make it writable, or name another file.");
        }
    }

    /** A build may take its test resources from any folder. */
    private static Optional<Path> find(File folder, String fileName, int depth) {
        File file = new File(folder, fileName);
        return file.isFile()
                ? Optional.of(file.toPath())
                : Stream.ofNullable(depth > 0 ? folder.listFiles(File::isDirectory) : null)
                        .flatMap(Stream::of)
                        .filter(below -> !below.getName().matches("target|build|bin|out|node_modules|\\.git"))
                        .flatMap(below -> find(below, fileName, depth - 1).stream())
                        .findFirst();
    }

    /** Root may write any file, and often runs the build in a container. */
    private static boolean isReadOnly(Path file) throws IOException {
        PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        return !Files.isWritable(file)
                || (posix != null
                        && !PosixFilePermissions.toString(posix.readAttributes().permissions())
                                .contains("w"));
    }
}

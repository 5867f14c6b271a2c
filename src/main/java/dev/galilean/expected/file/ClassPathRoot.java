package dev.galilean.expected.file;

import dev.galilean.internal.junit.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The folder or the jar of the class path that a default file is in. */
public record ClassPathRoot(Path path) {
    /** Nothing for a root that is no file, as in a container's own file system. */
    public static Optional<ClassPathRoot> of(URL resource) {
        String text = resource.toString();
        Path file = fileOf(resource);
        if (text.startsWith("jar:file:") && text.contains("!/")) {
            return Optional.ofNullable(fileOf(text.substring("jar:".length(), text.indexOf("!/"))))
                    .map(ClassPathRoot::new);
        }
        return Optional.ofNullable(file).map(Path::getParent).map(ClassPathRoot::new);
    }

    static @Nullable Path fileOf(URL url) {
        return fileOf(url.toString());
    }

    /**
     * Whether its file can be for this module: it is the build's own output, or only has resources, as Gradle's does.
     */
    public boolean isOfThisModule() {
        try {
            if (!Files.isDirectory(path)) {
                try (ZipFile jar = new ZipFile(path.toFile())) {
                    return jar.stream().noneMatch(entry -> entry.getName().endsWith(".class"));
                }
            }
            if (path.toRealPath().startsWith(Settings.workingDirectory().toRealPath())) {
                return true;
            }
            try (Stream<Path> files = Files.walk(path)) {
                return files.noneMatch(file -> file.toString().endsWith(".class"));
            }
        } catch (IOException | UncheckedIOException unreadable) {
            return false;
        }
    }

    public boolean holds(@Nullable Class<?> type) {
        CodeSource source = type == null ? null : type.getProtectionDomain().getCodeSource();
        Path root = source == null || source.getLocation() == null ? null : fileOf(source.getLocation());
        try {
            return root != null && Files.isSameFile(root, path);
        } catch (IOException gone) {
            return false;
        }
    }

    private static @Nullable Path fileOf(String url) {
        try {
            return url.startsWith("file:") ? Path.of(URI.create(url.replace(" ", "%20"))) : null;
        } catch (IllegalArgumentException | FileSystemNotFoundException noFile) {
            return null;
        }
    }
}

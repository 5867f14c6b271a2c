package dev.galilean.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** An expected-failures file in a temporary folder, whose lines are written without their test class's prefix. */
public record ListFile(Path path, String prefix) {
    public ListFile(Path folder, Class<?> test) {
        this(folder.resolve("list.txt"), test.getName() + "$");
    }

    public Engine engine(String mode) {
        return withoutExtension(mode).with("junit.jupiter.extensions.autodetection.enabled", true);
    }

    public Engine withoutExtension(String mode) {
        return Engine.plain().with("galilean.expected.mode", mode).with("galilean.expected.file", path);
    }

    public Fork fork(Fork fork, String mode) {
        return fork.with("galilean.expected.mode", mode).with("galilean.expected.file", path);
    }

    public void write(String... lines) {
        writeExactly(Stream.of(lines).map(line -> prefix + line).toList());
    }

    public void writeExactly(List<String> lines) {
        try {
            Files.write(path, lines);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Shortened, and without {@code exact}, {@code cause=none} and {@code at}, which nearly every recorded line has. */
    public List<String> lines() {
        return wholeLines().stream().map(ListFile::withoutExactAndPlace).toList();
    }

    public List<String> wholeLines() {
        return exactLines().stream().map(this::shortened).toList();
    }

    public static String withoutExactAndPlace(String line) {
        return line.replaceFirst(" exact(?= )", "").replace(" cause=none", "").replaceFirst(" at=\\S+", "");
    }

    public List<String> exactLines() {
        try {
            return Files.readAllLines(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<String> selectors() {
        return lines().stream().map(line -> line.replaceFirst(" throws=.*", "")).toList();
    }

    /** Without the prefix, the folder and the packages of the usual throwables. */
    public String shortened(String text) {
        return text.replace(prefix, "")
                .replace(path.toString(), "list")
                .replaceAll("throws=(java\\.lang|org\\.opentest4j)\\.", "throws=");
    }
}

package dev.galilean.testkit;

import dev.galilean.Galilean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The part of Apache Commons Codec 1.17.1's own tests that serves as a suite written elsewhere. */
public final class CodecSuite {
    private CodecSuite() {}

    public static Fork.Ended run(Fork fork) {
        return fork.main(
                ForkedSuite.class,
                "org.apache.commons.codec.net.*",
                "org.apache.commons.codec.language.MatchRatingApproachEncoderTest",
                "org.apache.commons.codec.language.RefinedSoundexTest");
    }

    /** A JVM with the release that the tests were written for, and with nothing else that they do not need. */
    public static Fork current() {
        String pack = Path.of(URI.create(Galilean.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toString()))
                .toString();
        return new Fork()
                .classPath(
                        entries -> entries.filter(
                                entry -> entry.equals(pack)
                                        || entry.endsWith("test-classes")
                                        || Path.of(entry)
                                                .getFileName()
                                                .toString()
                                                .matches(
                                                        "(junit-(jupiter|platform-(commons|engine|launcher))|opentest4j|commons-(codec|lang3|io)|assertj-core|asm|java-diff-utils|gson).*")));
    }

    /** A JVM with Commons Codec 1.15, against which six of the tests fail. */
    public static Fork old() {
        return withOldCodec(current());
    }

    public static Fork withOldCodec(Fork fork) {
        return fork.classPath(entries -> entries.map(entry -> entry.endsWith("commons-codec-1.17.1.jar")
                ? Fork.otherJar("commons-codec-1.15").toString()
                : entry));
    }

    /** With the suite's own classes in a folder, as in a build of that project. The agent leaves jars alone. */
    public static Fork unpacked(Fork fork, Path folder) {
        return fork.classPath(entries ->
                entries.map(entry -> entry.matches(".*commons-codec-.*-tests\\.jar") ? unpack(entry, folder) : entry));
    }

    private static String unpack(String jar, Path parent) {
        Path folder = parent.resolve(Path.of(jar).getFileName() + ".d");
        try (FileSystem zip = FileSystems.newFileSystem(Path.of(jar));
                Stream<Path> files = Files.walk(zip.getPath("/"))) {
            for (Path file : Files.exists(folder) ? List.<Path>of() : files.toList()) {
                Files.copy(file, Path.of(folder.toString(), file.toString()));
            }
            return folder.toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Fork withoutPack(Fork fork) {
        return fork.classPath(
                entries -> entries.filter(entry -> !entry.matches(".*[/\\\\](classes|galilean-[0-9.]+\\.jar)")));
    }

    /** A JVM for the JUnit 4 tests of Commons Codec 1.15, with this release of Commons Codec. */
    public static Fork ofJUnit4(String release) {

        return current()
                .onPlatform("1.10.5")
                .classPath(entries -> Stream.concat(
                        entries.filter(entry -> !entry.matches(".*commons-(codec|lang3).*")),
                        Stream.of("codec-" + release, "codec-1.15-tests", "lang3-3.8.1")
                                .map(jar -> Fork.otherJar("commons-" + jar).toString())));
    }

    public static Fork.Ended runJUnit4(Fork fork) {
        return fork.main(
                ForkedSuite.class,
                Stream.of(
                                "net.*",
                                "language.MatchRatingApproachEncoderTest",
                                "language.SoundexTest",
                                "digest.MurmurHash3Test",
                                "digest.XXHash32Test")
                        .map(name -> "org.apache.commons.codec." + name)
                        .toArray(String[]::new));
    }
}

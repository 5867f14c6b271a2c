package dev.galilean.testkit;

import dev.galilean.Galilean;
import java.net.URI;
import java.nio.file.Path;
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
        return current()
                .classPath(entries -> entries.map(entry -> entry.endsWith("commons-codec-1.17.1.jar")
                        ? Fork.otherJar("commons-codec-1.15").toString()
                        : entry));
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

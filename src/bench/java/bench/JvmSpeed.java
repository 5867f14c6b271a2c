package bench;

import dev.galilean.Galilean;
import dev.galilean.testkit.CodecSuite;
import dev.galilean.testkit.Fork;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.spi.ToolProvider;

/** What Galilean costs a whole JVM that runs a short suite, which uses nothing of it. */
final class JvmSpeed {
    private JvmSpeed() {}

    static void run() throws IOException, URISyntaxException {
        Path file = Files.writeString(
                Files.createDirectories(Path.of("target", "bench")).resolve("one-line.txt"),
                "org.apache.commons.codec.net.BCodecTest#testNullInput flaky -- may fail\n");
        Rounds rounds = new Rounds(
                2,
                61,
                suite(() -> CodecSuite.withoutPack(CodecSuite.current())),
                suite(withJar(fork -> fork)),
                suite(withJar(fork -> fork.with("galilean.expected.file", file))),
                suite(withJar(Fork::autoDetecting)));
        rounds.printRatio("a JVM running the Commons Codec tests: with only the dependency, over without", 1, 0);
        rounds.printRatio("  with a file", 2, 0);
        rounds.printRatio("  with every feature on", 3, 0);
    }

    static void polluters() throws IOException, URISyntaxException {
        new Rounds(
                        2,
                        41,
                        suite(withJar(fork -> fork)),
                        suite(withJar(fork -> fork.with("galilean.isolation.polluters", "report"))))
                .printRatio("a JVM running the Commons Codec tests: with polluters=report, over without", 1, 0);
    }

    private static Supplier<Fork> withJar(UnaryOperator<Fork> settings) throws IOException, URISyntaxException {
        String classes = Path.of(Galilean.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        String jar = jarOf(classes);
        return () -> settings.apply(
                CodecSuite.current().classPath(entries -> entries.map(entry -> entry.equals(classes) ? jar : entry)));
    }

    /** Users have a jar. A folder in its place would cost a look at the disk for each class of any library. */
    private static String jarOf(String classes) throws IOException {
        String jar = Files.createDirectories(Path.of("target", "bench"))
                .resolve("galilean.jar")
                .toString();
        ToolProvider tool = ToolProvider.findFirst("jar").orElseThrow();
        EngineSpeed.require(tool.run(System.out, System.err, "--create", "--file", jar, "-C", classes, ".") == 0);
        return jar;
    }

    private static Runnable suite(Supplier<Fork> fork) {
        return () -> EngineSpeed.require(CodecSuite.run(fork.get().optimizing()).count("passed") == 187);
    }
}

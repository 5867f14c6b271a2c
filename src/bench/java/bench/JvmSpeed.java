package bench;

import static java.util.stream.Collectors.joining;

import dev.galilean.Galilean;
import dev.galilean.testkit.CodecSuite;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import dev.galilean.testkit.Sources;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;

/** What Galilean costs a whole JVM that runs a short suite, which uses nothing of it. */
final class JvmSpeed {
    private JvmSpeed() {}

    static void run() throws IOException, URISyntaxException {
        Path file = Files.writeString(
                Files.createDirectories(Path.of("target", "bench")).resolve("one-line.txt"),
                "org.apache.commons.codec.net.BCodecTest#testNullInput flaky -- may fail\n");
        Rounds rounds = new Rounds(
                2,
                41,
                suite(() -> CodecSuite.withoutPack(CodecSuite.current())),
                suite(withJar(fork -> fork)),
                suite(withJar(fork -> fork.with("galilean.expected.file", file))),
                suite(withJar(Fork::autoDetecting)));
        rounds.printRatio("a JVM running the Commons Codec tests: with only the dependency, over without", 1, 0);
        rounds.printRatio("  with a file", 2, 0);
        rounds.printRatio("  with every feature on", 3, 0);
    }

    /** Six of the tests fail against an older Commons Codec. */
    static void listed() throws IOException, URISyntaxException {
        Path file = Files.createDirectories(Path.of("target", "bench")).resolve("six-lines.txt");
        Files.deleteIfExists(file);
        System.getProperties()
                .putIfAbsent("other.jars", Path.of("target", "other-jars").toString());
        Supplier<Fork> listing = withJar(fork -> CodecSuite.withOldCodec(fork).with("galilean.expected.file", file));
        CodecSuite.run(listing.get().with("galilean", "record"));
        new Rounds(
                        2,
                        41,
                        () -> EngineSpeed.require(CodecSuite.run(CodecSuite.withoutPack(CodecSuite.old())
                                                .optimizing())
                                        .count("failed")
                                == 6),
                        () -> EngineSpeed.require(
                                CodecSuite.run(listing.get().optimizing()).count("failed") == 0))
                .printRatio(
                        "a JVM in which six of the Commons Codec tests fail: with their lines, over without the jar",
                        1,
                        0);
    }

    static void polluters() throws IOException, URISyntaxException {
        new Rounds(
                        2,
                        41,
                        suite(withJar(fork -> fork)),
                        suite(withJar(fork -> fork.with("galilean.isolation.polluters", "report"))))
                .printRatio("a JVM running the Commons Codec tests: with polluters=report, over without", 1, 0);
    }

    /** Each class has four static fields and three tests. */
    static void pollutersScale() throws IOException {
        List<Runnable> runs = new ArrayList<>();
        for (int count : new int[] {300, 3000}) {
            Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("target", "bench")), "suite");
            Sources.compile(
                            folder,
                            Map.of(
                                    "generated",
                                    IntStream.range(0, count)
                                            .mapToObj(
                                                    i -> "class T" + i
                                                            + " { static int a, b; static List<Integer> c = new ArrayList<>(List.of(1));"
                                                            + " static Map<Integer, Integer> d = new HashMap<>(Map.of(1, 1)); @Test void x() {} @Test void y() {} @Test void z() {} }")
                                            .collect(joining("\n"))))
                    .close();
            runs.add(() -> EngineSpeed.require(new Fork()
                            .optimizing()
                            .lean()
                            .alsoOnClassPath(folder)
                            .with("galilean.isolation.polluters", "report")
                            .main(ForkedSuite.class, "generated.*")
                            .count("passed")
                    == 3L * count));
        }
        new Rounds(0, 5, runs.get(0), runs.get(1))
                .printRatio("a JVM with polluters=report: 3,000 classes, over 300", 1, 0);
    }

    static Supplier<Fork> withJar(UnaryOperator<Fork> settings) throws IOException, URISyntaxException {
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

    static Runnable suite(Supplier<Fork> fork) {
        return () -> EngineSpeed.require(CodecSuite.run(fork.get().optimizing()).count("passed") == 187);
    }
}

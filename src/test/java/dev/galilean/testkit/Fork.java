package dev.galilean.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.galilean.Galilean;
import dev.galilean.internal.agent.Agent;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** Runs a main class in a JVM of its own. Tests that do so carry the tag {@link #TAG}. */
public final class Fork {
    public static final String TAG = "forks";

    /** For a long test that the JUnit line has no part in. Only the profile {@code long} runs it. */
    public static final String ONCE = "once";

    /** For a test that takes many seconds. Only {@code .ci/release} runs it. */
    public static final String RELEASE = "release";

    static final String OUTCOME = "outcome: ";

    private static final String LEAN = "(galilean|junit-(jupiter|platform-(commons|engine|launcher|testkit))|opentest4j"
            + "|asm|java-diff-utils|gson|assertj-core|mockito-core|byte-buddy|objenesis|kotlin-stdlib).*";

    private final List<String> options = new ArrayList<>();
    private final Map<String, String> variables = new HashMap<>();
    private List<String> launcher = List.of();
    private boolean optimizing;
    private List<String> classPath =
            List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
    private String javaHome = System.getProperty("java.home");
    private Path directory = Path.of(".");

    /** What a JVM that has ended left behind. */
    public record Ended(int exitCode, String output) {
        public List<String> outcomes() {
            return output.lines()
                    .filter(line -> line.startsWith(OUTCOME))
                    .map(line -> line.substring(OUTCOME.length()))
                    .toList();
        }

        public long count(String status) {
            return outcomes().stream()
                    .filter(outcome -> outcome.endsWith(" " + status))
                    .count();
        }
    }

    /** With the compiler and the collector as a user's JVM has them. Most tests end too soon for that to pay. */
    public Fork optimizing() {
        optimizing = true;
        return this;
    }

    /** Without the frameworks, whose jars take long to open, and leave much for each collection and dump to go over. */
    public Fork lean() {
        return classPath(entries -> entries.filter(entry -> !entry.endsWith(".jar")
                || Path.of(entry).getFileName().toString().matches(LEAN)));
    }

    public Fork option(String option) {
        options.add(option);
        return this;
    }

    public Fork with(String key, Object value) {
        return option("-D" + key + "=" + value);
    }

    public Fork variable(String name, String value) {
        variables.put(name, value);
        return this;
    }

    public Fork alsoOnClassPath(Path entry) {
        return classPath(entries -> Stream.concat(entries, Stream.of(entry.toString())));
    }

    /** With Galilean as its agent. Where that is a folder, a jar with only the manifest stands in. */
    public Fork withAgent() {
        String own = Path.of(URI.create(Galilean.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toString()))
                .toString();
        return option("-javaagent:" + (own.endsWith(".jar") ? own : AgentJar.PATH));
    }

    private static final class AgentJar {
        static final Path PATH = write();

        private static Path write() {
            Manifest manifest = new Manifest();
            Map.of("Manifest-Version", "1.0", "Premain-Class", Agent.class.getName(), "Can-Retransform-Classes", "true")
                    .forEach(manifest.getMainAttributes()::putValue);
            try {
                Path jar = Files.createTempFile("galilean-agent", ".jar");
                jar.toFile().deleteOnExit();
                new JarOutputStream(Files.newOutputStream(jar), manifest).close();
                return jar;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    public Fork autoDetecting() {
        return with("junit.jupiter.extensions.autodetection.enabled", true);
    }

    /** With JUnit's interceptor setting on. */
    public Fork intercepting() {
        return with("junit.platform.launcher.interceptors.enabled", true);
    }

    /** A jar that {@code src/versions} fetches. Aborts the test if that has not been done. */
    public static Path otherJar(String name) {
        Path jar = Path.of(System.getProperty("other.jars"), name + ".jar");
        assumeTrue(Files.exists(jar), "This test needs " + name + ". Run mvn -f src/versions first.");
        return jar;
    }

    public static boolean hasOtherJdk() {
        return !System.getProperty("other.jdk", "").isBlank();
    }

    public Fork in(Path workingDirectory) {
        directory = workingDirectory;
        return this;
    }

    public Fork classPath(UnaryOperator<Stream<String>> change) {
        classPath = change.apply(classPath.stream()).toList();
        return this;
    }

    public Ended suite(Class<?> fixture) {
        return main(ForkedSuite.class, fixture.getName());
    }

    public Ended main(Class<?> main, String... arguments) {
        return main(main.getName(), arguments);
    }

    public Ended main(String main, String... arguments) {
        try {
            Path log = Files.createTempFile("galilean-fork", ".log");
            Process process =
                    builder(main, arguments).redirectOutput(log.toFile()).start();
            try {
                assertThat(process.waitFor(5, TimeUnit.MINUTES))
                        .as("the JVM ends")
                        .isTrue();
                return new Ended(process.exitValue(), new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
            } finally {
                process.destroyForcibly();
                Files.delete(log);
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public ProcessBuilder builder(Class<?> main, String... arguments) {
        return builder(main.getName(), arguments);
    }

    private ProcessBuilder builder(String main, String... arguments) {
        List<String> command = new ArrayList<>(launcher);
        command.add(Path.of(javaHome, "bin", "java").toString());
        if (!optimizing) {
            // A collector's threads spin while they wait for each other, if another JVM has the other core.
            boolean namesCollector = options.stream().anyMatch(option -> option.matches("-XX:\\+Use\\w+GC"));
            command.add(namesCollector ? "-XX:ParallelGCThreads=1" : "-XX:+UseSerialGC");
            command.add("-XX:TieredStopAtLevel=1");
        }
        command.addAll(options);
        command.add(main);
        command.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(directory.toFile()).redirectErrorStream(true);
        builder.environment().putAll(variables);
        builder.environment().put("CLASSPATH", String.join(File.pathSeparator, classPath));
        return builder;
    }

    /** With all of this release of the JUnit Platform, and its Jupiter and Vintage, in place of the build's. */
    public Fork onPlatform(String version) {
        if (version.equals("1.14.5") && JUnitLine.version().equals("5.14.5")) {
            return classPath(entries -> Stream.concat(
                            entries,
                            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                                    .filter(entry -> entry.contains("junit-")))
                    .distinct());
        }
        Path jar = otherJar("junit-platform-console-standalone-" + version);
        return classPath(entries -> Stream.concat(
                entries.filter(entry -> !Path.of(entry).getFileName().toString().startsWith("junit-")),
                Stream.of(jar.toString())));
    }

    /** With classes and methods in a random order, in Turkey, and in a time zone that is far from UTC. */
    public Fork elsewhere() {
        return with("junit.jupiter.testclass.order.default", "org.junit.jupiter.api.ClassOrderer$Random")
                .with("junit.jupiter.testmethod.order.default", "org.junit.jupiter.api.MethodOrderer$Random")
                .with("junit.jupiter.execution.order.random.seed", 27)
                .with("user.language", "tr")
                .with("user.country", "TR")
                .with("user.timezone", "Pacific/Auckland");
    }

    /** With a clock that is 400 days ahead. Aborts the test if faketime is not installed. */
    public Fork aYearLater() {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .anyMatch(folder -> new File(folder, "faketime").canExecute()),
                "faketime is not installed");
        // Without the first setting, no thread of a JVM can wait.
        launcher = List.of(
                "env",
                "FAKETIME_FORCE_MONOTONIC_FIX=0",
                "NO_FAKE_STAT=1",
                "faketime",
                "-m",
                "--exclude-monotonic",
                "-f",
                "+400d");
        return this;
    }

    /** On the second JDK. Aborts the test if the build was told of none. */
    public Fork onOtherJdk() {
        assumeTrue(hasOtherJdk(), "The build was told of no second JDK");
        javaHome = System.getProperty("other.jdk");
        return this;
    }
}

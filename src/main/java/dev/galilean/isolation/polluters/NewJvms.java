package dev.galilean.isolation.polluters;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.io.File;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts JVMs like this one, as it was before any test had run. */
final class NewJvms {
    // Whatever opens a port, or writes a file.
    private static final Pattern NOT_PASSED_ON = Pattern.compile(
            "(?i)-agentlib:jdwp.*|-Xrunjdwp.*|-Xdebug|-agentpath:.*|-javaagent:.*(jacoco|coverage|kover|jcov|idea_rt|debugger).*|-Xlog.*|-XX:.*(Flight|HeapDump|ArchiveClasses|AOTCacheOutput|ErrorFile|LogFile).*"
                    + "|-D(com\\.sun\\.management\\.|jdk\\.module\\.).*|-Djava\\.security\\.manager=.*gradle.*");
    private static final Pattern OF_THIS_JVM =
            Pattern.compile("java\\.class\\.path|sun\\.java\\.command|jdk\\.module\\..*|com\\.sun\\.management\\..*");
    // Tests run in the order in which they are named.
    private static final List<String> UNSET = List.of(
            Settings.EXPECTED_MODE,
            Settings.REPORT_JSON,
            Settings.REPORT_MARKDOWN,
            Settings.RESULTS_FOLDER,
            Settings.POLLUTERS,
            Settings.FIELDS_LEAKS,
            Settings.DETAILS_OUTPUT,
            "junit.jupiter.testmethod.order.default",
            "junit.jupiter.testclass.order.default",
            "cucumber.plugin");

    private final Map<String, String> properties = new HashMap<>();
    private final Set<String> classPath = new LinkedHashSet<>();
    private final File folder = Settings.workingDirectory().toFile();
    private final Secrets secrets;
    private int started;
    private String lastWords = "";

    NewJvms(Settings settings, Set<String> keys) {
        secrets = settings.secrets();
        System.getProperties().stringPropertyNames().stream()
                .filter(OF_THIS_JVM.asMatchPredicate().negate())
                .forEach(key -> properties.put(key, System.getProperty(key, "")));
        keys.stream()
                .filter(OF_THIS_JVM.asMatchPredicate().negate())
                .forEach(key ->
                        properties.put(key, settings.parameters().apply(key).orElse("")));
        UNSET.forEach(key -> properties.put(key, ""));
        TestFollower.PARALLEL.forEach(key -> properties.put(key, "false"));
        // This mode writes no file, and still skips what the file says to skip.
        properties.put(
                Settings.SHORT_MODE, settings.text(Settings.EXPECTED_MODE).equalsIgnoreCase("off") ? "off" : "lenient");
        add(Settings.classLoader());
        // Surefire hides the launcher that it has brought.
        Stream.of("java.class.path", "surefire.real.class.path")
                .flatMap(key -> Stream.of(System.getProperty(key, "").split(File.pathSeparator, -1)))
                .forEach(classPath::add);
    }

    /** The console launcher and some build tools load the tests themselves. */
    void add(@Nullable ClassLoader loader) {
        if (loader != null) {
            add(loader.getParent());
        }
        for (URL url : loader instanceof URLClassLoader own ? own.getURLs() : new URL[0]) {
            if (url.getProtocol().equals("file")) {
                classPath.add(new File(URLDecoder.decode(url.getPath().replace("+", "%2B"), StandardCharsets.UTF_8))
                        .getPath());
            }
        }
    }

    int started() {
        return started;
    }

    /** The last line that the last one has printed, which may say why it gave no result. */
    String lastWords() {
        return lastWords;
    }

    /** The result of each round; {@link Rerun#NOT_RUN} for those that the JVM did not get to in this time. */
    List<String> run(List<Rerun.Round> rounds, Duration patience) throws IOException, InterruptedException {
        started++;
        Path arguments = Files.createTempFile("galilean-rerun", ".txt");
        Path output = Files.createTempFile("galilean-rerun", ".log");
        Stream.of(arguments, output).forEach(file -> file.toFile().deleteOnExit());
        // A command line is too short for a class path.
        Files.write(
                arguments,
                arguments()
                        .map(each -> '"'
                                + each.replace("\\", "\\\\")
                                        .replace("\"", "\\\"")
                                        .replace("\n", "\\n")
                                + '"')
                        .toList(),
                Charset.forName(System.getProperty("native.encoding")));
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(), "@" + arguments)
                .directory(folder)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        // What these have is among the options already.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process jvm = builder.start();
        try {
            ObjectOutputStream job = new ObjectOutputStream(jvm.getOutputStream());
            job.writeObject(new Rerun.Job(properties, rounds));
            job.flush();
            lastWords = jvm.waitFor(patience.toMillis(), TimeUnit.MILLISECONDS)
                    ? ""
                    : "it was ended after " + patience.toSeconds() + " seconds";
        } catch (IOException hasNotStarted) {
            lastWords = "";
        } finally {
            jvm.descendants().forEach(ProcessHandle::destroyForcibly);
            jvm.destroyForcibly().onExit().join();
        }
        List<String> results = new ArrayList<>();
        boolean wasEnded = !lastWords.isEmpty();
        try (Stream<String> lines = Files.lines(output, StandardCharsets.ISO_8859_1)) {
            lines.forEach(line -> {
                if (line.contains(Rerun.RESULT)) {
                    results.add(line.substring(line.indexOf(Rerun.RESULT) + Rerun.RESULT.length()));
                } else if (!wasEnded) {
                    lastWords = PlainText.firstLine(secrets.mask(line, false), 300);
                }
            });
        }
        Files.delete(arguments);
        Files.delete(output);
        results.addAll(Collections.nCopies(rounds.size(), Rerun.NOT_RUN));
        return results.subList(0, rounds.size());
    }

    private Stream<String> arguments() {
        List<String> modules = Stream.of(Rerun.class.getModule().getName(), System.getProperty("jdk.module.main"))
                .filter(Objects::nonNull)
                .map(name -> "--add-modules=" + name)
                .toList();
        return Stream.of(
                        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                                .filter(NOT_PASSED_ON.asMatchPredicate().negate())
                                .toList(),
                        modules,
                        List.of(
                                "-cp",
                                classPath.stream()
                                        .filter(entry -> !entry.isEmpty())
                                        .collect(joining(File.pathSeparator)),
                                Rerun.class.getName()))
                .flatMap(List::stream);
    }
}

package dev.galilean.isolation.polluters;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.io.BufferedReader;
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
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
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
    // A JVM reads these as it starts. All other properties come with its job, so that they stand in no file.
    private static final Pattern NEEDED_AT_START = Pattern.compile(
            "(?s)-D(?!.*(?i:password|secret|token).*=)(java|jdk|sun|file|native|stdout|stderr|user|line)\\..*");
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
    // Some file systems keep only whole seconds.
    private final long startOfRun = System.currentTimeMillis() / 1000 * 1000;
    private int started;
    private volatile String lastWords = "";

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

    /** The answers that the JVM has given in this time. */
    List<String> run(Job job, Duration patience) throws IOException, InterruptedException {
        started++;
        lastWords = "";
        Path options = Files.createTempFile("galilean-rerun", ".txt");
        try {
            // A command line is too short for a class path.
            Files.write(
                    options,
                    options()
                            .map(each -> '"'
                                    + each.replace("\\", "\\\\")
                                            .replace("\"", "\\\"")
                                            .replace("\n", "\\n")
                                    + '"')
                            .toList(),
                    Charset.forName(System.getProperty("native.encoding")));
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString()));
            passedOn().filter(NEEDED_AT_START.asMatchPredicate()).forEach(command::add);
            command.addAll(List.of("@" + options, Rerun.class.getName(), options.toString()));
            ProcessBuilder builder =
                    new ProcessBuilder(command).directory(folder).redirectErrorStream(true);
            // What these have is among the options already.
            builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
            return answersOf(builder.start(), job, patience);
        } finally {
            Files.deleteIfExists(options);
        }
    }

    private List<String> answersOf(Process jvm, Job job, Duration patience) throws InterruptedException {
        Queue<String> answers = new ConcurrentLinkedQueue<>();
        Thread reader = new Thread(() -> read(jvm, answers), Names.OWN_THREAD + "rerun");
        reader.setDaemon(true);
        reader.start();
        boolean hasEnded = true;
        try {
            ObjectOutputStream input = new ObjectOutputStream(jvm.getOutputStream());
            input.writeObject(new Rerun.Input(properties, startOfRun, job));
            input.flush();
            hasEnded = jvm.waitFor(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (IOException ignored) {
            // It has not started, and its last words say why.
        } finally {
            jvm.descendants().forEach(ProcessHandle::destroyForcibly);
            // The process's own method would close its output before that has been read.
            jvm.toHandle().destroyForcibly();
            jvm.onExit().join();
        }
        // A process that a test has left may hold the output open.
        reader.join(TimeUnit.SECONDS.toMillis(5));
        lastWords = hasEnded
                ? PlainText.firstLine(secrets.mask(lastWords, false), 300)
                : "it was ended after " + patience.toSeconds() + " seconds";
        return List.copyOf(answers);
    }

    private void read(Process jvm, Queue<String> answers) {
        try (BufferedReader output = jvm.inputReader()) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                int answer = line.indexOf(Rerun.ANSWER);
                if (answer >= 0) {
                    answers.add(
                            URLDecoder.decode(line.substring(answer + Rerun.ANSWER.length()), StandardCharsets.UTF_8));
                } else {
                    lastWords = line;
                }
            }
        } catch (IOException | IllegalArgumentException ignored) {
            // The missing answers count as not run.
        }
    }

    private static Stream<String> passedOn() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(NOT_PASSED_ON.asMatchPredicate().negate());
    }

    private Stream<String> options() {
        return Stream.of(
                        passedOn().filter(option -> !option.startsWith("-D")),
                        Stream.of(Rerun.class.getModule().getName(), System.getProperty("jdk.module.main"))
                                .filter(Objects::nonNull)
                                .map(name -> "--add-modules=" + name),
                        Stream.of(
                                "-cp",
                                classPath.stream()
                                        .filter(entry -> !entry.isEmpty())
                                        .collect(joining(File.pathSeparator))))
                .flatMap(each -> each);
    }
}

package dev.galilean.internal.junit;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What differs between Maven and Gradle: where the tests' resources are, and the commands to suggest. */
public final class BuildTool {
    private static final Pattern GRADLES_CLASSES =
            Pattern.compile("[/\\\\]classes[/\\\\](?:java|kotlin|groovy|scala)[/\\\\]([\\w-]+)[/\\\\]?$");
    // Between double quotes, these mean the same to bash, PowerShell and cmd.
    private static final Pattern SAFE = Pattern.compile("[\\p{L}\\p{N}_.,:=/#*+@~() -]*");

    private static final Pattern PROFILES =
            Pattern.compile("(?:^|\\s)(?:-P|--activate-profiles=?)\\s*([\\w,.-]+)(?!\\S)");
    // Surefire and Failsafe give a fork their folder, a name for dumps, and the file with their configuration.
    private static final Pattern BOOTER =
            Pattern.compile(".*?(?:surefirebooter\\S*\\.jar|ForkedBooter) (.+) \\S+-jvmRun\\d+ (\\S+).*");

    private BuildTool() {}

    /** The folder in which the build was started. Without the extension or the plugin, the best guess. */
    public static Path root() {
        String given = System.getProperty(Settings.BUILD_ROOT);
        Path maven = Path.of(System.getenv().getOrDefault("MAVEN_PROJECTBASEDIR", "."));
        return given != null
                ? Path.of(given)
                : Settings.workingDirectory().startsWith(maven) ? maven : Settings.workingDirectory();
    }

    /** The Gradle task, or else the path from the root to the working directory, which is empty for the root itself. */
    public static String module() {
        Path folder = Settings.workingDirectory();
        Path path = folder.startsWith(root()) ? root().relativize(folder) : folder.getFileName();
        return System.getProperty(Settings.GRADLE_TASK, String.valueOf(path).replace(File.separatorChar, '/'));
    }

    /** The settings for the file and the tags, as key=value. What a POM gives to one module must not go to all. */
    public static List<String> toRepeat(Settings settings) {
        String typed = isGradle() ? null : typedForMaven();
        return Stream.of(Settings.EXPECTED_FILE, Settings.EXPECTED_TAGS, Settings.EXPECTED_RECORD_ON)
                .filter(key -> !settings.text(key).isEmpty() && (typed == null || typed.contains(key + "=")))
                .map(key -> key + "=" + settings.text(key).replace(File.separatorChar, '/'))
                .toList();
    }

    /** Null if that is not known. Maven 4 does not set the variable, so the extension stands in. */
    private static @Nullable String typedForMaven() {
        return System.getenv().getOrDefault("MAVEN_CMD_LINE_ARGS", System.getProperty(Settings.MAVEN_ARGUMENTS));
    }

    /** The folder under {@code src} whose tests are running. Gradle puts their classes first on the class path. */
    public static String sourceSet() {
        return Stream.of(System.getProperty("java.class.path", "").split(File.pathSeparator, -1))
                .flatMap(entry -> GRADLES_CLASSES.matcher(entry).results())
                .map(match -> match.group(1))
                .filter(name -> !name.equals("main") && !name.equals("testFixtures"))
                .findFirst()
                .orElse("test");
    }

    /**
     * A command that works in bash, PowerShell and cmd.
     *
     * @param tests each a class's name, with {@code #} and a method's name or without
     * @param settings each as key=value. One that no quoting would keep as it is gets three dots for its value
     */
    public static String command(List<String> tests, List<String> settings) {
        List<String> patterns = tests.stream()
                .map(BuildTool::pattern)
                .filter(each -> !each.isEmpty())
                .distinct()
                .toList();
        boolean hasPlugin = System.getProperty(Settings.GRADLE_TASK) != null;
        StringJoiner command = new StringJoiner(" ");
        if (isGradle()) {
            command.add("gradle").add(quoted(System.getProperty(Settings.GRADLE_TASK, sourceSet())));
            patterns.forEach(each -> command.add("--tests").add(quoted(each.replace('#', '.'))));
        } else {
            mavenArguments(String.join(",", patterns)).forEach(each -> command.add(quoted(each)));
        }
        for (String setting : settings) {
            String safe =
                    SAFE.matcher(setting).matches() ? setting : setting.substring(0, setting.indexOf('=')) + "=...";
            command.add(quoted((isGradle() ? "-P" : "-D") + safe));
        }
        return command
                + (isGradle() && !hasPlugin && !settings.isEmpty()
                        ? " (with the plugin dev.galilean in the build's settings)"
                        : "");
    }

    /** Runs two tests. Methods keep their order, and so do classes under Gradle, which has no option for it. */
    public static String commandInOrder(String first, String second) {
        int order = first.replaceAll("[$#].*", "").compareTo(second.replaceAll("[$#].*", ""));
        return command(
                List.of(first, second),
                isGradle() || order == 0
                        ? List.of()
                        : List.of("surefire.runOrder=" + (order < 0 ? "" : "reverse") + "alphabetical"));
    }

    public static boolean isGradle() {
        return System.getProperty("org.gradle.test.worker") != null || System.getProperty(Settings.GRADLE_TASK) != null;
    }

    /** In a module that lacks the tests, Surefire and Failsafe fail unless they are told not to. */
    private static List<String> mavenArguments(String tests) {
        boolean isFailsafe = isFailsafe();
        List<String> arguments = new ArrayList<>(List.of("mvn", isFailsafe ? "verify" : "test"));
        PROFILES.matcher(Objects.toString(typedForMaven(), ""))
                .results()
                .forEach(profiles -> arguments.add("-P" + profiles.group(1)));
        if (!tests.isEmpty()) {
            arguments.addAll(isFailsafe ? List.of("-Dit.test=" + tests, "-Dtest=none") : List.of("-Dtest=" + tests));
            boolean hasModules = !module().isEmpty();
            arguments.addAll(isFailsafe || hasModules ? List.of("-Dsurefire.failIfNoSpecifiedTests=false") : List.of());
            arguments.addAll(isFailsafe && hasModules ? List.of("-Dfailsafe.failIfNoSpecifiedTests=false") : List.of());
        }
        return arguments;
    }

    /** Both start the same booter. Its configuration says where reports go. */
    private static boolean isFailsafe() {
        Matcher booter = BOOTER.matcher(System.getProperty("sun.java.command", ""));
        if (!booter.matches()) {
            return Stream.of(new Throwable().getStackTrace())
                    .anyMatch(frame -> frame.getClassName().contains(".plugin.failsafe."));
        }
        Properties configuration = new Properties();
        try (InputStream in = new FileInputStream(new File(booter.group(1), booter.group(2)))) {
            configuration.load(in);
            return configuration.getProperty("reportsDirectory", "").matches(".*failsafe[^/\\\\]*");
        } catch (IOException isGone) {
            return false;
        }
    }

    /** No quoting keeps a dollar sign in all three shells, so a wildcard stands for it. */
    private static String pattern(String test) {
        String pattern = test.replace('$', '*');
        String name = "[\\p{L}\\p{N}_.*]+";
        return pattern.matches(name + "(#" + name + ")?")
                ? pattern
                : pattern.matches(name + "#.*") ? pattern.substring(0, pattern.indexOf('#')) : "";
    }

    /** PowerShell splits an option at its first dot. */
    private static String quoted(String argument) {
        return argument.matches("[\\w:=-]+") ? argument : '"' + argument + '"';
    }
}

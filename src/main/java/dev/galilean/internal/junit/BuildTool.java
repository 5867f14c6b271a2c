package dev.galilean.internal.junit;

import java.io.File;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What differs between Maven and Gradle: where the tests' resources are, and the commands to suggest. */
public final class BuildTool {
    private static final Pattern GRADLES_CLASSES =
            Pattern.compile("[/\\\\]classes[/\\\\](?:java|kotlin|groovy|scala)[/\\\\]([\\w-]+)[/\\\\]?$");
    // Between double quotes, these mean the same to bash, PowerShell and cmd.
    private static final Pattern SAFE = Pattern.compile("[\\p{L}\\p{N}_.,:=/#*+@~() -]*");

    private BuildTool() {}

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
        boolean hasScript = System.getProperty(Settings.GRADLE_TASK) != null;
        StringJoiner command = new StringJoiner(" ");
        if (isGradle()) {
            command.add("gradle").add(quoted(System.getProperty(Settings.GRADLE_TASK, sourceSet())));
            patterns.forEach(each -> command.add("--tests").add(quoted(each.replace('#', '.'))));
        } else {
            command.add("mvn test" + (patterns.isEmpty() ? "" : " " + quoted("-Dtest=" + String.join(",", patterns))));
        }
        for (String setting : settings) {
            String safe =
                    SAFE.matcher(setting).matches() ? setting : setting.substring(0, setting.indexOf('=')) + "=...";
            command.add(quoted((isGradle() ? "-P" : "-D") + safe));
        }
        return command
                + (isGradle() && !hasScript && !settings.isEmpty()
                        ? " (with galilean.gradle applied to the build)"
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

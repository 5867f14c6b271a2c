package dev.galilean.gradle;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.junit.Settings;
import dev.galilean.launch.BuildRules;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gradle.api.Project;
import org.gradle.api.provider.ProviderFactory;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.testing.Test;
import org.gradle.api.tasks.testing.logging.TestExceptionFormat;

/** Works out the settings and the expected-failures file of a test task. Ask it only when the build has been configured. */
record TaskSettings(Project project, Test task) {
    /** Galilean's project properties and system properties. */
    static Map<String, String> typed(ProviderFactory providers) {
        Map<String, String> typed = new TreeMap<>();
        for (String prefix : List.of(Settings.SHORT_MODE, Settings.INTERCEPTORS)) {
            typed.putAll(providers.systemPropertiesPrefixedBy(prefix).get());
            typed.putAll(providers.gradlePropertiesPrefixedBy(prefix).get());
        }
        // "-Pgalilean" alone must be refused like any other value that is no mode.
        typed.replace(Settings.SHORT_MODE, "", "?");
        return typed;
    }

    /** It starts with the build's name if that is an included one. */
    String path() {
        return project.getBuildTreePath().replaceFirst(":$", "") + ":" + task.getName();
    }

    Map<String, String> forTheTests() {
        Map<String, String> settings = typed(project.getProviders());
        settings.put(Settings.GRADLE_TASK, path());
        settings.put(
                Settings.GRADLE_FILE,
                task.getWorkingDir()
                        .toPath()
                        .relativize(ownFile().toPath())
                        .toString()
                        .replace(File.separatorChar, '/'));
        if (task.getTestLogging().getExceptionFormat() != TestExceptionFormat.FULL) {
            settings.put(Settings.GRADLE_HIDES_MESSAGES, "true");
        }
        // Tasks that run the same tests with the same file would remove each other's lines, so each records under its
        // own tag.
        for (String key :
                sharesItsFile() ? List.of(Settings.EXPECTED_TAGS, Settings.EXPECTED_RECORD_ON) : List.<String>of()) {
            settings.put(
                    key,
                    Stream.of(value(key), "task-" + task.getName().toLowerCase(Locale.ROOT))
                            .filter(tags -> !tags.isEmpty())
                            .collect(joining(",")));
        }
        for (String key : List.of(Settings.INTERCEPTORS, Settings.DETAILS_VALUES)) {
            if (!value(key).isEmpty()) {
                settings.put(key, value(key));
            }
        }
        return settings;
    }

    boolean bypassesCaches() {
        return BuildRules.bypassesCaches(key -> List.of(value(key)));
    }

    File file() {
        String named = value(Settings.EXPECTED_FILE);
        String resource = named.replaceFirst("(?i)^classpath:\\s*/*", "");
        return named.isEmpty()
                ? ownFile()
                : resource.equals(named)
                        ? task.getWorkingDir()
                                .toPath()
                                .resolve(named)
                                .normalize()
                                .toFile()
                        : amongResources(resource);
    }

    /** What the tests get for a key: from the command line, the task, or junit-platform.properties. */
    private String value(String key) {
        Properties saved = new Properties();
        for (File folder : resources()) {
            var file = project.getLayout()
                    .getProjectDirectory()
                    .file(new File(folder, "junit-platform.properties").getPath());
            try {
                saved.load(new ByteArrayInputStream(
                        project.getProviders().fileContents(file).getAsBytes().getOrElse(new byte[0])));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        String ofTask = Objects.toString(task.getSystemProperties().get(key), saved.getProperty(key, ""));
        return typed(project.getProviders()).getOrDefault(key, ofTask).strip();
    }

    /** A further task of a source set has its name in that of its file. */
    private File ownFile() {
        String sourceSet = sourceSet().map(SourceSet::getName).orElse("");
        File ofTask = amongResources(Settings.DEFAULT_FILE.replace(".txt", "-" + task.getName() + ".txt"));
        boolean isFurther = sourceSet.isEmpty()
                || ofTask.exists()
                || project.getTasks().withType(Test.class).getNames().contains(sourceSet);
        return isFurther && !task.getName().equals(sourceSet) ? ofTask : amongResources(Settings.DEFAULT_FILE);
    }

    private boolean sharesItsFile() {
        return List.copyOf(project.getTasks().withType(Test.class)).stream()
                .anyMatch(other -> !other.equals(task)
                        && other.getTestClassesDirs() != null
                        && !Collections.disjoint(
                                other.getTestClassesDirs().getFiles(),
                                task.getTestClassesDirs().getFiles())
                        && new TaskSettings(project, other).file().equals(file()));
    }

    private File amongResources(String name) {
        return resources().stream()
                .map(folder -> new File(folder, name))
                .filter(File::exists)
                .findFirst()
                .orElse(new File(resources().get(0), name));
    }

    private List<File> resources() {
        return sourceSet()
                .map(found -> List.copyOf(found.getResources().getSrcDirs()))
                .filter(folders -> !folders.isEmpty())
                .orElse(List.of(project.file("src/test/resources")));
    }

    private Optional<SourceSet> sourceSet() {
        return Stream.ofNullable(
                        task.getTestClassesDirs() == null
                                ? null
                                : project.getExtensions().findByType(SourceSetContainer.class))
                .flatMap(SourceSetContainer::stream)
                .filter(each -> !Collections.disjoint(
                        each.getOutput().getClassesDirs().getFiles(),
                        task.getTestClassesDirs().getFiles()))
                .findFirst();
    }
}

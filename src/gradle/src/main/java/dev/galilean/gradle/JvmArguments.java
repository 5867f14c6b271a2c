package dev.galilean.gradle;

import dev.galilean.internal.junit.Settings;
import dev.galilean.launch.BuildRules;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import javax.inject.Inject;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.logging.Logging;
import org.gradle.api.provider.MapProperty;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Internal;
import org.gradle.process.CommandLineArgumentProvider;

/** The options of a test JVM that has Galilean. Only the settings are an input of the task, as the paths differ from build to build. */
abstract class JvmArguments implements CommandLineArgumentProvider {
    private final Provider<? extends Supplier<Map<String, String>>> results;

    @Inject
    public JvmArguments(Provider<? extends Supplier<Map<String, String>>> results) {
        this.results = results;
    }

    @Input
    public abstract MapProperty<String, String> getSettings();

    @Internal
    public abstract ConfigurableFileCollection getClassPath();

    @Internal
    public abstract ConfigurableFileCollection getClasses();

    @Override
    public Iterable<String> asArguments() {
        List<String> arguments = new ArrayList<>();
        File jar = BuildRules.ownJar(getClassPath().getFiles()).orElse(null);
        Map<String, String> settings = new TreeMap<>(getSettings().get());
        if (jar != null) {
            settings.putAll(results.get().get());
            boolean isModular =
                    getClasses().getFiles().stream().anyMatch(folder -> new File(folder, "module-info.class").exists());
            settings.putIfAbsent(
                    Settings.INTERCEPTORS,
                    String.valueOf(BuildRules.canIntercept(getClassPath().getFiles(), isModular)));
            try {
                BuildRules.agentOption(jar)
                        .filter(unused -> !"false".equalsIgnoreCase(settings.get(Settings.DETAILS_VALUES)))
                        .ifPresent(arguments::add);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        } else if (getClassPath().getFiles().stream()
                .anyMatch(file -> file.getName().startsWith("junit-jupiter-api-"))) {
            Logging.getLogger(JvmArguments.class)
                    .warn(
                            "Galilean WARNING: The plugin could not add Galilean to the tests of {}. Add dev.galilean:galilean to their dependencies.",
                            settings.get(Settings.GRADLE_TASK));
        }
        settings.forEach((key, value) -> arguments.add("-D" + key + "=" + value));
        return arguments;
    }
}

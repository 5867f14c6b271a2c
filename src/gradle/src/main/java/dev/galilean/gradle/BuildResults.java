package dev.galilean.gradle;

import dev.galilean.expected.report.BuildSummary;
import dev.galilean.internal.junit.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javax.inject.Inject;
import org.gradle.api.invocation.Gradle;
import org.gradle.api.logging.Logging;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.Provider;
import org.gradle.api.services.BuildService;
import org.gradle.api.services.BuildServiceParameters;
import org.gradle.tooling.events.FinishEvent;
import org.gradle.tooling.events.OperationCompletionListener;
import org.gradle.tooling.events.task.TaskFailureResult;
import org.gradle.tooling.events.task.TaskFinishEvent;
import org.gradle.tooling.events.task.TaskSuccessResult;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the folder in which the test JVMs leave their results. Gradle closes it when the build has ended, and it then prints the summary.
 * Included builds share it, though each loads the plugin anew. So they know it only by the JDK's interfaces.
 */
abstract class BuildResults
        implements BuildService<BuildResults.Parameters>,
                OperationCompletionListener,
                AutoCloseable,
                Predicate<String>,
                Supplier<Map<String, String>> {
    interface Parameters extends BuildServiceParameters {
        Property<String> getRoot();

        /** Empty unless the command line has a setting for Galilean. */
        ListProperty<String> getIncludedBuilds();
    }

    private final Set<String> testTasks = new TreeSet<>();
    private final Set<String> leftOut = new TreeSet<>();
    private final Set<String> strangers = new TreeSet<>();
    private @Nullable Path folder;

    @Inject
    public BuildResults() {}

    static Provider<BuildResults> of(org.gradle.api.initialization.Settings settings) {
        Gradle root = settings.getGradle();
        for (Gradle parent = root.getParent(); parent != null; parent = parent.getParent()) {
            root = parent;
        }
        return root.getSharedServices().registerIfAbsent("galilean", BuildResults.class, service -> {
            service.getParameters().getRoot().set(settings.getRootDir().getPath());
            service.getParameters()
                    .getIncludedBuilds()
                    .set(settings.getGradle().getIncludedBuilds().stream()
                            .filter(unused ->
                                    !TaskSettings.typed(settings.getProviders()).isEmpty())
                            .map(build -> ":" + build.getName() + ":")
                            .toList());
        });
    }

    /** Takes the path of a test task that is about to run, or to be found up to date. */
    @Override
    public synchronized boolean test(String task) {
        testTasks.add(task);
        return true;
    }

    /** The system properties by which a test JVM finds the build. */
    @Override
    public synchronized Map<String, String> get() {
        try {
            folder = folder != null ? folder : Files.createTempDirectory("galilean-results");
            return Map.of(
                    Settings.RESULTS_FOLDER,
                    folder.toString(),
                    Settings.BUILD_ROOT,
                    getParameters().getRoot().get());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public synchronized void onFinish(FinishEvent event) {
        String path =
                event instanceof TaskFinishEvent task ? task.getDescriptor().getTaskPath() : "";
        if (testTasks.contains(path)) {
            if (event.getResult() instanceof TaskSuccessResult result
                    && (result.isUpToDate() || result.isFromCache())) {
                leftOut.add(path);
            }
        } else if (path.matches(".*(:test|Test)")
                && (event.getResult() instanceof TaskSuccessResult || event.getResult() instanceof TaskFailureResult)) {
            strangers.add(path);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        List<String> notes = new ArrayList<>();
        if (!leftOut.isEmpty()) {
            notes.add("Left out, as they are up to date or from the cache: " + String.join(", ", leftOut));
        }
        for (String build : getParameters().getIncludedBuilds().get()) {
            List<String> missed =
                    strangers.stream().filter(task -> task.startsWith(build)).toList();
            if (!missed.isEmpty() && testTasks.stream().noneMatch(task -> task.startsWith(build))) {
                notes.add("Your settings for Galilean have not reached " + String.join(", ", missed)
                        + ". Apply the plugin dev.galilean in the settings of that included build too.");
            }
        }
        String text = folder != null
                ? BuildSummary.finish(folder, notes)
                : notes.isEmpty() ? "" : "Galilean: " + String.join(System.lineSeparator() + "  ", notes);
        if (!text.isEmpty()) {
            Logging.getLogger(BuildResults.class).lifecycle("{}", System.lineSeparator() + text);
        }
    }
}

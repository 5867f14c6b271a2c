package dev.galilean.gradle;

import dev.galilean.internal.junit.Day;
import dev.galilean.launch.BuildRules;
import java.io.File;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import javax.inject.Inject;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.initialization.Settings;
import org.gradle.api.invocation.Gradle;
import org.gradle.api.plugins.JavaBasePlugin;
import org.gradle.api.provider.Provider;
import org.gradle.api.provider.ValueSource;
import org.gradle.api.provider.ValueSourceParameters;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.testing.Test;
import org.gradle.build.event.BuildEventsListenerRegistry;

/**
 * Adds Galilean to each test suite that has Jupiter, passes its settings on to the tests, and prints one summary for the build. Apply it in the
 * settings.
 */
public abstract class GalileanPlugin implements Plugin<Settings> {
    /** Creates the plugin. Gradle does this for you. */
    public GalileanPlugin() {}

    /** {@return what tells the summary of each task that has finished} */
    @Inject
    protected abstract BuildEventsListenerRegistry getEvents();

    @Override
    public void apply(Settings settings) {
        Configuration own = settings.getBuildscript().getConfigurations().getByName("classpath");
        File jar = BuildRules.ownJar(own.getFiles())
                .orElseThrow(
                        () -> new IllegalStateException(
                                "Apply the plugin dev.galilean in the plugins block of settings.gradle or settings.gradle.kts."));
        String version =
                SuiteDependencies.versionOf("dev.galilean:galilean", own).orElseThrow();
        // Only then are the included builds known.
        settings.getGradle().projectsLoaded(gradle -> setUp(gradle, BuildResults.of(settings), jar, version));
    }

    private void setUp(Gradle gradle, Provider<BuildResults> results, File jar, String version) {
        gradle.beforeProject(project -> {
            getEvents().onTaskCompletion(results);
            project.getPlugins()
                    .withType(
                            JavaBasePlugin.class,
                            unused -> project.getExtensions()
                                    .getByType(SourceSetContainer.class)
                                    .all(new SuiteDependencies(project, jar, version)::addTo));
            project.getTasks().withType(Test.class).configureEach(task -> setUp(project, task, results));
        });
    }

    /** This runs before any script has configured the task, and a plugin may do so at any time. So nothing is read from the task yet. */
    private static void setUp(Project project, Test task, Provider<BuildResults> results) {
        TaskSettings settings = new TaskSettings(project, task);
        JvmArguments arguments = project.getObjects().newInstance(JvmArguments.class, results);
        arguments.getSettings().set(project.provider(settings::forTheTests));
        arguments.getClassPath().from((Callable<?>) task::getClasspath);
        arguments.getClasses().from((Callable<?>) task::getTestClassesDirs);
        task.getJvmArgumentProviders().add(arguments);
        task.usesService(results);

        String path = settings.path();
        Provider<? extends Predicate<String>> testTasks = results;
        task.onlyIf(
                "Galilean notes that it is a test task",
                unused -> testTasks.get().test(path));
        task.getInputs()
                .files(project.provider(settings::file))
                .withPropertyName("galileanFile")
                .withPathSensitivity(PathSensitivity.NONE);
        task.getInputs().property("galileanToday", project.getProviders().of(Today.class, unused -> {}));
        Provider<Boolean> bypassesCaches = project.provider(settings::bypassesCaches);
        task.getOutputs().upToDateWhen(unused -> !bypassesCaches.get());
        task.getOutputs()
                .doNotCacheIf(
                        "What Galilean writes or prints is no output of this task", unused -> bypassesCaches.get());

        FailureConsole console = new FailureConsole();
        task.addTestListener(console);
        task.addTestOutputListener(console);
    }

    /** An {@code until} can pass while no file changes, so a result is good for one day. Gradle asks even if it has cached the configuration. */
    abstract static class Today implements ValueSource<String, ValueSourceParameters.None> {
        @Inject
        public Today() {}

        @Override
        public String obtain() {
            return Day.today().toString();
        }
    }
}

package dev.galilean.launch.maven;

import dev.galilean.internal.junit.Settings;
import dev.galilean.launch.BuildRules;
import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * Gives Surefire and Failsafe the agent and JUnit's interceptor setting. It does so just before they run, when a module's dependencies
 * are known, and when the plugin has taken its options from wherever the user has put them.
 */
public final class SurefireOptions implements MojoExecutionListener {
    private static final List<String> PLUGINS = List.of("SurefirePlugin", "SurefireMojo", "IntegrationTestMojo");

    public SurefireOptions() {}

    @Override
    public void beforeMojoExecution(MojoExecutionEvent event) throws MojoExecutionException {
        Object mojo = event.getMojo();
        if (!mojo.getClass().getName().matches("org\\.apache\\.maven\\.plugin\\.(?:surefire|failsafe)\\..*")
                || !PLUGINS.contains(mojo.getClass().getSimpleName())) {
            return;
        }
        MavenProject project = event.getProject();
        List<File> classPath = project.getArtifacts().stream()
                .map(Artifact::getFile)
                .filter(Objects::nonNull)
                .toList();
        File jar = BuildRules.ownJar(classPath).orElse(null);
        ModuleSettings settings = new ModuleSettings(event.getSession(), project);
        try {
            if (jar != null && !settings.isTurnedOff(Settings.DETAILS_VALUES) && !"0".equals(get(mojo, "ForkCount"))) {
                String agent = BuildRules.agentOption(jar)
                        .map(option -> " \"" + option + '"')
                        .orElse("");
                set(mojo, "ArgLine", String.class, (Objects.toString(get(mojo, "ArgLine"), "") + agent).strip());
            }
            if (jar != null
                    && !settings.isTurnedOff(Settings.INTERCEPTORS)
                    && BuildRules.canIntercept(classPath, isModular(project))) {
                Map<Object, Object> properties = new HashMap<>(Map.of(Settings.INTERCEPTORS, "true"));
                if (get(mojo, "SystemPropertyVariables") instanceof Map<?, ?> own) {
                    properties.putAll(own);
                }
                set(mojo, "SystemPropertyVariables", Map.class, properties);
            }
        } catch (IOException | ReflectiveOperationException e) {
            throw new MojoExecutionException(
                    "Galilean cannot set up the tests: " + e + ". Set " + Settings.DETAILS_VALUES + " and "
                            + Settings.INTERCEPTORS + " to false to do without that.",
                    e);
        }
    }

    @Override
    public void afterMojoExecutionSuccess(MojoExecutionEvent event) {}

    @Override
    public void afterExecutionFailure(MojoExecutionEvent event) {}

    private static boolean isModular(MavenProject project) {
        return Stream.of(
                        project.getBuild().getOutputDirectory(),
                        project.getBuild().getTestOutputDirectory())
                .anyMatch(classes -> new File(classes, "module-info.class").exists());
    }

    private static @Nullable Object get(Object mojo, String option) throws ReflectiveOperationException {
        return mojo.getClass().getMethod("get" + option).invoke(mojo);
    }

    private static void set(Object mojo, String option, Class<?> type, Object value)
            throws ReflectiveOperationException {
        mojo.getClass().getMethod("set" + option, type).invoke(mojo, value);
    }
}

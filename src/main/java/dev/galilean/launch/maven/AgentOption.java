package dev.galilean.launch.maven;

import dev.galilean.internal.junit.Settings;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * Adds the agent to the {@code argLine} of Surefire and Failsafe. It does so just before they run, when a module's dependencies
 * are known, and when the plugin has taken that line from wherever the user has put it.
 */
public final class AgentOption implements MojoExecutionListener {
    private static final List<String> PLUGINS = List.of("SurefirePlugin", "SurefireMojo", "IntegrationTestMojo");

    public AgentOption() {}

    @Override
    public void beforeMojoExecution(MojoExecutionEvent event) throws MojoExecutionException {
        Object mojo = event.getMojo();
        if (!mojo.getClass().getName().matches("org\\.apache\\.maven\\.plugin\\.(?:surefire|failsafe)\\..*")
                || !PLUGINS.contains(mojo.getClass().getSimpleName())) {
            return;
        }
        try {
            File jar = agentOf(event.getProject());
            if (jar != null
                    && !MavenExtension.isTurnedOff(
                            Settings.DETAILS_VALUES, event.getSession(), List.of(event.getProject()))
                    && !"0".equals(mojo.getClass().getMethod("getForkCount").invoke(mojo))) {
                Object own = mojo.getClass().getMethod("getArgLine").invoke(mojo);
                mojo.getClass()
                        .getMethod("setArgLine", String.class)
                        .invoke(mojo, (Objects.toString(own, "") + " \"-javaagent:" + jar + '"').strip());
            }
        } catch (IOException | ReflectiveOperationException e) {
            throw new MojoExecutionException(
                    "Galilean cannot add its agent: " + e + ". Set " + Settings.DETAILS_VALUES
                            + "=false to do without it.",
                    e);
        }
    }

    @Override
    public void afterMojoExecutionSuccess(MojoExecutionEvent event) {}

    @Override
    public void afterExecutionFailure(MojoExecutionEvent event) {}

    /** Null if the module lacks the dependency, or has a release that is no agent. */
    private static @Nullable File agentOf(MavenProject project) throws IOException {
        for (Artifact each : project.getArtifacts()) {
            File file = each.getFile();
            // The JVM takes what follows an equals sign for the agent's options.
            if (each.getGroupId().equals("dev.galilean")
                    && each.getArtifactId().equals("galilean")
                    && file != null
                    && file.isFile()
                    && !file.getPath().contains("=")) {
                try (JarFile jar = new JarFile(file)) {
                    Manifest manifest = jar.getManifest();
                    if (manifest != null && manifest.getMainAttributes().getValue("Premain-Class") != null) {
                        return file;
                    }
                }
            }
        }
        return null;
    }
}

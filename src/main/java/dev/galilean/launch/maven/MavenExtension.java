package dev.galilean.launch.maven;

import dev.galilean.expected.report.BuildSummary;
import dev.galilean.internal.junit.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.model.Resource;
import org.apache.maven.project.MavenProject;

/** Tells the test JVMs of a build where their results go, and prints the summary at its end. Surefire passes user properties on. */
public final class MavenExtension extends AbstractMavenLifecycleParticipant {

    public MavenExtension() {}

    @Override
    public void afterProjectsRead(MavenSession session) throws MavenExecutionException {
        Properties properties = session.getUserProperties();
        try {
            properties.setProperty(
                    Settings.RESULTS_FOLDER,
                    Files.createTempDirectory("galilean-results").toString());
            properties.setProperty(Settings.BUILD_ROOT, session.getExecutionRootDirectory());
            if (!session.getSystemProperties().containsKey(Settings.INTERCEPTORS)
                    && !isTurnedOff(Settings.INTERCEPTORS, session, session.getProjects())) {
                properties.putIfAbsent(Settings.INTERCEPTORS, "true");
            }
        } catch (IOException e) {
            throw new MavenExecutionException("Galilean cannot prepare the build: " + e, e);
        }
    }

    @Override
    public void afterSessionEnd(MavenSession session) throws MavenExecutionException {
        try {
            if (session.getUserProperties().remove(Settings.RESULTS_FOLDER) instanceof String folder) {
                BuildSummary.finish(Path.of(folder), List.of()).lines().forEach(System.out::println);
            }
        } catch (IOException e) {
            throw new MavenExecutionException("Galilean cannot sum up the build: " + e.getMessage(), e);
        }
    }

    /** Whether the command line or one of these modules sets it to false. */
    static boolean isTurnedOff(String key, MavenSession session, List<MavenProject> projects) throws IOException {
        String given = session.getUserProperties()
                .getProperty(key, session.getSystemProperties().getProperty(key, ""));
        Pattern turnedOff = Pattern.compile("(?im)^[^#\\n]*" + Pattern.quote(key) + "\\W*false");
        boolean isOff = given.strip().equalsIgnoreCase("false");
        for (MavenProject project : given.isBlank() ? projects : List.<MavenProject>of()) {
            isOff |= turnedOff.matcher(settingsOf(project)).find();
        }
        return isOff;
    }

    /** The text of all places in which a module can give a setting to JUnit. A user property would beat them. */
    private static String settingsOf(MavenProject project) throws IOException {
        StringJoiner text = new StringJoiner("\n");
        project.getProperties().forEach((key, value) -> text.add(key + "=" + value));
        for (Plugin plugin : project.getBuildPlugins()) {
            text.add(String.valueOf(plugin.getConfiguration()));
            for (PluginExecution execution : plugin.getExecutions()) {
                text.add(String.valueOf(execution.getConfiguration()));
            }
        }
        for (Resource resources : project.getTestResources()) {
            Path file = project.getBasedir()
                    .toPath()
                    .resolve(resources.getDirectory())
                    .resolve("junit-platform.properties");
            text.add(Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "");
        }
        return text.toString();
    }
}

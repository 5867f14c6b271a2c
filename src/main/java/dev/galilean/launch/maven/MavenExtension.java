package dev.galilean.launch.maven;

import static java.util.stream.Collectors.joining;

import dev.galilean.expected.report.BuildSummary;
import dev.galilean.internal.junit.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.execution.MavenSession;

/** Tells the test JVMs of a build where their results go, and prints the summary at its end. Surefire passes user properties on. */
public final class MavenExtension extends AbstractMavenLifecycleParticipant {

    public MavenExtension() {}

    @Override
    public void afterProjectsRead(MavenSession session) throws MavenExecutionException {
        Properties properties = session.getUserProperties();
        try {
            Path folder = Files.createTempDirectory("galilean-results");
            properties.setProperty(Settings.MAVEN_ARGUMENTS, argumentsToRepeat(session));
            properties.setProperty(Settings.RESULTS_FOLDER, folder.toString());
            properties.setProperty(Settings.BUILD_ROOT, session.getExecutionRootDirectory());
            BuildCache.guard(session, folder);
        } catch (IOException | UncheckedIOException e) {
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

    /** The tests know the values of the settings. */
    private static String argumentsToRepeat(MavenSession session) {
        List<String> profiles =
                session.getRequest().getActiveProfiles().stream().sorted().toList();

        return (profiles.isEmpty() ? "" : "-P" + String.join(",", profiles))
                + ModuleSettings.typed(session).keySet().stream()
                        .map(key -> " -D" + key + "=")
                        .collect(joining());
    }
}

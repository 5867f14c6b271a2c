package dev.galilean.launch.maven;

import dev.galilean.internal.junit.Day;
import dev.galilean.internal.junit.Settings;
import dev.galilean.launch.BuildRules;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/** Keeps Maven's build cache extension from giving a result that the tests would not give now. Without it, these properties do nothing. */
final class BuildCache {
    private static final String INPUT = "maven.build.cache.input.galilean";

    private BuildCache() {}

    /** Takes a folder that lasts as long as the build. */
    static void guard(MavenSession session, Path folder) throws IOException {
        // An "until" can pass while no file changes, so a result is good for one day. It is good only for the same
        // settings, too.
        Path written = Files.write(
                folder.resolve("inputs.txt"),
                (Day.today() + " " + ModuleSettings.typed(session)).getBytes(StandardCharsets.UTF_8));
        for (MavenProject project : session.getProjects()) {
            ModuleSettings settings = new ModuleSettings(session, project);
            if (BuildRules.bypassesCaches(settings::values)) {
                project.getProperties().setProperty("maven.build.cache.enabled", "false");
            }
            project.getProperties().setProperty(INPUT, written.toString());
            for (String file : settings.values(Settings.EXPECTED_FILE)) {
                if (!file.toLowerCase(Locale.ROOT).startsWith("classpath:")) {
                    project.getProperties().setProperty(INPUT + "." + file.hashCode(), file);
                }
            }
        }
    }
}

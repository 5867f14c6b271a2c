package dev.galilean.launch.maven;

import dev.galilean.internal.junit.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.model.Resource;
import org.apache.maven.project.MavenProject;

/** The values that a module's tests may get for a setting. The command line beats all others. */
record ModuleSettings(MavenSession session, MavenProject project) {
    /** Galilean's settings on the command line. */
    static SortedMap<String, String> typed(MavenSession session) {
        SortedMap<String, String> typed = new TreeMap<>();
        for (String key : session.getUserProperties().stringPropertyNames()) {
            if (key.startsWith(Settings.SHORT_MODE)) {
                typed.put(key, session.getUserProperties().getProperty(key));
            }
        }
        return typed;
    }

    List<String> values(String key) {
        String typed = session.getUserProperties()
                .getProperty(key, session.getSystemProperties().getProperty(key, ""));
        return typed.isBlank()
                ? Pattern.compile("(?m)^[^#\\n]*?(?:(?<![\\w.-])|-D)" + Pattern.quote(key)
                                + "[ \\t]*[=:>][ \\t]*([^<\\s]+)")
                        .matcher(written())
                        .results()
                        .map(found -> found.group(1))
                        .toList()
                : List.of(typed.strip());
    }

    boolean isTurnedOff(String key) {
        return values(key).stream().anyMatch("false"::equalsIgnoreCase);
    }

    /** The text of all places in which a module can give a setting to JUnit. */
    private String written() {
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
            try {
                text.add(Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return text.toString();
    }
}

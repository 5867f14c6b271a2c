package dev.galilean.launch;

import dev.galilean.internal.junit.Mode;
import dev.galilean.internal.junit.Settings;
import java.io.File;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** What the Maven extension and the Gradle plugin decide alike. It runs in the build tool, so it links nothing of JUnit's. */
public final class BuildRules {
    private static final List<String> REPORTING = List.of("try", "report", "find", "hunt");

    private BuildRules() {}

    /**
     * Whether a run writes or reports something, so that it must neither come from a cache nor go into one.
     *
     * @param values gives all values that a setting may have
     */
    public static boolean bypassesCaches(Function<String, List<String>> values) {
        Function<String, Stream<String>> given =
                key -> values.apply(key).stream().map(value -> value.strip().toLowerCase(Locale.ROOT));
        return Stream.of(Settings.SHORT_MODE, Settings.EXPECTED_MODE)
                        .flatMap(given)
                        .flatMap(value -> Mode.named(value).stream())
                        .anyMatch(Mode::rewritesFile)
                || Stream.of(Settings.EXPECTED_DISABLED, Settings.FIELDS_LEAKS, Settings.THREADS, Settings.POLLUTERS)
                        .flatMap(given)
                        .anyMatch(REPORTING::contains)
                || Stream.of(Settings.REPORT_JSON, Settings.REPORT_MARKDOWN)
                        .flatMap(given)
                        .anyMatch(path -> !path.isEmpty());
    }

    /** Galilean's jar on a class path. */
    public static Optional<File> ownJar(Collection<File> classPath) {
        return classPath.stream()
                .filter(file -> file.getName().matches("galilean(-\\d.*)?\\.jar"))
                .findFirst();
    }

    /** The JVM's option for that jar; nothing for a release that is no agent. */
    public static Optional<String> agentOption(File jar) throws IOException {
        try (JarFile opened = new JarFile(jar)) {
            Manifest manifest = opened.getManifest();
            // The JVM takes what follows an equals sign for the agent's options.
            return manifest == null
                            || manifest.getMainAttributes().getValue("Premain-Class") == null
                            || jar.getPath().contains("=")
                    ? Optional.empty()
                    : Optional.of("-javaagent:" + jar);
        }
    }

    /** Before 5.10.2, JUnit's launcher crashes on the module path if its interceptor setting is on. */
    public static boolean canIntercept(Collection<File> classPath, boolean isModular) {
        return !isModular
                || classPath.stream()
                        .noneMatch(file -> file.getName().matches("junit-platform-engine-1\\.10\\.[01]\\.jar"));
    }
}

package dev.galilean.testkit;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Compiles test classes that are made at run time. */
public final class Sources {
    private static final String IMPORTS = Stream.of(
                    "dev.galilean",
                    "dev.galilean.details",
                    "dev.galilean.expected",
                    "dev.galilean.fields",
                    "dev.galilean.isolation",
                    "dev.galilean.setup",
                    "dev.galilean.thrown",
                    "java.io",
                    "java.lang.annotation",
                    "java.util",
                    "org.junit.jupiter.api",
                    "org.junit.jupiter.api.extension",
                    "org.junit.jupiter.params",
                    "org.junit.jupiter.params.provider",
                    "shop",
                    "static org.junit.jupiter.api.Assertions",
                    "static dev.galilean.thrown.CallAssertions")
            .map(name -> "import " + name + ".*;")
            .collect(joining(" "));

    // PIT runs a test again for each mutant, and the compiler would take most of that time.
    private static final Map<Map<String, String>, Map<Path, byte[]>> COMPILED = new ConcurrentHashMap<>();

    private Sources() {}

    /** Compiles each source, with the usual imports, into the package that its key names. */
    public static URLClassLoader compile(Path folder, Map<String, String> sourcesByPackage) throws IOException {
        Map<Path, byte[]> files = COMPILED.get(sourcesByPackage);
        if (files == null) {
            runCompiler(folder, sourcesByPackage);
            COMPILED.put(Map.copyOf(sourcesByPackage), filesIn(folder, sourcesByPackage.keySet()));
        } else {
            for (Map.Entry<Path, byte[]> file : files.entrySet()) {
                Files.createDirectories(folder.resolve(file.getKey()).getParent());
                Files.write(folder.resolve(file.getKey()), file.getValue());
            }
        }
        return new URLClassLoader(new URL[] {folder.toUri().toURL()}, Sources.class.getClassLoader());
    }

    private static Map<Path, byte[]> filesIn(Path folder, Set<String> packages) throws IOException {
        Map<Path, byte[]> files = new HashMap<>();
        for (String name : packages) {
            try (Stream<Path> classes = Files.list(folder.resolve(name.replace('.', '/')))) {
                for (Path file : Stream.concat(Stream.of(folder.resolve(name + ".java")), classes)
                        .filter(Files::isRegularFile)
                        .toList()) {
                    files.put(folder.relativize(file), Files.readAllBytes(file));
                }
            }
        }
        return files;
    }

    private static void runCompiler(Path folder, Map<String, String> sourcesByPackage) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none",
                "-parameters",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString()));
        for (Map.Entry<String, String> source : sourcesByPackage.entrySet()) {
            arguments.add(Files.writeString(
                            folder.resolve(source.getKey() + ".java"),
                            "package " + source.getKey() + "; " + IMPORTS + "\n" + source.getValue())
                    .toString());
        }
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments.toArray(String[]::new));
        assertThat(status).as(() -> errors.toString(StandardCharsets.UTF_8)).isZero();
    }
}

package dev.galilean.testkit;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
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
    private static final Map<List<Object>, Map<Path, byte[]>> COMPILED = new ConcurrentHashMap<>();

    public enum Compiler {
        JAVAC,
        ECLIPSE
    }

    private Sources() {}

    /** Compiles each source, with the usual imports, into the package that its key names. */
    public static URLClassLoader compile(Path folder, Map<String, String> sourcesByPackage) throws IOException {
        return compile(folder, sourcesByPackage, Compiler.JAVAC);
    }

    public static URLClassLoader compile(
            Path folder, Map<String, String> sourcesByPackage, Compiler compiler, String... options)
            throws IOException {
        Map<Path, byte[]> files = COMPILED.get(List.of(compiler, sourcesByPackage, List.of(options)));
        if (files == null) {
            runCompiler(folder, sourcesByPackage, compiler, options);
            COMPILED.put(
                    List.of(compiler, Map.copyOf(sourcesByPackage), List.of(options)),
                    filesIn(folder, sourcesByPackage.keySet()));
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

    private static void runCompiler(
            Path folder, Map<String, String> sourcesByPackage, Compiler compiler, String... options)
            throws IOException {
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none",
                "-parameters",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString()));
        arguments.addAll(List.of(options));
        for (Map.Entry<String, String> source : sourcesByPackage.entrySet()) {
            arguments.add(Files.writeString(
                            folder.resolve(source.getKey() + ".java"),
                            "package " + source.getKey() + "; " + IMPORTS + "\n" + source.getValue())
                    .toString());
        }
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        boolean hasCompiled = compiler == Compiler.ECLIPSE
                ? runEclipse(arguments, errors)
                : ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments.toArray(String[]::new)) == 0;
        assertThat(hasCompiled)
                .as(() -> errors.toString(StandardCharsets.UTF_8))
                .isTrue();
    }

    private static boolean runEclipse(List<String> arguments, OutputStream errors) throws IOException {
        arguments.addAll(0, List.of("-17", "-nowarn"));
        try (URLClassLoader loader = new URLClassLoader(
                        new URL[] {Fork.otherJar("ecj-3.46.100").toUri().toURL()});
                PrintWriter out = new PrintWriter(errors, true, StandardCharsets.UTF_8)) {
            Class<?> compiler = loader.loadClass("org.eclipse.jdt.core.compiler.batch.BatchCompiler");
            return (boolean) compiler.getMethod(
                            "compile",
                            String[].class,
                            PrintWriter.class,
                            PrintWriter.class,
                            loader.loadClass("org.eclipse.jdt.core.compiler.CompilationProgress"))
                    .invoke(null, arguments.toArray(String[]::new), out, out, null);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Eclipse's compiler has changed", e);
        }
    }
}

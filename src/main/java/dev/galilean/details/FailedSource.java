package dev.galilean.details;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.agent.FailedStatement;
import dev.galilean.internal.junit.BuildTool;
import dev.galilean.internal.text.Names;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Shows the statements of the tests' own code in which a failure arose. It is made for one failure. */
final class FailedSource {
    private static final int LONGEST_FILE = 4 << 20;

    private final Class<?> testClass;
    private final List<File> folders = new ArrayList<>();
    private final Map<String, Optional<Statement>> byClass = new HashMap<>();

    FailedSource(Class<?> testClass) {
        this.testClass = testClass;
        // Not Files, whose static methods the test may have mocked.
        File module = new File(System.getProperty("user.dir", "."));
        for (File sourceSet : foldersIn(new File(module, "src"))) {
            if (!sourceSet.getName().equals("main")) {
                folders.add(sourceSet);
                folders.addAll(foldersIn(sourceSet));
            }
        }
        folders.addAll(List.of(new File(module, "test"), new File(module, "src"), module));
    }

    /** That of the test's method, and then that of the helper which it has called; empty if neither is known. */
    String of(Throwable thrown) {
        List<StackTraceElement> own = Stream.of(FailedStatement.wholeTrace(thrown))
                .takeWhile(frame -> !frame.getClassName().startsWith("org.junit.platform."))
                .filter(frame -> frame.getLineNumber() > 0 && sourceOf(frame).isPresent())
                .toList();
        // What Galilean finds when JUnit closes a test is given the test's first line, which has not failed.
        if (own.isEmpty()
                || Stream.of(thrown.getStackTrace())
                        .anyMatch(frame -> frame.getClassName().endsWith("HierarchicalStore"))) {
            return "";
        }
        String test = methodOf(own.get(own.size() - 1));
        return Stream.concat(
                        own.stream()
                                .filter(frame -> methodOf(frame).equals(test))
                                .limit(1),
                        Stream.of(own.get(0)))
                .map(this::shown)
                .filter(text -> !text.isEmpty())
                .distinct()
                .collect(joining("\n"));
    }

    private String shown(StackTraceElement frame) {
        List<String> lines = sourceOf(frame)
                .orElseThrow()
                .at(frame.getLineNumber(), frame.getMethodName().contains("lambda"));
        String place = frame.getFileName() + ":" + frame.getLineNumber();
        return lines.isEmpty()
                ? ""
                : lines.size() == 1 ? place + "  " + lines.get(0) : place + "\n  " + String.join("\n  ", lines);
    }

    /** A lambda goes by the method that it stands in. */
    private static String methodOf(StackTraceElement frame) {
        return frame.getClassName() + "." + frame.getMethodName().replaceAll("^lambda\\$|\\$.*", "");
    }

    private Optional<Statement> sourceOf(StackTraceElement frame) {
        return byClass.computeIfAbsent(frame.getClassName(), name -> {
            try {
                return read(name, String.valueOf(frame.getFileName()));
            } catch (IOException | URISyntaxException | IllegalArgumentException unreadable) {
                return Optional.empty();
            }
        });
    }

    /** Wrong source is worse than none, so the file must be the only one, and no newer than its class. */
    private Optional<Statement> read(String className, String fileName) throws IOException, URISyntaxException {
        String packageName = Names.packageOf(className);
        List<File> found = candidates(packageName, fileName);
        URL compiled = found.size() == 1 ? testClass.getResource("/" + className.replace('.', '/') + ".class") : null;
        if (compiled == null
                || !compiled.getProtocol().equals("file")
                || found.get(0).lastModified() > new File(compiled.toURI()).lastModified()
                || found.get(0).length() > LONGEST_FILE) {
            return Optional.empty();
        }
        try (InputStream in = new FileInputStream(found.get(0))) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return packageName.equals(Names.packageIn(text)) ? Optional.of(new Statement(text)) : Optional.empty();
        }
    }

    /** Kotlin lets a project leave out the folders that all its packages start with. */
    private List<File> candidates(String packageName, String fileName) {
        String path = packageName.replace('.', '/') + "/" + fileName;
        List<File> found = folders.stream()
                .map(folder -> new File(folder, path))
                .filter(File::isFile)
                .distinct()
                .toList();
        if (found.size() > 1) {
            File running = new File(System.getProperty("user.dir"), "src/" + BuildTool.sourceSet());
            return found.stream()
                    .filter(file -> BuildTool.isGradle() && file.getPath().startsWith(running + File.separator))
                    .toList();
        }
        return found.isEmpty() && fileName.endsWith(".kt") && !packageName.isEmpty()
                ? candidates(packageName.replaceFirst("^[^.]*\\.?", ""), fileName)
                : found;
    }

    private static List<File> foldersIn(File folder) {
        return Stream.ofNullable(folder.listFiles(File::isDirectory))
                .flatMap(Stream::of)
                .toList();
    }
}

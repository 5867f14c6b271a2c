package dev.galilean.expected.rewrite;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galilean.internal.text.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The classes that a module's source files may declare. A file goes by its {@code package} line, since Kotlin needs no
 * folders for that.
 */
record SourceFiles(Map<String, Set<String>> namesByPackage) {
    private static final Pattern SOURCE = Pattern.compile("(.+)\\.(?:java|kt|groovy|scala)");

    private static final Pattern TYPE = Pattern.compile(
            "\\b(?:class|interface|enum|record|object|trait)\\s++(?=`([^`\\n]++)`|(\\p{javaJavaIdentifierPart}++))");

    /** None if any of them cannot be read, since that one might be the one in question. */
    static SourceFiles below(Path folder) {
        Map<String, Set<String>> names = new HashMap<>();
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Matcher name = SOURCE.matcher(String.valueOf(file.getFileName()));
                if (name.matches()) {
                    String text = new String(Files.readAllBytes(file), UTF_8);
                    Set<String> ofPackage = names.computeIfAbsent(Names.packageIn(text), unused -> new HashSet<>());
                    ofPackage.add(name.group(1));
                    TYPE.matcher(text)
                            .results()
                            .forEach(type -> ofPackage.add(Objects.toString(type.group(1), type.group(2))));
                }
            }
        } catch (IOException | UncheckedIOException unreadable) {
            names.clear();
        }
        return new SourceFiles(names);
    }

    /** Whether the package has sources here, and none of them can be that of this class. */
    boolean lack(String packageName, String simpleName) {
        Set<String> names = namesByPackage.get(packageName);
        return names != null && !names.contains(simpleName);
    }
}

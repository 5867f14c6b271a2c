package dev.galilean.expected.file;

import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The lines that may let a test run although a broader line skips its class or its method. */
public final class SkipExceptions {
    private final List<Line> lines;

    public SkipExceptions(ParsedFile file, Environment environment) {
        lines = file.skips().isEmpty() ? List.of() : find(file, environment);
    }

    private static List<Line> find(ParsedFile file, Environment environment) {
        Set<String> classes = new HashSet<>();
        Set<Glob> patterns = new HashSet<>();
        file.skips().stream().map(line -> line.selector().className()).forEach(name -> {
            if (name.isLiteral()) {
                classes.add(Names.topLevel(name.prefix()));
            } else {
                patterns.add(name);
            }
        });
        return file.entries()
                .filter(line -> !line.skip() && !line.selector().self() && environment.meets(line.on()))
                .filter(line -> {
                    Glob name = line.selector().className();
                    return !name.isLiteral()
                            || classes.contains(Names.topLevel(name.prefix()))
                            || patterns.stream()
                                    .anyMatch(pattern -> name.prefix().startsWith(pattern.prefix()));
                })
                .toList();
    }

    /** Whether a line that beats the skip may be for something in the container. */
    public boolean existBelow(TestAddress container, Line skip) {
        return lines.stream()
                .anyMatch(line -> Line.SPECIFICITY.compare(line, skip) > 0 && mayBeBelow(line.selector(), container));
    }

    private static boolean mayBeBelow(Selector selector, TestAddress container) {
        Glob name = selector.className();
        String method = container.method();
        if (method != null) {
            return selector.withCases(List.of()).matches(container);
        }
        String nested = container.className() + "$";
        return name.matches(container.className())
                || name.prefix().startsWith(nested)
                || (!name.isLiteral() && nested.startsWith(name.prefix()));
    }
}

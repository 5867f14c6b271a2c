package dev.galilean.expected.file;

import dev.galilean.internal.text.Glob;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** A map from globs that finds those matching a name without trying them all. */
final class GlobMap<V> {
    private record Shape(int prefix, int suffix) {}

    private final Map<String, V> literals = new HashMap<>(2);
    // A glob is filed under the text before its first wildcard and after its last. A name can then look itself
    // up once for each pair of lengths that occurs.
    private final Map<String, Map<Glob, V>> byEnds = new HashMap<>();
    private final Set<Shape> shapes = new HashSet<>();

    V computeIfAbsent(Glob glob, Supplier<V> factory) {
        if (glob.isLiteral()) {
            return literals.computeIfAbsent(glob.prefix(), unused -> factory.get());
        }
        shapes.add(new Shape(glob.prefix().length(), glob.suffix().length()));
        return byEnds.computeIfAbsent(glob.prefix() + '*' + glob.suffix(), unused -> new HashMap<>(2))
                .computeIfAbsent(glob, unused -> factory.get());
    }

    List<V> matching(String name) {
        List<V> found = new ArrayList<>(1);
        V literal = literals.get(name);
        if (literal != null) {
            found.add(literal);
        }
        for (Shape shape : shapes) {
            if (shape.prefix() + shape.suffix() <= name.length()) {
                String ends = name.substring(0, shape.prefix()) + '*' + name.substring(name.length() - shape.suffix());
                byEnds.getOrDefault(ends, Map.of()).forEach((glob, value) -> {
                    if (glob.matches(name)) {
                        found.add(value);
                    }
                });
            }
        }
        return found;
    }
}

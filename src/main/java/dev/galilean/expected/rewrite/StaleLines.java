package dev.galilean.expected.rewrite;

import dev.galilean.expected.file.Environment;
import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.Selector;
import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a line whose test is gone from one whose test was just not part of this run. */
public final class StaleLines {
    private static final int MOST_NAMED = 1000;
    private static final int MOST_PACKAGES = 100;
    private static final int MOST_PATTERNS = 1000;
    private static final int MOST_CLASSES_READ = 200;

    private final KnownTests ran;
    private final Environment environment;
    private final Set<String> packages = new HashSet<>();
    private int patterns;

    public StaleLines(KnownTests ran, Environment environment) {
        this.ran = ran;
        this.environment = environment;
    }

    /**
     * What to say of the stale ones among the lines that no test has matched.
     *
     * @param recording if the run has rewritten the file, so that some of them are not there any more
     */
    public List<String> among(Stream<Line> unmatched, String file, @Nullable Recording recording) {
        List<String> rows = new ArrayList<>();
        for (Iterator<Line> lines = unmatched.iterator(); lines.hasNext() && rows.size() < MOST_NAMED; ) {
            Line line = lines.next();
            Optional<String> missing =
                    environment.meets(line.on()) && (recording == null || !recording.removesAsGone(line, ran))
                            ? whatIsMissing(line)
                            : Optional.empty();
            if (missing.isPresent()) {
                rows.add(file + ":" + line.line() + "  " + line.selector() + "  (no such " + missing.get()
                        + ran.meant(line.selector())
                                .map(meant -> "; write it as " + meant)
                                .orElse("") + ")");
            }
        }
        if (rows.size() == MOST_NAMED) {
            rows.set(0, "at least " + MOST_NAMED + ", such as " + rows.get(0));
        }
        return rows;
    }

    /** Nothing if the selector may still name something. */
    private Optional<String> whatIsMissing(Line line) {
        Selector selector = line.selector();
        Glob name = selector.className();
        // Each of these is tried on many names.
        if ((!name.isLiteral()
                        || (selector.method() != null && !selector.method().isLiteral()))
                && ++patterns > MOST_PATTERNS) {
            return Optional.empty();
        }
        if (!name.isLiteral()) {
            return whatIsMissingByPattern(selector);
        } else if (!ran.exists(name.prefix())
                && !(mayBeFile(name.prefix()) && ran.classes().hasFile(name.prefix()))) {
            return Optional.of("class");
        }
        return ran.namesNoTestOf(name.prefix(), selector)
                ? Optional.of("test method")
                : ran.lacksCase(selector) ? Optional.of("case") : Optional.empty();
    }

    private Optional<String> whatIsMissingByPattern(Selector selector) {
        Glob pattern = selector.className();
        String outer = pattern.prefix().split("\\$", -1)[0];
        String packageName = Names.packageOf(outer);
        if (mayBeFile(pattern.toString()) || (packages.size() == MOST_PACKAGES && !packages.contains(packageName))) {
            return Optional.empty();
        }
        packages.add(packageName);
        List<String> matching = ran.classes().namesIn(packageName).stream()
                .filter(pattern::matches)
                .limit(MOST_CLASSES_READ + 1)
                .toList();
        if (matching.isEmpty()) {
            return ran.mayBeInherited(pattern) ? Optional.empty() : Optional.of("class");
        }
        return matching.size() <= MOST_CLASSES_READ
                        && matching.stream().allMatch(name -> ran.namesNoTestOf(name, selector))
                ? Optional.of("test method")
                : Optional.empty();
    }

    private static boolean mayBeFile(String name) {
        return name.contains("/") || name.endsWith(".feature");
    }
}

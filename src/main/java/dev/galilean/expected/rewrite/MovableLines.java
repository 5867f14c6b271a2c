package dev.galilean.expected.rewrite;

import dev.galilean.expected.file.Environment;
import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.Selector;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.signature.Signature;
import dev.galilean.internal.junit.Day;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The lines that may go to another test when the run ends. Only then is it known whether they do, but a test's result is
 * needed at once.
 */
final class MovableLines {
    private final Evidence evidence;
    private final List<Line> ofGoneMethods = new ArrayList<>();
    private final Map<List<Object>, List<Line>> ofRows = new HashMap<>();

    MovableLines(ParsedFile file, Environment environment, Evidence evidence) {
        this.evidence = evidence;
        Day today = Day.today();
        file.entries()
                .filter(line -> Rename.canMove(line) && environment.meets(line.on()) && !line.isVoid(today))
                .filter(line -> line.expects().thrown().message() != null)
                .forEach(line -> {
                    Selector selector = line.selector();
                    if (evidence.ranTests().lacksClass(selector)
                            || evidence.ranTests().lacksMethod(selector)) {
                        ofGoneMethods.add(line);
                    } else if (!selector.cases().isEmpty()) {
                        ofRows.computeIfAbsent(Rename.rowsOf(selector), unused -> new ArrayList<>())
                                .add(line);
                    }
                });
    }

    boolean mayCover(TestAddress test, List<Signature> parts) {
        List<Line> rows = ofRows.getOrDefault(Rename.rowsOf(test.selector()), List.of());
        return parts.stream()
                .allMatch(part -> ofGoneMethods.stream().anyMatch(line -> line.covers(part))
                        || rows.stream()
                                .anyMatch(line -> !evidence.hasMatched(line.line()) && Rename.mayBeEdited(line, part)));
    }
}

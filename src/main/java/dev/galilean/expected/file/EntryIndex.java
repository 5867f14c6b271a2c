package dev.galilean.expected.file;

import dev.galilean.internal.text.Glob;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds a test's lines by class, then method, then case. */
public final class EntryIndex {
    private static final class OfClass {
        final Node whole = new Node();
        final GlobMap<Node> methods = new GlobMap<>();
    }

    private static final class Node {
        final List<Entry> entries = new ArrayList<>(1);
        final Map<Case, Node> cases = new HashMap<>();

        /** A selector may leave out any of a test's cases, since each says where it belongs. */
        void collect(List<Case> remaining, List<Entry> found) {
            found.addAll(entries);
            for (int i = 0; !cases.isEmpty() && i < remaining.size(); i++) {
                for (Case spelling : remaining.get(i).spellings()) {
                    Node child = cases.get(spelling);
                    if (child != null) {
                        child.collect(remaining.subList(i + 1, remaining.size()), found);
                    }
                }
            }
        }
    }

    private final GlobMap<OfClass> classes = new GlobMap<>();

    EntryIndex(List<Entry> entries) {
        for (Entry entry : entries) {
            Selector selector = entry.selector();
            OfClass ofClass = classes.computeIfAbsent(selector.className(), OfClass::new);
            Glob method = selector.method();
            Node node = method == null ? ofClass.whole : ofClass.methods.computeIfAbsent(method, Node::new);
            for (Case each : selector.cases()) {
                node = node.cases.computeIfAbsent(each, unused -> new Node());
            }
            node.entries.add(entry);
        }
    }

    /** The lines that decide about a test: the most specific that match it, in the file's order. */
    public List<Entry> deciding(TestAddress test) {
        List<Entry> matching = matching(test);
        if (matching.size() < 2) {
            return matching;
        }
        Selector best =
                matching.stream().map(Entry::selector).max(Selector.SPECIFICITY).orElseThrow();
        return matching.stream()
                .filter(entry -> Selector.SPECIFICITY.compare(entry.selector(), best) == 0)
                .distinct()
                .sorted(Comparator.comparingInt(Entry::line))
                .toList();
    }

    List<Entry> matching(TestAddress test) {
        List<Entry> found = new ArrayList<>(1);
        String name = test.className();
        for (int end = name.indexOf('$'); end > 0; end = name.indexOf('$', end + 1)) {
            for (OfClass enclosing : classes.matching(name.substring(0, end))) {
                enclosing.whole.collect(test.cases(), found);
            }
        }
        found.removeIf(entry -> entry.selector().self());
        for (OfClass ofClass : classes.matching(name)) {
            ofClass.whole.collect(test.cases(), found);
            for (Node node : test.method() == null ? List.<Node>of() : ofClass.methods.matching(test.method())) {
                node.collect(test.cases(), found);
            }
        }
        found.removeIf(entry -> !fits(entry.selector(), test));
        return found;
    }

    private static boolean fits(Selector selector, TestAddress test) {
        List<String> parameterTypes = selector.parameterTypes();
        return (parameterTypes == null || TestAddress.areNamesOf(test.parameterTypes(), parameterTypes))
                && (!selector.self() || (test.self() && (selector.method() == null) == (test.method() == null)));
    }
}

package dev.galilean.isolation.polluters;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.PlainText;
import dev.galilean.isolation.watch.TestNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What a search has found. */
final class SearchReport {
    private static final int MOST_NAMED = 5;

    private final Map<Proof, List<String>> victims = new LinkedHashMap<>();
    private final Map<TestNode, NoProof> others = new LinkedHashMap<>();

    Set<Proof> proofs() {
        return victims.keySet();
    }

    void add(TestNode victim, Proof proof) {
        others.remove(victim);
        victims.computeIfAbsent(proof, unused -> new ArrayList<>()).add(victim.name());
    }

    void add(TestNode victim, NoProof none) {
        others.put(victim, none);
    }

    String headline(boolean hasHunted) {
        int hurt = victims.values().stream().mapToInt(List::size).sum();
        long polluters = proofs().stream()
                .flatMap(proof -> proof.tests().stream())
                .distinct()
                .count();
        if (hurt == 0) {
            return "no test was shown to " + (hasHunted ? "depend on its order" : "break a later one");
        }
        return hasHunted
                ? Names.counted(hurt, "test") + (hurt == 1 ? " depends on its order" : " depend on their order")
                : Names.counted(polluters, "test")
                        + (polluters == 1 ? " breaks " : " break ")
                        + Names.counted(hurt, "later test");
    }

    /** Takes what a hunt has tried; nothing for {@code find}. */
    String render(List<String> tried, int jvms) {
        List<String> lines = new ArrayList<>(List.of("Galilean: " + headline(!tried.isEmpty())));
        victims.forEach((proof, names) -> lines.addAll(proof.lines(names)));
        for (NoProof.Kind kind : NoProof.Kind.values()) {
            List<String> names = others.entrySet().stream()
                    .filter(each -> each.getValue().kind == kind)
                    .map(each -> "      " + each.getKey().name()
                            + (Objects.toString(each.getValue().getMessage(), "")
                                            .isEmpty()
                                    ? ""
                                    : " (" + each.getValue().getMessage() + ")"))
                    .toList();
            if (!names.isEmpty()) {
                lines.add("  " + names.size() + (victims.isEmpty() ? "" : " other")
                        + (names.size() == 1 ? " test " + kind.one : " tests " + kind.many));
                names.stream()
                        .limit(kind == NoProof.Kind.FAILS_ALONE ? 0 : MOST_NAMED)
                        .forEach(lines::add);
            }
        }
        tried.forEach(line -> lines.add("  " + line));
        lines.add("  This took " + Names.counted(jvms, "new JVM"));
        return lines.stream().map(PlainText::line).collect(joining(System.lineSeparator()));
    }
}

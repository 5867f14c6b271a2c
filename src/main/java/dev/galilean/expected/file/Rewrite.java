package dev.galilean.expected.file;

import static java.util.stream.Collectors.joining;

import dev.galilean.expected.file.SavedText.Line;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What mode {@code record} does to a file: the least change after which the observed run would be green. */
public final class Rewrite {
    private final ParsedFile file;
    private final LocalDate today;
    private final boolean ascii;
    private final Set<Entry> dropped = new HashSet<>();
    private final Map<Entry, Set<String>> addedTypes = new HashMap<>();
    private final Set<Entry> madeFlaky = new HashSet<>();
    private final SortedMap<String, String> added = new TreeMap<>();

    public Rewrite(ParsedFile file, Collection<Observation> observations, LocalDate today) {
        this.file = file;
        this.today = today;
        this.ascii = file.text().hasLegacyLines();
        dropLines(observations);
        EntryIndex remaining = new EntryIndex(file.entries().stream()
                .filter(entry -> !dropped.contains(entry))
                .toList());
        for (Observation observation : observations) {
            List<Entry> deciding = remaining.deciding(observation.test());
            if (!observation.failures().isEmpty()) {
                coverFailure(observation, deciding);
            } else if (observation.passed()
                    && deciding.stream().noneMatch(Entry::passes)
                    && deciding.stream().anyMatch(entry -> demandsFailure(entry, observation.test()))) {
                add(observation.test().selector(), " passes");
            }
        }
    }

    /** Whether a pass of the test is unexpected under this line. A class need not fail itself for its tests to. */
    public static boolean demandsFailure(Entry entry, TestAddress test) {
        return !entry.flaky() && !entry.passes() && entry.selector().self() == test.self();
    }

    public int linesAdded() {
        return added.size();
    }

    public int linesRemoved() {
        return dropped.size();
    }

    public int linesChanged() {
        return (int) Stream.concat(addedTypes.keySet().stream(), madeFlaky.stream())
                .distinct()
                .count();
    }

    /** The new file, in the old one's encoding and line ends. */
    public byte[] bytes() {
        SavedText text = file.text();
        Map<Integer, Entry> entries = new HashMap<>();
        file.entries().forEach(entry -> entries.put(entry.line(), entry));
        List<Placement.Row> rows = new ArrayList<>();
        for (int i = 0; i < text.lines().size(); i++) {
            Entry entry = entries.get(i + 1);
            Line line = text.lines().get(i);
            if (entry == null) {
                rows.add(new Placement.Row(line, null));
            } else if (!dropped.contains(entry)) {
                rows.add(new Placement.Row(amend(line, entry), entry.selector()));
            }
        }
        byte[] bytes = text.encode(Placement.insert(rows, added, text.lineEnd()));
        ParsedFile.requireWithinLimit(bytes);
        return bytes;
    }

    private void dropLines(Collection<Observation> observations) {
        Set<Entry> needed = new HashSet<>();
        for (Observation observation : observations) {
            TestAddress test = observation.test();
            for (Entry entry : file.index().matching(test)) {
                if (!entry.passes() && !observation.onlyPassed()) {
                    needed.add(entry);
                } else if (entry.passes() ? isRefuted(entry, observation) : isFixed(entry, observation)) {
                    dropped.add(entry);
                }
            }
        }
        dropped.removeAll(needed);
        // An exemption goes with the last line that it exempts from.
        for (Observation observation : observations) {
            List<Entry> matching = file.index().matching(observation.test());
            if (observation.onlyPassed()
                    && matching.stream().allMatch(entry -> entry.passes() || dropped.contains(entry))) {
                matching.stream()
                        .filter(entry -> entry.selector().isExactFor(observation.test()))
                        .forEach(dropped::add);
            }
        }
    }

    private static boolean isRefuted(Entry exemption, Observation observation) {
        return !observation.failures().isEmpty() && exemption.selector().isExactFor(observation.test());
    }

    /** A line for one test, or for one method of which all cases ran. Of a class, part may have been left out. */
    private static boolean isFixed(Entry entry, Observation observation) {
        Selector selector = entry.selector();
        TestAddress test = observation.test();
        boolean namesMethod = selector.method() != null
                && !selector.hasWildcard()
                && (selector.parameterTypes() != null || !test.overloaded());
        return demandsFailure(entry, test) && (selector.isExactFor(test) || (namesMethod && !observation.picked()));
    }

    private void coverFailure(Observation observation, List<Entry> deciding) {
        TestAddress test = observation.test();
        List<Entry> holding = deciding.stream().anyMatch(Entry::passes)
                ? List.of()
                : deciding.stream().filter(entry -> !entry.hasExpired(today)).toList();
        Set<String> uncovered =
                typesOf(observation, lineage -> holding.stream().noneMatch(entry -> entry.covers(lineage)));
        List<Entry> demanding = observation.passed()
                ? deciding.stream().filter(entry -> demandsFailure(entry, test)).toList()
                : List.of();
        if (uncovered.isEmpty() && demanding.isEmpty()) {
            return;
        }
        String flaky = observation.passed() ? " flaky" : "";
        if (deciding.isEmpty()
                || !deciding.stream().allMatch(entry -> entry.selector().isExactFor(test))) {
            add(test.selector(), throwsOption(typesOf(observation, lineage -> true)) + flaky);
            return;
        }
        madeFlaky.addAll(demanding);
        if (holding.isEmpty()) {
            // The expired line stays, so that the deadline that passed shows in review.
            add(deciding.get(0).selector(), throwsOption(uncovered) + flaky);
        } else if (!uncovered.isEmpty()) {
            addedTypes
                    .computeIfAbsent(holding.get(0), unused -> new TreeSet<>())
                    .addAll(uncovered);
        }
    }

    private static Set<String> typesOf(Observation observation, Predicate<List<String>> filter) {
        return observation.failures().stream()
                .filter(filter)
                .map(lineage -> lineage.get(0))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private void add(Selector selector, String options) {
        added.put(selector.sortKey() + options, selector.format(ascii) + options);
    }

    private String throwsOption(Set<String> types) {
        return " throws=" + list(types);
    }

    private String list(Set<String> types) {
        return types.stream().map(type -> Quoting.name(type, ascii)).collect(joining(","));
    }

    private Line amend(Line line, Entry entry) {
        StringBuilder text = new StringBuilder(line.text());
        Set<String> types = addedTypes.get(entry);
        if (types != null) {
            text.insert(entry.typesEnd(), "," + list(types));
        }
        if (madeFlaky.contains(entry)) {
            text.insert(entry.selectorEnd(), " flaky");
        }
        return new Line(text.toString(), line.end(), line.isLegacy());
    }
}

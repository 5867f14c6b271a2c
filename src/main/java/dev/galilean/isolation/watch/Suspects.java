package dev.galilean.isolation.watch;

import dev.galilean.internal.junit.BuildTool;
import dev.galilean.internal.junit.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The changes that failed tests may have suffered from, and the report on them. */
public final class Suspects {
    public static final String NO_FAILURE = "Galilean: no test has failed, so there is no polluter to name";
    private static final int FOR_EACH_TEST = 3;
    private static final int MOST_KEPT = 1000;
    private static final int MOST_SHOWN = 10;
    private static final int MOST_WRITERS_SHOWN = 5;

    /**
     * A change that may have broken a test.
     *
     * @param rank 0 is the likeliest
     */
    public record Suspect(Change change, int rank) {}

    private static final class Line {
        // As the likeliest victim has met it.
        Change example;
        TestNode exampleVictim;
        final Set<String> writers = new LinkedHashSet<>();
        int rank = Integer.MAX_VALUE;
        int victims;
        int timesLikeliest;

        Line(Change example, TestNode exampleVictim) {
            this.example = example;
            this.exampleVictim = exampleVictim;
        }
    }

    private final Map<String, Line> entries = new LinkedHashMap<>();
    // A rerun of a test is not another victim. Only the hashes of their ids are kept.
    private final Set<Integer> victims = new HashSet<>();

    /** Returns those that it keeps, the likeliest first. */
    List<Suspect> add(TestNode victim, List<Suspect> suspects) {
        if (!victims.add(victim.id().hashCode())) {
            return List.of();
        }
        List<Suspect> best = suspects.stream()
                .sorted(Comparator.comparingInt(Suspect::rank))
                .limit(FOR_EACH_TEST)
                .toList();
        for (Suspect suspect : best) {
            Change change = suspect.change();
            if (entries.size() < MOST_KEPT || entries.containsKey(change.path())) {
                Line entry = entries.computeIfAbsent(change.path(), unused -> new Line(change, victim));
                change.writers().stream()
                        .limit(Math.max(0, MOST_KEPT - entry.writers.size()))
                        .forEach(writer -> entry.writers.add(writer.name()));
                if (suspect.rank() < entry.rank) {
                    entry.rank = suspect.rank();
                    entry.example = change;
                    entry.exampleVictim = victim;
                }
                entry.victims++;
                entry.timesLikeliest += suspect.rank() == best.get(0).rank() ? 1 : 0;
            }
        }
        return best;
    }

    List<String> render() {
        if (entries.isEmpty()) {
            return victims.isEmpty()
                    ? List.of(NO_FAILURE)
                    : List.of("Galilean: no earlier test was seen to change state that a failed test may use", proof());
        }
        List<Line> sorted = entries.values().stream()
                .sorted(Comparator.comparingInt((Line entry) -> -entry.timesLikeliest)
                        .thenComparingInt(entry -> entry.rank)
                        .thenComparingInt(entry -> -entry.victims))
                .toList();
        List<String> lines =
                new ArrayList<>(List.of("Galilean: earlier tests changed state that failed tests may use"));
        sorted.stream().limit(MOST_SHOWN).forEach(entry -> describe(entry, lines));
        if (sorted.size() > MOST_SHOWN) {
            lines.add("  and " + (sorted.size() - MOST_SHOWN) + " more that are less likely");
        }
        lines.add(proof());
        return lines;
    }

    private static String proof() {
        return "  For proof, and for state that cannot be watched, run "
                + BuildTool.command(List.of(), List.of(Settings.POLLUTERS + "=find"));
    }

    private static void describe(Line entry, List<String> lines) {
        List<String> writers = List.copyOf(entry.writers);
        lines.add("  " + entry.victims + " x " + entry.example.path() + ", " + entry.example.kind().words + " "
                + writers.get(0));
        writers.stream().limit(MOST_WRITERS_SHOWN).skip(1).forEach(writer -> lines.add("       and by " + writer));
        if (writers.size() > MOST_WRITERS_SHOWN) {
            lines.add("       and by " + (writers.size() - MOST_WRITERS_SHOWN) + " more");
        }
        lines.add("       failed later: " + entry.exampleVictim.name()
                + (entry.victims > 1 ? ", and " + (entry.victims - 1) + " more" : ""));
        String writer = entry.example.writers().get(0).selector();
        if (!writer.isEmpty() && !entry.exampleVictim.selector().isEmpty()) {
            lines.add("       to check: " + BuildTool.commandInOrder(writer, entry.exampleVictim.selector()));
        }
    }
}

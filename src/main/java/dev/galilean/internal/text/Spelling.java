package dev.galilean.internal.text;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Offers the name that a user probably meant. */
public final class Spelling {
    private static final int MOST_LISTED = 12;
    private static final int LONGEST_COMPARED = 200;

    private Spelling() {}

    /** {@code Did you mean "x"?} if one of the names is close to what was typed, else the fallback. */
    public static String suggest(String typed, Collection<String> names, String fallback) {
        if (typed.length() > LONGEST_COMPARED) {
            return fallback;
        }
        String closest = null;
        int best = Math.max(2, typed.length() / 3) + 1;
        for (String name : new TreeSet<>(names)) {
            int distance = distance(typed.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
            if (distance < best) {
                best = distance;
                closest = name;
            }
        }
        return closest == null ? fallback : "Did you mean \"" + closest + "\"?";
    }

    /**
     * The name of which the text looks like a misspelling. This is stricter than a suggestion, as it is asked where the
     * text may be right: "db" is not "ui", nor "jdk17" "jdk21".
     */
    public static Optional<String> misspelt(String typed, Collection<String> names) {
        return new TreeSet<>(names)
                .stream()
                        .filter(name -> isSlip(typed.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT)))
                        .findFirst();
    }

    /** The names in order, cut off where they would flood a message. */
    public static String list(Collection<String> names) {
        Set<String> sorted = new TreeSet<>(names);
        String shown = sorted.stream().limit(MOST_LISTED).collect(joining(", "));
        return sorted.size() > MOST_LISTED ? shown + " and " + (sorted.size() - MOST_LISTED) + " more" : shown;
    }

    private static boolean isSlip(String typed, String name) {
        int length = Math.max(typed.length(), name.length());
        if (length < 4
                || length > LONGEST_COMPARED
                || typed.replaceAll("\\d", "").equals(name.replaceAll("\\d", ""))) {
            return typed.equals(name);
        }
        boolean sameLetters = Arrays.equals(
                typed.chars().sorted().toArray(), name.chars().sorted().toArray());
        return distance(typed, name) <= (length >= 8 || sameLetters ? 2 : 1);
    }

    private static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}

package dev.galilean.internal.session;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Spelling;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What is printed as warnings at the end of a run: each once, and sorted. */
public final class Warnings {
    private final Set<String> texts = new TreeSet<>();
    private final Map<String, Set<String>> testsByWarning = new HashMap<>();

    public synchronized void add(String warning) {
        texts.add(warning);
    }

    /** Adds a test to the list that ends a warning, which is then printed once for all of them. */
    public synchronized void addAbout(String warning, String test) {
        testsByWarning.computeIfAbsent(warning, unused -> new HashSet<>()).add(test);
    }

    synchronized String render() {
        testsByWarning.forEach((warning, tests) -> texts.add(warning + Spelling.list(tests)));
        return texts.stream()
                .map(text -> "Galilean WARNING: " + PlainText.line(text))
                .collect(joining(System.lineSeparator()));
    }
}

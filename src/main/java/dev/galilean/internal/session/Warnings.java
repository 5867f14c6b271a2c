package dev.galilean.internal.session;

import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Spelling;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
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
        for (Map.Entry<String, Set<String>> warning : testsByWarning.entrySet()) {
            texts.add(warning.getKey() + Spelling.list(warning.getValue()));
        }
        StringJoiner lines = new StringJoiner(System.lineSeparator());
        for (String warning : texts) {
            lines.add("Galilean WARNING: " + PlainText.line(warning));
        }
        return lines.toString();
    }
}

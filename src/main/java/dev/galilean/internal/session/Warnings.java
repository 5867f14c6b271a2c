package dev.galilean.internal.session;

import dev.galilean.internal.text.PlainText;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** What is printed as warnings at the end of a run: each once, and sorted. */
public final class Warnings {
    private final Set<String> texts = new TreeSet<>();

    public synchronized void add(String warning) {
        texts.add(warning);
    }

    synchronized String render() {
        StringJoiner lines = new StringJoiner(System.lineSeparator());
        for (String warning : texts) {
            lines.add("Galilean WARNING: " + PlainText.line(warning));
        }
        return lines.toString();
    }
}

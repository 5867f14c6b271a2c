package dev.galilean.internal.session;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.text.PlainText;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The errors that no test can report, and that fail the run when it ends. */
final class LateErrors {
    private static final int MOST_KEPT = 20;

    private final Map<String, Throwable> byText = new LinkedHashMap<>();
    private final Set<String> others = new HashSet<>();

    void add(Throwable error) {
        String text = Throwables.chain(error).stream()
                .map(link -> PlainText.line(link.toString().replace('\n', ' ')))
                .map(line -> line.replace(MisuseException.class.getName() + ": ", ""))
                .collect(joining(System.lineSeparator() + "  Caused by: "));
        synchronized (this) {
            if (byText.size() < MOST_KEPT) {
                byText.putIfAbsent(text, error);
            } else if (!byText.containsKey(text)) {
                others.add(text);
            }
        }
    }

    /** Gradle shows only that the execution could not be completed, so they are printed too. */
    synchronized String render() {
        return Stream.concat(
                        byText.keySet().stream(),
                        Stream.of("and " + others.size() + " more").filter(rest -> !others.isEmpty()))
                .map(text -> "Galilean ERROR: " + text)
                .collect(joining(System.lineSeparator()));
    }

    synchronized List<Throwable> kept() {
        return List.copyOf(byText.values());
    }
}

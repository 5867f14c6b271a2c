package dev.galilean.isolation.jvm;

import dev.galilean.internal.text.PlainText;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** What is said of threads at the end of a run, because it has failed no test. */
public final class ThreadReport {
    private static final int MOST_ROWS = 20;
    private static final int MOST_KEPT = 1000;

    /** The lists of the report. */
    public enum Topic {
        LEFT_RUNNING("threads that tests have left running"),
        OUTLIVED_THE_RUN("threads that outlived their tests and their shared steps"),
        DURING_TESTS("uncaught exceptions during tests"),
        BETWEEN_TESTS("uncaught exceptions between tests");

        private final String title;

        Topic(String title) {
            this.title = title;
        }
    }

    private record Row(String what, String firstTest, long count) {}

    private final Map<Topic, Map<String, Row>> rows = new EnumMap<>(Topic.class);
    private final Map<Topic, Long> totals = new EnumMap<>(Topic.class);

    /** Takes an empty text for the test if there is none. */
    public synchronized void add(Topic topic, String what, String test) {
        Map<String, Row> ofTopic = rows.computeIfAbsent(topic, unused -> new LinkedHashMap<>());
        totals.merge(topic, 1L, Long::sum);
        if (ofTopic.size() < MOST_KEPT || ofTopic.containsKey(what)) {
            ofTopic.merge(
                    what, new Row(what, test, 1), (first, next) -> new Row(what, first.firstTest(), first.count() + 1));
        }
    }

    /** Empty if there is nothing to say. */
    public synchronized String render() {
        StringJoiner text = new StringJoiner(System.lineSeparator());
        rows.forEach((topic, ofTopic) -> {
            text.add("Galilean: " + topic.title);
            List<Row> shown = ofTopic.values().stream()
                    .sorted(Comparator.comparingLong(row -> -row.count()))
                    .limit(MOST_ROWS)
                    .toList();
            shown.forEach(row -> text.add("  " + row.count() + " x " + row.what()
                    + (row.firstTest().isEmpty()
                            ? ""
                            : (row.count() > 1 ? ", first in " : ", in ") + PlainText.line(row.firstTest()))));
            long rest = totals.getOrDefault(topic, 0L)
                    - shown.stream().mapToLong(Row::count).sum();
            if (rest > 0) {
                text.add("  and " + rest + " more");
            }
        });
        return text.toString();
    }
}

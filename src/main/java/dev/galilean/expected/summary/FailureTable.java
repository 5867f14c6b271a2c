package dev.galilean.expected.summary;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.message.Cause;
import dev.galilean.expected.summary.Summary.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Failures of one kind in groups, largest first. The console and the Markdown report show the same tables.
 *
 * @param failures all of that kind, also those whose cause was not kept
 * @param causes the same for their causes, of which a reason is one
 */
record FailureTable(String title, List<Row> rows, int failures, int causes) {
    private static final int MOST_TESTS_OF_A_REASON = 3;

    /**
     * The failures with one reason or one cause.
     *
     * @param tests the first of them by name
     * @param cause null for a reason
     */
    record Row(
            int count,
            String text,
            List<String> tests,
            @Nullable Cause cause) {}

    /** Those that have any rows. */
    static List<FailureTable> of(Summary summary) {
        return Stream.of(
                        of(summary, Kind.EXPECTED, byReason(summary), Kind.EXPECTED::counted),
                        of(
                                summary,
                                Kind.NOT_COVERED,
                                List.of(),
                                count -> count + (count == 1 ? " failure that is" : " failures that are")
                                        + " not expected"),
                        of(summary, Kind.DISABLED_FAILED, List.of(), Kind.DISABLED_FAILED::counted))
                .filter(table -> table.failures() > 0)
                .toList();
    }

    private static FailureTable of(Summary summary, Kind kind, List<Row> byReason, IntFunction<String> counted) {
        CauseTally.Table byCause = summary.causes.table(kind);
        List<Row> rows = new ArrayList<>(byReason);
        byCause.groups()
                .forEach(group -> rows.add(
                        new Row(group.count(), group.cause().shortText(), List.of(group.test()), group.cause())));
        rows.sort(Comparator.comparingInt(row -> -row.count()));
        int failures =
                byCause.failures() + byReason.stream().mapToInt(Row::count).sum();
        int causes = byCause.causes() + byReason.size();
        String from = byCause.causes() == 0 ? "" : ", from " + causes + (causes == 1 ? " cause" : " causes");
        return new FailureTable(counted.apply(failures) + from, rows, failures, causes);
    }

    private static List<Row> byReason(Summary summary) {
        Map<String, Integer> counts = new TreeMap<>();
        Map<String, TreeSet<String>> firstTests = new HashMap<>();
        summary.results.forEach((test, result) -> {
            if (result.kind() == Kind.EXPECTED && !result.text().isEmpty()) {
                counts.merge(result.text(), 1, Integer::sum);
                TreeSet<String> first = firstTests.computeIfAbsent(result.text(), unused -> new TreeSet<>());
                first.add(test);
                if (first.size() > MOST_TESTS_OF_A_REASON) {
                    first.pollLast();
                }
            }
        });
        return counts.entrySet().stream()
                .map(reason -> new Row(
                        reason.getValue(),
                        reason.getKey(),
                        List.copyOf(requireNonNull(firstTests.get(reason.getKey()))),
                        null))
                .toList();
    }

    /** What there is to say of the failures that are not in this many of the first rows; empty if there are none. */
    String leftOut(int shown) {
        int rest = failures - rows.stream().limit(shown).mapToInt(Row::count).sum();
        int others = causes - Math.min(shown, rows.size());
        return rest == 0
                ? ""
                : "and " + rest + " more, from " + others + (others == 1 ? " other cause" : " other causes");
    }
}

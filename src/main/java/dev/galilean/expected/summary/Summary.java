package dev.galilean.expected.summary;

import dev.galilean.internal.text.PlainText;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;

/** The block that is printed at the end of a run. */
public final class Summary {
    private static final int MOST_ROWS = 20;
    private static final int MOST_TESTS_OF_A_REASON = 3;
    private static final int DAYS_OF_NOTICE = 14;
    private static final int LONGEST_LINE = 400;

    /** What became of a marked test. */
    public enum Kind {
        EXPECTED("expected failure", "expected failures"),
        UNEXPECTED_PASS("unexpected pass", "unexpected passes"),
        NOT_COVERED("failure that its mark does not cover", "failures that their marks do not cover"),
        PASSED("marked test that passed", "marked tests that passed"),
        ABORTED("marked test aborted", "marked tests aborted");

        private final String one;
        private final String many;

        Kind(String one, String many) {
            this.one = one;
            this.many = many;
        }
    }

    /** The text is the reason for an expected failure, and the marks to remove for an unexpected pass. */
    public record Result(Kind kind, String text) {}

    public record Deadline(LocalDate until, String source, String reason) {}

    private final Map<String, Result> results;
    private final List<String> deadlines;
    private final List<String> staleLines = new ArrayList<>();
    private final List<String> notRecorded = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();

    /** Takes the results by their tests' names. */
    public Summary(Map<String, Result> results, Collection<Deadline> deadlines, LocalDate today) {
        this.results = results;
        this.deadlines = deadlines.stream()
                .filter(deadline -> !deadline.until().isAfter(today.plusDays(DAYS_OF_NOTICE)))
                .map(deadline -> deadline.until()
                        + (today.isAfter(deadline.until()) ? " (expired)  " : "  ")
                        + deadline.source()
                        + (deadline.reason().isEmpty() ? "" : " -- " + deadline.reason()))
                .sorted()
                .toList();
    }

    public void staleLine(String line) {
        staleLines.add(line);
    }

    public void notRecorded(String failure) {
        notRecorded.add(failure);
    }

    public void remark(String remark) {
        remarks.add(remark);
    }

    /** The text; empty if there is nothing to say. */
    public String render() {
        List<String> lines = new ArrayList<>();
        addExpectedFailures(lines);
        addSection(
                lines,
                "Unexpected passes",
                results.entrySet().stream()
                        .filter(result -> result.getValue().kind() == Kind.UNEXPECTED_PASS)
                        .map(result -> result.getKey() + "  (remove "
                                + result.getValue().text() + ")")
                        .sorted()
                        .toList());
        addSection(lines, "Marks that expire within " + DAYS_OF_NOTICE + " days", deadlines);
        addSection(lines, "Lines for tests that no longer exist", staleLines);
        addSection(lines, "Still failing, as they cannot be recorded", notRecorded);
        lines.addAll(remarks);
        if (lines.isEmpty() && results.isEmpty()) {
            return "";
        }
        StringJoiner text = new StringJoiner(System.lineSeparator()).add("Galilean: " + counts());
        for (String line : lines) {
            text.add("  "
                    + PlainText.line(line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "..." : line));
        }
        return text.toString();
    }

    private String counts() {
        StringJoiner counts = new StringJoiner(", ").setEmptyValue("no expected failures");
        Map<Kind, Integer> byKind = new EnumMap<>(Kind.class);
        results.values().forEach(result -> byKind.merge(result.kind(), 1, Integer::sum));
        byKind.forEach((kind, count) -> counts.add(count + " " + (count == 1 ? kind.one : kind.many)));
        return counts.toString();
    }

    /** The reasons with the most tests come first. */
    private void addExpectedFailures(List<String> lines) {
        Map<String, List<String>> byReason = new TreeMap<>();
        results.forEach((test, result) -> {
            if (result.kind() == Kind.EXPECTED) {
                byReason.computeIfAbsent(
                                result.text().isEmpty() ? "(no reason given)" : result.text(),
                                unused -> new ArrayList<>())
                        .add(test);
            }
        });
        List<Map.Entry<String, List<String>>> groups = new ArrayList<>(byReason.entrySet());
        groups.sort(Comparator.comparingInt(group -> -group.getValue().size()));
        if (!groups.isEmpty()) {
            lines.add("Expected failures");
        }
        for (Map.Entry<String, List<String>> group : groups.subList(0, Math.min(MOST_ROWS, groups.size()))) {
            lines.add("  " + group.getValue().size() + " x " + group.getKey());
            addRows(lines, "      ", first(group.getValue()), group.getValue().size());
        }
        if (groups.size() > MOST_ROWS) {
            int rest = groups.stream()
                    .skip(MOST_ROWS)
                    .mapToInt(group -> group.getValue().size())
                    .sum();
            lines.add("  and " + rest + " more, for other reasons");
        }
    }

    private static void addSection(List<String> lines, String title, List<String> rows) {
        if (!rows.isEmpty()) {
            lines.add(title);
            addRows(lines, "  ", rows.subList(0, Math.min(MOST_ROWS, rows.size())), rows.size());
        }
    }

    /** The first few in order, without sorting what may be many thousands. */
    private static Collection<String> first(List<String> tests) {
        java.util.NavigableSet<String> first = new TreeSet<>();
        for (String test : tests) {
            if (first.size() < MOST_TESTS_OF_A_REASON || test.compareTo(first.last()) < 0) {
                first.add(test);
            }
            if (first.size() > MOST_TESTS_OF_A_REASON) {
                first.pollLast();
            }
        }
        return first;
    }

    private static void addRows(List<String> lines, String indent, Collection<String> shown, int total) {
        shown.forEach(row -> lines.add(indent + row));
        if (total > shown.size()) {
            lines.add(indent + "and " + (total - shown.size()) + " more");
        }
    }
}

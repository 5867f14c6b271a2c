package dev.galilean.expected.summary;

import dev.galilean.internal.text.PlainText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** The block that is printed at the end of a run. */
public record SummaryText(Summary summary) {
    private static final int MOST_ROWS = 20;
    private static final int MOST_TESTS_OF_A_REASON = 3;
    private static final int LONGEST_LINE = 400;

    /** Each line that a rewrite has removed or changed, in full, since what it said is in the file no more. */
    public String renderRewrittenLines() {
        StringJoiner text = new StringJoiner(System.lineSeparator());
        for (Summary.Rewritten rewritten : summary.rewrites.values()) {
            rewritten.removed().forEach(line -> text.add("  Removed: " + PlainText.line(line)));
            rewritten
                    .changed()
                    .forEach(line -> text.add("  Changed: " + PlainText.line(line.getKey()))
                            .add("       to: " + PlainText.line(line.getValue())));
        }
        return text.toString();
    }

    /** The text; empty if there is nothing to say. */
    public String render() {
        List<String> lines = new ArrayList<>();
        addExpectedFailures(lines);
        addSection(
                lines,
                Summary.section(
                        "Unexpected passes",
                        summary.results.entrySet().stream()
                                .filter(result -> result.getValue().kind() == Summary.Kind.UNEXPECTED_PASS)
                                .map(result -> result.getKey() + "  (remove "
                                        + result.getValue().text() + ")")));
        summary.sections().forEach(section -> addSection(lines, section));
        lines.addAll(summary.remarks);
        summary.rewrites.forEach((file, done) -> lines.add(done.verb() + " " + file + ": " + done.added() + " added, "
                + done.removed().size() + " removed, " + done.changed().size() + " changed"));
        if (lines.isEmpty() && summary.results.isEmpty()) {
            return "";
        }
        summary.files.stream()
                .filter(file -> !summary.rewrites.containsKey(file))
                .forEach(file -> lines.add("File: " + file));
        StringJoiner text = new StringJoiner(System.lineSeparator()).add("Galilean: " + summary.counts());
        for (String line : lines) {
            text.add("  "
                    + PlainText.line(line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "..." : line));
        }
        String rewritten = renderRewrittenLines();
        return (rewritten.isEmpty() ? text : text.add(rewritten)).toString();
    }

    /** The reasons with the most tests come first. */
    private void addExpectedFailures(List<String> lines) {
        Map<String, List<String>> byReason = new TreeMap<>();
        summary.results.forEach((test, result) -> {
            if (result.kind() == Summary.Kind.EXPECTED) {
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
            addRows(
                    lines,
                    "      ",
                    group.getValue().stream()
                            .sorted()
                            .limit(MOST_TESTS_OF_A_REASON)
                            .toList(),
                    group.getValue().size());
        }
        if (groups.size() > MOST_ROWS) {
            int rest = groups.stream()
                    .skip(MOST_ROWS)
                    .mapToInt(group -> group.getValue().size())
                    .sum();
            lines.add("  and " + rest + " more, for other reasons");
        }
    }

    private static void addSection(List<String> lines, Summary.Section section) {
        if (section.total() > 0) {
            lines.add(section.title());
            addRows(
                    lines,
                    "  ",
                    section.rows().subList(0, Math.min(MOST_ROWS, section.rows().size())),
                    section.total());
        }
    }

    private static void addRows(List<String> lines, String indent, Collection<String> shown, int total) {
        shown.forEach(row -> lines.add(indent + row));
        if (total > shown.size()) {
            lines.add(indent + "and " + (total - shown.size()) + " more");
        }
    }
}

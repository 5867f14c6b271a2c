package dev.galilean.expected.summary;

import dev.galilean.expected.message.Cause;
import dev.galilean.internal.text.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The block that is printed at the end of a run. */
public record SummaryText(Summary summary) {
    private static final int SCREEN = 40;
    private static final int MOST_ROWS = 20;
    private static final int LONGEST_LINE = 400;
    private static final int LONGEST_CAUSE = 160;

    /** Each line that a rewrite has removed or changed, in full, since what it said is in the file no more. */
    public String renderRewrittenLines() {
        StringJoiner text = new StringJoiner(System.lineSeparator());
        summary.rewrites.forEach((file, rewritten) -> {
            if (!rewritten.removed().isEmpty() || !rewritten.changed().isEmpty()) {
                text.add("Galilean has rewritten these lines of " + PlainText.line(file));
            }
            rewritten.comments().forEach(line -> text.add("  Removed: " + PlainText.line(line)));
            rewritten.removed().forEach(line -> text.add("  Removed: " + PlainText.line(line)));
            rewritten
                    .changed()
                    .forEach(line -> text.add("  Changed: " + PlainText.line(line.getKey()))
                            .add("       to: " + PlainText.line(line.getValue())));
        });
        return text.toString();
    }

    /** The summary, whose lists are cut until it fits on a screen. It is empty if there is nothing to say. */
    public String render() {
        List<FailureTable> tables = FailureTable.of(summary);
        List<Summary.Section> sections = new ArrayList<>(summary.sections());
        sections.add(
                0,
                Summary.section(
                        "Unexpected passes",
                        summary.results.entrySet().stream()
                                .filter(result -> result.getValue().kind() == Summary.Kind.UNEXPECTED_PASS)
                                .map(result -> unexpectedPass(
                                        result.getKey(), result.getValue().text()))));
        String counts = summary.counts();
        // If the counts are those of the first table, its title is the headline.
        String headline = !tables.isEmpty()
                        && tables.get(0).title().replaceFirst(", from .*", "").equals(counts)
                ? tables.get(0).title()
                : counts;
        List<String> lines = lines(headline, tables, sections, MOST_ROWS);
        for (int rows = MOST_ROWS - 1; rows >= 0 && lines.size() >= SCREEN; rows--) {
            lines = lines(headline, tables, sections, rows);
        }
        StringJoiner text = new StringJoiner(System.lineSeparator()).add("Galilean: " + headline);
        lines.forEach(line -> text.add("  " + PlainText.line(cut(line, LONGEST_LINE))));
        return lines.isEmpty() && summary.results.isEmpty() ? "" : text.toString();
    }

    /** A test's own line has the test's name for its selector, which need not be said twice. */
    private static String unexpectedPass(String test, String toRemove) {
        return test + "  (remove " + toRemove.replace(" (" + test + ")", "") + ")";
    }

    private List<String> lines(
            String headline, List<FailureTable> tables, List<Summary.Section> sections, int mostRows) {
        List<String> lines = new ArrayList<>();
        for (FailureTable table : tables) {
            boolean hasTitle = !table.title().equals(headline);
            lines.addAll(hasTitle ? List.of(table.title()) : List.of());
            rows(table, mostRows).forEach(row -> lines.add(hasTitle ? "  " + row : row));
        }
        for (Summary.Section section : sections) {
            lines.addAll(section.total() > 0 ? List.of(section.title()) : List.of());
            first(section.rows(), mostRows, section.total()).forEach(row -> lines.add("  " + row));
        }
        lines.addAll(summary.remarks);
        summary.rewrites.forEach((file, done) -> lines.add(done.verb() + " " + file + ": " + done.added() + " added, "
                + done.removed().size() + " removed, " + done.changed().size() + " changed"));
        if (!lines.isEmpty() || !summary.results.isEmpty()) {
            summary.files.stream()
                    .filter(file -> !summary.rewrites.containsKey(file))
                    .forEach(file -> lines.add("File: " + file));
        }
        return lines;
    }

    private static List<String> rows(FailureTable table, int mostRows) {
        List<String> lines = new ArrayList<>();
        int width = table.rows().isEmpty()
                ? 0
                : String.valueOf(table.rows().get(0).count()).length();
        for (FailureTable.Row row : table.rows().stream().limit(mostRows).toList()) {
            String count = String.valueOf(row.count());
            Cause cause = row.cause();
            lines.add(" ".repeat(width - count.length()) + count + " x "
                    + (cause == null ? row.text() : cut(row.text(), LONGEST_CAUSE)));
            List<String> below = cause == null ? first(row.tests(), mostRows, row.count()) : List.of(where(row, cause));
            below.forEach(line -> lines.add(" ".repeat(width + 3) + line));
        }
        lines.addAll(table.leftOut(mostRows).lines().toList());
        return lines;
    }

    private static String where(FailureTable.Row row, Cause cause) {
        return (row.count() > 1 && !cause.isTiedToPlace() ? "for example " : "")
                + (cause.place().isEmpty() ? "in " + row.tests().get(0) : "at " + cause.place());
    }

    private static List<String> first(List<String> rows, int most, int total) {
        List<String> shown = new ArrayList<>(rows.subList(0, Math.min(most, rows.size())));
        if (total > shown.size()) {
            shown.add("and " + (total - shown.size()) + " more");
        }
        return shown;
    }

    private static String cut(String text, int length) {
        return text.length() > length ? PlainText.start(text, length) + "..." : text;
    }
}

package dev.galilean.expected.report;

import dev.galilean.internal.text.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The block that is printed at the end of a run. */
public record SummaryText(Summary summary) {
    private static final int SCREEN = 40;
    private static final int MOST_ROWS = 20;
    private static final int FEW_ROWS = 3;
    private static final int MOST_TESTS_OF_A_REASON = 3;
    private static final int LONGEST_LINE = 400;
    private static final int LONGEST_CAUSE = 160;

    /** The lines that a rewrite has removed or changed. */
    public String renderRewrittenLines() {
        StringJoiner text = new StringJoiner(System.lineSeparator());
        for (Rewritten rewritten : summary.rewrites()) {
            if (!rewritten.lines().isEmpty()) {
                text.add("Galilean has rewritten these lines of " + PlainText.line(rewritten.file()));
            }
            rewritten.lines().forEach(line -> text.add("  " + PlainText.line(line)));
        }
        return text.toString();
    }

    /** The summary, whose lists are cut until it fits on a screen. It is empty if there is nothing to say. */
    public String render() {
        List<FailureTable> tables = FailureTable.of(summary);
        List<Summary.Section> sections = summary.sections();
        String counts = summary.counts();
        // If the counts are those of the first table, its title is the headline.
        String headline = !tables.isEmpty()
                        && tables.get(0).title().replaceFirst(", from .*", "").equals(counts)
                ? tables.get(0).title()
                : counts;
        int rows = summary.isQuiet() ? FEW_ROWS : MOST_ROWS;
        List<String> lines = lines(headline, tables, sections, rows);
        while (rows-- > 0 && lines.size() >= SCREEN) {
            lines = lines(headline, tables, sections, rows);
        }
        StringJoiner text = new StringJoiner(System.lineSeparator()).add("Galilean: " + headline);
        lines.forEach(line -> text.add("  " + PlainText.line(cut(line, LONGEST_LINE))));
        List<String> messages = summary.remarks(Remark.Topic.MESSAGE);
        for (String message : messages) {
            message.lines().forEach(line -> text.add("  " + PlainText.line(line)));
        }
        return lines.isEmpty() && summary.results().isEmpty() && messages.isEmpty() ? "" : text.toString();
    }

    private List<String> lines(
            String headline, List<FailureTable> tables, List<Summary.Section> sections, int mostRows) {
        List<String> lines = new ArrayList<>();
        List<FailureTable> last = new ArrayList<>();
        for (FailureTable table : tables) {
            if (table.areExpected()) {
                last.add(table);
            } else {
                add(table, headline, mostRows, lines);
            }
        }
        for (Summary.Section section : sections) {
            lines.addAll(section.rows().isEmpty() ? List.of() : List.of(section.title()));
            addIndented(2, first(section.rows(), mostRows, section.rows().size()), lines);
        }
        for (FailureTable table : last) {
            add(table, headline, mostRows, lines);
        }
        lines.addAll(summary.notes());
        List<String> files = new ArrayList<>();
        for (String file : summary.remarks(Remark.Topic.FILE)) {
            files.add("File: " + file);
        }
        for (Rewritten done : summary.rewrites()) {
            lines.add(done.verb() + " " + done.file() + ": " + done.added() + " added, " + done.removed() + " removed, "
                    + done.changed() + " changed");
            files.remove("File: " + done.file());
        }
        if (!lines.isEmpty() || !summary.results().isEmpty()) {
            lines.addAll(first(files, FEW_ROWS, files.size()));
        }
        return lines;
    }

    private static void addIndented(int spaces, List<String> rows, List<String> lines) {
        for (String row : rows) {
            lines.add(" ".repeat(spaces) + row);
        }
    }

    private void add(FailureTable table, String headline, int mostRows, List<String> lines) {
        boolean hasTitle = !table.title().equals(headline) || !lines.isEmpty();
        lines.addAll(hasTitle ? List.of(table.title()) : List.of());
        addIndented(hasTitle ? 2 : 0, rows(table, mostRows), lines);
    }

    private List<String> rows(FailureTable table, int mostRows) {
        List<String> lines = new ArrayList<>();
        int width = String.valueOf(table.groups().get(0).results().size()).length();
        for (FailureTable.Group group : table.groups().stream().limit(mostRows).toList()) {
            int count = group.results().size();
            boolean byReason = group.first().goesByReason();
            lines.add(" ".repeat(width - String.valueOf(count).length()) + count + " x "
                    + (byReason ? group.text() : cut(group.text(), LONGEST_CAUSE))
                    + (group.modules().isEmpty() ? "" : "  (in " + group.modules() + ")"));
            List<String> tests = group.results().stream()
                    .limit(MOST_TESTS_OF_A_REASON)
                    .map(Result::name)
                    .toList();
            addIndented(
                    width + 3,
                    summary.isQuiet() ? List.of() : byReason ? first(tests, mostRows, count) : List.of(where(group)),
                    lines);
        }
        lines.addAll(mostRows == 0 ? List.of() : table.leftOut(mostRows).lines().toList());
        return lines;
    }

    private static String where(FailureTable.Group group) {
        Result.Thrown thrown = group.first().thrown();
        return (group.results().size() > 1 && !thrown.isTiedToPlace() ? "for example " : "")
                + (thrown.place().isEmpty() ? "in " + group.first().test() : "at " + thrown.place());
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

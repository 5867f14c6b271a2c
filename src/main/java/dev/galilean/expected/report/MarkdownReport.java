package dev.galilean.expected.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.partitioningBy;

import dev.galilean.internal.text.PlainText;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A run's part of the Markdown report: counts, causes, what needs action, then the expected failures one by one. */
public final class MarkdownReport {
    private static final int MOST_BYTES = 512 * 1024 - 1;
    // Kept free for the headings and the counts of what is left out.
    private static final int RESERVE = 4096;
    private static final int LONGEST_CELL = 400;
    private static final int MOST_TESTS_OF_A_REASON = 50;
    private static final int MOST_CAUSES = 50;
    private static final String FULL = "\n**This report is full, so later runs are left out.**\n";
    private static final Pattern URL = Pattern.compile("https?://[\\w.~:/?#@!$&+,;=%-]*[\\w/=]");

    private final Summary summary;

    private final long size;
    private final StringBuilder out = new StringBuilder();
    private long room;

    /** Takes the size of the file so far. */
    public MarkdownReport(Summary summary, long size) {
        this.summary = summary;

        this.size = size;
        // A part of what is left, as other forks and modules may follow.
        this.room = (MOST_BYTES - size) / 3 - RESERVE;
    }

    /** Takes a chart that is Markdown already, or an empty text. */
    public String render(String chart) {
        long free = MOST_BYTES - size - FULL.length();
        out.append("\n## Galilean: ").append(summary.counts()).append('\n');
        if (room <= 0) {
            out.append("\nIts details are left out, as this report is nearly full.\n");
            // The notice fills the file, so that it is written only once.
            return out.length() <= free ? out.toString() : free < 0 ? "" : FULL + "\n".repeat((int) free);
        }
        summary.remarks(Remark.Topic.FILE).forEach(file -> fits("\nFile: " + text(file) + "\n"));
        summary.notes().forEach(note -> fits("\n" + text(note) + "\n"));
        Map<Boolean, List<FailureTable>> comesLast =
                FailureTable.of(summary).stream().collect(partitioningBy(FailureTable::areExpected));
        requireNonNull(comesLast.get(false)).forEach(this::causes);
        table("Changed failures", Outcome.CHANGED);
        table("Expired failures", Outcome.EXPIRED);
        table("Disabled tests that fail the build", Outcome.DISABLED_NOT_COVERED);
        table("Disabled tests that still fail", Outcome.DISABLED_FAILED);
        for (Summary.Section section : summary.sections()) {
            out.append("\n### ").append(text(section.title())).append("\n\n");
            leftOut(
                    section.rows().size()
                            - section.rows().stream()
                                    .takeWhile(row -> fits("- " + text(row) + "\n"))
                                    .count(),
                    "");
        }
        for (String message : summary.remarks(Remark.Topic.MESSAGE)) {
            // After a paragraph, an indented block is code, in which nothing is markup.
            fits(message.lines()
                    .map(PlainText::line)
                    .collect(joining("\n    ", "\nA test JVM has said:\n\n    ", "\n")));
        }
        out.append(chart);
        requireNonNull(comesLast.get(true)).forEach(this::causes);
        knownFailures(FailureTable.expected(summary).groups());
        return out.toString();
    }

    private void causes(FailureTable table) {
        out.append("\n### ")
                .append(table.title())
                .append("\n\n| tests | reason or cause | for example | at |\n|--:|---|---|---|\n");
        long shown = table.groups().stream()
                .limit(MOST_CAUSES)
                .takeWhile(group -> fitsRow(
                        String.valueOf(group.results().size()),
                        group.text() + (group.modules().isEmpty() ? "" : " (in " + group.modules() + ")"),
                        group.first().name(),
                        group.first().goesByReason()
                                ? ""
                                : group.first().thrown().place()))
                .count();
        table.leftOut((int) shown)
                .lines()
                .forEach(rest -> out.append('\n').append(rest).append('\n'));
    }

    private void knownFailures(List<FailureTable.Group> groups) {
        out.append(groups.isEmpty() ? "" : "\n### Expected failures\n");
        long unlisted = 0;
        for (FailureTable.Group group : groups) {
            if (fits("\n#### " + group.results().size() + " x " + text(group.name())
                    + "\n\n| test | failure |\n|---|---|\n")) {
                rows(group.results(), MOST_TESTS_OF_A_REASON);
            } else {
                unlisted += group.results().size();
            }
        }
        leftOut(unlisted, ", for other reasons");
    }

    private void table(String title, Outcome outcome) {
        List<Result> results = summary.results(outcome).toList();
        if (!results.isEmpty()) {
            out.append("\n### ").append(title).append("\n\n| test | failure |\n|---|---|\n");
            rows(results, results.size());
        }
    }

    private void rows(List<Result> results, int most) {
        leftOut(
                results.size()
                        - results.stream()
                                .limit(most)
                                .takeWhile(result ->
                                        fitsRow(result.name(), result.thrown().headline()))
                                .count(),
                "");
    }

    private boolean fitsRow(String... cells) {
        return fits(Stream.of(cells).map(MarkdownReport::text).collect(joining(" | ", "| ", " |\n")));
    }

    /** Adds the text if there is room for it. */
    private boolean fits(String text) {
        room -= text.getBytes(StandardCharsets.UTF_8).length;
        if (room >= 0) {
            out.append(text);
        }
        return room >= 0;
    }

    private void leftOut(long count, String why) {
        if (count > 0) {
            String text = "\n" + count + " more left out" + why + ".\n";
            room -= text.length();
            out.append(text);
        }
    }

    /** The text on one line, where nothing is markup but its URLs, which are links. */
    private static String text(String raw) {
        String line = PlainText.line(raw.length() > LONGEST_CELL ? PlainText.start(raw, LONGEST_CELL) + "..." : raw)
                .strip();
        StringBuilder text = new StringBuilder();
        Matcher url = URL.matcher(line);
        int from = 0;
        while (url.find()) {
            escape(line.substring(from, url.start()), text);
            text.append('<').append(url.group()).append('>');
            from = url.end();
        }
        escape(line.substring(from), text);
        return text.toString();
    }

    /** As entities, since a backslash before a pipe means different things to different readers of tables. */
    private static void escape(String plain, StringBuilder text) {
        for (int i = 0; i < plain.length(); i++) {
            char c = plain.charAt(i);
            boolean opensBlock = "-+".indexOf(c) >= 0
                    ? text.isEmpty()
                    : ".)".indexOf(c) >= 0 && text.length() < 10 && text.chars().allMatch(Character::isDigit);
            // GitHub makes a link of #12, but leaves Class#method alone.
            boolean joinsNames = c == '#' && i > 0 && i + 1 < plain.length() && Character.isLetter(plain.charAt(i + 1));
            if (opensBlock || (!joinsNames && "\\`*_[]<>|&#~!$".indexOf(c) >= 0)) {
                text.append("&#").append((int) c).append(';');
            } else {
                text.append(c);
            }
        }
    }
}

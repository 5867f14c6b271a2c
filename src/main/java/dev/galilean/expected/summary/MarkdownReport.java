package dev.galilean.expected.summary;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.message.Cause;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A run's part of the Markdown report: counts, causes, what needs action, then the known failures one by one. */
final class MarkdownReport {
    private static final int MOST_BYTES = 512 * 1024 - 1;
    // Kept free for the headings and the counts of what is left out.
    private static final int RESERVE = 4096;
    private static final int LONGEST_CELL = 400;
    private static final int MOST_TESTS_OF_A_REASON = 50;
    private static final int MOST_CAUSES = 50;
    private static final String FULL = "\n**This report is full, so later runs are left out.**\n";
    private static final Pattern URL = Pattern.compile("https?://[\\w.~:/?#@!$&+,;=%-]*[\\w/=]");

    private final Summary summary;
    private final Secrets secrets;
    private final long size;
    private final StringBuilder out = new StringBuilder();
    private long room;

    /** Takes the size of the file so far. */
    MarkdownReport(Summary summary, Secrets secrets, long size) {
        this.summary = summary;
        this.secrets = secrets;
        this.size = size;
        // A part of what is left, as other forks and modules may follow.
        this.room = (MOST_BYTES - size) / 3 - RESERVE;
    }

    String render() {
        long free = MOST_BYTES - size - FULL.length();
        out.append("\n## Galilean: ").append(summary.counts()).append('\n');
        if (room <= 0) {
            out.append("\nIts details are left out, as this report is nearly full.\n");
            // The notice fills the file, so that it is written only once.
            return out.length() <= free ? out.toString() : free < 0 ? "" : FULL + "\n".repeat((int) free);
        }
        summary.files.forEach(file -> fits("\nFile: " + text(file) + "\n"));
        FailureTable.of(summary).forEach(this::causes);
        table("Unexpected passes", "| test | remove |", rows(Summary.Kind.UNEXPECTED_PASS), Summary.Result::text);
        failures("Changed or expired failures", Summary.Kind.NOT_COVERED);
        failures("Disabled tests that fail the build", Summary.Kind.DISABLED_NOT_COVERED);
        failures("Disabled tests that still fail", Summary.Kind.DISABLED_FAILED);
        for (Summary.Section section : summary.sections()) {
            out.append("\n### ").append(text(section.title())).append("\n\n");
            leftOut(
                    section.total()
                            - section.rows().stream()
                                    .takeWhile(row -> fits("- " + text(row) + "\n"))
                                    .count(),
                    "");
        }
        knownFailures();
        return out.toString();
    }

    private void failures(String title, Summary.Kind kind) {
        table(title, "| test | failure |", rows(kind), this::failure);
    }

    private void causes(FailureTable table) {
        out.append("\n### ")
                .append(table.title())
                .append("\n\n| tests | reason or cause | for example | at |\n|--:|---|---|---|\n");
        long shown = table.rows().stream()
                .limit(MOST_CAUSES)
                .takeWhile(row -> fits("| " + row.count() + " | " + text(row.text()) + " | "
                        + text(row.tests().get(0)) + " | "
                        + text(row.cause() == null ? "" : row.cause().place()) + " |\n"))
                .count();
        table.leftOut((int) shown)
                .lines()
                .forEach(rest -> out.append('\n').append(rest).append('\n'));
    }

    /** What a known failure is listed under. */
    private String reasonOrCause(Summary.Result result) {
        Cause cause = result.detail() == null ? null : result.detail().cause();
        return result.text().isEmpty() && cause != null
                ? summary.causes.real(cause).name()
                : result.text();
    }

    private void knownFailures() {
        Map<String, List<Map.Entry<String, Summary.Result>>> byReason = new TreeMap<>();
        rows(Summary.Kind.EXPECTED)
                .forEach(row -> byReason.computeIfAbsent(reasonOrCause(row.getValue()), unused -> new ArrayList<>())
                        .add(row));
        List<String> reasons = new ArrayList<>(byReason.keySet());
        reasons.sort(Comparator.comparingInt(
                reason -> -requireNonNull(byReason.get(reason)).size()));
        if (!reasons.isEmpty()) {
            out.append("\n### Known failures\n");
        }
        long unlisted = 0;
        for (String reason : reasons) {
            List<Map.Entry<String, Summary.Result>> tests = requireNonNull(byReason.get(reason));
            if (fits("\n#### " + tests.size() + " x " + text(reason) + "\n\n| test | failure |\n|---|---|\n")) {
                long shown = tests.stream()
                        .limit(MOST_TESTS_OF_A_REASON)
                        .takeWhile(row -> fitsRow(row, this::failure))
                        .count();
                leftOut(tests.size() - shown, "");
            } else {
                unlisted += tests.size();
            }
        }
        leftOut(unlisted, ", for other reasons");
    }

    private void table(
            String title,
            String header,
            List<Map.Entry<String, Summary.Result>> rows,
            Function<Summary.Result, String> second) {
        if (!rows.isEmpty()) {
            out.append("\n### ").append(title).append("\n\n").append(header).append("\n|---|---|\n");
            leftOut(
                    rows.size()
                            - rows.stream()
                                    .takeWhile(row -> fitsRow(row, second))
                                    .count(),
                    "");
        }
    }

    private boolean fitsRow(Map.Entry<String, Summary.Result> row, Function<Summary.Result, String> second) {
        return fits("| " + text(row.getKey()) + " | " + text(second.apply(row.getValue())) + " |\n");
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

    private List<Map.Entry<String, Summary.Result>> rows(Summary.Kind kind) {
        return summary.results.entrySet().stream()
                .filter(row -> row.getValue().kind() == kind)
                .sorted(Map.Entry.comparingByKey())
                .toList();
    }

    private String failure(Summary.Result result) {
        Summary.Detail detail = result.detail();
        String type = detail == null ? null : detail.failureType();
        if (detail == null || type == null) {
            return "";
        }
        String line = detail.failureLine(secrets);
        return type.substring(type.lastIndexOf('.') + 1) + (line.isEmpty() ? "" : ": " + line);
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

package dev.galilean.expected.report;

import static java.util.stream.Collectors.toMap;

import dev.galilean.internal.text.ConsoleText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The one summary of a build. The Maven extension and {@code galilean.gradle} call it when the build has ended. */
public final class BuildSummary {
    private BuildSummary() {}

    /**
     * Writes the Markdown report from what the test JVMs have handed over, and deletes their folder.
     *
     * @param notes what the build tool has to add
     * @return the text to print, which may be empty
     */
    public static String finish(Path folder, List<String> notes) throws IOException {
        List<HandOver> all = new ArrayList<>();
        try (Stream<Path> listed = Files.list(folder)) {
            for (Path file : listed.sorted().toList()) {
                if (file.toString().endsWith(HandOver.SUFFIX)) {
                    all.add(HandOver.read(file));
                }
                Files.delete(file);
            }
        }
        Files.delete(folder);
        Summary summary = merge(all.stream().map(HandOver::summary).toList(), notes);
        for (String markdown : all.stream()
                .map(HandOver::markdown)
                .filter(path -> !path.isEmpty())
                .distinct()
                .toList()) {
            new ReportFile(Path.of(markdown)).appendMarkdown(summary);
        }
        SummaryText text = new SummaryText(summary);
        boolean isPrinted = all.isEmpty() || all.stream().anyMatch(HandOver::isPrinted);
        return ConsoleText.of(
                (text.renderRewrittenLines() + System.lineSeparator() + (isPrinted ? text.render() : "")).strip());
    }

    private static Summary merge(List<Summary> parts, List<String> notes) {
        Map<String, Rewritten> byFile = parts.stream()
                .flatMap(part -> part.rewrites().stream())
                .collect(toMap(Rewritten::file, done -> done, Rewritten::plus, TreeMap::new));
        return new Summary(
                parts.stream().flatMap(part -> part.results().stream()).toList(),
                Stream.concat(
                                parts.stream().flatMap(part -> part.remarks().stream()),
                                notes.stream().map(note -> new Remark(Remark.Topic.NOTE, note)))
                        .toList(),
                List.copyOf(byFile.values()),
                true);
    }
}

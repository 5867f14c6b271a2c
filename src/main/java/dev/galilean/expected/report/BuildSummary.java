package dev.galilean.expected.report;

import dev.galilean.internal.session.BuildMessages;
import dev.galilean.internal.text.ConsoleText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The one summary of a build. The Maven extension and the Gradle plugin call it when the build has ended, and so does the script of release 0.4. */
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
        List<Remark> said = new ArrayList<>();
        notes.forEach(note -> said.add(new Remark(Remark.Topic.NOTE, note)));
        try (Stream<Path> listed = Files.list(folder)) {
            for (Path file : listed.sorted().toList()) {
                if (file.toString().endsWith(HandOver.SUFFIX)) {
                    all.add(HandOver.read(file));
                } else if (file.toString().endsWith(BuildMessages.SUFFIX)) {
                    said.add(new Remark(
                            Remark.Topic.MESSAGE, new String(Files.readAllBytes(file), StandardCharsets.UTF_8)));
                }
                Files.delete(file);
            }
        }
        Files.delete(folder);
        Summary summary = merge(all, said);
        for (String markdown : all.stream()
                .map(HandOver::markdown)
                .filter(path -> !path.isEmpty())
                .distinct()
                .toList()) {
            new ReportFile(Path.of(markdown)).appendMarkdown(summary);
        }
        SummaryText text = new SummaryText(summary);
        boolean isPrinted = all.isEmpty() || all.stream().anyMatch(HandOver::isPrinted);
        return ConsoleText.of((text.renderRewrittenLines()
                        + System.lineSeparator()
                        + (isPrinted
                                ? text.render()
                                : String.join(System.lineSeparator(), summary.remarks(Remark.Topic.MESSAGE))))
                .strip());
    }

    /** Takes the JVMs in the order in which they have started. */
    private static Summary merge(List<HandOver> all, List<Remark> said) {
        List<Result> results = new ArrayList<>();
        List<Remark> remarks = new ArrayList<>(said);
        Map<String, Rewritten> byFile = new TreeMap<>();
        for (HandOver jvm : all) {
            if (!jvm.triedAgain().isEmpty()) {
                Set<String> replaced = new HashSet<>(jvm.triedAgain());
                results.removeIf(result -> replaced.contains(result.name()));
            }
            results.addAll(jvm.summary().results());
            remarks.addAll(jvm.summary().remarks());
            jvm.summary().rewrites().forEach(done -> byFile.merge(done.file(), done, Rewritten::plus));
        }
        return new Summary(results, remarks, List.copyOf(byFile.values()), true);
    }
}

package dev.galilean.expected.match;

import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.Mistakes;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.report.Remark;
import dev.galilean.expected.rewrite.Evidence;
import dev.galilean.expected.rewrite.Rename;
import dev.galilean.expected.rewrite.StaleLines;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.session.Messages;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Says at the end of a session what is amiss with the lines of a file. */
final class FileRemarks {
    private static final int MOST_MISTAKES = 20;

    private FileRemarks() {}

    /** A mistaken line covers nothing, so its failures are red. One that is to skip a test has no such way to speak up. */
    static void reportMistakes(FileInUse file, Messages messages) {
        int warnings = 0;
        for (Line line : file.parsed().mistaken()) {
            String mistake = Mistakes.mistakeIn(line).orElseThrow();
            if (line.skip()) {
                messages.failAtEnd(new MisuseException(
                        "The option skip on " + file.describe(line),
                        "it does not hold as it was meant to",
                        mistake + "."));
            } else if (warnings++ < MOST_MISTAKES) {
                messages.warn("On " + file.describe(line) + ", " + mistake + ".");
            }
        }
    }

    /** Tells the summary which file this is, and of lines for tests that are gone. */
    static void report(FileInUse file, RunResults results, Outlets outlets) {
        Evidence evidence = file.evidence();
        Set<Integer> renamed = new HashSet<>();
        if (!file.mode().rewritesFile() && !evidence.unlisted().isEmpty()) {
            for (Rename rename : renames(file, file.parsed(), results)) {
                rename.lines().forEach(line -> renamed.add(line.line()));
                results.renamed(rename.test().test().selector().toString());
            }
        }
        Stream<Line> unmatched =
                file.parsed().entries(line -> !evidence.hasMatched(line.number()) && !renamed.contains(line.number()));
        for (String row : new StaleLines(evidence.ranTests(), file.environment())
                .among(unmatched, file.name(), file.recording())) {
            results.remark(Remark.Topic.STALE_LINE, row);
        }
        Path path = file.location().path();
        if (path == null || !file.mode().rewritesFile() || Files.exists(path)) {
            results.usedFile(outlets.nameOf(file.location().place()));
        }
    }

    /** Finds them, and tells the summary. */
    static List<Rename> renames(FileInUse file, ParsedFile current, RunResults results) {
        Evidence evidence = file.evidence();
        List<Rename> renames = Rename.findAll(
                current,
                evidence.unlisted(),
                evidence.observations(),
                line -> !evidence.hasMatched(line.selector())
                        && evidence.ranTests().lacks(line.selector()),
                file.environment(),
                file.secrets());
        String state = file.mode().movesLines() ? "its lines were moved" : "the mode update moves its lines";
        for (Rename rename : renames) {
            results.remark(
                    Remark.Topic.RENAME,
                    rename.lines().get(0).selector() + " is now " + rename.to() + "  (" + state + ")");
        }
        return renames;
    }
}

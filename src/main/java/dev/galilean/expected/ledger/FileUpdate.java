package dev.galilean.expected.ledger;

import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.UnreadableFileException;
import dev.galilean.expected.recording.Edits;
import dev.galilean.expected.recording.LockedFile;
import dev.galilean.expected.recording.Recording;
import dev.galilean.expected.recording.Rename;
import dev.galilean.expected.recording.Rewrite;
import dev.galilean.expected.summary.Summary;
import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.session.Warnings;
import dev.galilean.internal.settings.Day;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What happens to a file at the end of a session. */
record FileUpdate(FileInUse file, Summary summary) {
    /** Merges what this JVM has seen into the file as it is now, since another JVM may have changed it. */
    void write() {
        Path path = file.location().path();
        Recording recording = file.recording();
        if (path == null || recording == null) {
            return;
        }
        try {
            LockedFile.update(path, file.isNamed(), bytes -> rewrite(bytes, recording));
        } catch (IOException | UnreadableFileException e) {
            summary.forgetRewrite(file.name());
            throw file.location()
                    .refuse(
                            "nothing was recorded and the file is as it was, because of " + Headline.of(e),
                            "Remove the cause, and record again.")
                    .causedBy(e);
        }
    }

    /** Tells the summary which file this is, and of lines for tests that are gone. */
    void report(Warnings warnings) {
        summary.file(file.location().place());
        file.location().leftOver().ifPresent(warnings::add);
        if (!file.mode().rewritesFile()) {
            renames(file.parsed());
        }
        new StaleLines(file.evidence().ranTests(), file.environment())
                .report(
                        file.parsed().entries(line -> !file.evidence().hasMatched(line.number())),
                        file.name(),
                        file.recording(),
                        summary);
    }

    private byte[] rewrite(byte[] bytes, Recording recording) {
        ParsedFile current = file.parsed().text().isSavedAs(bytes) ? file.parsed() : new ParsedFile(bytes);
        Edits edits = Rewrite.of(
                current,
                file.evidence().observations(),
                file.mode().movesLines() ? renames(current) : List.of(),
                recording,
                file.evidence().ranTests(),
                Day.today());
        summary.rewritten(
                file.name(),
                new Summary.Rewritten(
                        file.mode().verb(),
                        edits.linesAdded(),
                        edits.linesRemoved(),
                        edits.commentsRemoved(),
                        edits.linesChanged()));
        return edits.bytes();
    }

    /** Finds them, and tells the summary. */
    private List<Rename> renames(ParsedFile current) {
        Evidence evidence = file.evidence();
        List<Rename> renames = Rename.findAll(
                current,
                evidence.unlisted(),
                evidence.observations(),
                line -> !evidence.hasMatched(line.selector())
                        && evidence.ranTests().lacks(line.selector()),
                file.environment(),
                file.secrets());
        for (Rename rename : renames) {
            summary.renamed(rename.lines().get(0).selector() + " is now " + rename.to()
                    + (file.mode().movesLines() ? "  (its lines were moved)" : "  (the mode update moves its lines)"));
        }
        return renames;
    }
}

package dev.galilean.expected.ledger;

import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.UnreadableFileException;
import dev.galilean.expected.recording.Edits;
import dev.galilean.expected.recording.LockedFile;
import dev.galilean.expected.recording.Recording;
import dev.galilean.expected.recording.Rewrite;
import dev.galilean.expected.summary.Summary;
import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.session.Warnings;
import dev.galilean.internal.settings.Day;
import java.io.IOException;
import java.nio.file.Path;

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
        new StaleLines(file.evidence().ranTests(), file.environment())
                .report(
                        file.parsed().entries(line -> !file.evidence().hasMatched(line.number())),
                        file.name(),
                        file.recording(),
                        summary);
    }

    private byte[] rewrite(byte[] bytes, Recording recording) {
        Edits edits = Rewrite.of(
                file.parsed().text().isSavedAs(bytes) ? file.parsed() : new ParsedFile(bytes),
                file.evidence().observations(),
                recording,
                file.evidence().ranTests(),
                Day.today());
        summary.rewritten(
                file.name(),
                new Summary.Rewritten(
                        file.mode().verb(), edits.linesAdded(), edits.linesRemoved(), edits.linesChanged()));
        return edits.bytes();
    }
}

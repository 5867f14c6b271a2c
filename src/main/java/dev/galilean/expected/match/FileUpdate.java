package dev.galilean.expected.match;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.galilean.expected.file.LockedFile;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.Selector;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.file.UnreadableFileException;
import dev.galilean.expected.report.Remark;
import dev.galilean.expected.report.Rewritten;
import dev.galilean.expected.rewrite.Edits;
import dev.galilean.expected.rewrite.Observation;
import dev.galilean.expected.rewrite.Recording;
import dev.galilean.expected.rewrite.Rename;
import dev.galilean.expected.rewrite.Rewrite;
import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.junit.Day;
import dev.galilean.internal.session.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/** Rewrites a file at the end of a session. */
record FileUpdate(FileInUse file, RunResults results, Outlets outlets) {

    /** Merges what this JVM has seen into the file as it is now, since another JVM may have changed it. */
    void write(Session session) {
        Path path = file.location().path();
        Recording recording = file.recording();
        if (path == null || recording == null) {
            return;
        }
        AtomicReference<Edits> made = new AtomicReference<>();
        Map<Selector, String> withoutLines = file.evidence().awaitingLines();
        try {
            LockedFile.update(path, file.isNamed(), bytes -> {
                ParsedFile current = new ParsedFile(bytes).whole();
                List<Rename> renames =
                        file.mode().movesLines() ? FileRemarks.renames(file, current, results) : List.of();
                renames.stream()
                        .filter(rename -> rename.lines().stream().noneMatch(line -> line.isVoid(Day.today())))
                        .forEach(rename ->
                                withoutLines.remove(rename.test().test().selector()));
                made.set(edits(current, renames, recording));
                return requireNonNull(made.get()).bytes();
            });
        } catch (IOException | UnreadableFileException e) {
            throw file.location()
                    .refuse(
                            "nothing was recorded and the file is as it was, because of " + Headline.of(e),
                            "Remove the cause, and record again.")
                    .causedBy(e);
        }
        if (Files.exists(path)) {
            results.rewritten(rewritten(requireNonNull(made.get())));
        } else {
            results.remark(Remark.Topic.NONE_WRITTEN, "No file was made, as there was nothing to write.");
        }
        withoutLines.forEach((test, failure) -> {
            results.failedAfterAll(test.toString());
            session.messages()
                    .failAtEnd(new AssertionError(test + " has failed, and no line covers it: " + failure
                            + ". It was reported as skipped because it looked like a listed test under a new name, but no line could be moved to it."
                            + " Run it without a mode to see its failure, or with the mode record to accept that."));
        });
    }

    private Edits edits(ParsedFile current, List<Rename> renames, Recording recording) {
        Set<TestAddress> renamed =
                renames.stream().map(rename -> rename.test().test()).collect(toSet());
        file.evidence().unlisted().stream()
                .map(Observation::test)
                .filter(test -> !file.mode().listsNewFailures() && !renamed.contains(test))
                .forEach(file.evidence().ranTests()::staysUnlisted);
        return Rewrite.of(
                current,
                file.evidence().observations(),
                renames,
                recording,
                file.evidence().ranTests(),
                Day.today());
    }

    private Rewritten rewritten(Edits edits) {
        List<String> lines = new ArrayList<>();
        Stream.concat(edits.commentsRemoved().stream(), edits.linesRemoved().stream())
                .forEach(line -> lines.add("Removed: " + line));
        edits.linesChanged()
                .forEach(line -> lines.addAll(List.of("Changed: " + line.getKey(), "     to: " + line.getValue())));
        return new Rewritten(
                outlets.nameOf(file.location().place()),
                file.mode().verb(),
                edits.linesAdded(),
                edits.linesRemoved().size(),
                edits.linesChanged().size(),
                lines);
    }
}

package dev.galilean.expected.report;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * What a test JVM leaves in a build's folder for results, in place of printing a summary. Only the same build reads it.
 *
 * @param markdown the path of the Markdown report; empty if none is asked for
 * @param isPrinted whether the summary is asked for
 * @param triedAgain the tests whose failure in an earlier JVM of the same Gradle task does not count any more
 */
public record HandOver(Summary summary, String markdown, boolean isPrinted, List<String> triedAgain)
        implements Serializable {
    static final String SUFFIX = ".results";

    /** What stands in the folder while the JVM runs, and stays there if it crashes. */
    public static HandOver lost() {
        Remark lost = new Remark(
                Remark.Topic.LOST, "process " + ProcessHandle.current().pid());
        return new HandOver(new Summary(List.of(), List.of(lost), List.of(), false), "", true, List.of());
    }

    /** Replaces what was there under this name, in one step. */
    public void write(Path folder, String name, String module) throws IOException {
        Path draft = folder.resolve(name);
        try (ObjectOutputStream out = new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
            out.writeObject(new HandOver(
                    summary.inModule(module),
                    markdown,
                    isPrinted,
                    triedAgain.stream().map(test -> Result.in(module, test)).toList()));
        }
        Files.move(draft, folder.resolve(name + SUFFIX), StandardCopyOption.ATOMIC_MOVE);
    }

    static HandOver read(Path file) throws IOException {
        try (ObjectInputStream in = new ObjectInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            in.setObjectInputFilter(
                    ObjectInputFilter.Config.createFilter("dev.galilean.expected.report.*;java.util.*;java.lang.*;!*"));
            return (HandOver) in.readObject();
        } catch (ClassNotFoundException | ObjectStreamException e) {
            throw new IOException("the tests use another version of Galilean than the build does", e);
        }
    }
}

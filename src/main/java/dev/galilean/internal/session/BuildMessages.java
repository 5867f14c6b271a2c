package dev.galilean.internal.session;

import dev.galilean.internal.junit.BuildTool;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;

/** Leaves what a session has to say in the folder of its build, whose summary shows it. A build tool may hide what a JVM prints. */
public final class BuildMessages {
    public static final String SUFFIX = ".said";

    private final Path folder;
    // A test may change the properties that this comes from.
    private final String module = BuildTool.module();
    private final AtomicInteger count = new AtomicInteger();
    private final long start = System.currentTimeMillis();

    BuildMessages(String folder) {
        this.folder = Path.of(folder);
    }

    /** False if this JVM cannot reach the folder, as one in a container may not. */
    boolean add(String text) {
        String name = start + "-" + ProcessHandle.current().pid() + "-" + hashCode() + "-"
                + (100_000 + count.incrementAndGet());
        try {
            Files.write(
                    folder.resolve(name + SUFFIX),
                    ((module.isEmpty() ? "" : module + ": ") + text.replaceFirst("^Galilean: ", ""))
                            .getBytes(StandardCharsets.UTF_8));
            return true;
        } catch (IOException unreachable) {
            return false;
        }
    }
}

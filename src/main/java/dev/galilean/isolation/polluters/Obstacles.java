package dev.galilean.isolation.polluters;

import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.text.PlainText;
import java.io.File;
import java.net.BindException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what the first run may have put in the way of a test that fails in a new JVM. */
final class Obstacles {
    private static final Pattern PATH =
            Pattern.compile("[^\\s\"'<>()\\[\\],;]*[/\\\\.][^\\s\"'<>()\\[\\],;]*[\\p{L}\\p{N}]");
    private static final int MOST_READ = 2000;

    private Obstacles() {}

    /** The end of a sentence about the test; empty if nothing is seen. */
    static String of(@Nullable Throwable failure, long startOfRun) {
        for (Throwable link : failure == null ? List.<Throwable>of() : Throwables.chain(failure)) {
            String message = PlainText.start(Objects.toString(Throwables.message(link), ""), MOST_READ);
            if (link instanceof BindException || message.contains("Address already in use")) {
                return "it cannot bind a port, which the first JVM may still hold";
            }
            // Any folder looks new once a file in it is.
            Optional<File> left = Stream.concat(
                            Stream.ofNullable(link instanceof FileSystemException about ? about.getFile() : null)
                                    .map(File::new),
                            Stream.concat(
                                            Stream.of(message),
                                            PATH.matcher(message).results().map(MatchResult::group))
                                    .map(File::new)
                                    .filter(File::isFile))
                    .filter(file -> file.lastModified() >= startOfRun)
                    .findFirst();
            if (left.isPresent()) {
                return "its failure names " + left.get() + ", which the run has left behind";
            }
        }
        return "";
    }
}

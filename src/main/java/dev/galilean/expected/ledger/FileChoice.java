package dev.galilean.expected.ledger;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.session.Warnings;
import dev.galilean.internal.settings.Mode;
import dev.galilean.internal.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Says which file holds for a test class. A default file in another module's jar or folder holds only for its own
 * tests.
 */
public final class FileChoice {
    /** A file that is read when a test first needs it. */
    private static final class Candidate {
        final @Nullable ClassPathRoot onlyFor;
        final Supplier<FileInUse> reader;

        @Nullable
        FileInUse file;

        Candidate(@Nullable ClassPathRoot onlyFor, Supplier<FileInUse> reader) {
            this.onlyFor = onlyFor;
            this.reader = reader;
        }
    }

    private final List<Candidate> candidates = new ArrayList<>();
    private final Map<String, Optional<FileInUse>> byClass = new ConcurrentHashMap<>();
    private final Warnings warnings;

    FileChoice(Mode mode, Settings settings, Warnings warnings) {
        this.warnings = warnings;
        try {
            for (FileLocation location :
                    mode == Mode.OFF ? List.<FileLocation>of() : FileLocation.of(settings, mode.rewritesFile())) {
                ClassPathRoot foreign = Optional.ofNullable(location.resource())
                        .filter(resource ->
                                settings.text(Settings.EXPECTED_FILE).isEmpty())
                        .flatMap(ClassPathRoot::of)
                        .filter(root -> !root.isOfThisModule())
                        .orElse(null);
                candidates.add(new Candidate(foreign, () -> FileInUse.open(location, mode, settings)));
            }
        } catch (MisuseException fault) {
            candidates.add(new Candidate(null, () -> FileInUse.unusable(fault, mode)));
        }
    }

    public boolean isEmpty() {
        return candidates.isEmpty();
    }

    /** The file for the tests of a top-level class, or for those without a class; null if there is none. */
    public @Nullable FileInUse fileFor(@Nullable Class<?> testClass) {
        return isEmpty()
                ? null
                : byClass.computeIfAbsent(testClass == null ? "" : testClass.getName(), unused -> choose(testClass))
                        .orElse(null);
    }

    private synchronized Optional<FileInUse> choose(@Nullable Class<?> testClass) {
        for (Candidate candidate : candidates) {
            if (candidate.onlyFor == null || candidate.onlyFor.holds(testClass)) {
                candidate.file = candidate.file == null ? candidate.reader.get() : candidate.file;
                return Optional.of(candidate.file);
            }
            warnings.add(Settings.DEFAULT_FILE + " in " + candidate.onlyFor.path()
                    + " is another module's, and was not applied to tests from elsewhere."
                    + " To use it all the same, set " + Settings.EXPECTED_FILE + "=classpath:" + Settings.DEFAULT_FILE
                    + ".");
        }
        return Optional.empty();
    }
}

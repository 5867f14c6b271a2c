package dev.galilean.expected.ledger;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.session.Warnings;
import dev.galilean.internal.settings.Mode;
import dev.galilean.internal.settings.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Says which file holds for a test class. A default file in another module's jar or folder holds only for its own
 * tests.
 */
public final class FileChoice {
    /** A file that is read when a test first needs it. Then it has either lines or a fault. */
    private static final class Candidate {
        final @Nullable ClassPathRoot onlyFor;
        final Supplier<FileInUse> reader;

        @Nullable
        FileInUse file;

        @Nullable
        MisuseException fault;

        @Nullable
        String testWithFault;

        Candidate(@Nullable ClassPathRoot onlyFor, Supplier<FileInUse> reader) {
            this.onlyFor = onlyFor;
            this.reader = reader;
        }

        void read() {
            try {
                file = file == null && fault == null ? reader.get() : file;
            } catch (MisuseException unusable) {
                fault = unusable;
            }
        }
    }

    private final List<Candidate> candidates = new ArrayList<>();
    private final Map<String, Optional<Candidate>> byClass = new HashMap<>();
    private final Warnings warnings;

    FileChoice(Mode mode, Settings settings, Warnings warnings) {
        this.warnings = warnings;
        try {
            for (FileLocation location :
                    mode.isOff() ? List.<FileLocation>of() : FileLocation.of(settings, mode.rewritesFile())) {
                ClassPathRoot foreign = Optional.ofNullable(location.resource())
                        .filter(resource ->
                                settings.text(Settings.EXPECTED_FILE).isEmpty())
                        .flatMap(ClassPathRoot::of)
                        .filter(root -> !root.isOfThisModule())
                        .orElse(null);
                candidates.add(new Candidate(foreign, () -> FileInUse.open(location, mode, settings)));
            }
        } catch (MisuseException fault) {
            candidates.add(new Candidate(null, () -> {
                throw fault;
            }));
        }
    }

    public boolean isEmpty() {
        return candidates.isEmpty();
    }

    /** The file for the tests in these classes, outermost first; null if there is none that can be used. */
    public @Nullable FileInUse fileFor(List<Class<?>> classes) {
        return candidateFor(classes).map(candidate -> candidate.file).orElse(null);
    }

    /**
     * One test carries the fault of a file. It fails again when it is rerun, or the build would take it for a flake.
     */
    public synchronized @Nullable MisuseException faultFor(List<Class<?>> classes, String testId) {
        Candidate candidate = candidateFor(classes).orElse(null);
        if (candidate == null || candidate.fault == null) {
            return null;
        }
        candidate.testWithFault = Objects.requireNonNullElse(candidate.testWithFault, testId);
        return testId.equals(candidate.testWithFault) ? candidate.fault.copy() : null;
    }

    synchronized boolean hasFailedATest() {
        return candidates.stream().anyMatch(candidate -> candidate.testWithFault != null);
    }

    private synchronized Optional<Candidate> candidateFor(List<Class<?>> classes) {
        Class<?> top = classes.isEmpty() ? null : classes.get(0);
        return isEmpty()
                ? Optional.empty()
                : byClass.computeIfAbsent(top == null ? "" : top.getName(), unused -> choose(top));
    }

    private Optional<Candidate> choose(@Nullable Class<?> testClass) {
        for (Candidate candidate : candidates) {
            if (candidate.onlyFor == null || candidate.onlyFor.holds(testClass)) {
                candidate.read();
                return Optional.of(candidate);
            }
            warnings.add(Settings.DEFAULT_FILE + " in " + candidate.onlyFor.path()
                    + " is another module's, and was not applied to tests from elsewhere."
                    + " To use it all the same, set " + Settings.EXPECTED_FILE + "=classpath:" + Settings.DEFAULT_FILE
                    + ".");
        }
        return Optional.empty();
    }
}

package dev.galilean.expected.match;

import dev.galilean.expected.file.ClassPathRoot;
import dev.galilean.expected.file.FileLocation;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Mode;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.Messages;
import dev.galilean.internal.text.Secrets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Says which file holds for a test class. A default file in another module's jar or folder holds only for its own tests. */
public final class FileChoice {
    /** @param onlyFor null if it is for any test */
    private record Candidate(
            FileLocation location, @Nullable ClassPathRoot onlyFor) {}

    private final Mode mode;
    private final Settings settings;
    private final Secrets secrets;
    private final Messages messages;
    private final Function<Class<?>, List<TestAddress>> discovery;
    private final List<Candidate> candidates = new ArrayList<>();
    private final IdentityHashMap<Candidate, FileInUse> read = new IdentityHashMap<>();
    private final Map<String, Optional<FileInUse>> byClass = new HashMap<>();
    private final Set<FileInUse> used = Collections.newSetFromMap(new IdentityHashMap<>());
    private final IdentityHashMap<FileInUse, String> testsWithFault = new IdentityHashMap<>();

    /** Refuses settings that name no file. */
    FileChoice(Mode mode, Settings settings, Messages messages, Function<Class<?>, List<TestAddress>> discovery) {
        this.discovery = discovery;
        this.mode = mode;
        this.settings = settings.frozen();
        this.secrets = settings.secrets();
        this.messages = messages;
        boolean isNamed = !settings.text(Settings.EXPECTED_FILE).isEmpty();
        for (FileLocation location :
                mode.isOff() ? List.<FileLocation>of() : FileLocation.of(settings, mode.rewritesFile())) {
            if (!isNamed && location.isLeftOver()) {
                messages.warn(location.place() + " is not used, because " + FileLocation.NO_SOURCE + ". "
                        + FileLocation.IF_LEFT_OVER);
            } else {
                ClassPathRoot root = isNamed || location.resource() == null
                        ? null
                        : ClassPathRoot.of(location.resource()).orElse(null);
                candidates.add(new Candidate(location, root == null || root.isOfThisModule() ? null : root));
            }
        }
    }

    public boolean isEmpty() {
        return candidates.isEmpty();
    }

    /** What masks the secrets in these files, and in what is said of their tests. */
    public Secrets secrets() {
        return secrets;
    }

    /** The file for the tests in these classes, outermost first, which is read if it has not been; null if there is none. */
    public synchronized @Nullable FileInUse fileFor(List<Class<?>> classes) {
        Class<?> top = classes.isEmpty() ? null : classes.get(0);
        return isEmpty()
                ? null
                : byClass.computeIfAbsent(top == null ? "" : top.getName(), unused -> choose(top))
                        .orElse(null);
    }

    /** Notes that a test in these classes has finished. A file that is only looked into is neither rewritten nor reported on. */
    public synchronized void use(List<Class<?>> classes) {
        FileInUse file = fileFor(classes);
        if (file != null && file.fault() == null) {
            used.add(file);
        }
    }

    synchronized List<FileInUse> used() {
        return List.copyOf(used);
    }

    /** One test carries the fault of a file. It fails again when it is rerun, or the build would take it for a flake. */
    public synchronized @Nullable MisuseException faultFor(List<Class<?>> classes, String testId) {
        FileInUse file = fileFor(classes);
        MisuseException fault = file == null ? null : file.fault();
        return fault != null
                        && testsWithFault
                                .computeIfAbsent(file, unused -> testId)
                                .equals(testId)
                ? fault.copy()
                : null;
    }

    synchronized boolean hasFailedATest() {
        return !testsWithFault.isEmpty();
    }

    /** Those that no test has carried, as when all were skipped. */
    synchronized List<MisuseException> faultsLeft() {
        List<MisuseException> left = new ArrayList<>();
        for (FileInUse file : read.values()) {
            if (file.fault() != null && !testsWithFault.containsKey(file)) {
                left.add(file.fault());
            }
        }
        return left;
    }

    private Optional<FileInUse> choose(@Nullable Class<?> testClass) {
        for (Candidate candidate : candidates) {
            if (candidate.onlyFor == null || candidate.onlyFor.holds(testClass)) {
                if (!read.containsKey(candidate)) {
                    read.put(candidate, FileInUse.open(candidate.location, mode, settings, secrets, discovery));
                }
                return Optional.ofNullable(read.get(candidate));
            }
            messages.warn(Settings.DEFAULT_FILE + " in " + candidate.onlyFor.path()
                    + " is another module's, and was not applied to tests from elsewhere."
                    + " To use it all the same, set " + Settings.EXPECTED_FILE + "=classpath:" + Settings.DEFAULT_FILE
                    + ".");
        }
        return Optional.empty();
    }
}

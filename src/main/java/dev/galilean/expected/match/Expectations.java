package dev.galilean.expected.match;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.Line;
import dev.galilean.internal.junit.JUnitVersion;
import dev.galilean.internal.junit.Mode;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.text.Secrets;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Says who expects each test of one run to fail. The extension and the launcher's listener both ask it.
 *
 * @param unexpectedPassError makes that error from its message; its class is public API, and so lies above this
 */
public record Expectations(
        Session session,
        Mode mode,
        boolean triesDisabled,
        FilesAndResults filesAndResults,
        FileChoice files,
        OpenMatches open,
        Function<String, AssertionError> unexpectedPassError) {
    /** Refuses bad settings. */
    public static Expectations of(
            Session session, Settings settings, Function<String, AssertionError> unexpectedPassError) {
        Mode mode = Mode.of(settings);
        FilesAndResults filesAndResults = FilesAndResults.of(session);
        FileChoice files = filesAndResults.files(mode, settings);
        requireLauncher(session, settings, mode, !files.isEmpty());
        boolean triesDisabled = DisabledTests.areTried(settings, mode);
        filesAndResults.configure(settings, files.secrets());
        return new Expectations(
                session, mode, triesDisabled, filesAndResults, files, OpenMatches.of(session), unexpectedPassError);
    }

    /** Only the launcher's listener counts and records. */
    private static void requireLauncher(Session session, Settings settings, Mode mode, boolean hasFile) {
        boolean lacksInterceptors = hasFile && JUnitVersion.hasOldLauncher() && settings.asksForInterceptors();
        for (String key : List.of(
                Settings.INTERCEPTORS, Settings.EXPECTED_MODE, Settings.REPORT_JSON, Settings.REPORT_MARKDOWN)) {
            if (key.equals(Settings.INTERCEPTORS)
                    ? lacksInterceptors
                    : !session.hasLauncher()
                            && (key.equals(Settings.EXPECTED_MODE)
                                    ? mode.rewritesFile()
                                    : !settings.text(key).isEmpty())) {
                throw JUnitVersion.hasOldLauncher()
                        ? settings.refuse(
                                key,
                                "the build tool runs the tests on a JUnit launcher from before release 1.10, which cannot do that",
                                "Add org.junit.platform:junit-platform-launcher in the version of your JUnit to the tests' dependencies. In Gradle: testRuntimeOnly(\"org.junit.platform:junit-platform-launcher\").")
                        : settings.refuse(
                                key,
                                "only a listener of JUnit's launcher knows how each test has ended, and these tests run without it, as under EngineTestKit",
                                "Run them through LauncherFactory, with its session listeners.");
            }
        }
    }

    public Secrets secrets() {
        return files.secrets();
    }

    /** The file for the tests in these classes; null if there is none that can be used, or marks are off. */
    public @Nullable FileInUse file(List<Class<?>> classes) {
        FileInUse file = files.fileFor(classes);
        return file == null || file.fault() != null ? null : file;
    }

    /** Whether a failure in these classes is matched even if there is no annotation. */
    public boolean hasSay(List<Class<?>> classes) {
        return triesDisabled || file(classes) != null;
    }

    /** Whether even a pass of Jupiter's in these classes may matter. For most tests this look-up is all that is done. */
    public boolean followsPasses(List<Class<?>> classes) {
        FileInUse file = files.fileFor(classes);
        return triesDisabled
                || (file != null
                        && (mode.rewritesFile()
                                || file.fault() != null
                                || classes.isEmpty()
                                || file.parsed().mayName(classes.get(0).getName())));
    }

    Matches atStart(TestFacts test) {
        Mark disabled = tried(test);
        FileInUse file = file(test.classes());
        return new Matches(
                this,
                test,
                disabled != null
                        ? new Expectation.Tried(disabled)
                        : file == null
                                ? new Expectation.None()
                                : ListedLines.of(file, test, filesAndResults.failedStarts()),
                List.of());
    }

    /** What stands for its {@code @Disabled} if the test is being tried. Neither annotations nor lines have a say then. */
    public @Nullable Mark tried(TestFacts test) {
        return triesDisabled ? DisabledTests.markOf(test).orElse(null) : null;
    }

    /** The line by which a test, or all of a container, is not to run; null if it is to run. It holds in a broken file too. */
    public @Nullable Line skipLine(TestFacts test, boolean isContainer) {
        FileInUse file = files.fileFor(test.classes());
        return file == null ? null : file.skipLine(test.address(), isContainer);
    }

    /** Why this line keeps a test or a container from running. */
    public String skipReason(TestFacts test, Line line) {
        Mark mark = markOf(test, line);
        return "Skipped by " + mark.source()
                + (mark.reason().line().isEmpty() ? "" : ": " + mark.reason().line());
    }

    Mark markOf(TestFacts test, Line line) {
        return Mark.ofLine(
                line,
                requireNonNull(files.fileFor(test.classes())),
                test,
                new SignatureReader(test.code(), filesAndResults.failedStarts()));
    }
}

package dev.galilean.expected.match;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.Line;
import dev.galilean.expected.report.Outcome;
import dev.galilean.expected.rewrite.Observation;
import dev.galilean.internal.junit.JUnitVersion;
import dev.galilean.internal.junit.Mode;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds the rules of one run. The extension and the launcher bring it their tests, and report what it decides.
 *
 * @param unexpectedPassError makes that error from its message; its class is public API, and so lies above this
 */
public record Expectations(
        Session session,
        Mode mode,
        boolean triesDisabled,
        FilesAndResults filesAndResults,
        FileChoice files,
        OpenMatches judgements,
        Function<String, AssertionError> unexpectedPassError) {
    /** Refuses bad settings. */
    public static Expectations of(
            Session session, Settings settings, Function<String, AssertionError> unexpectedPassError) {
        Mode mode = Mode.of(settings);
        FilesAndResults filesAndResults = FilesAndResults.of(session);
        FileChoice files = filesAndResults.files(mode, settings);
        if (JUnitVersion.hasOldLauncher()
                && !files.isEmpty()
                && (settings.asksForInterceptors() || (mode.rewritesFile() && !session.hasLauncher()))) {
            throw settings.refuse(
                    settings.asksForInterceptors() ? Settings.INTERCEPTORS : Settings.EXPECTED_MODE,
                    "the build tool runs the tests on a JUnit launcher from before release 1.10, which cannot do that",
                    "Add org.junit.platform:junit-platform-launcher in the version of your JUnit to the tests' dependencies. In Gradle: testRuntimeOnly(\"org.junit.platform:junit-platform-launcher\").");
        }
        boolean triesDisabled = DisabledTests.areTried(settings, mode);
        filesAndResults.configure(settings, files.secrets());
        return new Expectations(
                session, mode, triesDisabled, filesAndResults, files, OpenMatches.of(session), unexpectedPassError);
    }

    public Secrets secrets() {
        return files.secrets();
    }

    /** The file for the tests in these classes; null if there is none that can be used, or marks are off. */
    public @Nullable FileInUse file(List<Class<?>> classes) {
        FileInUse file = files.fileFor(classes);
        return file == null || file.fault() != null ? null : file;
    }

    /** Whether the tests in these classes need a judgement even if they have no annotation. */
    public boolean hasSay(List<Class<?>> classes) {
        return triesDisabled || file(classes) != null;
    }

    /** The test's judgement. It stays the same one until the launcher has its result. */
    public Matches open(TestFacts test) {
        FileInUse file = file(test.classes());
        Expectation expectation =
                tried(test).orElseGet(() -> file == null ? new Expectation.None() : listed(test, file));
        Matches judgement = new Matches(this, test, expectation);
        return session.hasLauncher() && hasSay(test.classes())
                ? judgements.byTest().computeIfAbsent(test.id(), unused -> judgement)
                : judgement;
    }

    /** Whether it is a {@code @Disabled} test that is being tried. Neither annotations nor lines have a say then. */
    public boolean tries(Supplier<TestFacts> test) {
        return triesDisabled && DisabledTests.markOf(test.get()).isPresent();
    }

    private Optional<Expectation> tried(TestFacts test) {
        Optional<Mark> disabled = triesDisabled ? DisabledTests.markOf(test) : Optional.empty();
        disabled.ifPresent(unused -> noteExists(test));
        return disabled.map(Expectation.Tried::new);
    }

    private Expectation listed(TestFacts test, FileInUse file) {
        filesAndResults.use(file);
        file.evidence().ranTests().add(test.address(), test.casesId(), session.cases());
        Listing listing = lookUp(test, file);
        for (Line line : listing.idle()) {
            if (line.until() != null && file.environment().meets(line.on())) {
                filesAndResults
                        .results()
                        .deadline(line.until(), () -> file.describe(line), PlainText.line(line.reason()));
            }
        }
        return new Expectation.Listed(new ListedLines(file, test, listing, filesAndResults.failedStarts()));
    }

    /** The line by which a test, or all of a container, is not to run; null if it is to run. It holds in a broken file too. */
    public @Nullable Line skipLine(TestFacts test, boolean isContainer) {
        FileInUse file = files.fileFor(test.classes());
        return file == null ? null : file.skipLine(test.address(), isContainer);
    }

    /** Counts a test or a container that this line has kept from running, and says why it did not run. */
    public String skipped(TestFacts test, Line line) {
        FileInUse file = requireNonNull(files.fileFor(test.classes()));
        filesAndResults.use(file);
        noteExists(test);
        Mark mark = Mark.ofLine(line, file, test, new SignatureReader(test.code(), filesAndResults.failedStarts()));
        noteDeadline(mark);
        report(test, Outcome.SKIPPED, List.of(mark), null);
        return "Skipped by " + mark.source()
                + (mark.reason().line().isEmpty() ? "" : ": " + mark.reason().line());
    }

    /** A test that did not get to a judgement is there all the same, so its lines are not stale. */
    public void noteExists(TestFacts test) {
        FileInUse file = file(test.classes());
        if (file != null) {
            lookUp(test, file);
            file.evidence().observe(new Object(), Observation.undecided(test.address()));
        }
    }

    private static Listing lookUp(TestFacts test, FileInUse file) {
        Listing listing = file.listing(test.address());
        file.evidence().matched(listing.matching());
        return listing;
    }

    /** Fails a container in which a mark has asked for some case to fail, unless the mode is lenient. */
    public void noCaseFailed(TestFacts container, Mark mark, int passed) {
        unexpectedPass(
                container,
                new Verdict.UnexpectedPass(List.of(mark)),
                Names.counted(passed, "case") + " passed and none failed");
    }

    /** Reports it, and throws unless the mode is lenient. */
    void unexpectedPass(TestFacts test, Verdict.UnexpectedPass verdict, String whatPassed) {
        report(test, Outcome.UNEXPECTED_PASS, verdict.marks(), null);
        if (mode.failsUnexpectedPass()) {
            throw unexpectedPassError.apply(verdict.message(whatPassed));
        }
    }

    /** Enters in the summary what these marks have made of a test. */
    void report(TestFacts test, Outcome outcome, List<Mark> deciding, @Nullable Throwable failure) {
        Optional<Mark> disabled = triesDisabled ? DisabledTests.markOf(test) : Optional.empty();

        filesAndResults
                .results()
                .put(
                        test.address(),
                        test.code(),
                        test.displayName(),
                        disabled.isPresent() ? outcome.ofDisabledTest() : outcome,
                        Mark.toText(disabled.map(List::of).orElse(deciding)),
                        failure);
    }

    void noteDeadline(Mark mark) {
        if (mark.until() != null) {
            filesAndResults
                    .results()
                    .deadline(mark.until(), mark.place(), mark.reason().line());
        }
    }
}

package dev.galilean.expected.judge;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.ledger.FileChoice;
import dev.galilean.expected.ledger.FileInUse;
import dev.galilean.expected.ledger.Ledger;
import dev.galilean.expected.message.Cause;
import dev.galilean.internal.junit.JUnitVersion;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.settings.Mode;
import dev.galilean.internal.settings.Settings;
import dev.galilean.internal.text.Secrets;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Holds the rules of one run. The extension and the launcher bring it their tests, and report what it decides.
 *
 * @param unexpectedPassError makes that error from its message; its class is public API, and so lies above this
 */
public record Judge(
        Session session,
        Mode mode,
        boolean triesDisabled,
        Secrets secrets,
        Ledger ledger,
        FileChoice files,
        OpenJudgements judgements,
        Function<String, AssertionError> unexpectedPassError) {
    /** Refuses bad settings. */
    public static Judge of(Session session, Settings settings, Function<String, AssertionError> unexpectedPassError) {
        Mode mode = Mode.of(settings);
        Ledger ledger = Ledger.of(session);
        FileChoice files = ledger.files(mode, settings);
        if (JUnitVersion.hasOldLauncher()
                && !files.isEmpty()
                && (settings.asksForInterceptors() || (mode.rewritesFile() && !session.hasLauncher()))) {
            throw settings.refuse(
                    settings.asksForInterceptors() ? Settings.INTERCEPTORS : Settings.EXPECTED_MODE,
                    "the build tool runs the tests on a JUnit launcher from before release 1.10, which cannot do that",
                    "Add org.junit.platform:junit-platform-launcher in the version of your JUnit to the tests' dependencies. In Gradle: testRuntimeOnly(\"org.junit.platform:junit-platform-launcher\").");
        }
        boolean triesDisabled = DisabledTests.areTried(settings, mode);
        ledger.configure(settings);
        return new Judge(
                session,
                mode,
                triesDisabled,
                settings.secrets(),
                ledger,
                files,
                OpenJudgements.of(session),
                unexpectedPassError);
    }

    /** The file for the tests in these classes; null if there is none that can be used, or marks are off. */
    public @Nullable FileInUse file(List<Class<?>> classes) {
        return files.fileFor(classes);
    }

    /** Whether it is a {@code @Disabled} test that is being tried. Neither annotations nor lines have a say then. */
    public boolean tries(JudgedTest test) {
        return disabledAt(test) != null;
    }

    /** What has the {@code @Disabled} of a test that is being tried; null for any other test. */
    @Nullable
    AnnotatedElement disabledAt(JudgedTest test) {
        return triesDisabled ? DisabledTests.placeOf(test) : null;
    }

    @Nullable
    Mark disabledMark(JudgedTest test) {
        AnnotatedElement place = disabledAt(test);
        return place == null ? null : DisabledTests.markOn(place);
    }

    /**
     * The test's judgement. If it has a file or is tried, that stays the same one until the launcher has its result.
     */
    public Judgement open(JudgedTest test) {
        FileInUse file = file(test.classes());
        if (tries(test)) {
            noteExists(test);
            file = null;
        } else if (file == null) {
            return new Judgement(this, test, null);
        } else {
            ledger.use(file);
            file.evidence().ranTests().add(test.address(), test.casesId(), session.cases());
        }
        Judgement judgement = new Judgement(this, test, file);
        return session.hasLauncher() ? judgements.byTest().computeIfAbsent(test.id(), unused -> judgement) : judgement;
    }

    /** What the summary groups a failure by. */
    Cause causeOf(JudgedTest test, Throwable failure) {
        return Cause.of(failure, test.classes(), test.address().method(), secrets);
    }

    /** The line by which a test, or all of a container, is not to run; null if it is to run. */
    public @Nullable Entry skipLine(JudgedTest test, boolean isContainer) {
        FileInUse file = file(test.classes());
        return file == null ? null : file.skipLine(test.address(), isContainer);
    }

    /** Counts a test or a container that this line has kept from running, and says why it did not run. */
    public String skipped(JudgedTest test, Entry line) {
        FileInUse file = requireNonNull(file(test.classes()));
        ledger.use(file);
        noteExists(test);
        return new MarkedResult(
                        this,
                        test,
                        List.of(Mark.ofLine(line, file, test, new PartReader(test.code(), ledger.failedStarts()))))
                .skipped();
    }

    /** A test that did not get to a judgement is there all the same, so its lines are not stale. */
    public void noteExists(JudgedTest test) {
        FileInUse file = file(test.classes());
        if (file != null) {
            file.noteExists(test.address());
        }
    }

    /** Fails a container in which a mark has asked for some case to fail, unless the mode is lenient. */
    public void noCaseFailed(JudgedTest container, Mark mark, int passed) {
        new MarkedResult(this, container, List.of())
                .unexpectedPass(
                        new Verdict.UnexpectedPass(List.of(mark)),
                        (passed == 1 ? "1 case" : passed + " cases") + " passed and none failed");
    }
}

package dev.galilean.expected.launcher;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.ledger.FileChoice;
import dev.galilean.expected.ledger.FileInUse;
import dev.galilean.expected.ledger.JudgedTest;
import dev.galilean.expected.ledger.LastWord;
import dev.galilean.expected.ledger.Ledger;
import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.settings.Settings;
import java.lang.reflect.Constructor;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Holds the results of one test plan against the file, as far as the extension has not decided them. */
final class PlanJudge {
    private final Session session;
    private final Settings settings;
    private final TestPlan plan;
    private final Ledger ledger;
    private final FileChoice files;
    private final Node.Tree tree;
    private final NotRunTests notRun;
    private final LastWord.Source judgements = judgements();

    PlanJudge(Session session, Settings settings, TestPlan plan, FileChoice files, Node.Tree tree) {
        this.tree = tree;
        this.session = session;
        this.settings = settings;
        this.plan = plan;
        this.ledger = Ledger.of(session);
        this.files = files;
        this.notRun = new NotRunTests(plan, ledger.summary());
    }

    void skipped(TestIdentifier id) {
        Node node = tree.of(id, plan);
        FileInUse file = node == null ? null : files.fileFor(node.topClass());
        if (node != null && file != null) {
            NodeAddresses.of(node, false).ifPresent(file::noteExists);
        }
        notRun.settled(id);
    }

    /**
     * What to report for a node; null for a pass.
     *
     * @param byExtension its judgement, if the extension has made one
     */
    @Nullable
    Throwable finished(TestIdentifier id, @Nullable Throwable reported, @Nullable LastWord byExtension) {
        if (byExtension != null && id.isTest() && (reported == null || reported instanceof Throwables.KnownFailure)) {
            notRun.settled(id);
            return reported;
        }
        Node node = tree.of(id, plan);
        FileInUse file = node == null ? null : files.fileFor(node.topClass());
        TestAddress address = node == null || file == null
                ? null
                : NodeAddresses.of(node, node.isContainer()).orElse(null);
        if (node == null || file == null || address == null) {
            return reported;
        }
        JudgedTest subject = new JudgedTest(id::getUniqueId, id.getDisplayName(), node.isContainer(), () -> address);
        LastWord judgement = byExtension != null ? byExtension : judgements.start(session, settings, file, subject);
        Throwable outcome = reported;
        if (byExtension != null) {
            outcome = judgement.on(reported, session.replacesResults());
        } else if (session.replacesResults() && !(reported instanceof Throwables.KnownFailure)) {
            outcome = judgeAlone(node, file, address, judgement, reported);
        } else {
            noteUnjudged(node, file, address, reported);
        }
        if (outcome != null && ThrowableKinds.isFailure(outcome)) {
            noteFailure(file, address, outcome, judgement.isOpen(outcome) && !session.replacesResults());
        }
        notRun.finished(id, address, outcome, byExtension != null || ThrowableKinds.isFailure(reported));
        return outcome;
    }

    private @Nullable Throwable judgeAlone(
            Node node, FileInUse file, TestAddress address, LastWord judgement, @Nullable Throwable reported) {
        ledger.use(file);
        // Only Jupiter's ids tell a method's cases; for other engines, all of the class must have run.
        file.ran(address, (node.isJupiter() ? node : node.top()).id().toString(), session.cases());
        MisuseException misuse =
                node.isContainer() ? null : file.faultFor(node.id().toString());
        Entry skip = node.isContainer() ? null : file.skipLine(address, false);
        if (skip != null) {
            misuse = new MisuseException(
                    "The option skip on " + file.describe(skip),
                    "the test has run, as its engine cannot leave it out",
                    "Skip its whole method or class"
                            + (node.isJupiter()
                                    ? ", or register the extension. " + Feature.EXPECTED.howToRegister()
                                    : "."));
        }
        if (misuse != null) {
            file.noteExists(address);
            Optional.ofNullable(reported).ifPresent(misuse::addSuppressed);
            return misuse;
        }
        return judgement.on(reported, true);
    }

    /** An aborted test may have ended before the extension was called, and its line has nothing to say. */
    private void noteUnjudged(Node node, FileInUse file, TestAddress address, @Nullable Throwable reported) {
        if (!node.isContainer() || reported != null) {
            file.noteExists(address);
        }
        boolean ranWithout = !node.isContainer()
                && (reported == null || ThrowableKinds.isFailure(reported))
                && !(node.isJupiter() && reported != null && Registration.isCertain(node, settings));
        if (ranWithout && file.listing(address).isListed()) {
            session.warnings()
                    .addAbout(
                            "Lines of " + file.name()
                                    + " had no effect, because ExpectedFailureExtension did not run for their tests. "
                                    + (node.isJupiter()
                                            ? Feature.EXPECTED.howToRegister()
                                            : "For other engines than Jupiter, set " + Settings.INTERCEPTORS + "=true.")
                                    + " The tests are ",
                            address.selector().toString());
        }
    }

    private void noteFailure(FileInUse file, TestAddress address, Throwable failure, boolean switchWouldHelp) {
        String name = address.selector().toString();
        if (switchWouldHelp && (file.isRecording() || file.listing(address).isListed())) {
            ledger.summary().notReached(name, Headline.of(failure));
        } else if (file.isRecording()) {
            ledger.summary().notRecorded(name, Headline.of(failure));
        }
    }

    /** The judge makes throwables that must stay in the exported package, where no class may be added in public. */
    private static LastWord.Source judgements() {
        try {
            Constructor<?> constructor =
                    Class.forName("dev.galilean.expected.LauncherJudgements").getDeclaredConstructor();
            constructor.setAccessible(true);
            return (LastWord.Source) constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Galilean's jar is damaged", e);
        }
    }
}

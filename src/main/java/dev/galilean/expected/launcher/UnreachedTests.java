package dev.galilean.expected.launcher;

import dev.galilean.expected.ledger.FileInUse;
import dev.galilean.expected.ledger.Ledger;
import dev.galilean.expected.ledger.Mode;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.session.Session;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Warns of listed tests that ran without the extension, so that their lines did nothing. */
final class UnreachedTests implements TestExecutionListener {
    private record Watched(TestPlan plan, Ledger ledger, FileInUse file) {}

    private final Session session;
    private volatile @Nullable Watched watched;

    private UnreachedTests(Session session) {
        this.session = session;
    }

    static void register(LauncherSession launcherSession) {
        launcherSession.getLauncher().registerTestExecutionListeners(new UnreachedTests(Session.open(launcherSession)));
    }

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        Settings settings = session.own(new Settings(plan.getConfigurationParameters()::get));
        try {
            Mode mode = Mode.of(settings);
            Ledger ledger = session.part(Ledger.class, Ledger::new);
            FileInUse file = mode == Mode.OFF || settings.isDryRun() ? null : ledger.peek(mode, settings);
            watched = file == null ? null : new Watched(plan, ledger, file);
        } catch (MisuseException reportedByTests) {
            watched = null;
        }
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        watched = null;
    }

    @Override
    public void executionFinished(TestIdentifier node, TestExecutionResult result) {
        Watched now = watched;
        // An aborted test may have ended before the extension was called, and its line has nothing to say.
        if (now == null
                || now.ledger().wasSeenByExtension(node.getUniqueId())
                || !node.isTest()
                || result.getStatus() == TestExecutionResult.Status.ABORTED) {
            return;
        }
        PlanAddresses.of(node, now.plan())
                .filter(test -> !now.file().linesFor(test).isEmpty())
                .ifPresent(test -> session.warnings()
                        .addAbout(
                                "Lines of " + now.file().name()
                                        + " had no effect, because ExpectedFailureExtension did not run for their tests. "
                                        + Feature.EXPECTED.howToRegister() + " The tests are ",
                                test.selector().toString()));
    }
}

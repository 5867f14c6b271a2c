package dev.galilean.launch;

import dev.galilean.internal.agent.Recorder;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.junit.UniqueIds;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.session.Need;
import dev.galilean.internal.session.PlanNodes;
import dev.galilean.internal.session.Session;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Fails the run for an annotation or a setting that had no effect, because its extension was not registered. */
final class UnmetNeeds implements PlanNodes.OwnListener {
    // By the Maven extension, the Gradle plugin or the agent. To lack them is no error, since nobody has set anything.
    private static final Need PROMISED_DETAILS =
            new Need(Feature.DETAILS, "A failure has no details, because its test lacks FailureDetailsExtension. ");

    private final Session session;
    private volatile @Nullable TestPlan plan;

    UnmetNeeds(Session session) {
        this.session = session;
    }

    @Override
    public void testPlanExecutionStarted(TestPlan started) {
        plan = PlanNodes.settings(started.getConfigurationParameters(), session).isDryRun() ? null : started;
    }

    @Override
    public void testPlanExecutionFinished(TestPlan finished) {
        plan = null;
    }

    @Override
    public void executionStarted(TestIdentifier node) {
        TestPlan running = plan;
        if (running != null && UniqueIds.isJupiter(node.getUniqueId())) {
            session.registrations()
                    .started(node.getUniqueId(), node.getParentId().orElse(""), needsOf(node, running));
        }
    }

    @Override
    public void executionFinished(TestIdentifier node, TestExecutionResult result) {
        TestPlan running = plan;
        if (running != null && UniqueIds.isJupiter(node.getUniqueId())) {
            for (Need need : session.registrations().finished(node.getUniqueId())) {
                if (need.equals(PROMISED_DETAILS)) {
                    if (result.getStatus() == TestExecutionResult.Status.FAILED && hadLifecycle(node, result)) {
                        session.messages()
                                .warn(need.subject()
                                        + new AutoDetection(PlanNodes.settings(node, running, session))
                                                .remedy(need.feature()));
                    }
                } else if (hadLifecycle(node, result)) {
                    session.messages()
                            .failAtEnd(new MisuseException(
                                    need.subject(),
                                    "it had no effect, because tests ran without "
                                            + AutoDetection.extensionOf(need.feature())
                                                    .getSimpleName(),
                                    new AutoDetection(PlanNodes.settings(node, running, session))
                                            .remedy(need.feature())));
                }
            }

        } else if (running != null && PlanNodes.kind(node).equals("engine")) {
            warnOfOtherEngine(node, running);
        }
    }

    private static List<Need> needsOf(Settings settings) {
        List<Need> needs = new ArrayList<>(Needs.of(settings));
        if ((Recorder.isOn() || !settings.text(Settings.RESULTS_FOLDER).isEmpty())
                && settings.text(Settings.DETAILS_ENABLED).isEmpty()
                && new AutoDetection(settings).obstacle(Feature.DETAILS).isPresent()) {
            needs.add(PROMISED_DETAILS);
        }
        return needs;
    }

    private List<Need> needsOf(TestIdentifier node, TestPlan running) {
        String kind = PlanNodes.kind(node);
        Class<?> type = kind.endsWith("class") || kind.endsWith("class-template") ? PlanNodes.classOf(node) : null;
        return kind.equals("engine")
                ? needsOf(PlanNodes.settings(node, running, session))
                : type == null ? List.of() : Needs.of(type);
    }

    /** These settings are defined for Jupiter's tests, and a build may give them to a module that has others. */
    private void warnOfOtherEngine(TestIdentifier engine, TestPlan running) {
        for (Need need : Needs.of(PlanNodes.settings(engine, running, session))) {
            if (running.getChildren(engine).stream()
                    .anyMatch(child -> !PlanNodes.kind(child).equals("suite"))) {
                session.messages()
                        .warnAbout(
                                need.subject() + " is for Jupiter's tests, and not for those of ",
                                engine.getDisplayName());
            }
        }
    }

    /** A factory that did not succeed may have ended before any extension could see it. */
    private static boolean hadLifecycle(TestIdentifier node, TestExecutionResult result) {
        return switch (PlanNodes.kind(node)) {
            case "method", "test-template-invocation" -> true;
            case "test-factory" -> result.getStatus() == TestExecutionResult.Status.SUCCESSFUL;
            default -> false;
        };
    }
}

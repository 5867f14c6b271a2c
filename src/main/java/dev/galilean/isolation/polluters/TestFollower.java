package dev.galilean.isolation.polluters;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.JUnitVersion;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.PlanNodes;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.text.Secrets;
import dev.galilean.isolation.watch.Leftovers;
import dev.galilean.isolation.watch.StateWatch;
import dev.galilean.isolation.watch.Suspects;
import dev.galilean.isolation.watch.TestNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherDiscoveryListener;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Tells the search for polluters where each test starts and ends. */
public final class TestFollower implements PlanNodes.OwnListener, Session.State {
    static final List<String> PARALLEL = List.of(
            "junit.jupiter.execution.parallel.enabled",
            "junit.vintage.execution.parallel.enabled",
            "cucumber.execution.parallel.enabled");

    private enum State {
        OFF,
        DISCOVERING,
        RUNNING,
        PARALLEL
    }

    private final Session session;
    private final List<TestNode> runningTests = new ArrayList<>();
    private volatile State state = State.OFF;
    private @Nullable StateWatch search;
    private @Nullable FirstRun firstRun;
    private @Nullable NewJvms jvms;
    private @Nullable Leftovers leftovers;
    private long start;
    private final List<String> limits = new ArrayList<>();
    private @Nullable Secrets secrets;
    private @Nullable TestPlan plan;
    // The container that has started, as long as none of its children has.
    private @Nullable TestNode justStarted;

    private TestFollower(Session session) {
        this.session = session;
    }

    public static void register(Launcher launcher, Session session) {
        TestFollower follower = session.state(TestFollower.class, () -> new TestFollower(session));
        launcher.registerTestExecutionListeners(follower);
        // Discovery may initialize classes already, as it does for JUnit 4's Parameterized.
        launcher.registerLauncherDiscoveryListeners(new LauncherDiscoveryListener() {
            @Override
            public void launcherDiscoveryStarted(LauncherDiscoveryRequest request) {
                follower.start(PlanNodes.settings(request.getConfigurationParameters(), session));
            }
        });
    }

    private synchronized void start(Settings settings) {
        if (state == State.OFF
                && List.of("report", "find", "hunt")
                        .contains(settings.text(Settings.POLLUTERS).toLowerCase(Locale.ROOT))
                && !settings.isDryRun()) {
            secrets = settings.secrets();
            leftovers = settings.text(Settings.POLLUTERS).equalsIgnoreCase("hunt") ? new Leftovers() : null;
            search = new StateWatch(secrets, leftovers);
            state = State.DISCOVERING;
        }
    }

    @Override
    public synchronized void testPlanExecutionStarted(TestPlan started) {
        Settings settings = PlanNodes.settings(started.getConfigurationParameters(), session);
        try {
            settings.choice(Settings.POLLUTERS, "off", List.of("off", "report", "find", "hunt"));
        } catch (MisuseException badValue) {
            session.messages().failAtEnd(badValue);
        }
        start(settings);
        if (search != null && jvms == null && !settings.text(Settings.POLLUTERS).equalsIgnoreCase("report")) {
            jvms = new NewJvms(
                    settings,
                    JUnitVersion.hasOldLauncher()
                            ? Set.of()
                            : started.getConfigurationParameters().keySet());
            firstRun = new FirstRun();
            start = System.nanoTime();
        }
        plan = started;
        if (search != null && state != State.PARALLEL) {
            state = PARALLEL.stream().anyMatch(key -> Boolean.parseBoolean(settings.text(key)))
                    ? State.PARALLEL
                    : State.RUNNING;
            search.look(null);
        }
    }

    @Override
    public void executionStarted(TestIdentifier identifier) {
        if (state == State.OFF) {
            return;
        }
        follow(identifier, (search, node) -> {
            if (!runningTests.stream().allMatch(running -> running.isOrHolds(node))) {
                state = State.PARALLEL;
            } else if (justStarted != null) {
                search.look(justStarted);
            }
            search.started(node);
            justStarted = node;
            if (identifier.isTest()) {
                runningTests.add(node);
            }
        });
    }

    @Override
    public void executionFinished(TestIdentifier identifier, TestExecutionResult result) {
        if (state == State.OFF) {
            return;
        }
        Reruns.Result ended = Reruns.Result.of(identifier, result);
        Throwable failure = ended.failure();
        List<Suspects.Suspect> suspects = new ArrayList<>(0);
        follow(identifier, (search, node) -> {
            suspects.addAll(failure == null ? List.of() : search.failed(node, failure));
            search.look(node);
            justStarted = null;
            runningTests.remove(node);
        });
        if (identifier.getParentId().isPresent()) {
            synchronized (this) {
                if (jvms != null) {
                    TestNode node = nodeOf(identifier, requireNonNull(plan));
                    jvms.add(node.loader());
                    requireNonNull(firstRun).finished(node, ended, suspects);
                }
            }
        }
    }

    private void follow(TestIdentifier identifier, BiConsumer<StateWatch, TestNode> action) {
        if (state == State.RUNNING && identifier.getParentId().isPresent()) {
            synchronized (this) {
                action.accept(requireNonNull(search), nodeOf(identifier, requireNonNull(plan)));
            }
        }
    }

    private TestNode nodeOf(TestIdentifier node, TestPlan plan) {
        // A dynamic test can claim any source, so the outermost method counts.
        Class<?> testClass = null;
        String method = "";
        for (TestIdentifier at = node; at != null; at = plan.getParent(at).orElse(null)) {
            if (at.getSource().orElse(null) instanceof MethodSource source) {
                method = source.getMethodName();
                testClass = PlanNodes.classOf(at);
            } else if (testClass == null) {
                testClass = PlanNodes.classOf(at);
            }
        }
        String name = requireNonNull(secrets).mask(PlanNodes.name(node, plan), false);
        return new TestNode(node.getUniqueId(), name + (node.isTest() ? "" : TestNode.OUTSIDE), testClass, method);
    }

    @Override
    public synchronized void end(Session ended) {
        try (StateWatch finished = search) {
            if (jvms != null) {
                if (state == State.PARALLEL || !requireNonNull(finished).works()) {
                    limits.add(
                            "Static fields could not be watched, as that takes HotSpot and a run that is not parallel");
                }
            } else if (state == State.PARALLEL) {
                session.messages()
                        .print(
                                "Galilean: polluters cannot be told apart in a parallel run. Run the tests one after the other.");
            } else if (state == State.RUNNING) {
                session.messages().print(requireNonNull(finished).report());
            }
        }
    }

    /** By now the file is written, and shared steps have given back their ports. */
    @Override
    public synchronized void afterEnd(Session ended) {
        if (jvms != null) {
            PolluterSearch inNewJvms = new PolluterSearch(
                    requireNonNull(firstRun),
                    new TimedJvms(
                            jvms, session.messages(), System::nanoTime, Duration.ofNanos(System.nanoTime() - start)),
                    session.messages());
            if (leftovers == null) {
                inNewJvms.find();
            } else {
                inNewJvms.hunt(leftovers.all(), limits);
            }
        }
    }
}

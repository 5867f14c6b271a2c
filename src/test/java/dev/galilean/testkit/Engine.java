package dev.galilean.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.galilean.internal.reflect.LibraryObject;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Event;
import org.junit.platform.testkit.engine.EventType;

/** Runs fixtures through the real engine: by {@code EngineTestKit}, or by a launcher where its listeners matter. */
public final class Engine {
    private static final String INTERCEPTORS = "junit.platform.launcher.interceptors.enabled";

    private static LibraryObject token;

    private final Map<String, String> settings = new HashMap<>();

    private final LauncherConfig.Builder config = LauncherConfig.builder();
    private final List<PostDiscoveryFilter> filters = new ArrayList<>();
    private boolean intercepting;
    private boolean failsAtEnd;
    private boolean readsSystemProperties;
    private String workingDirectory = System.getProperty("user.dir");

    private Engine() {}

    public static Results run(Class<?>... fixtures) {
        return plain().execute(fixtures);
    }

    public static Results launch(Class<?>... fixtures) {
        return plain().throughLauncher(fixtures);
    }

    public static Engine plain() {
        return new Engine();
    }

    /** As a build tool starts it, so that Galilean can register itself. The others keep it from that. */
    public static Engine withOnlyTheDependency() {
        Engine engine = plain();
        engine.readsSystemProperties = true;
        return engine;
    }

    public static Engine autoDetecting() {
        return plain().with("junit.jupiter.extensions.autodetection.enabled", true);
    }

    public Engine with(String key, Object value) {
        settings.put(key, String.valueOf(value));
        return this;
    }

    /** With JUnit's interceptor setting on, which a launcher reads as it is made. */
    public Engine intercepting() {
        intercepting = true;
        return this;
    }

    /** A launcher then runs as if this were the working directory. */
    public Engine in(Path project) {
        workingDirectory = project.toString();
        return this;
    }

    /** A launcher then has this engine alone. */
    public Engine only(TestEngine engine) {
        config.enableTestEngineAutoRegistration(false).addTestEngines(engine);
        return this;
    }

    public Engine filtering(PostDiscoveryFilter filter) {
        filters.add(filter);
        return this;
    }

    public Engine parallel() {
        return with("junit.jupiter.execution.parallel.enabled", true)
                .with("junit.jupiter.execution.parallel.mode.default", "concurrent")
                .with("junit.jupiter.execution.parallel.config.strategy", "fixed")
                .with("junit.jupiter.execution.parallel.config.fixed.parallelism", 4);
    }

    public Results execute(Class<?>... fixtures) {
        Calls.drain();
        Results results = new Results(fixtures.length > 1);
        for (Event event : EngineTestKit.execute("junit-jupiter", request(selectors(fixtures)))
                .allEvents()
                .list()) {
            if (event.getType() == EventType.SKIPPED || event.getType() == EventType.FINISHED) {
                results.add(
                        event.getTestDescriptor().getUniqueId(),
                        event.getTestDescriptor().isTest(),
                        event.getType() == EventType.SKIPPED
                                ? null
                                : event.getRequiredPayload(TestExecutionResult.class));
            }
        }
        return results.close(Calls.drain(), "");
    }

    public Results throughLauncher(Class<?>... fixtures) {
        Results results = new Results(fixtures.length > 1);
        return throughLauncher(results, results.listener(), List.of(List.of(selectors(fixtures))));
    }

    /** Through a launcher, keeping nothing but the calls. */
    public Results unobserved(Class<?>... fixtures) {
        return throughLauncher(
                new Results(false), new TestExecutionListener() {}, List.of(List.of(selectors(fixtures))));
    }

    /** Executes the engine once for each selector, all in one session. */
    public Results selecting(DiscoverySelector... selectors) {
        Results results = new Results(false);
        return throughLauncher(
                results, results.listener(), Stream.of(selectors).map(List::of).toList());
    }

    /** Discovers in a session that executes nothing, as Surefire does before it forks. The calls name the tests found. */
    public Results discovering(Class<?> fixture) {
        return capturing(new Results(false), () -> {
            try (LauncherSession session = LauncherFactory.openSession(config.build())) {
                TestPlan plan = session.getLauncher().discover(request(selectors(fixture)));
                plan.getRoots().stream()
                        .flatMap(root -> plan.getDescendants(root).stream())
                        .filter(TestIdentifier::isTest)
                        .forEach(test -> Calls.log(test.getDisplayName()));
            }
        });
    }

    /** Discovers in one session, and executes in another. */
    public Results inTwoCalls(DiscoverySelector selector) {
        Results results = new Results(false);
        return capturing(results, () -> {
            Launcher launcher = LauncherFactory.create();
            launcher.execute(launcher.discover(request(new DiscoverySelector[] {selector})), results.listener());
        });
    }

    /** On JUnit 6, in a run that a fixture can {@link #cancel}. */
    public Results cancellable(Class<?> fixture) {
        Results results = new Results(false);
        token = new LibraryObject(load("org.junit.platform.engine.CancellationToken")).call("create");
        // Jupiter alone: the launcher reports each engine that it has not yet started as aborted.
        var request = builder(selectors(fixture))
                .filters(EngineFilter.includeEngines("junit-jupiter"))
                .build();
        Object execution = new LibraryObject(load("org.junit.platform.launcher.core.LauncherExecutionRequestBuilder"))
                .call("request", request)
                .call("listeners", (Object) new TestExecutionListener[] {results.listener()})
                .call("cancellationToken", token.value())
                .call("build")
                .value();
        return capturing(results, () -> new LibraryObject(LauncherFactory.create()).call("execute", execution));
    }

    public static void cancel() {
        token.call("cancel");
    }

    private static Class<?> load(String name) {
        return ReflectionSupport.tryToLoadClass(name).toOptional().orElseThrow();
    }

    private Results throughLauncher(
            Results results, TestExecutionListener listener, List<List<DiscoverySelector>> plans) {
        return capturing(results, () -> {
            try (LauncherSession session = LauncherFactory.openSession(config.build())) {
                for (List<DiscoverySelector> plan : plans) {
                    session.getLauncher().execute(request(plan.toArray(DiscoverySelector[]::new)), listener);
                }
            }
        });
    }

    /** The run must then fail as its session closes. */
    public Engine failingAtEnd() {
        failsAtEnd = true;
        return this;
    }

    private Results capturing(Results results, Runnable run) {
        System.setProperty(INTERCEPTORS, String.valueOf(intercepting));
        String ownDirectory = System.setProperty("user.dir", workingDirectory);
        Calls.drain();
        PrintStream console = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            if (failsAtEnd) {
                assertThat(catchThrowable(run::run))
                        .as("what the end of the run throws")
                        .isNotNull();
            } else {
                run.run();
            }
        } finally {
            System.setOut(console);
            System.clearProperty(INTERCEPTORS);
            System.setProperty("user.dir", ownDirectory);
        }
        return results.close(
                Calls.drain(), printed.toString(StandardCharsets.UTF_8).replace("\r\n", "\n"));
    }

    private LauncherDiscoveryRequest request(DiscoverySelector[] selectors) {
        return builder(selectors).build();
    }

    private LauncherDiscoveryRequestBuilder builder(DiscoverySelector[] selectors) {
        return LauncherDiscoveryRequestBuilder.request()
                .selectors(selectors)
                .filters(filters.toArray(PostDiscoveryFilter[]::new))
                .enableImplicitConfigurationParameters(readsSystemProperties)
                .configurationParameter(
                        "junit.jupiter.testmethod.order.default", MethodOrderer.MethodName.class.getName())
                .configurationParameter(
                        "junit.jupiter.testclass.order.default", "org.junit.jupiter.api.ClassOrderer$ClassName")
                .configurationParameters(settings);
    }

    private static DiscoverySelector[] selectors(Class<?>... fixtures) {
        return Stream.of(fixtures).map(DiscoverySelectors::selectClass).toArray(DiscoverySelector[]::new);
    }
}

package dev.galilean.internal.session;

import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.settings.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * What lasts for a launcher session. That is a whole run in one JVM, in which Surefire may execute the engine
 * many times: once for each class, and again for each rerun.
 */
public final class Session {
    /** A feature's state for the session. */
    public interface State {
        /** Called when the session closes. */
        void end(Session session);
    }

    // JUnit 5.10 gives an extension no way to its launcher session, so it is found by the class that it runs.
    private static final List<Session> OPEN = new CopyOnWriteArrayList<>();

    private final @Nullable Object launcherSession;
    private final InheritedSettings inherited;
    private final Set<String> factoriesWithTests = ConcurrentHashMap.newKeySet();
    private final Set<String> runningContainers = ConcurrentHashMap.newKeySet();
    private final Map<Class<?>, State> states = new LinkedHashMap<>();

    private final Warnings warnings = new Warnings();
    private final Registrations registrations = new Registrations(warnings);
    private final SettingChecks settingChecks = new SettingChecks(warnings);
    private volatile boolean replacesResults;
    private volatile @Nullable Predicate<String> isPlanned;
    private volatile CaseRuns cases = new CaseRuns();
    private volatile InheritedSettings passedOn = InheritedSettings.NONE;

    private Session(@Nullable Object launcherSession) {
        this.launcherSession = launcherSession;
        InheritedSettings ofOuter = InheritedSettings.NONE;
        for (Session outer : OPEN) {
            ofOuter = ofOuter.values().isEmpty() ? outer.passedOn : ofOuter;
        }
        this.inherited = ofOuter;
    }

    /** The session that goes with the launcher's, opened on first use. */
    public static Session open(Object launcherSession) {
        for (Session session : OPEN) {
            if (session.launcherSession == launcherSession) {
                return session;
            }
        }
        Session session = new Session(launcherSession);
        OPEN.add(0, session);
        return session;
    }

    static boolean isAnyOpen() {
        return !OPEN.isEmpty();
    }

    /** Without a launcher, as under {@code EngineTestKit}, the session is one execution of the engine. */
    static Session of(ExtensionContext context) {
        String id = Contexts.ofTopLevelClass(context).getUniqueId();
        for (Session session : OPEN) {
            // A class's condition is asked before it starts. If another is running, its test started the engine.
            Predicate<String> isPlanned = session.isPlanned;
            if (session.runningContainers.contains(id)
                    || (isPlanned != null
                            && isPlanned.test(id)
                            && (session.runningContainers.isEmpty() || Contexts.isParallel(context)))) {
                return session;
            }
        }
        Session session = new Session(null);
        ClosingActions.of(context.getRoot()).addVerdict(outcome -> session.close());
        return session;
    }

    public synchronized <S extends State> S state(Class<S> type, Supplier<S> factory) {
        if (!states.containsKey(type)) {
            states.put(type, factory.get());
        }
        return type.cast(states.get(type));
    }

    /** Prints a block of text for the person who started the launcher. */
    public void print(String text) {
        if (hasLauncher() && !text.isEmpty()) {
            System.out.println(text);
            System.out.flush();
        }
    }

    /** Whether the results that the launcher's listeners get can be replaced, as JUnit's switch allows. */
    public boolean replacesResults() {
        return replacesResults;
    }

    public void enableReplacingResults() {
        replacesResults = true;
    }

    public boolean hasLauncher() {
        return launcherSession != null;
    }

    /** The settings without those that were meant for a run around this one. */
    public Settings own(Settings settings) {
        return inherited.leftOutOf(settings);
    }

    /** Those of the plan that is being executed. */
    public CaseRuns cases() {
        return cases;
    }

    /** Whether the launcher has seen a dynamic test of this factory, which is still running. */
    public boolean hadDynamicTests(String factoryId) {
        return factoriesWithTests.contains(factoryId);
    }

    public Registrations registrations() {
        return registrations;
    }

    public Warnings warnings() {
        return warnings;
    }

    SettingChecks settingChecks() {
        return settingChecks;
    }

    void planStarted(CaseRuns ofPlan, Predicate<String> hasNode) {
        isPlanned = hasNode;
        cases = ofPlan;
        passedOn = inherited.passedOn();
    }

    void planFinished() {
        isPlanned = null;
        passedOn = InheritedSettings.NONE;
    }

    void dynamicTestFinished(String id) {
        factoriesWithTests.add(id.substring(0, id.indexOf("/[dynamic-")));
    }

    void containerStarted(String id) {
        runningContainers.add(id);
    }

    void containerFinished(String id) {
        runningContainers.remove(id);
        factoriesWithTests.remove(id);
    }

    synchronized void close() {
        OPEN.remove(this);
        FailureCollector collector = new FailureCollector();
        for (State state : states.values()) {
            try {
                state.end(this);
            } catch (Throwable thrown) {
                collector.add(thrown);
            }
        }
        settingChecks.runEnded(registrations, replacesResults);
        print(warnings.render());
        collector.rethrow();
    }
}

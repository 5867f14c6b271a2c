package dev.galilean.internal.session;

import dev.galilean.internal.junit.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.Extension;

/**
 * What lasts for a launcher session. That is a whole run in one JVM, in which Surefire may execute the engine
 * many times: once for each class, and again for each rerun.
 */
public final class Session {
    /** A feature's state for the session. */
    public interface State {
        /** Called when the session closes. */
        default void end(Session session) {}

        /** Called when all states have ended, so that shared steps are closed. */
        default void afterEnd(Session session) {}
    }

    private final boolean hasLauncher;
    private final InheritedSettings inherited;
    private final Map<Class<?>, State> states = new LinkedHashMap<>();
    private final Messages messages;
    private final Registrations registrations = new Registrations();

    private volatile @Nullable Extension implied;
    private final SharedStarts sharedStarts = new SharedStarts();
    private volatile @Nullable Consumer<String> beforeFailures;
    private volatile boolean replacesResults;
    private volatile boolean hasRunAPlan;
    private volatile RunningPlan plan = RunningPlan.none();

    Session(boolean hasLauncher, InheritedSettings inherited) {
        this.hasLauncher = hasLauncher;
        this.inherited = inherited;
        this.messages = new Messages(hasLauncher);
    }

    public synchronized <S extends State> S state(Class<S> type, Supplier<S> factory) {
        if (!states.containsKey(type)) {
            states.put(type, factory.get());
        }
        return type.cast(states.get(type));
    }

    public synchronized <S extends State> @Nullable S stateIfAny(Class<S> type) {
        return type.cast(states.get(type));
    }

    /** Whether the results that the launcher's listeners get can be replaced, as JUnit's interceptor setting allows. */
    public boolean replacesResults() {
        return replacesResults;
    }

    public void enableReplacingResults() {
        replacesResults = true;
    }

    /** The extension whose work the launcher does in this plan. It joins any test that another of ours leads. */
    public @Nullable Extension implied() {
        return implied;
    }

    public void imply(@Nullable Extension extension) {
        implied = extension;
    }

    public SharedStarts sharedStarts() {
        return sharedStarts;
    }

    /** Has this called with the id of each node whose replaceable result is a failure, before any listener hears of it. */
    public void beforeFailures(Consumer<String> action) {
        beforeFailures = action;
    }

    public void willReportFailure(String id) {
        Consumer<String> action = beforeFailures;
        if (action != null) {
            action.accept(id);
        }
    }

    /** A session may also do nothing but discover. */
    public boolean hasRunAPlan() {
        return hasRunAPlan;
    }

    public boolean hasLauncher() {
        return hasLauncher;
    }

    /** Whether a test has started it. */
    @SuppressWarnings("ReferenceEquality")
    public boolean isNested() {
        return inherited != InheritedSettings.NONE;
    }

    /** The settings without those that were meant for a run around this one. */
    public Settings own(Settings settings) {
        return inherited.leftOutOf(settings);
    }

    /** Those of the plan that is being executed. */
    public CaseRuns cases() {
        return plan.cases();
    }

    public RunningPlan plan() {
        return plan;
    }

    public Registrations registrations() {
        return registrations;
    }

    public Messages messages() {
        return messages;
    }

    void planStarted(Settings ofPlan, CaseRuns cases, Predicate<String> hasNode) {
        messages.configure(ofPlan);
        hasRunAPlan = true;
        plan = new RunningPlan(hasNode, cases, inherited.passedOn());
    }

    void planFinished() {
        plan = RunningPlan.none();
    }

    void close() {
        List<State> open;
        synchronized (this) {
            open = List.copyOf(states.values());
        }
        for (State state : open) {
            attempt(() -> state.end(this));
        }
        for (State state : open) {
            attempt(() -> state.afterEnd(this));
        }
        messages.end();
    }

    private void attempt(Runnable step) {
        try {
            step.run();
        } catch (Throwable thrown) {
            messages.failAtEnd(thrown);
        }
    }
}

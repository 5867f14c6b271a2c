package dev.galilean.internal.session;

import dev.galilean.internal.junit.Contexts;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.junit.jupiter.api.extension.ExtensionContext;

/** What the launcher has told of the test plan that it is executing. */
public final class RunningPlan {
    private final Predicate<String> hasNode;
    private final CaseRuns cases;
    private final InheritedSettings passedOn;
    private final Set<String> runningContainers = ConcurrentHashMap.newKeySet();
    private final Set<String> factoriesWithTests = ConcurrentHashMap.newKeySet();

    RunningPlan(Predicate<String> hasNode, CaseRuns cases, InheritedSettings passedOn) {
        this.hasNode = hasNode;
        this.cases = cases;
        this.passedOn = passedOn;
    }

    /** Stands in between two plans, and where there is no launcher. */
    static RunningPlan none() {
        return new RunningPlan(id -> false, new CaseRuns(), InheritedSettings.NONE);
    }

    /** Whether the launcher has seen a dynamic test of this factory, which is still running. */
    public boolean hadDynamicTests(String factoryId) {
        return factoriesWithTests.contains(factoryId);
    }

    /** A class's condition is asked before it starts. If another is running then, its test has started the engine. */
    boolean runs(ExtensionContext topLevelClass) {
        String id = topLevelClass.getUniqueId();
        return runningContainers.contains(id)
                || (hasNode.test(id) && (runningContainers.isEmpty() || Contexts.isParallel(topLevelClass)));
    }

    CaseRuns cases() {
        return cases;
    }

    /** The settings that a launcher which one of these tests starts must not take for its own. */
    InheritedSettings passedOn() {
        return passedOn;
    }

    void containerStarted(String id) {
        runningContainers.add(id);
    }

    void finished(String id, boolean isDynamicTest) {
        runningContainers.remove(id);
        factoriesWithTests.remove(id);
        if (isDynamicTest) {
            factoriesWithTests.add(id.substring(0, id.indexOf("/[dynamic-")));
        }
    }
}

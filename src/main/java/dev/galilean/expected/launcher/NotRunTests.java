package dev.galilean.expected.launcher;

import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.match.RunResults;
import dev.galilean.expected.report.Outcome;
import dev.galilean.expected.report.Remark;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.text.Names;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * Counts the tests that a covered failure of their class or method has kept from running, so that they are not
 * forgotten.
 */
final class NotRunTests {
    private final TestPlan plan;
    private final RunResults results;
    // The nodes that have had a result of their own.
    private final Set<TestIdentifier> settled = ConcurrentHashMap.newKeySet();
    // The ids of the containers in which anything has had a result, and in which a test stands in the summary for
    // the failure of a constructor. In JUnit's mode for cleaning up memory, the plan forgets what has finished.
    private final Set<String> withResults = ConcurrentHashMap.newKeySet();
    private final Set<String> withoutInstance = ConcurrentHashMap.newKeySet();
    private final AtomicInteger abortedAfterwards = new AtomicInteger();
    private volatile boolean anyClassCovered;

    NotRunTests(TestPlan plan, RunResults results) {
        this.plan = plan;
        this.results = results;
    }

    void settled(TestIdentifier node) {
        node.getParentId().ifPresent(withResults::add);
        settled.add(node);
        settled.addAll(node.isContainer() ? plan.getDescendants(node) : Set.of());
    }

    /** Takes a node's final outcome, and whether that is the node's own and not its class's. */
    void finished(TestIdentifier node, TestAddress address, @Nullable Throwable outcome, boolean own) {
        node.getParentId().ifPresent(withResults::add);
        boolean hadResults = withResults.remove(node.getUniqueId());
        boolean lackedInstance = withoutInstance.remove(node.getUniqueId());
        if (lackedInstance || (!own && outcome instanceof Throwables.KnownFailure)) {
            node.getParentId().ifPresent(withoutInstance::add);
        }

        if (outcome == null || ThrowableKinds.isFailure(outcome) || outcome instanceof Throwables.KnownFailure) {
            settled.add(node);
        } else if (anyClassCovered && node.isTest()) {
            // Quarkus aborts the tests of every later class once it has failed to boot.
            abortedAfterwards.incrementAndGet();
        }
        String name = address.self() ? address.selector().toString() : "";
        if (results.outcomeOf(name).filter(Outcome::isExpectedFailure).isEmpty()) {
            return;
        }
        anyClassCovered |= address.method() == null && (outcome != null || lackedInstance);
        Set<TestIdentifier> below = plan.getDescendants(node);
        long count = below.stream()
                .filter(each ->
                        !settled.contains(each) && plan.getChildren(each).isEmpty())
                .count();
        if (outcome == null && lackedInstance) {
            // Only its constructor has failed, and that has been counted for each of its tests.
            results.remove(name);
        } else if (outcome != null && ((below.isEmpty() && !hadResults) || count > 0)) {
            results.remark(
                    Remark.Topic.NOT_RUN,
                    name + ": "
                            + (below.isEmpty()
                                    ? "none of its tests was made"
                                    : Names.counted(count, "test") + " not run, or aborted"));
        }
    }

    void end() {
        if (abortedAfterwards.get() > 0) {
            results.remark(
                    Remark.Topic.NOT_RUN,
                    "other classes: " + Names.counted(abortedAfterwards.get(), "test")
                            + " aborted afterwards, perhaps for the same cause");
        }
    }
}

package dev.galilean.expected.launcher;

import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.summary.Summary;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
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
    private final Summary summary;
    // The nodes that have had a result of their own.
    private final Set<TestIdentifier> settled = ConcurrentHashMap.newKeySet();
    // The tests that stand in the summary for the failure of a constructor.
    private final Set<TestIdentifier> unborn = ConcurrentHashMap.newKeySet();
    private final AtomicInteger abortedAfterwards = new AtomicInteger();
    private volatile boolean anyClassCovered;

    NotRunTests(TestPlan plan, Summary summary) {
        this.plan = plan;
        this.summary = summary;
    }

    void settled(TestIdentifier node) {
        settled.add(node);
        settled.addAll(node.isContainer() ? plan.getDescendants(node) : Set.of());
    }

    /** Takes a node's final outcome, and whether that is the node's own and not its class's. */
    void finished(TestIdentifier node, TestAddress address, @Nullable Throwable outcome, boolean own) {
        if (!own && outcome instanceof Throwables.KnownFailure) {
            unborn.add(node);
        }
        String name = address.selector().toString();
        if (outcome == null || ThrowableKinds.isFailure(outcome) || outcome instanceof Throwables.KnownFailure) {
            settled.add(node);
        } else if (anyClassCovered && node.isTest()) {
            // Quarkus aborts the tests of every later class once it has failed to boot.
            summary.notRun(
                    "other classes",
                    tests(abortedAfterwards.incrementAndGet()) + " aborted afterwards, perhaps for the same cause");
        }
        if (!address.self() || !summary.failedAsExpected(name)) {
            return;
        }
        anyClassCovered |= address.method() == null && (outcome != null || !unborn.isEmpty());
        Set<TestIdentifier> below = plan.getDescendants(node);
        long count = below.stream()
                .filter(each ->
                        !settled.contains(each) && plan.getChildren(each).isEmpty())
                .count();
        if (outcome == null && below.stream().anyMatch(unborn::contains)) {
            // Only its constructor has failed, and that has been counted for each of its tests.
            summary.remove(name);
        } else if (outcome != null && (below.isEmpty() || count > 0)) {
            summary.notRun(
                    name, below.isEmpty() ? "none of its tests was made" : tests(count) + " not run, or aborted");
        }
    }

    private static String tests(long count) {
        return count + (count == 1 ? " test" : " tests");
    }
}

package dev.galilean.isolation.polluters;

import dev.galilean.internal.failure.Throwables;
import dev.galilean.isolation.watch.Suspects;
import dev.galilean.isolation.watch.TestNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What has run in this JVM, and how it has ended. A rerun of a test counts where it first ran. */
final class FirstRun {
    /** @param testsBefore how many of {@link #tests} had run */
    record Finished(TestNode node, String way, boolean isExpected, int testsBefore, List<Suspects.Suspect> suspects) {
        boolean hasFailed() {
            return !way.equals(Reruns.PASSED) && !way.equals(Reruns.NOT_RUN);
        }
    }

    final Map<String, Finished> byId = new LinkedHashMap<>();
    /** With the containers that have failed. */
    final List<TestNode> tests = new ArrayList<>();

    void finished(TestNode node, Reruns.Result result, List<Suspects.Suspect> suspects) {
        Finished finished = new Finished(
                node, result.way(), result.failure() instanceof Throwables.KnownFailure, tests.size(), suspects);
        if (byId.putIfAbsent(node.id(), finished) == null && (node.isTest() || finished.hasFailed())) {
            tests.add(node);
        }
    }

    List<TestNode> before(Finished node) {
        return tests.subList(0, node.testsBefore());
    }
}

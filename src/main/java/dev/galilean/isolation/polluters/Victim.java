package dev.galilean.isolation.polluters;

import dev.galilean.isolation.watch.Suspects;
import dev.galilean.isolation.watch.TestNode;
import java.util.List;

/**
 * A test or a container that has failed in some order.
 *
 * @param before the tests that had run by then
 * @param own the tests that its class has declared to come before it, which always run with it
 */
record Victim(TestNode node, String way, List<TestNode> before, List<TestNode> own, List<Suspects.Suspect> suspects) {
    Round after(List<TestNode> tests) {
        return new Round(
                tests.stream().map(TestNode::id).toList(),
                own.stream().map(TestNode::id).toList(),
                node.id(),
                "",
                false);
    }
}

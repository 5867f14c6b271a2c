package dev.galilean.expected.launcher;

import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.ledger.AddressBuilder;
import dev.galilean.internal.session.PlanNodes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Works out the {@link TestAddress} of a node in a launcher's test plan. */
final class PlanAddresses {
    private PlanAddresses() {}

    /** Nothing for an engine, and for a node that has no class. */
    static Optional<TestAddress> of(TestIdentifier node, TestPlan plan) {
        Deque<TestIdentifier> path = new ArrayDeque<>();
        for (TestIdentifier at = node;
                at != null && !PlanNodes.kind(at).equals("engine");
                at = plan.getParent(at).orElse(null)) {
            path.addFirst(at);
        }
        AddressBuilder address = new AddressBuilder();
        for (TestIdentifier at : path) {
            TestSource source = at.getSource().orElse(null);
            if (PlanNodes.isJupiter(node)) {
                address.addJupiterNode(
                        at.getUniqueId(), at.getDisplayName(), PlanNodes.classOf(at), PlanNodes.methodOf(at));
            } else if (source instanceof MethodSource method) {
                address.setClass(method.getClassName());
                address.setMethod(method.getMethodName());
            } else if (source instanceof ClassSource type) {
                address.setClass(type.getClassName());
            }
        }
        return address.hasClass() ? Optional.of(address.build(!node.isTest())) : Optional.empty();
    }
}

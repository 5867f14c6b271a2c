package dev.galilean.expected.launcher;

import dev.galilean.expected.match.TestFacts;
import dev.galilean.internal.junit.UniqueIds;
import dev.galilean.internal.session.PlanNodes;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * A node of a test plan or of a discovered tree, with the way up to its engine.
 *
 * @param parent null directly below an engine
 * @param place gives its number among its siblings, from 1
 * @param placeAmongNamesakes gives its number among those with its display name; 0 if it has that alone
 */
record Node(
        @Nullable Node parent,
        UniqueId id,
        String displayName,
        @Nullable TestSource source,
        boolean isContainer,
        IntSupplier place,
        IntSupplier placeAmongNamesakes) {
    /** Makes nodes. It numbers siblings once for a session, as the plan of a rerun has only those that failed. */
    static final class Tree {
        private record Position(int amongAll, int amongNamesakes) {}

        private final Map<UniqueId, Position> places = new HashMap<>();

        /** Null for an engine or a suite, whose failure is one of discovery or of a whole engine. */
        @Nullable
        Node of(TestIdentifier node, TestPlan plan) {
            TestIdentifier parent = plan.getParent(node).orElse(null);
            return parent == null || isEngineOrSuite(node.getUniqueIdObject())
                    ? null
                    : new Node(
                            of(parent, plan),
                            node.getUniqueIdObject(),
                            node.getDisplayName(),
                            node.getSource().orElse(null),
                            !node.isTest() || !plan.getChildren(node).isEmpty(),
                            () -> place(node, plan.getChildren(parent)).amongAll(),
                            () -> place(node, plan.getChildren(parent)).amongNamesakes());
        }

        private synchronized Position place(TestIdentifier node, Set<TestIdentifier> siblings) {
            if (!places.containsKey(node.getUniqueIdObject())) {
                List<TestIdentifier> all = List.copyOf(siblings);
                Map<String, Long> namesakes = all.stream()
                        .collect(Collectors.groupingBy(TestIdentifier::getDisplayName, Collectors.counting()));
                Map<String, Integer> soFar = new HashMap<>();
                for (int i = 0; i < all.size(); i++) {
                    String name = all.get(i).getDisplayName();
                    places.put(
                            all.get(i).getUniqueIdObject(),
                            new Position(
                                    i + 1,
                                    namesakes.getOrDefault(name, 1L) > 1 ? soFar.merge(name, 1, Integer::sum) : 0));
                }
            }
            return places.getOrDefault(node.getUniqueIdObject(), new Position(1, 0));
        }
    }

    /** A node that Jupiter has discovered. Its address does not depend on its siblings. */
    static @Nullable Node ofJupiter(TestDescriptor node) {
        return isEngineOrSuite(node.getUniqueId())
                ? null
                : new Node(
                        ofJupiter(node.getParent().orElseThrow()),
                        node.getUniqueId(),
                        node.getDisplayName(),
                        node.getSource().orElse(null),
                        node.isContainer(),
                        () -> 1,
                        () -> 0);
    }

    private static boolean isEngineOrSuite(UniqueId id) {
        return List.of("engine", "suite").contains(id.getLastSegment().getType());
    }

    boolean isJupiter() {
        return UniqueIds.isJupiter(id.toString());
    }

    /**
     * As the extension would describe it; nothing for a node above any class or file. With {@code self}, only its own code counts.
     */
    Optional<TestFacts> asTest(boolean self) {
        // Only Jupiter's ids tell a method's cases; for other engines, all of the class must have run.
        String casesId = (isJupiter() ? this : top()).id().toString();
        return NodeAddresses.of(this, self)
                .map(address -> new TestFacts(id.toString(), displayName, address, classes(), method(), casesId));
    }

    /** The classes that it runs in, outermost first. */
    List<Class<?>> classes() {
        List<Class<?>> classes = parent == null ? new ArrayList<>() : parent.classes();
        Class<?> own = PlanNodes.classOf(source);
        if (own != null && !classes.contains(own)) {
            classes.add(own);
        }
        return classes;
    }

    /** A dynamic test can claim any source, so the outermost method counts. */
    private @Nullable Method method() {
        Method outer = parent == null ? null : parent.method();
        return outer != null || !isJupiter() ? outer : PlanNodes.methodOf(source);
    }

    private Node top() {
        return parent == null ? this : parent.top();
    }
}

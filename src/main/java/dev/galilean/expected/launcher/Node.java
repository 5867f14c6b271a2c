package dev.galilean.expected.launcher;

import dev.galilean.expected.judge.JudgedTest;
import dev.galilean.internal.session.PlanNodes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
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
        private record Places(Map<UniqueId, Integer> all, Map<UniqueId, Integer> amongNamesakes) {}

        private final Map<UniqueId, Places> byParent = new ConcurrentHashMap<>();

        /** Null for an engine or a suite, whose failure is one of discovery or of a whole engine. */
        @Nullable
        Node of(TestIdentifier node, TestPlan plan) {
            TestIdentifier parent = plan.getParent(node).orElse(null);
            if (parent == null || isEngineOrSuite(node.getUniqueIdObject())) {
                return null;
            }
            Supplier<Places> places = () -> places(
                    parent.getUniqueIdObject(),
                    node.getUniqueIdObject(),
                    () -> plan.getChildren(parent),
                    TestIdentifier::getUniqueIdObject,
                    TestIdentifier::getDisplayName);
            return node(
                    of(parent, plan),
                    node.getUniqueIdObject(),
                    node.getDisplayName(),
                    node.getSource().orElse(null),
                    !node.isTest() || !plan.getChildren(node).isEmpty(),
                    places);
        }

        @Nullable
        Node of(TestDescriptor node) {
            TestDescriptor parent = node.getParent().orElse(null);
            if (parent == null || isEngineOrSuite(node.getUniqueId())) {
                return null;
            }
            Supplier<Places> places = () -> places(
                    parent.getUniqueId(),
                    node.getUniqueId(),
                    parent::getChildren,
                    TestDescriptor::getUniqueId,
                    TestDescriptor::getDisplayName);
            return node(
                    of(parent),
                    node.getUniqueId(),
                    node.getDisplayName(),
                    node.getSource().orElse(null),
                    node.isContainer(),
                    places);
        }

        private static Node node(
                @Nullable Node parent,
                UniqueId id,
                String name,
                @Nullable TestSource source,
                boolean isContainer,
                Supplier<Places> places) {
            return new Node(
                    parent,
                    id,
                    name,
                    source,
                    isContainer,
                    () -> places.get().all().getOrDefault(id, 1),
                    () -> places.get().amongNamesakes().getOrDefault(id, 0));
        }

        private static boolean isEngineOrSuite(UniqueId id) {
            return List.of("engine", "suite").contains(id.getLastSegment().getType());
        }

        private <T> Places places(
                UniqueId parent,
                UniqueId child,
                Supplier<Collection<? extends T>> children,
                Function<T, UniqueId> id,
                Function<T, String> name) {
            Places known = byParent.get(parent);
            if (known != null && known.all().containsKey(child)) {
                return known;
            }
            Places places = new Places(new HashMap<>(), new HashMap<>());
            Map<String, List<UniqueId>> byName = new HashMap<>();
            for (T each : List.<T>copyOf(children.get())) {
                places.all().put(id.apply(each), places.all().size() + 1);
                byName.computeIfAbsent(name.apply(each), unused -> new ArrayList<>())
                        .add(id.apply(each));
            }
            for (List<UniqueId> namesakes : byName.values()) {
                for (int i = 0; namesakes.size() > 1 && i < namesakes.size(); i++) {
                    places.amongNamesakes().put(namesakes.get(i), i + 1);
                }
            }
            byParent.put(parent, places);
            return places;
        }
    }

    boolean isJupiter() {
        return PlanNodes.isJupiter(id);
    }

    /** As the judge sees it; nothing for a node above any class or file. With {@code self}, only its own code counts. */
    Optional<JudgedTest> asTest(boolean self) {
        // Only Jupiter's ids tell a method's cases; for other engines, all of the class must have run.
        String casesId = (isJupiter() ? this : top()).id().toString();
        return NodeAddresses.of(this, self)
                .map(address -> new JudgedTest(id.toString(), displayName, address, classes(), casesId));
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

    private Node top() {
        return parent == null ? this : parent.top();
    }
}

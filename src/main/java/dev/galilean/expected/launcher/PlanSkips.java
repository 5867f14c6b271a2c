package dev.galilean.expected.launcher;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.Line;
import dev.galilean.expected.match.Bookkeeper;
import dev.galilean.expected.match.Expectations;
import dev.galilean.expected.match.FileInUse;
import dev.galilean.expected.match.TestFacts;
import dev.galilean.internal.session.PlanNodes;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * Takes the tests that are listed to be skipped away from their engines, just before they are executed. Discovery is too
 * early, since Surefire may do that in a JVM that lacks the tests' settings.
 */
final class PlanSkips {
    private final Expectations expectations;
    private final TestPlan plan;
    private final Node.Tree tree;
    private final boolean leavesJupiterToExtension;
    private final Map<UniqueId, Map<TestIdentifier, String>> byParent = new HashMap<>();

    PlanSkips(Expectations expectations, TestPlan plan, Node.Tree tree, boolean leavesJupiterToExtension) {
        this.expectations = expectations;
        this.plan = plan;
        this.tree = tree;
        this.leavesJupiterToExtension = leavesJupiterToExtension;
    }

    /** Takes the suite that the rules are for; null for the plan itself. A suite within that has its own turn. */
    void takeFrom(@Nullable TestIdentifier suite) {
        SkipFilter.Discovered discovered = SkipFilter.discovered(plan);
        if (suite == null) {
            for (TestFacts test : discovered.leftOut()) {
                Optional.ofNullable(expectations.skipLine(test, false))
                        .ifPresent(line -> new Bookkeeper(expectations).skipped(test, line));
            }
        }
        for (WeakReference<TestDescriptor> reference : discovered.roots()) {
            TestDescriptor root = reference.get();
            for (TestIdentifier top :
                    root == null ? Set.<TestIdentifier>of() : suite == null ? plan.getRoots() : Set.of(suite)) {
                TestDescriptor descriptor = suite != null
                        ? requireNonNull(root)
                                .findByUniqueId(top.getUniqueIdObject())
                                .orElse(null)
                        : top.getUniqueIdObject().equals(requireNonNull(root).getUniqueId()) ? root : null;
                if (descriptor != null) {
                    visitChildren(descriptor, top);
                }
            }
        }
    }

    /** The children that no engine is going to report, each with the reason. */
    Map<TestIdentifier, String> below(TestIdentifier parent) {
        return byParent.getOrDefault(parent.getUniqueIdObject(), Map.of());
    }

    /** Gradle 8's launcher and JUnit 6's have no method in common that finds an identifier by its id. */
    private void visitChildren(TestDescriptor parent, TestIdentifier id) {
        Map<UniqueId, TestIdentifier> children = new HashMap<>();
        for (TestIdentifier child : plan.getChildren(id)) {
            children.put(child.getUniqueIdObject(), child);
        }
        for (TestDescriptor child : List.copyOf(parent.getChildren())) {
            visit(child, requireNonNull(children.get(child.getUniqueId())));
        }
    }

    private void visit(TestDescriptor descriptor, TestIdentifier id) {
        Node node = tree.of(id, plan);
        FileInUse file = node == null ? null : expectations.files().fileFor(node.classes());
        if (node == null
                ? PlanNodes.kind(id).equals("suite")
                : (file == null || !file.hasSkips() || (node.isJupiter() && leavesJupiterToExtension))) {
            return;
        }
        // Other engines are used to losing single tests, as they do to a filter.
        TestFacts test =
                node != null && (node.isJupiter() || descriptor.getChildren().isEmpty())
                        ? node.asTest(false).orElse(null)
                        : null;
        Line line = test == null ? null : expectations.skipLine(test, id.isContainer());
        if (test != null && line != null) {
            if (remove(descriptor, id, expectations.skipReason(test, line))) {
                new Bookkeeper(expectations).skipped(test, line);
            }
            return;
        }
        visitChildren(descriptor, id);
        if (node != null
                && !node.isJupiter()
                && descriptor.getChildren().isEmpty()
                && !below(id).isEmpty()) {
            remove(descriptor, id, below(id).values().iterator().next());
        }
    }

    /** JUnit 4 refuses if its runner takes no filter. The test then runs, and fails as misuse. */
    private boolean remove(TestDescriptor descriptor, TestIdentifier id, String reason) {
        UniqueId parent = descriptor.getParent().orElseThrow().getUniqueId();
        descriptor.removeFromHierarchy();
        if (descriptor.getParent().isEmpty()) {
            byParent.computeIfAbsent(parent, unused -> new LinkedHashMap<>()).put(id, reason);
        }
        return descriptor.getParent().isEmpty();
    }
}

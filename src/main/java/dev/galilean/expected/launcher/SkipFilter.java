package dev.galilean.expected.launcher;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.judge.Judge;
import dev.galilean.expected.judge.JudgedTest;
import dev.galilean.internal.session.PlanNodes;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.TestPlan;

/**
 * Remembers the trees that the engines have discovered, for {@link PlanSkips}. It leaves out nothing, since a session
 * that only discovers may lack the settings of the one that runs the tests. The exception is a method of a
 * parameterized class, which is out of reach once discovery is over.
 *
 * @param judge null unless the request is about to be executed
 */
record SkipFilter(
        LauncherDiscoveryRequest request, @Nullable Judge judge) implements PlanNodes.OwnFilter {
    // A plan may be executed in another session than discovered it. What leads back is its parameters' instance.
    private static final Map<ConfigurationParameters, List<WeakReference<TestDescriptor>>> ROOTS =
            Collections.synchronizedMap(new WeakHashMap<>());

    static List<TestDescriptor> rootsOf(TestPlan plan) {
        return ROOTS.getOrDefault(plan.getConfigurationParameters(), List.of()).stream()
                .flatMap(root -> Stream.ofNullable(root.get()))
                .toList();
    }

    @Override
    public FilterResult apply(TestDescriptor descriptor) {
        if (descriptor.isRoot()) {
            ROOTS.computeIfAbsent(request.getConfigurationParameters(), unused -> new CopyOnWriteArrayList<>())
                    .add(new WeakReference<>(descriptor));
        }
        boolean inClassTemplate = descriptor.getUniqueId().getSegments().stream()
                .anyMatch(segment -> segment.getType().endsWith("class-template"));
        Node node = judge != null && inClassTemplate && descriptor.getChildren().isEmpty()
                ? Node.ofJupiter(descriptor)
                : null;
        JudgedTest test = node == null ? null : node.asTest(false).orElse(null);
        Entry line = judge == null || test == null ? null : judge.skipLine(test, descriptor.isContainer());
        return judge == null
                        || test == null
                        || line == null
                        || request.getPostDiscoveryFilters().stream()
                                .anyMatch(other -> other.apply(descriptor).excluded())
                ? FilterResult.included(null)
                : FilterResult.excluded(judge.skipped(test, line));
    }
}

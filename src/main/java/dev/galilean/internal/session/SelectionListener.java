package dev.galilean.internal.session;

import dev.galilean.internal.junit.UniqueIds;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.discovery.ClassSelector;
import org.junit.platform.engine.discovery.ClasspathResourceSelector;
import org.junit.platform.engine.discovery.FileSelector;
import org.junit.platform.engine.discovery.IterationSelector;
import org.junit.platform.engine.discovery.MethodSelector;
import org.junit.platform.engine.discovery.NestedClassSelector;
import org.junit.platform.engine.discovery.NestedMethodSelector;
import org.junit.platform.engine.discovery.UniqueIdSelector;
import org.junit.platform.engine.discovery.UriSelector;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.LauncherDiscoveryListener;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Learns at discovery which cases were picked out of their methods, as an IDE does; a test plan does not show it. */
final class SelectionListener implements LauncherDiscoveryListener {
    /**
     * What a request asks for.
     *
     * @param parents each {@code Class} or {@code Class#method} of which some iterations were selected
     * @param narrows whether it may leave out single tests, which for other engines than Jupiter can be cases
     */
    private record Picks(List<String> ids, Set<String> parents, boolean narrows) {}

    private static final String SUITES = "[engine:junit-platform-suite]";

    // A plan may be executed in another session than discovered it. What leads back is its parameters' instance.
    private static final Map<ConfigurationParameters, Picks> BY_REQUEST =
            Collections.synchronizedMap(new WeakHashMap<>());

    @Override
    public void launcherDiscoveryStarted(LauncherDiscoveryRequest request) {
        List<DiscoverySelector> selectors = request.getSelectorsByType(DiscoverySelector.class);
        String features = request.getConfigurationParameters()
                .get(SuiteSelection.CUCUMBER_FEATURES)
                .orElse("");
        boolean narrows = (!features.isEmpty() && SuiteSelection.namesLines(features))
                || !request.getPostDiscoveryFilters().isEmpty();
        for (DiscoverySelector selector : selectors) {
            narrows |= mayBeOneTest(selector);
        }
        Picks picks = new Picks(new ArrayList<>(), new HashSet<>(), narrows);
        for (DiscoverySelector selector : selectors) {
            if (selector instanceof UniqueIdSelector byId) {
                picks.ids().add(byId.getUniqueId().toString());
            } else if (selector instanceof IterationSelector iterations) {
                addParent(iterations.getParentSelector(), picks);
            }
        }
        BY_REQUEST.put(request.getConfigurationParameters(), picks);
    }

    /** What the selection alone says about a plan's cases. */
    static CaseRuns casesOf(TestPlan plan) {
        CaseRuns cases = new CaseRuns();
        Picks picks = BY_REQUEST.get(plan.getConfigurationParameters());
        for (TestIdentifier root : plan.getRoots()) {
            if (picks == null) {
                cases.missedThroughout(root.getUniqueId());
            } else {
                notePicks(root, picks.narrows(), picks, plan, cases);
            }
        }
        for (String id : picks == null ? List.<String>of() : picks.ids()) {
            // The path to a picked test may lead through an invocation of its class.
            for (int at = id.indexOf(":#"); at > 0; at = id.indexOf(":#", at + 1)) {
                cases.missed(id.substring(0, id.lastIndexOf("/[", at)));
            }
        }
        return cases;
    }

    private static boolean mayBeOneTest(DiscoverySelector selector) {
        return selector instanceof UniqueIdSelector
                || selector instanceof IterationSelector
                || selector instanceof MethodSelector
                || selector instanceof UriSelector
                || (selector instanceof FileSelector file && file.getPosition().isPresent())
                || (selector instanceof ClasspathResourceSelector resource
                        && resource.getPosition().isPresent());
    }

    private static void addParent(DiscoverySelector parent, Picks picks) {
        if (parent instanceof MethodSelector method) {
            picks.parents().add(method.getClassName() + "#" + method.getMethodName());
        } else if (parent instanceof NestedMethodSelector method) {
            picks.parents().add(method.getNestedClassName() + "#" + method.getMethodName());
        } else if (parent instanceof ClassSelector type) {
            picks.parents().add(type.getClassName());
        } else if (parent instanceof NestedClassSelector type) {
            picks.parents().add(type.getNestedClassName());
        } else if (parent instanceof UniqueIdSelector byId) {
            picks.parents().add(byId.getUniqueId().toString());
        }
    }

    private static void notePicks(TestIdentifier node, boolean narrows, Picks picks, TestPlan plan, CaseRuns cases) {
        String id = node.getUniqueId();
        boolean isSuite = PlanNodes.kind(node).equals("suite");
        SuiteSelection suite = SuiteSelection.of(isSuite ? PlanNodes.classOf(node) : null);
        if (suite == SuiteSelection.CASES || (narrows && isOtherEngine(node))) {
            cases.missedThroughout(id);
            return;
        }
        if (picks.parents().contains(nameOf(node)) || picks.parents().contains(id)) {
            cases.missed(id);
        }
        // Only suites and their engines lead to more suites.
        if (!picks.parents().isEmpty() || id.endsWith(SUITES) || isSuite) {
            boolean narrowsBelow = narrows || suite == SuiteSelection.TESTS;
            for (TestIdentifier child : plan.getChildren(node)) {
                notePicks(child, narrowsBelow, picks, plan, cases);
            }
        }
    }

    private static boolean isOtherEngine(TestIdentifier node) {
        return PlanNodes.kind(node).equals("engine")
                && !UniqueIds.isJupiter(node.getUniqueId())
                && !node.getUniqueId().endsWith(SUITES);
    }

    private static String nameOf(TestIdentifier node) {
        TestSource source = node.getSource().orElse(null);
        return source instanceof MethodSource method
                ? method.getClassName() + "#" + method.getMethodName()
                : source instanceof ClassSource type ? type.getClassName() : "";
    }
}

package dev.galilean.expected.launcher;

import dev.galilean.expected.match.FileInUse;
import dev.galilean.expected.match.FilesAndResults;
import dev.galilean.expected.match.TestFacts;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Mode;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.PlanNodes;
import dev.galilean.internal.session.Session;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.LauncherDiscoveryListener;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * Remembers the trees that the engines have discovered, for {@link PlanSkips}. The launcher finds it through
 * {@code ServiceLoader}. It leaves out nothing, since a session that only discovers may lack the settings of the one
 * that runs the tests. The exception is a method of a parameterized class that no extension is going to skip, as that
 * is out of reach once discovery is over.
 */
public final class SkipFilter implements PostDiscoveryFilter {
    record Discovered(List<WeakReference<TestDescriptor>> roots, List<TestFacts> leftOut) {
        Discovered() {
            this(new CopyOnWriteArrayList<>(), new CopyOnWriteArrayList<>());
        }
    }

    private record Discovery(
            LauncherDiscoveryRequest request, Session session, Registration registration, Discovered discovered) {}

    // A plan may be executed in another session than discovered it. What leads back is its parameters' instance.
    private static final Map<ConfigurationParameters, Discovered> BY_REQUEST =
            Collections.synchronizedMap(new WeakHashMap<>());
    // A filter is not told which request it is applied for.
    private static final ThreadLocal<Discovery> CURRENT = new ThreadLocal<>();

    public SkipFilter() {}

    static LauncherDiscoveryListener listener(Session session, Registration registration) {
        return new LauncherDiscoveryListener() {
            @Override
            public void launcherDiscoveryStarted(LauncherDiscoveryRequest request) {
                Discovered discovered = new Discovered();
                BY_REQUEST.put(request.getConfigurationParameters(), discovered);
                CURRENT.set(new Discovery(request, session, registration, discovered));
            }

            @Override
            public void launcherDiscoveryFinished(LauncherDiscoveryRequest request) {
                CURRENT.remove();
            }
        };
    }

    static Discovered discovered(TestPlan plan) {
        return BY_REQUEST.getOrDefault(plan.getConfigurationParameters(), new Discovered());
    }

    /** What stands for a node in its engine's tree. */
    public static Optional<TestDescriptor> descriptorOf(TestIdentifier node, TestPlan plan) {
        return discovered(plan).roots().stream()
                .map(WeakReference::get)
                .filter(Objects::nonNull)
                .<TestDescriptor>flatMap(root -> root.findByUniqueId(node.getUniqueIdObject()).stream())
                .findFirst();
    }

    @Override
    public FilterResult apply(TestDescriptor descriptor) {
        Discovery discovery = CURRENT.get();
        if (discovery != null && descriptor.isRoot()) {
            discovery.discovered.roots.add(new WeakReference<>(descriptor));
        }
        return discovery != null && isLeftOut(descriptor, discovery)
                ? FilterResult.excluded("Listed to be skipped")
                : FilterResult.included("Not listed to be skipped");
    }

    private static boolean isLeftOut(TestDescriptor descriptor, Discovery discovery) {
        boolean isInATemplate = false;
        for (UniqueId.Segment segment : descriptor.getUniqueId().getSegments()) {
            isInATemplate |= segment.getType().endsWith("class-template");
        }
        if (!isInATemplate || !descriptor.getChildren().isEmpty()) {
            return false;
        }
        Settings settings = PlanNodes.settings(discovery.request.getConfigurationParameters(), discovery.session);
        try {
            return !discovery.registration.asksCondition(settings)
                    && discovery.request.getPostDiscoveryFilters().stream()
                            .noneMatch(other -> other.apply(descriptor).excluded())
                    && Optional.ofNullable(Node.ofJupiter(descriptor))
                            .flatMap(node -> node.asTest(false))
                            .filter(test -> {
                                FileInUse file = FilesAndResults.of(discovery.session)
                                        .files(Mode.of(settings), settings)
                                        .fileFor(test.classes());
                                return file != null && file.skipLine(test.address(), descriptor.isContainer()) != null;
                            })
                            .map(discovery.discovered.leftOut::add)
                            .isPresent();
        } catch (MisuseException reportedByTests) {
            return false;
        }
    }
}

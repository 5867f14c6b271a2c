package dev.galilean.expected.launcher;

import dev.galilean.expected.file.TestAddress;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Asks JUnit which tests a class has. Its launcher has no listeners and no filters, so nobody else learns of that. */
final class TestDiscovery implements Function<Class<?>, List<TestAddress>> {
    private @Nullable Launcher launcher;

    @Override
    public List<TestAddress> apply(Class<?> type) {
        TestPlan plan = launcher()
                .discover(LauncherDiscoveryRequestBuilder.request()
                        .selectors(DiscoverySelectors.selectClass(type))
                        .build());
        Node.Tree tree = new Node.Tree();
        return plan.getRoots().stream()
                .flatMap(engine -> plan.getDescendants(engine).stream())
                .flatMap(id -> Stream.ofNullable(tree.of(id, plan)))
                .flatMap(node -> NodeAddresses.of(node, false).stream())
                .filter(test -> test.method() != null)
                .toList();
    }

    private synchronized Launcher launcher() {
        if (launcher == null) {
            launcher = LauncherFactory.create(LauncherConfig.builder()
                    .enableLauncherSessionListenerAutoRegistration(false)
                    .enableLauncherDiscoveryListenerAutoRegistration(false)
                    .enableTestExecutionListenerAutoRegistration(false)
                    .enablePostDiscoveryFilterAutoRegistration(false)
                    .build());
        }
        return launcher;
    }
}

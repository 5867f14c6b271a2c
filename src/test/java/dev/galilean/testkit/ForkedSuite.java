package dev.galilean.testkit;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectPackage;

import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** The main class of a {@link Fork}: runs the named classes and packages, and prints each outcome. */
public final class ForkedSuite {
    private ForkedSuite() {}

    public static void main(String[] names) {
        LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request();
        for (String name : names) {
            request.selectors(
                    name.endsWith(".*") ? selectPackage(name.substring(0, name.length() - 2)) : selectClass(name));
        }
        Results results = new Results(names.length > 1);
        LauncherFactory.create().execute(request.build(), results.listener());
        results.outcomes().forEach(outcome -> System.out.println(Fork.OUTCOME + outcome));
    }
}

package dev.galilean.testkit;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectPackage;

import java.util.Optional;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** The main class of a {@link Fork}: runs the named packages, classes and methods, and prints each outcome. */
public final class ForkedSuite {
    /** The system property that names a tag to leave out. */
    public static final String WITHOUT_TAG = "without.tag";

    private ForkedSuite() {}

    public static void main(String[] names) {
        LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request();
        for (String name : names) {
            request.selectors(
                    name.endsWith(".*")
                            ? selectPackage(name.substring(0, name.length() - 2))
                            : name.contains("#") ? selectMethod(name) : selectClass(name));
        }
        Optional.ofNullable(System.getProperty(WITHOUT_TAG))
                .ifPresent(tag -> request.filters(TagFilter.excludeTags(tag)));
        Results results = new Results(names.length > 1);
        try {
            LauncherFactory.create().execute(request.build(), results.listener());
        } finally {
            results.outcomes().forEach(outcome -> System.out.println(Fork.OUTCOME + outcome));
        }
        if (System.getProperty(WITHOUT_TAG) != null) {
            System.out.println(results);
        }
    }
}

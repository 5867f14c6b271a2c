package mutation;

import java.lang.reflect.AnnotatedElement;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.platform.commons.annotation.Testable;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.pitest.classinfo.ClassByteArraySource;
import org.pitest.help.PitHelpError;
import org.pitest.testapi.Configuration;
import org.pitest.testapi.TestGroupConfig;
import org.pitest.testapi.TestPluginFactory;
import org.pitest.testapi.TestSuiteFinder;
import org.pitest.testapi.TestUnit;
import org.pitest.testapi.TestUnitFinder;

/**
 * Shows PIT each test method as one unit. Its own plugin for JUnit 5 runs all tests to find them, and does so again in
 * each JVM that it starts, which took most of a run.
 */
public final class MethodsAsUnits implements TestPluginFactory {
    @Override
    public Configuration createTestFrameworkConfiguration(
            TestGroupConfig groups,
            ClassByteArraySource source,
            Collection<String> excludedRunners,
            Collection<String> methods) {
        return new Configuration() {
            @Override
            public int priority() {
                return DEFAULT_PRIORITY - 1;
            }

            @Override
            public TestUnitFinder testUnitFinder() {
                return (type, listener) -> units(type, groups.getExcludedGroups());
            }

            @Override
            public TestSuiteFinder testSuiteFinder() {
                return type -> List.of();
            }

            @Override
            public Optional<PitHelpError> verifyEnvironment() {
                return Optional.empty();
            }
        };
    }

    @Override
    public String name() {
        return "methods";
    }

    @Override
    public String description() {
        return "Jupiter's test methods, found without running them";
    }

    /** A class inside another is a fixture. */
    private static List<TestUnit> units(Class<?> type, List<String> excludedTags) {
        if (type.getEnclosingClass() != null || isExcluded(type, excludedTags)) {
            return List.of();
        }
        return AnnotationSupport.findAnnotatedMethods(type, Testable.class, HierarchyTraversalMode.TOP_DOWN).stream()
                .filter(method -> !isExcluded(method, excludedTags))
                .<TestUnit>map(method -> new MethodUnit(type, method))
                .toList();
    }

    private static boolean isExcluded(AnnotatedElement element, List<String> excludedTags) {
        return AnnotationSupport.findRepeatableAnnotations(element, Tag.class).stream()
                .anyMatch(tag -> excludedTags.contains(tag.value()));
    }
}

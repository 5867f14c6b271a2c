package dev.galilean.isolation.watch;

import dev.galilean.internal.junit.Settings;
import org.jspecify.annotations.Nullable;

/**
 * A test, or the own code of a container, such as a class's {@code @BeforeAll}.
 *
 * @param id JUnit's unique id, which starts with those of the containers around it
 * @param name for the report
 * @param testClass null if the engine has no classes
 * @param method empty for a class
 */
public record TestNode(String id, String name, @Nullable Class<?> testClass, String method) {
    /** What follows the name of a container. */
    public static final String OUTSIDE = " (outside its tests)";

    /** What a build tool selects it by; empty if it has no class. */
    public String selector() {
        return testClass == null ? "" : testClass.getName() + (method.isEmpty() ? "" : "#" + method);
    }

    public boolean isTest() {
        return !name.endsWith(OUTSIDE);
    }

    /** The same for all cases of a method. */
    public String family() {
        return testClass == null ? id : selector();
    }

    /** Whether this also runs when the other runs alone. */
    public boolean isOrHolds(TestNode other) {
        return other.id.startsWith(id);
    }

    public ClassLoader loader() {
        return testClass == null || testClass.getClassLoader() == null
                ? Settings.classLoader()
                : testClass.getClassLoader();
    }
}

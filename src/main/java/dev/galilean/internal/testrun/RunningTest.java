package dev.galilean.internal.testrun;

import dev.galilean.internal.reflect.TestScope;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.TestInfo;

/** The {@link TestInfo} that Galilean hands to users' methods. It also describes dynamic tests. */
public record RunningTest(String displayName, Set<String> tags, TestScope scope) implements TestInfo {
    public static TestInfo of(TestRun testRun) {
        return new RunningTest(
                testRun.context().getDisplayName(), testRun.host().context().getTags(), testRun.scope());
    }

    @Override
    public String getDisplayName() {
        return displayName;
    }

    @Override
    public Set<String> getTags() {
        return tags;
    }

    @Override
    public Optional<Class<?>> getTestClass() {
        return Optional.of(scope.testClass());
    }

    @Override
    public Optional<Method> getTestMethod() {
        return Optional.of(scope.method());
    }
}

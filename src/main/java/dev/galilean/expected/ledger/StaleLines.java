package dev.galilean.expected.ledger;

import dev.galilean.expected.file.Selector;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.reflect.TestClass;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Tells a line whose test is gone from one whose test was just not part of this run. */
final class StaleLines {
    private final Map<String, Optional<Class<?>>> classes = new HashMap<>();
    private final Map<Class<?>, List<Method>> tests = new HashMap<>();

    /** "class" or "test method"; nothing if the selector still names something, or a wildcard keeps that open. */
    Optional<String> whatIsMissing(Selector selector) {
        if (!selector.className().isLiteral()) {
            return Optional.empty();
        }
        try {
            Class<?> type = classes.computeIfAbsent(selector.className().prefix(), StaleLines::find)
                    .orElse(null);
            if (type == null) {
                return Optional.of("class");
            }
            boolean exists = selector.method() == null
                    || tests.computeIfAbsent(type, TestClass::tests).stream().anyMatch(selector::names);
            return exists ? Optional.empty() : Optional.of("test method");
        } catch (LinkageError existsButCannotBeRead) {
            return Optional.empty();
        }
    }

    private static Optional<Class<?>> find(String name) {
        try {
            return Optional.of(Class.forName(name, false, Settings.classLoader()));
        } catch (ClassNotFoundException e) {
            // A nested class that is inherited goes by the name of the subclass that it runs in.
            int qualified = name.lastIndexOf('$', name.lastIndexOf('.'));
            int dollar = Math.max(qualified, name.lastIndexOf('$'));
            Optional<Class<?>> inherited = dollar <= 0
                    ? Optional.empty()
                    : find(name.substring(0, dollar))
                            .flatMap(outer -> TestClass.withNested(outer).stream()
                                    .filter(nested -> nested != outer
                                            && nested.getSimpleName().equals(name.substring(dollar + 1)))
                                    .findFirst());
            return inherited.or(() -> qualified <= 0 ? Optional.empty() : find(name.substring(qualified + 1)));
        }
    }
}

package dev.galilean.internal.junit;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Answers questions about the tree of extension contexts in the same way on every JUnit line. */
public final class Contexts {
    private Contexts() {}

    /** The run-time test classes around a context, outermost first. */
    public static List<Class<?>> classes(ExtensionContext context) {
        List<Class<?>> classes = new ArrayList<>(2);
        for (ExtensionContext at = context; at != null; at = parent(at)) {
            Class<?> type = at.getTestClass().orElse(null);
            if (type != null && (classes.isEmpty() || classes.get(0) != type)) {
                classes.add(0, type);
            }
        }
        return classes;
    }

    /** The test method or, for a dynamic test, its factory. */
    public static @Nullable Method method(@Nullable ExtensionContext context) {
        return context == null
                ? null
                : context.getTestMethod().isPresent() ? context.getRequiredTestMethod() : method(parent(context));
    }

    public static @Nullable ExtensionContext parent(ExtensionContext context) {
        return context.getParent().orElse(null);
    }

    /** The outermost of the context and its ancestors that passes the test; the context itself if none does. */
    public static ExtensionContext outermost(ExtensionContext context, Predicate<ExtensionContext> test) {
        ExtensionContext found = context;
        for (ExtensionContext at = context; at != null; at = parent(at)) {
            if (test.test(at)) {
                found = at;
            }
        }
        return found;
    }

    /** The nearest class above a context; the engine's context if there is none. */
    public static ExtensionContext classAround(ExtensionContext context) {
        ExtensionContext parent = requireNonNull(parent(context));
        return parent.getTestMethod().isPresent() ? classAround(parent) : parent;
    }

    /** The context just below the engine's; the context itself if it is the engine's. */
    public static ExtensionContext ofTopLevelClass(ExtensionContext context) {
        ExtensionContext parent = parent(context);
        return parent == null || parent.getTestClass().isEmpty() ? context : ofTopLevelClass(parent);
    }

    /** The context of the given class itself, above any invocation of it. */
    public static ExtensionContext ofClass(ExtensionContext context, Class<?> type) {
        return outermost(context, at -> at.getTestClass().orElse(null) == type);
    }

    /**
     * The number, from 1, of the case that a context stands for: an invocation of a template or a dynamic node.
     * Other contexts give 0. JUnit tells it only through the unique id, which ends in {@code [type:#number]}.
     */
    public static int caseNumber(ExtensionContext context) {
        return caseNumber(context.getUniqueId());
    }

    public static int caseNumber(String id) {
        int start = id.lastIndexOf(":#") + 2;
        String digits = start > 1 ? id.substring(start, Math.max(start, id.length() - 1)) : "";
        return !digits.isEmpty() && digits.chars().allMatch(Character::isDigit) ? Integer.parseInt(digits) : 0;
    }

    /** Whether the context really may run at the same time as its siblings. */
    public static boolean isConcurrent(ExtensionContext context) {
        return context.getExecutionMode() == ExecutionMode.CONCURRENT && isParallel(context);
    }

    public static boolean isParallel(ExtensionContext context) {
        return Boolean.parseBoolean(context.getConfigurationParameter("junit.jupiter.execution.parallel.enabled")
                .orElse("")
                .strip());
    }
}

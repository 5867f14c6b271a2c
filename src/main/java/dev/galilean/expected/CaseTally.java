package dev.galilean.expected;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.DeclaredMarks.Declared;
import dev.galilean.expected.match.Expectations;
import dev.galilean.expected.match.FailureMatcher;
import dev.galilean.expected.match.Mark;
import dev.galilean.expected.match.TestFacts;
import dev.galilean.expected.report.Outcome;
import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.reflect.TestClass;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** Counts the cases under one {@link Fails#FOR_SOME_CASES} mark, and fails their container if none failed. */
final class CaseTally {
    private final Expectations expectations;
    private final Set<Method> methods = new HashSet<>();
    private int passed;
    private boolean anyFailed;

    private CaseTally(Expectations expectations) {
        this.expectations = expectations;
    }

    /** Notes that a test method is part of this run, whether or not the marks around it apply to it. */
    static void countMethod(DeclaredMarks marks, ExtensionContext test, Expectations expectations) {
        for (List<Declared> level : marks.levels()) {
            for (Declared declared : level) {
                if (declared.isForSomeCases() && declared.found().element() instanceof Class<?>) {
                    of(declared, test, expectations).add(test.getRequiredTestMethod());
                }
            }
        }
    }

    static CaseTally of(Declared declared, ExtensionContext test, Expectations expectations) {
        Class<?> markedClass = markedClass(declared, test);
        return Stores.own(container(test, markedClass), declared.found(), CaseTally.class, container -> {
            CaseTally tally = new CaseTally(expectations);
            ClosingActions.of(container)
                    .addVerdict(outcome -> tally.finish(container, declared.mark(), markedClass, outcome));
            return tally;
        });
    }

    synchronized void count(Outcome outcome) {
        passed += outcome == Outcome.PASSED ? 1 : 0;
        anyFailed |= outcome == Outcome.FAILED || outcome == Outcome.EXPECTED;
    }

    private synchronized void add(Method method) {
        methods.add(method);
    }

    private synchronized void finish(
            ExtensionContext container, Mark mark, @Nullable Class<?> markedClass, @Nullable Throwable outcome) {
        if (outcome == null
                && passed > 0
                && !anyFailed
                && expectations.session().cases().allRan(container.getUniqueId())
                && (markedClass == null || ranAllOf(markedClass))) {
            new FailureMatcher(expectations, TestFacts.of(container, true)).noCaseFailed(mark, passed);
        }
    }

    private boolean ranAllOf(Class<?> markedClass) {
        return TestClass.withNested(markedClass).stream()
                .filter(type -> !AnnotationSupport.isAnnotated(type, Disabled.class))
                .flatMap(type -> TestClass.tests(type).stream())
                .allMatch(method -> methods.contains(method) || AnnotationSupport.isAnnotated(method, Disabled.class));
    }

    /** The run-time class that has or inherits the mark; null for a mark on a method. */
    private static @Nullable Class<?> markedClass(Declared declared, ExtensionContext test) {
        for (Class<?> type : Contexts.classes(test)) {
            if (declared.found().element() instanceof Class<?> annotated && annotated.isAssignableFrom(type)) {
                return type;
            }
        }
        return null;
    }

    /** In a parameterized class, the cases of a method or a nested class are spread over all its invocations. */
    private static ExtensionContext container(ExtensionContext test, @Nullable Class<?> markedClass) {
        ExtensionContext container = test;
        for (ExtensionContext at = test; Contexts.parent(at) != null; at = requireNonNull(Contexts.parent(at))) {
            ExtensionContext parent = requireNonNull(Contexts.parent(at));
            if (parent.getTestClass().isPresent()
                    && (Contexts.caseNumber(at) > 0 || parent.getRequiredTestClass() == markedClass)) {
                container = parent;
            }
        }
        return container;
    }
}

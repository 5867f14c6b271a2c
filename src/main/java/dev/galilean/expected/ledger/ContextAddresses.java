package dev.galilean.expected.ledger;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.Case;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.session.EngineRun;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Works out the {@link TestAddress} of a context. */
public final class ContextAddresses {
    private record Overloads(Set<String> names) {}

    private ContextAddresses() {}

    public static TestAddress of(ExtensionContext context, boolean self, EngineRun run) {
        Deque<ExtensionContext> path = new ArrayDeque<>();
        for (ExtensionContext at = context; Contexts.parent(at) != null; at = requireNonNull(Contexts.parent(at))) {
            path.addFirst(at);
        }
        Class<?> testClass = path.getFirst().getRequiredTestClass();
        StringBuilder className = new StringBuilder(testClass.getName());
        ExtensionContext ofMethod = null;
        List<Case> cases = new ArrayList<>();
        int depth = 0;
        for (ExtensionContext at : path) {
            if (ofMethod != null) {
                cases.add(new Case(- ++depth, Contexts.caseNumber(at), at.getDisplayName()));
            } else if (at.getTestMethod().isPresent()) {
                ofMethod = at;
            } else if (at.getRequiredTestClass() != testClass) {
                className.append('$').append(name(at.getRequiredTestClass(), testClass));
                testClass = at.getRequiredTestClass();
            } else if (at != path.getFirst()) {
                cases.add(new Case(className.length(), Contexts.caseNumber(at), at.getDisplayName()));
            }
        }
        if (ofMethod == null) {
            return new TestAddress(className.toString(), null, List.of(), false, cases, self);
        }
        Method method = ofMethod.getRequiredTestMethod();
        List<String> parameterTypes = new ArrayList<>();
        for (Class<?> type : method.getParameterTypes()) {
            parameterTypes.add(type.getTypeName());
        }
        return new TestAddress(
                className.toString(),
                name(ofMethod),
                parameterTypes,
                overloads(testClass, run).names().contains(method.getName()),
                cases,
                self);
    }

    /** An inherited nested class runs beside one of the same name in a subclass. */
    private static String name(Class<?> nested, Class<?> outer) {
        for (Class<?> at = outer; at != null && at != nested.getEnclosingClass(); at = at.getSuperclass()) {
            if (Stream.of(at.getDeclaredClasses())
                    .anyMatch(member -> member.getSimpleName().equals(nested.getSimpleName()))) {
                return nested.getName();
            }
        }
        return nested.getSimpleName();
    }

    /** A package-private test that another package's subclass cannot override runs beside its namesake. */
    private static String name(ExtensionContext context) {
        Method method = context.getRequiredTestMethod();
        Class<?> declaring = method.getDeclaringClass();
        boolean qualified = declaring != context.getRequiredTestClass()
                && context.getUniqueId().contains(":" + declaring.getName() + "#");
        return qualified ? declaring.getName() + "." + method.getName() : method.getName();
    }

    private static Overloads overloads(Class<?> testClass, EngineRun run) {
        return run.readOnce(Overloads.class, testClass, () -> {
            Map<String, Method> first = new HashMap<>();
            Set<String> names = new HashSet<>();
            for (Class<?> type : TestClass.of(testClass).hierarchy()) {
                for (Method method : type.getDeclaredMethods()) {
                    // Whether a method is a test is asked only where names clash, as it is the costly part.
                    Method other = method.isSynthetic() ? null : first.putIfAbsent(method.getName(), method);
                    if (other != null && TestClass.isTest(method)) {
                        if (!TestClass.isTest(other)) {
                            first.put(method.getName(), method);
                        } else if (!Arrays.equals(other.getParameterTypes(), method.getParameterTypes())) {
                            names.add(method.getName());
                        }
                    }
                }
            }
            return new Overloads(names);
        });
    }
}

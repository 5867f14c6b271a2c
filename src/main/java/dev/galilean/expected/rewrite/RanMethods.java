package dev.galilean.expected.rewrite;

import dev.galilean.expected.file.Selector;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.session.CaseRuns;
import dev.galilean.internal.text.Glob;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Knows which methods have run with all their cases. */
final class RanMethods {
    /** @param executions the id of its container in each execution of a plan */
    private record TestMethod(List<String> parameterTypes, boolean overloaded, Map<CaseRuns, String> executions) {
        boolean ranWhole() {
            return executions.entrySet().stream().anyMatch(each -> each.getKey().showsAllCases(each.getValue()));
        }
    }

    // By class, by name and by parameter types.
    private final Map<String, Map<String, Map<List<String>, TestMethod>>> methods = new HashMap<>();

    private final TestInventory inventory;

    RanMethods(TestInventory inventory) {
        this.inventory = inventory;
    }

    Set<String> classes() {
        return methods.keySet();
    }

    /** Notes that a test has run, as one of the cases that {@code cases} knows of under that id. */
    void add(TestAddress test, String containerId, CaseRuns cases) {
        String name = test.method();
        // That a factory itself has run says nothing of its tests.
        if (name == null || test.self()) {
            return;
        }
        Map<List<String>, TestMethod> overloads = methods.computeIfAbsent(test.className(), unused -> new HashMap<>())
                .computeIfAbsent(name, unused -> new HashMap<>(2));
        TestMethod method = overloads.computeIfAbsent(
                test.parameterTypes(), types -> new TestMethod(types, test.overloaded(), new IdentityHashMap<>(1)));
        method.executions().putIfAbsent(cases, containerId);
    }

    boolean ranWhole(Selector selector) {
        Glob method = selector.method();
        String className = selector.className().prefix();
        if (!selector.className().isLiteral()) {
            return false;
        }
        if (method != null && method.isLiteral()) {
            List<TestMethod> named = ran(className, method.prefix())
                    .filter(each -> selector.names(method.prefix(), each.parameterTypes()))
                    .toList();
            if (named.size() == 1
                    && (selector.parameterTypes() != null || !named.get(0).overloaded())) {
                return named.get(0).ranWhole();
            }
        }
        return methods.keySet().stream().anyMatch(name -> name.equals(className) || name.startsWith(className + "$"))
                && TestInventory.ask(
                        false,
                        () -> inventory.find(className).stream()
                                .anyMatch(type -> allRan(selector, type, className, 0)));
    }

    private Stream<TestMethod> ran(String className, String name) {
        return methods.getOrDefault(className, Map.of()).getOrDefault(name, Map.of()).values().stream();
    }

    /** A line for a class also reaches its static member classes, which run apart from it. */
    private boolean allRan(Selector selector, Class<?> type, String className, int depth) {

        boolean own = Modifier.isAbstract(type.getModifiers())
                || inventory
                        .members(type, selector)
                        .filter(TestInventory.TestMember::isTest)
                        .allMatch(member -> member.names().stream()
                                .flatMap(name -> ran(className, name))
                                .anyMatch(each -> (!each.overloaded()
                                                || each.parameterTypes().equals(member.parameterTypes()))
                                        && each.ranWhole()));
        // A member class may extend the class around it.
        return own
                && (selector.method() != null
                        || (depth < 10
                                && TestClass.of(type).hierarchy().stream()
                                        .flatMap(each -> Members.classes(each).stream())
                                        .filter(member -> member.getDeclaringClass() == type
                                                || !Modifier.isStatic(member.getModifiers()))
                                        .allMatch(member -> allRan(
                                                selector,
                                                member,
                                                className + "$" + member.getSimpleName(),
                                                depth + 1))));
    }
}

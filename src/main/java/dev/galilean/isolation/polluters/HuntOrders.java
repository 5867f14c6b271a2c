package dev.galilean.isolation.polluters;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.galilean.internal.junit.UniqueIds;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.isolation.watch.Leftovers;
import dev.galilean.isolation.watch.TestNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.api.TestMethodOrder;

/** The orders in which a hunt runs a suite. */
final class HuntOrders {
    // By the id of the top-level class, as they have run
    private final Map<String, List<TestNode>> byClass = new LinkedHashMap<>();
    private final Set<String> withDeclaredOrder = new HashSet<>();

    HuntOrders(List<TestNode> tests) {
        Set<Class<?>> read = new HashSet<>();
        for (TestNode test : tests) {
            byClass.computeIfAbsent(Reruns.classOf(test.id()), unused -> new ArrayList<>())
                    .add(test);
            Class<?> type = test.testClass();
            // Other engines take no order from a request.
            if (type == null
                    || !(UniqueIds.isJupiter(test.id()) || test.id().contains("[engine:junit-vintage]"))
                    || (read.add(type) && declaresOrder(type))) {
                withDeclaredOrder.add(Reruns.classOf(test.id()));
            }
        }
    }

    private static boolean declaresOrder(Class<?> testClass) {
        for (Class<?> type = testClass; type != null; type = type.getEnclosingClass()) {
            for (Class<?> each : TestClass.hierarchyOf(type)) {
                if (Annotations.named(each, "org.junit.FixMethodOrder").isPresent()
                        || !Annotations.on(each, TestClassOrder.class).isEmpty()
                        || Annotations.on(each, TestMethodOrder.class).stream()
                                .anyMatch(found -> found.annotation().value() != MethodOrderer.Random.class)
                        || !Annotations.on(Members.methods(each), Order.class).isEmpty()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The tests that are to run before this one in any order. */
    List<TestNode> declaredBefore(TestNode test) {
        List<TestNode> ofClass = byClass.getOrDefault(Reruns.classOf(test.id()), List.of());
        return hasDeclaredOrder(test) ? ofClass.subList(0, Math.max(0, ofClass.indexOf(test))) : List.of();
    }

    boolean hasDeclaredOrder(TestNode test) {
        return withDeclaredOrder.contains(Reruns.classOf(test.id()));
    }

    Job.Order reverse() {
        List<List<String>> classes = new ArrayList<>();
        for (List<TestNode> tests : byClass.values()) {
            List<List<TestNode>> methods = new ArrayList<>(tests.stream()
                    .collect(groupingBy(TestNode::family, LinkedHashMap::new, toList()))
                    .values());
            Collections.reverse(methods);
            classes.add(
                    0,
                    selecting(
                            hasDeclaredOrder(tests.get(0))
                                    ? tests
                                    : methods.stream().flatMap(List::stream).toList()));
        }
        return new Job.Order(classes);
    }

    /** Tests of different classes that leave different state share a JVM. */
    List<Job.Order> after(List<Leftovers.Leftover> leftovers) {
        List<List<TestNode>> groups = new ArrayList<>();
        List<Set<Object>> taken = new ArrayList<>();
        for (Leftovers.Leftover leftover : leftovers) {
            Set<Object> needs = new HashSet<>(leftover.states());
            needs.add(Reruns.classOf(leftover.test().id()));
            int free = IntStream.range(0, groups.size())
                    .filter(i -> Collections.disjoint(taken.get(i), needs))
                    .findFirst()
                    .orElse(groups.size());
            if (free == groups.size()) {
                groups.add(new ArrayList<>());
                taken.add(new HashSet<>());
            }
            // The likeliest runs last, where no other can undo its work.
            groups.get(free).add(0, leftover.test());
            taken.get(free).addAll(needs);
        }
        return groups.stream().map(this::beforeTheOthers).toList();
    }

    /** Their own classes come last. Such a class may clean up, so its test then runs again. */
    private Job.Order beforeTheOthers(List<TestNode> tests) {
        List<List<String>> classes = new ArrayList<>();
        Map<String, List<TestNode>> others = new LinkedHashMap<>(byClass);
        for (TestNode test : tests) {
            classes.add(withThoseDeclaredBefore(test));
            others.remove(Reruns.classOf(test.id()));
        }
        others.values().forEach(ofClass -> classes.add(selecting(ofClass)));
        for (TestNode test : tests) {
            List<TestNode> rest = byClass.getOrDefault(Reruns.classOf(test.id()), List.of()).stream()
                    .filter(each -> hasDeclaredOrder(test) || !each.family().equals(test.family()))
                    .toList();
            classes.add(selecting(rest));
            classes.add(withThoseDeclaredBefore(test));
        }
        return new Job.Order(classes.subList(0, classes.size() - 1).stream()
                .filter(ids -> !ids.isEmpty())
                .toList());
    }

    private List<String> withThoseDeclaredBefore(TestNode test) {
        return Stream.concat(declaredBefore(test).stream(), Stream.of(test))
                .map(TestNode::id)
                .toList();
    }

    /** Jupiter's cases go by their method. */
    private static List<String> selecting(List<TestNode> tests) {
        return tests.stream()
                .map(test -> test.id().replaceFirst("/\\[(test-template-invocation|dynamic-).*", ""))
                .distinct()
                .toList();
    }
}

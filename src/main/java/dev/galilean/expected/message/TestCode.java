package dev.galilean.expected.message;

import dev.galilean.internal.reflect.TestScope;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the class files of a test say about it.
 *
 * @param classes the classes that it runs in, outermost first
 * @param test the name of its method; empty for a class's own code
 */
public record TestCode(List<Class<?>> classes, String test) {
    public static final TestCode NONE = new TestCode(List.of(), "");

    /** Takes the method's name as an address has it, perhaps with its declaring class in front. */
    public static TestCode of(List<Class<?>> classes, @Nullable String method) {
        return new TestCode(classes, method == null ? "" : method.substring(method.lastIndexOf('.') + 1));
    }

    /** Those with this name, in the classes and their supertypes. */
    List<SourceMethod> methods(String name) {
        return types().flatMap(type -> SourceMethod.named(type, name).stream()).toList();
    }

    /** The methods with these names, and all in the test's classes that they use, directly or not. */
    Set<SourceMethod> reachedFrom(Collection<String> names) {
        Set<String> owners = types().map(Class::getName).collect(Collectors.toSet());
        Set<SourceMethod> reached = new HashSet<>();
        Deque<String> pending = new ArrayDeque<>(names);
        while (!pending.isEmpty()) {
            methods(pending.pop()).stream()
                    .filter(reached::add)
                    .flatMap(method -> method.uses.stream())
                    .filter(used -> owners.contains(used.owner()))
                    .forEach(used -> pending.add(SourceMethod.callName(used.owner(), used.name())));
        }
        return reached;
    }

    /** The classes with their supertypes, but for those of the JDK and of JUnit 3. */
    Stream<Class<?>> types() {
        return TestScope.levels(classes).stream()
                .filter(type ->
                        !type.getName().startsWith("java.") && !type.getName().startsWith("junit."));
    }
}

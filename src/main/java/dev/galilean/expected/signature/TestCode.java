package dev.galilean.expected.signature;

import dev.galilean.internal.bytecode.ClassFile;
import dev.galilean.internal.reflect.ClassCache;
import dev.galilean.internal.reflect.TestScope;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the class files of a test say about it. */
public final class TestCode {
    public static final TestCode NONE = new TestCode(List.of(), "");

    private static final ClassCache<Set<String>> CONSTANTS = new ClassCache<>(TestCode::constants);

    private final List<Class<?>> classes;
    private final String test;

    /**
     * Reads nothing yet.
     *
     * @param classes the classes that the test runs in, outermost first
     * @param method as an address has it, perhaps with its declaring class in front; null for a class's own code
     */
    public TestCode(List<Class<?>> classes, @Nullable String method) {
        this.classes = classes;
        this.test = method == null ? "" : method.substring(method.lastIndexOf('.') + 1);
    }

    public List<Class<?>> classes() {
        return classes;
    }

    /** The name of the test's method; empty for a class's own code. */
    public String test() {
        return test;
    }

    /** Whether a literal in the classes' code or annotations has this UUID in it. */
    boolean hasConstantWith(String uuid) {
        String wanted = uuid.toLowerCase(Locale.ROOT);
        return types().flatMap(type -> CONSTANTS.get(type).stream())
                .anyMatch(text -> text.length() >= wanted.length()
                        && text.toLowerCase(Locale.ROOT).contains(wanted));
    }

    boolean hasConstant(String text) {
        return types().anyMatch(type -> CONSTANTS.get(type).contains(text));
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

    private static Set<String> constants(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null ? Set.of() : ClassFile.constants(loader, type.getName());
    }
}

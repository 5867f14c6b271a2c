package dev.galilean.expected.signature;

import dev.galilean.internal.bytecode.ClassFile;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.ClassCache;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.TestScope;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the class files of a test say about it. */
public final class TestCode {
    public static final TestCode NONE = new TestCode(List.of(), "");

    private static final Pattern READS_CLOCK =
            Pattern.compile(".*\\.(?:now|currentTimeMillis|nanoTime|markNow\\S*?)\\(.*"
                    + "|java\\.time\\.(?:Clock|InstantSource)\\.(?:system\\w*|instant|millis)\\(.*"
                    + "|java\\.util\\.(?:(?:Date|GregorianCalendar)\\.<init>\\(\\)|Calendar\\.getInstance\\().*"
                    + "|.*\\.Stop[wW]atch\\.(?:start|createStarted)\\(.*");
    private static final Pattern QUOTED_NAME = Pattern.compile("[\"#]([\\p{L}\\p{N}_$ ]+)[\"(]");
    private static final ClassCache<List<String>> LONG_CONSTANTS = new ClassCache<>(TestCode::longConstants);

    private final List<Class<?>> classes;
    private final String test;
    private volatile @Nullable Boolean readsClock;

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

    /** Whether the test's method does, or any code of its classes that runs for it. */
    boolean readsClock() {
        Boolean known = readsClock;
        if (known == null) {
            known = reachedFrom(calledByJUnit()).stream()
                    .flatMap(method -> method.uses.stream())
                    .anyMatch(used -> READS_CLOCK
                            .matcher(used.owner() + "." + used.name() + used.descriptor())
                            .matches());
            readsClock = known;
        }
        return known;
    }

    /** Whether a literal in the classes' code or annotations has this UUID in it. */
    boolean hasConstantWith(String uuid) {
        String wanted = uuid.toLowerCase(Locale.ROOT);
        return types().flatMap(type -> LONG_CONSTANTS.get(type).stream()).anyMatch(text -> text.contains(wanted));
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

    /** The test, the initializers, setup and teardown, and what an annotation names, such as an argument source. */
    private Set<String> calledByJUnit() {
        Set<String> names = new HashSet<>(List.of(test, "new", "static"));
        Consumer<AnnotatedElement> addWords = element -> QUOTED_NAME
                .matcher(Arrays.toString(Members.annotations(element)))
                .results()
                .forEach(name -> names.add(name.group(1)));
        types().forEach(type -> {
            addWords.accept(type);
            for (Method method : Members.methods(type)) {
                if (method.getName().equals(test)) {
                    addWords.accept(method);
                } else if (Annotations.on(method, Annotation.class).stream()
                        .anyMatch(use -> use.annotation()
                                .annotationType()
                                .getSimpleName()
                                .matches("(Before|After).*"))) {
                    names.add(method.getName());
                }
            }
        });
        return names;
    }

    private static List<String> longConstants(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null
                ? List.of()
                : ClassFile.constants(loader, type.getName()).stream()
                        .filter(text -> text.length() >= 36 && text.contains("-"))
                        .map(text -> text.toLowerCase(Locale.ROOT))
                        .toList();
    }
}

package dev.galilean.expected.ledger;

import dev.galilean.expected.file.Case;
import dev.galilean.expected.file.Selector;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.recording.SuiteFacts;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.session.CaseRuns;
import dev.galilean.internal.text.Glob;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Knows which methods have run with all their cases, and holds that against the tests that their classes have. */
public final class RanTests implements SuiteFacts {

    private static final Pattern CLASS_NAME = Pattern.compile("(?=.*[.\\p{Lu}])[\\p{javaJavaIdentifierPart}.]+");

    /** @param executions the id of its container in each execution of a plan */
    private record TestMethod(List<String> parameterTypes, boolean overloaded, Map<CaseRuns, String> executions) {
        boolean ranWhole() {
            return executions.entrySet().stream().anyMatch(each -> each.getKey().showsAllCases(each.getValue()));
        }
    }

    // By class, by name and by parameter types.
    private final Map<String, Map<String, Map<List<String>, TestMethod>>> methods = new HashMap<>();
    private final TestInventory inventory = new TestInventory();

    private final Map<String, String> classesByAlias = new HashMap<>();
    private final boolean isOnlyUser;

    /** Takes whether the file is this module's own default file, so that no other module has tests in it. */
    public RanTests(boolean isOnlyUser) {
        this.isOnlyUser = isOnlyUser;
    }

    /** Notes that a test has run, as one of the cases that {@code cases} knows of under that id. */
    public synchronized void add(TestAddress test, String containerId, CaseRuns cases) {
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

    TestInventory inventory() {
        return inventory;
    }

    @Override
    public synchronized boolean ranWhole(Selector selector) {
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
        try {
            return methods.keySet().stream()
                            .anyMatch(name -> name.equals(className) || name.startsWith(className + "$"))
                    && inventory
                            .find(className)
                            .filter(type -> allRan(selector, type, className, 0))
                            .isPresent();
        } catch (LinkageError cannotBeRead) {
            return false;
        }
    }

    @Override
    public synchronized boolean lacksClass(Selector selector) {
        String name = selector.className().prefix();
        try {
            // Tests without a class go by the name of their file or their engine.
            return isOnlyUser
                    && selector.className().isLiteral()
                    && !name.endsWith(".feature")
                    && CLASS_NAME.matcher(name).matches()
                    && inventory.find(name).isEmpty()
                    && inventory.hasLostItsSource(name)
                    && meant(selector).isEmpty();
        } catch (LinkageError cannotBeRead) {
            return false;
        }
    }

    /** If a selector's class does not exist: the selector for the test that it names in another notation. */
    synchronized Optional<Selector> meant(Selector selector) {
        try {
            Glob name = selector.className();
            if (name.isLiteral()
                    ? inventory.find(name.prefix()).isPresent()
                    : !name.toString().matches("(.*[.$])?\\p{Lu}[^.*]*\\.\\*")) {
                return Optional.empty();
            }
        } catch (LinkageError existsButCannotBeRead) {
            return Optional.empty();
        }

        if (classesByAlias.isEmpty()) {
            Stream.concat(inventory.classNames("").stream(), methods.keySet().stream())
                    .forEach(name -> {
                        classesByAlias.put(name.replace('$', '.'), name);
                        classesByAlias.putIfAbsent(
                                name.substring(name.lastIndexOf('.') + 1).replace('$', '.'), name);
                    });
        }
        String written = selector.className().toString().replace('$', '.');
        if (written.endsWith(".*") && selector.method() == null) {
            // As in Gradle's filter for all tests of a class
            return withClass(written.substring(0, written.length() - 2), null, selector);
        }
        int dot = written.lastIndexOf('.');
        return withClass(written, selector.method(), selector)
                .or(() -> dot < 0 || selector.method() != null
                        ? Optional.empty()
                        : withClass(written.substring(0, dot), Glob.literal(written.substring(dot + 1)), selector));
    }

    @SuppressWarnings("ReferenceEquality")
    private Optional<Selector> withClass(String alias, @Nullable Glob method, Selector written) {
        // In a.T.m[2], the case has been read as one of a class.
        List<Case> cases = written.cases().stream()
                .map(each -> method != written.method() ? each.at(-1) : each)
                .toList();
        return Optional.ofNullable(classesByAlias.get(alias))
                .filter(name -> cases.stream().allMatch(each -> each.position() < 0))
                .map(name -> new Selector(Glob.literal(name), method, written.parameterTypes(), cases, written.self()))
                .filter(this::namesATest);
    }

    private boolean namesATest(Selector selector) {
        try {
            return inventory
                    .find(selector.className().prefix())
                    .filter(type -> inventory.hasTest(type, selector))
                    .isPresent();
        } catch (LinkageError cannotBeRead) {
            return true;
        }
    }

    @Override
    public synchronized boolean lacksMethod(Selector selector) {
        Glob method = selector.method();
        String className = selector.className().prefix();
        try {
            // Another engine may make up the names of its tests, so the class must have shown that it does not.
            return selector.className().isLiteral()
                    && method != null
                    && method.isLiteral()
                    && inventory
                            .find(className)
                            .filter(type ->
                                    inventory.members(type, selector).findAny().isEmpty()
                                            && namesTestsByMembers(type, selector))
                            .isPresent();
        } catch (LinkageError cannotBeRead) {
            return false;
        }
    }

    @Override
    public synchronized boolean lacksCase(Selector selector) {
        return !selector.cases().isEmpty()
                && (selector.method() == null || selector.method().isLiteral())
                && ranWhole(selector);
    }

    @Override
    public synchronized boolean mayBeRenamedElsewhere(Selector selector) {
        String className = selector.className().prefix();
        try {
            // A renamed method is in the same class, and a renamed class has the same methods.
            boolean hasClass = inventory.find(className).isPresent();
            Selector successor = new Selector(
                    selector.className(), hasClass ? Glob.parse("*") : selector.method(), null, List.of(), false);
            List<String> classes = hasClass
                    ? List.of(className)
                    : inventory.classNames(className.substring(0, Math.max(0, className.lastIndexOf('.'))));
            return selector.method() != null
                    && classes.stream()
                            .filter(name -> !methods.containsKey(name))
                            .flatMap(name -> inventory.find(name).stream())
                            .anyMatch(type ->
                                    !Modifier.isAbstract(type.getModifiers()) && inventory.hasTest(type, successor));
        } catch (LinkageError cannotBeRead) {
            return true;
        }
    }

    private Stream<TestMethod> ran(String className, String name) {
        return methods.getOrDefault(className, Map.of()).getOrDefault(name, Map.of()).values().stream();
    }

    private boolean namesTestsByMembers(Class<?> type, Selector selector) {
        Selector all = new Selector(selector.className(), null, null, List.of(), false);
        return inventory.members(type, all).anyMatch(TestInventory.TestMember::isTest)
                || TestClass.withNested(type).size() > 1;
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

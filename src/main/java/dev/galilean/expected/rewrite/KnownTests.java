package dev.galilean.expected.rewrite;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.Selector;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.session.CaseRuns;
import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;

/**
 * Holds the tests that have run against those that exist, and so tells which are gone. A mode that writes asks JUnit for the tests
 * of a class. A normal run goes by what it has run, and loads no other class.
 */
public final class KnownTests implements SuiteFacts {
    private final TestClasses classes = new TestClasses();
    private final boolean isOnlyUser;
    private final @Nullable Function<Class<?>, List<TestAddress>> discovery;
    private final Map<Class<?>, List<TestAddress>> discovered = new ConcurrentHashMap<>();
    // By class, by the method's name and by its address: the id of its container in each execution of a plan
    private final Map<String, Map<String, Map<TestAddress, Map<CaseRuns, String>>>> ran = new ConcurrentHashMap<>();
    private final Map<String, Set<String>> ranByTopLevel = new ConcurrentHashMap<>();
    private final Set<String> withUnlistedFailures = ConcurrentHashMap.newKeySet();
    private @Nullable PastedNames pasted;

    /**
     * Starts with no test run.
     *
     * @param isOnlyUser whether the file is this module's own default file, so that no other module has tests in it
     * @param discovery gives the tests of a class and of those nested in it; null in a normal run
     */
    public KnownTests(boolean isOnlyUser, @Nullable Function<Class<?>, List<TestAddress>> discovery) {
        this.isOnlyUser = isOnlyUser;
        this.discovery = discovery;
    }

    /** Notes that a test has run, as one of the cases that {@code cases} knows of under that id. */
    public void add(TestAddress test, String containerId, CaseRuns cases) {
        // That a factory itself has run says nothing of its tests.
        if (test.method() != null && !test.self()) {
            ranByTopLevel
                    .computeIfAbsent(Names.topLevel(test.className()), unused -> ConcurrentHashMap.newKeySet())
                    .add(test.className());
            ran.computeIfAbsent(test.className(), unused -> new ConcurrentHashMap<>())
                    .computeIfAbsent(test.method(), unused -> new ConcurrentHashMap<>(2))
                    .computeIfAbsent(ofMethod(test), unused -> new ConcurrentHashMap<>(2))
                    .putIfAbsent(cases, containerId);
        }
    }

    /** Notes a test that has failed and stays without a line. Any line of its class may yet prove to be its own. */
    public void staysUnlisted(TestAddress test) {
        withUnlistedFailures.add(test.className());
    }

    /** If a selector's class does not exist: the selector for the test that it names in another notation. */
    public synchronized Optional<Selector> meant(Selector selector) {
        pasted = pasted == null ? new PastedNames(this) : pasted;
        return pasted.meant(selector, ran.keySet());
    }

    TestClasses classes() {
        return classes;
    }

    /** In doubt it does. */
    boolean exists(String className) {
        return classes.hasClassFile(className) || mayBeInherited(Glob.literal(className));
    }

    /** A nested class that is inherited has no class file under the name that it runs by. */
    boolean mayBeInherited(Glob name) {
        String start = name.prefix();
        String topLevel = Names.topLevel(start);
        int dollar = start.lastIndexOf('$');
        if (dollar <= 0 || start.indexOf('.', dollar) > 0 || !classes.hasClassFile(topLevel)) {
            return false;
        }
        String around = start.substring(0, dollar);
        return !mayLoad(topLevel)
                || ask(
                        true,
                        () -> (name.isLiteral() && classes.find(start).isPresent())
                                || classes.find(around).stream()
                                        .flatMap(type -> TestClass.withNested(type).stream())
                                        .anyMatch(nested -> name.matches(around + "$" + nested.getSimpleName())));
    }

    /** Whether the class is known to have tests, and none that the selector's method part names. */
    boolean namesNoTestOf(String className, Selector selector) {
        return selector.method() != null
                && mayLoad(className)
                && ask(false, () -> {
                    Class<?> type = classes.find(className).orElse(null);
                    // A normal run may have only some of the tests, and another engine may make up their names.
                    // A fork need not discover the classes of all the others, as long as their methods are there.
                    if (type == null
                            || ((discovery == null || !hasRun(className)) && classes.hasMethod(type, selector))) {
                        return false;
                    }
                    return testsIn(className).findAny().isPresent()
                            && testsIn(className)
                                    .filter(test -> test.className().equals(className))
                                    .noneMatch(test -> names(selector, test)
                                            || (discovery == null && !classes.hasMethod(type, test.selector())));
                });
    }

    @Override
    public boolean ranWhole(Selector selector) {
        Glob method = selector.method();
        String className = selector.className().prefix();
        if (!selector.className().isLiteral()) {
            return false;
        } else if (method != null && method.isLiteral()) {
            List<TestAddress> named = runsOf(className, method.prefix()).keySet().stream()
                    .filter(test -> names(selector, test))
                    .toList();
            if (named.size() == 1
                    && (selector.parameterTypes() != null || !named.get(0).overloaded())) {
                return ranWhole(named.get(0));
            }
        }
        return discovery != null
                && hasRun(className)
                && ask(false, () -> {
                    List<TestAddress> named = testsIn(className)
                            .filter(test ->
                                    method == null || (test.className().equals(className) && names(selector, test)))
                            .toList();
                    return !named.isEmpty() && named.stream().allMatch(this::ranWhole);
                });
    }

    @Override
    public boolean lacksClass(Selector selector) {
        String name = selector.className().prefix();
        // Tests without a class go by the name of their file or their engine.
        return isOnlyUser
                && selector.className().isLiteral()
                && !name.endsWith(".feature")
                && !exists(name)
                && name.matches("(?=.*[.\\p{Lu}])[\\p{javaJavaIdentifierPart}.]+")
                && classes.hasLostItsSource(name)
                && meant(selector).isEmpty();
    }

    /** A method that is there may be a test of an engine which this run lacks. */
    @Override
    public boolean lacksMethod(Selector selector) {
        Glob method = selector.method();
        String className = selector.className().prefix();
        return selector.className().isLiteral()
                && method != null
                && method.isLiteral()
                && mayLoad(className)
                && ask(
                        false,
                        () -> classes.find(className)
                                .filter(type -> !classes.hasMethod(type, selector))
                                .isPresent())
                && namesNoTestOf(className, selector);
    }

    @Override
    public boolean lacksCase(Selector selector) {
        return !selector.cases().isEmpty()
                && (selector.method() == null || selector.method().isLiteral())
                && ranWhole(selector);
    }

    /** A renamed method is in the same class, and a renamed class has the same methods. */
    @Override
    public boolean mayBeRenamedElsewhere(Selector selector) {
        String className = selector.className().prefix();
        boolean hasClass = exists(className);
        return withUnlistedFailures.contains(className)
                || (selector.method() != null
                        && ask(
                                true,
                                () -> (hasClass ? List.of(className) : classes.namesIn(Names.packageOf(className)))
                                        .stream()
                                                .filter(name -> !ran.containsKey(name))
                                                .anyMatch(name -> testsIn(name)
                                                        .anyMatch(test ->
                                                                test.className().equals(name)
                                                                        && (hasClass || names(selector, test))))));
    }

    private boolean mayLoad(String className) {
        return discovery != null || hasRun(className);
    }

    private boolean hasRun(String className) {
        return ranByTopLevel.containsKey(Names.topLevel(className))
                && ranIn(className).findAny().isPresent();
    }

    private Stream<String> ranIn(String className) {
        return ranByTopLevel.getOrDefault(Names.topLevel(className), Set.of()).stream()
                .filter(name -> isIn(name, className));
    }

    /** The methods that are tests of this class or of one in it. */
    private Stream<TestAddress> testsIn(String className) {
        Stream<TestAddress> tests = discovery == null
                ? ranIn(className)
                        .flatMap(name -> ran.getOrDefault(name, Map.of()).values().stream())
                        .flatMap(runs -> runs.keySet().stream())
                : classes.aroundAndIn(className).stream().flatMap(type -> discover(type).stream());
        return tests.filter(test -> isIn(test.className(), className));
    }

    /** An engine may call the user's code, so no lock is held. */
    private List<TestAddress> discover(Class<?> type) {
        if (!discovered.containsKey(type)) {
            discovered.put(
                    type,
                    requireNonNull(discovery).apply(type).stream()
                            .map(KnownTests::ofMethod)
                            .distinct()
                            .toList());
        }
        return requireNonNull(discovered.get(type));
    }

    private boolean ranWhole(TestAddress method) {
        Map<CaseRuns, String> runs =
                runsOf(method.className(), requireNonNull(method.method())).getOrDefault(method, Map.of());
        return runs.entrySet().stream().anyMatch(run -> run.getKey().showsAllCases(run.getValue()));
    }

    private Map<TestAddress, Map<CaseRuns, String>> runsOf(String className, String method) {
        return ran.getOrDefault(className, Map.of()).getOrDefault(method, Map.of());
    }

    private static TestAddress ofMethod(TestAddress test) {
        return new TestAddress(
                test.className(), test.method(), test.parameterTypes(), test.overloaded(), List.of(), false);
    }

    private static boolean names(Selector selector, TestAddress test) {
        return selector.names(requireNonNull(test.method()), test.parameterTypes());
    }

    private static boolean isIn(String name, String outer) {
        return name.startsWith(outer) && (name.length() == outer.length() || name.charAt(outer.length()) == '$');
    }

    /** Asks something of classes. One that exists but cannot be read gets the answer that changes nothing in the file. */
    static boolean ask(boolean ifUnreadable, BooleanSupplier question) {
        try {
            return question.getAsBoolean();
        } catch (LinkageError | JUnitException cannotBeRead) {
            return ifUnreadable;
        }
    }
}

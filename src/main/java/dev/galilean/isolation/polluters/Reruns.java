package dev.galilean.isolation.polluters;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.PlanNodes;
import dev.galilean.internal.state.SavedField;
import dev.galilean.internal.state.SingletonHolders;
import dev.galilean.isolation.jvm.Globals;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ModifierSupport;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;

/**
 * Runs tests in a new JVM, in the order in which they are named.
 *
 * @param startOfRun when the first JVM has started its tests, in milliseconds
 */
record Reruns(Launcher launcher, long startOfRun) {
    static final String PASSED = "passed";
    static final String NOT_RUN = "not run";

    /** @param way {@link #PASSED}, {@link #NOT_RUN}, or what two failures share if they are broken alike: the deepest type, and the line of the test */
    record Result(String way, @Nullable Throwable failure) {
        /** An expected failure is one too. */
        static Result of(TestIdentifier node, TestExecutionResult result) {
            Throwable thrown = result.getThrowable().orElse(null);
            return thrown != null
                            && (result.getStatus() == TestExecutionResult.Status.FAILED
                                    || thrown instanceof Throwables.KnownFailure)
                    ? new Result(wayOf(thrown, PlanNodes.classOf(node)), thrown)
                    : new Result(thrown == null ? PASSED : NOT_RUN, null);
        }
    }

    static String wayOf(Throwable failure, @Nullable Class<?> testClass) {
        Throwable real =
                failure instanceof Throwables.KnownFailure && failure.getCause() != null ? failure.getCause() : failure;
        List<Throwable> chain = Throwables.chain(Throwables.unwrap(real));
        return chain.get(chain.size() - 1).getClass().getName() + " at "
                + Stream.of(chain.get(0).getStackTrace())
                        .filter(frame -> testClass != null && TestScope.hasFrame(List.of(testClass), frame))
                        .map(StackTraceElement::getLineNumber)
                        .findFirst()
                        .orElse(0);
    }

    /** The id of the node below the engine. */
    static String classOf(String id) {
        return id.replaceFirst("^(\\[[^]]*]/\\[[^]]*]).*", "$1");
    }

    Result run(Round round) {
        return run(round, unused -> {});
    }

    /** Tells of each node that starts, by its id. */
    Result run(Round round, Consumer<String> starts) {
        AtomicReference<Result> ofVictim = new AtomicReference<>(new Result(NOT_RUN, null));
        AtomicBoolean isVoid = new AtomicBoolean();
        Set<String> before = new HashSet<>(round.before());
        TestExecutionListener listener = new TestExecutionListener() {
            private Runnable undo = () -> {};

            @Override
            public void executionStarted(TestIdentifier node) {
                starts.accept(node.getUniqueId());
                if (before.contains(node.getUniqueId())) {
                    undo = save(round.cure());
                    isVoid.compareAndSet(false, round.onlyClasses());
                } else if (round.onlyClasses() && !round.victim().startsWith(node.getUniqueId())) {
                    Optional.ofNullable(PlanNodes.classOf(node)).ifPresent(type -> initialize(type.getName()));
                }
            }

            @Override
            public void executionFinished(TestIdentifier node, TestExecutionResult result) {
                undo.run();
                undo = () -> {};
                if (node.getUniqueId().equals(round.victim()) && !isVoid.get()) {
                    ofVictim.set(Result.of(node, result));
                }
            }
        };
        // A request for each class, since an engine may sort what is in one.
        List<String> all = Stream.of(round.before(), round.own(), List.of(round.victim()))
                .flatMap(List::stream)
                .toList();
        for (List<String> ofClass : runsOf(all, Reruns::classOf)) {
            execute(
                    ofClass,
                    id -> round.onlyClasses()
                            && !round.victim().startsWith(id)
                            && !round.own().contains(id),
                    listener);
        }
        return requireNonNull(ofVictim.get());
    }

    /** Takes tests of one class, and which of its methods are left out once it has been discovered with them. */
    void execute(List<String> tests, Predicate<String> isLeftOut, TestExecutionListener listener) {
        List<TestDescriptor> found = new ArrayList<>();
        TestPlan plan = launcher.discover(LauncherDiscoveryRequestBuilder.request()
                .selectors(
                        tests.stream().map(DiscoverySelectors::selectUniqueId).toList())
                .filters((PostDiscoveryFilter) node -> FilterResult.includedIf(found.add(node)))
                .build());
        // JUnit 4 has its own order, so its class runs once for each method if that is not the one asked for.
        Set<String> named = new HashSet<>(tests);
        List<List<String>> methods =
                runsOf(tests, id -> id.replaceFirst("^.*\\[test:", "").replaceFirst("(\\(|%5B).*", ""));
        if (tests.get(0).contains("[engine:junit-vintage]")
                && methods.size() > 1
                && !found.stream()
                        .map(node -> node.getUniqueId().toString())
                        .filter(named::contains)
                        .toList()
                        .equals(tests)) {
            methods.forEach(cases -> execute(cases, isLeftOut, listener));
            return;
        }
        for (TestDescriptor node : found) {
            if (node.getSource().orElse(null) instanceof MethodSource
                    && isLeftOut.test(node.getUniqueId().toString())) {
                node.removeFromHierarchy();
            }
        }
        launcher.execute(plan, listener);
    }

    /** Null if it cannot be. */
    static @Nullable Class<?> initialize(String className) {
        try {
            return Class.forName(className, true, Settings.classLoader());
        } catch (ClassNotFoundException | RuntimeException | Error cannot) {
            return null;
        }
    }

    /** Cuts a list wherever the key changes. */
    private static List<List<String>> runsOf(List<String> ids, UnaryOperator<String> key) {
        List<List<String>> runs = new ArrayList<>();
        for (int i = 0; i < ids.size(); i++) {
            if (i == 0 || !key.apply(ids.get(i)).equals(key.apply(ids.get(i - 1)))) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(ids.get(i));
        }
        return runs;
    }

    private static Runnable save(String cure) {
        if (cure.equals(Round.GLOBALS)) {
            return new Globals()::restore;
        }
        Set<Object> copied = Members.identitySet();
        List<SavedField> fields = Stream.ofNullable(cure.isEmpty() ? null : initialize(cure))
                .flatMap(SingletonHolders::with)
                .flatMap(type -> Members.fields(type).stream())
                .filter(field -> ModifierSupport.isStatic(field) && !field.isSynthetic() && !SavedField.isKept(field))
                .map(field -> new SavedField(field, null, true, copied))
                .toList();
        return () -> fields.forEach(SavedField::restore);
    }
}

package dev.galilean.isolation;

import static java.util.stream.Collectors.toSet;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.ClassCache;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.testrun.FeatureExtension;
import dev.galilean.internal.testrun.Participant;
import dev.galilean.internal.testrun.TestRun;
import java.lang.reflect.AnnotatedElement;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestInstanceFactoryContext;
import org.junit.jupiter.api.extension.TestInstancePreConstructCallback;
import org.junit.jupiter.api.extension.TestInstancePreDestroyCallback;

/**
 * Carries out {@link WatchThreads}, {@link ResetGlobals} and the setting {@code galilean.isolation.threads}.
 *
 * <h2>What the search for polluters watches</h2>
 *
 * <p>{@code galilean.isolation.polluters} needs no extension. It watches the static fields of the classes that a test class
 * names, and of yours: those from a folder, a build folder's jar or a snapshot, and those whose package starts with the same
 * three names as a test's. Past 200 such classes, it looks only two references far from each test class. It goes four levels
 * into your own objects, arrays, the JDK's collections and plain {@code ThreadLocal}s, and reads 256 elements of a collection.
 *
 * <h2>Its limits</h2>
 *
 * <ul>
 *   <li>It initializes no class, keeps no object alive, and calls no mock and none of your code, except the comparator
 *       of a {@code TreeSet}'s view.
 *   <li>{@code report} sees no change by the first test that uses a class, and drops a field that ten tests change. It
 *       says that a value was replaced, that a collection was changed or added to, or that null or an empty collection
 *       was filled. A change "outside its tests" came from a class's own code, such as a {@code @BeforeAll} method.
 *   <li>It says so if it cannot work: in a parallel run, on a JVM other than HotSpot, and in packages that are not open
 *       to JUnit.
 *   <li>{@code hunt} tries one test for each of the first 100 contents of a field. It tries only one in all for a field
 *       that ten tests change, unless that has come back to earlier contents. Tests of different classes that leave
 *       different state share a JVM.
 *   <li>JUnit 4 has its own order of methods. For another, a class runs once for each method, and so does its {@code
 *       @BeforeClass}. Such a class's own code is never blamed, since it cannot run without a test.
 *   <li>Expected failures are tried too, after the others. A new JVM gets the class path, options and settings of the
 *       run, but no debugger and no coverage agent. The first JVM is still there, so a cached Spring context keeps a
 *       fixed port.
 * </ul>
 */
@SuppressWarnings("exports") // The superclass only implements JUnit's callbacks.
public final class IsolationExtension extends FeatureExtension
        implements ExecutionCondition,
                BeforeAllCallback,
                TestInstancePreConstructCallback,
                TestInstancePreDestroyCallback {

    // The annotations of this feature on a class, on those nested in it, and on their methods.
    private static final ClassCache<Set<Class<?>>> USED =
            new ClassCache<>(outermost -> TestClass.withNested(outermost).stream()
                    .map(TestClass::of)
                    .filter(type -> Feature.ISOLATION.isIn(type.features() | type.featuresOfTests()))
                    .flatMap(type -> type.hierarchy().stream())
                    .flatMap(type -> Stream.<AnnotatedElement>concat(Stream.of(type), Members.methods(type).stream()))
                    .<Class<?>>flatMap(place -> Stream.of(WatchThreads.class, ResetGlobals.class)
                            .filter(each -> !Annotations.on(place, each).isEmpty()))
                    .collect(toSet()));

    /** Creates the extension. JUnit does this for you. */
    public IsolationExtension() {
        super(Feature.ISOLATION);
    }

    @Override
    protected Participant join(TestRun testRun) {
        return IsolatedTest.join(testRun);
    }

    @Override
    protected @Nullable String onCondition(ExtensionContext context) {
        // A template's invocations are its tests.
        if (context.getTestMethod().isEmpty() || context.getTestInstance().isPresent()) {
            quietly(context, run -> Scopes.open(context, run));
        }
        return null;
    }

    @Override
    protected void onClassStart(ExtensionContext context) {
        quietly(context, run -> Scopes.open(context, run));
    }

    /** A test starts with the making of its instance. JUnit does not say yet which test that is. */
    @Override
    protected void onConstruction(TestInstanceFactoryContext factory, ExtensionContext context) {
        // A nested test's first new instance may be an inner one.
        boolean isFirst = factory.getOuterInstance().isEmpty()
                || Contexts.ofClass(context, factory.getOuterInstance().get().getClass())
                        .getTestInstance()
                        .isPresent();
        ExtensionContext topLevel = Contexts.ofTopLevelClass(context);
        if (isFirst
                && context.getTestInstanceLifecycle().orElse(null) != TestInstance.Lifecycle.PER_CLASS
                && USED.get(topLevel.getRequiredTestClass()).contains(ResetGlobals.class)) {
            Scopes.beforeConstruction(topLevel);
        }
        quietly(context, run -> {
            if (factory.getOuterInstance().isEmpty()
                    && (USED.get(factory.getTestClass()).contains(WatchThreads.class)
                            || ThreadRules.bySetting(context, run).watchesAny())) {
                ClassThreads.claimStarted(
                        Contexts.ofClass(context, factory.getTestClass()), ThreadWatch.of(context, run));
            }
        });
    }

    @Override
    public void preDestroyTestInstance(ExtensionContext context) {
        TestRun test = context.getTestMethod().isPresent() ? TestRun.find(context) : null;
        if (test != null && test.participants().of(Feature.ISOLATION) instanceof IsolatedTest isolated) {
            Optional.ofNullable(isolated.threads()).ifPresent(TestThreads::beforeClosing);
        }
    }

    /** Misuse waits until a test starts, since JUnit would wrap it here, and a disabled test is not to fail. */
    private static void quietly(ExtensionContext context, Consumer<EngineRun> action) {
        try {
            action.accept(EngineRun.of(context));
        } catch (MisuseException ignored) {
            // Each test reports it.
        }
    }
}

package dev.galilean.isolation;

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
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestInstanceFactoryContext;
import org.junit.jupiter.api.extension.TestInstancePreConstructCallback;
import org.junit.jupiter.api.extension.TestInstancePreDestroyCallback;

/** Carries out {@link WatchThreads}, {@link ResetGlobals} and the setting {@code galilean.isolation.threads}. */
@SuppressWarnings("exports") // The superclass only implements JUnit's callbacks.
public final class IsolationExtension extends FeatureExtension
        implements ExecutionCondition,
                BeforeAllCallback,
                TestInstancePreConstructCallback,
                TestInstancePreDestroyCallback {

    private static final ClassCache<Boolean> MAY_WATCH =
            new ClassCache<>(outermost -> TestClass.withNested(outermost).stream()
                    .map(TestClass::of)
                    .filter(type -> Feature.ISOLATION.isIn(type.features() | type.featuresOfTests()))
                    .flatMap(type -> type.hierarchy().stream())
                    .flatMap(type -> Stream.<AnnotatedElement>concat(Stream.of(type), Members.methods(type).stream()))
                    .anyMatch(
                            place -> !Annotations.on(place, WatchThreads.class).isEmpty()));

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
        quietly(context, run -> {
            if (factory.getOuterInstance().isEmpty()
                    && (MAY_WATCH.get(factory.getTestClass())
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

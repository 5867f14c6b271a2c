package dev.galilean.internal.testrun;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.OwnFrames;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.JUnitVersion;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.session.SecondCopy;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Parameter;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.junit.jupiter.api.extension.LifecycleMethodExecutionExceptionHandler;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestInstanceFactoryContext;

/**
 * JUnit's callbacks outside a test's course. A feature's extension takes part in one by implementing its interface, and
 * overriding the protected method that goes with it. None of those is called in a second copy of the jar.
 */
public abstract class ClassCallbacks implements InvocationInterceptor, LifecycleMethodExecutionExceptionHandler {
    private static final ConditionEvaluationResult NO_OBJECTION =
            ConditionEvaluationResult.enabled("Galilean has no objection");

    final Feature feature;

    ClassCallbacks(Feature feature) {
        JUnitVersion.require();
        this.feature = feature;
    }

    /**
     * For an {@code ExecutionCondition}, which is the earliest callback. A store closes last first, so what is stored now is
     * closed after all that others store.
     *
     * @return why the test or the container is not to run; null if it is
     */
    protected @Nullable String onCondition(ExtensionContext context) {
        return null;
    }

    /** For a {@code BeforeAllCallback}. */
    protected void onClassStart(ExtensionContext context) {}

    /** For a {@code TestInstancePreConstructCallback}. */
    protected void onConstruction(TestInstanceFactoryContext factory, ExtensionContext context) {}

    /** For a {@code ParameterResolver}. */
    protected boolean resolves(Parameter parameter, ExtensionContext context) {
        return false;
    }

    /** Whether the jar is loaded twice, and the other copy does the work. */
    static boolean standsBy() {
        return SecondCopy.standsBy();
    }

    public final ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        String reason = standsBy() || context.getTestClass().isEmpty() ? null : onCondition(context);
        return reason == null ? NO_OBJECTION : ConditionEvaluationResult.disabled(reason);
    }

    public final void beforeAll(ExtensionContext context) {
        if (!standsBy()) {
            EngineRun.of(context).session(context).registrations().saw(feature, context);
            onClassStart(context);
        }
    }

    public final void preConstructTestInstance(TestInstanceFactoryContext factory, ExtensionContext context) {
        if (!standsBy()) {
            onConstruction(factory, context);
        }
    }

    public final boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return !standsBy() && resolves(parameter.getParameter(), context);
    }

    /** What to throw for such a failure, which is no test's. */
    protected Throwable onFailureOfClass(Failure failure, ExtensionContext classContext) {
        return failure.thrown();
    }

    /** Asks to be shown what other features find when this class ends. */
    protected final void judgeFindings(ExtensionContext classContext) {
        Stores.of(classContext).put(ClassCallbacks.class, this);
    }

    /** What to throw for such a finding. */
    public static Throwable settleFinding(Failure failure, ExtensionContext classContext) {
        Object taker = Stores.of(classContext).get(ClassCallbacks.class);
        taker = taker != null
                ? taker
                : EngineRun.of(classContext).session(classContext).implied();
        return taker instanceof ClassCallbacks handler
                ? handler.onFailureOfClass(failure, classContext)
                : failure.thrown();
    }

    @Override
    public final <T> T interceptTestClassConstructor(
            Invocation<T> invocation, ReflectiveInvocationContext<Constructor<T>> call, ExtensionContext context)
            throws Throwable {
        try {
            return invocation.proceed();
        } catch (Throwable thrown) {
            // Depending on a setting, JUnit gives the context of the class or that of the test.
            throw settle(
                    Origin.CONSTRUCTOR, call.getExecutable(), thrown, Contexts.ofClass(context, call.getTargetClass()));
        }
    }

    @Override
    public final void handleBeforeAllMethodExecutionException(ExtensionContext context, Throwable thrown)
            throws Throwable {
        throw settle(Origin.BEFORE_ALL, null, thrown, context);
    }

    @Override
    public final void handleAfterAllMethodExecutionException(ExtensionContext context, Throwable thrown)
            throws Throwable {
        throw settle(Origin.AFTER_ALL, null, thrown, context);
    }

    private Throwable settle(
            Origin origin, @Nullable AnnotatedElement member, Throwable thrown, ExtensionContext context) {
        return standsBy()
                ? thrown
                : OwnFrames.hide(
                        onFailureOfClass(new Failure(origin, member, MisuseException.unwrap(thrown)), context),
                        context);
    }
}

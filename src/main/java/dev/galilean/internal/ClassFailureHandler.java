package dev.galilean.internal;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.OwnFrames;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.session.SecondCopy;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.junit.jupiter.api.extension.LifecycleMethodExecutionExceptionHandler;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/** Shows a feature the failures of a class's own code: its constructor, {@code @BeforeAll} and {@code @AfterAll}. */
public abstract class ClassFailureHandler implements InvocationInterceptor, LifecycleMethodExecutionExceptionHandler {
    ClassFailureHandler() {}

    /** What to throw for such a failure, which is no test's. */
    protected Throwable onFailureOfClass(Failure failure, ExtensionContext classContext) {
        return failure.thrown();
    }

    /** Asks to be shown what other features find when this class ends. */
    protected final void judgeFindings(ExtensionContext classContext) {
        Stores.of(classContext).put(ClassFailureHandler.class, this);
    }

    /** What to throw for such a finding. */
    public static Throwable settleFinding(Failure failure, ExtensionContext classContext) {
        Object judge = Stores.of(classContext).get(ClassFailureHandler.class);
        judge = judge != null
                ? judge
                : EngineRun.of(classContext).session(classContext).implied();
        return judge instanceof ClassFailureHandler handler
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
        return SecondCopy.standsBy()
                ? thrown
                : OwnFrames.hide(
                        onFailureOfClass(new Failure(origin, member, MisuseException.unwrap(thrown)), context),
                        context);
    }
}

package dev.galilean.internal.extension;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.OwnFrames;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.trial.Participant;
import dev.galilean.internal.trial.Trial;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.LifecycleMethodExecutionExceptionHandler;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.jupiter.api.extension.TestWatcher;

/**
 * Turns JUnit's callbacks into calls on a test's {@link Trial}. Only the lead does: the extension that was
 * registered first, which makes it the outermost of our interceptors and the last of our exception handlers.
 */
public abstract class PackExtension
        implements BeforeEachCallback,
                BeforeTestExecutionCallback,
                InvocationInterceptor,
                TestExecutionExceptionHandler,
                LifecycleMethodExecutionExceptionHandler,
                AfterTestExecutionCallback,
                AfterEachCallback,
                TestWatcher {
    private final Feature feature;
    private final Function<Trial, Participant> part;

    private final BiFunction<Failure, ExtensionContext, Throwable> ofClass;

    protected PackExtension(Feature feature, Function<Trial, Participant> part) {
        this(feature, part, (failure, context) -> failure.thrown());
    }

    /**
     * For a feature that also deals with failures of a class, which belong to no test.
     *
     * @param part makes the feature's part in a test
     * @param ofClass says what to throw for a failure in a constructor, {@code @BeforeAll} or {@code @AfterAll}
     */
    protected PackExtension(
            Feature feature,
            Function<Trial, Participant> part,
            BiFunction<Failure, ExtensionContext, Throwable> ofClass) {
        this.feature = feature;
        this.part = part;
        this.ofClass = ofClass;
    }

    final Feature feature() {
        return feature;
    }

    @Override
    public final void beforeEach(ExtensionContext context) {
        Trial trial = Trial.find(context);
        if (trial == null) {
            trial = Trial.begin(context, this);
        }
        trial.run().session(context).registrations().saw(feature, context);
        trial.enlist(feature, this, part);
    }

    @Override
    public final void interceptBeforeEachMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        runLifecycleMethod(led(context), invocation, call.getExecutable());
    }

    @Override
    public final void handleBeforeEachMethodExecutionException(ExtensionContext context, Throwable thrown)
            throws Throwable {
        Trial trial = led(context);
        if (trial == null) {
            throw thrown;
        }
        // JUnit will skip afterTestExecution, and other extensions' afterEach may come before ours.
        FailureCollector collector = new FailureCollector();
        collector.add(trial.settle(new Failure(Origin.BEFORE_EACH, trial.leaveLifecycleMethod(), thrown)));
        trial.windDown(collector);
        collector.rethrow();
    }

    @Override
    public final void beforeTestExecution(ExtensionContext context) {
        Trial trial = led(context);
        if (trial != null) {
            trial.prepare();
        }
    }

    @Override
    public final void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        Trial trial = led(context);
        if (trial == null) {
            invocation.proceed();
            return;
        }
        trial.beforeBody(call.getArguments());
        try {
            if (trial.bodyRunner() == Participant.IDLE) {
                // Without a frame of ours in between, which every failure's stack trace would have to record.
                invocation.proceed();
            } else {
                trial.bodyRunner().aroundBody(invocation::proceed);
            }
        } finally {
            trial.collectSoftFailures(Origin.BODY);
        }
    }

    @Override
    public final void interceptTestTemplateMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        interceptTestMethod(invocation, call, context);
    }

    @Override
    public final <T> T interceptTestFactoryMethod(
            Invocation<T> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        Trial trial = led(context);
        if (trial == null) {
            return invocation.proceed();
        }
        try {
            trial.beforeBody(call.getArguments());
            return invocation.proceed();
        } catch (Throwable thrown) {
            // Exception handlers see neither factories nor dynamic tests.
            throw trial.settle(new Failure(Origin.FACTORY, call.getExecutable(), thrown));
        } finally {
            trial.collectSoftFailures(Origin.FACTORY);
        }
    }

    @Override
    public final void interceptDynamicTest(
            Invocation<Void> invocation, DynamicTestInvocationContext call, ExtensionContext context) throws Throwable {
        Trial factory = led(context);
        if (factory == null) {
            invocation.proceed();
        } else {
            factory.runDynamicTest(context, invocation::proceed);
        }
    }

    /** The body's failure is settled here and not in the interceptor, which {@code @Timeout} wraps. */
    @Override
    public final void handleTestExecutionException(ExtensionContext context, Throwable thrown) throws Throwable {
        Trial trial = led(context);
        if (trial == null) {
            throw thrown;
        }
        if (thrown instanceof TimeoutException) {
            // A body on a thread of its own has not come back through the interceptor.
            trial.collectSoftFailures(Origin.BODY);
        }
        throw trial.settle(new Failure(Origin.BODY, null, thrown));
    }

    @Override
    public final void afterTestExecution(ExtensionContext context) {
        Trial trial = led(context);
        if (trial != null) {
            FailureCollector collector = new FailureCollector();
            trial.windDown(collector);
            collector.rethrow();
        }
    }

    @Override
    public final void interceptAfterEachMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        Trial trial = led(context);
        FailureCollector collector = new FailureCollector();
        if (trial != null) {
            trial.windDown(collector);
        }
        try {
            runLifecycleMethod(trial, invocation, call.getExecutable());
        } catch (Throwable thrown) {
            collector.add(thrown);
        }
        collector.rethrow();
    }

    @Override
    public final void handleAfterEachMethodExecutionException(ExtensionContext context, Throwable thrown)
            throws Throwable {
        Trial trial = led(context);
        throw trial == null
                ? thrown
                : trial.settle(new Failure(Origin.AFTER_EACH, trial.leaveLifecycleMethod(), thrown));
    }

    @Override
    public final void afterEach(ExtensionContext context) {
        Trial trial = led(context);
        if (trial != null) {
            FailureCollector collector = new FailureCollector();
            trial.windDown(collector);
            trial.afterTeardown(collector);
            // No watcher is told of a factory.
            context.getExecutionException()
                    .filter(thrown -> TestClass.isFactory(context.getRequiredTestMethod()))
                    .ifPresent(OwnFrames::hide);
            collector.rethrow();
        }
    }

    @Override
    public final <T> T interceptTestClassConstructor(
            Invocation<T> invocation, ReflectiveInvocationContext<Constructor<T>> call, ExtensionContext context)
            throws Throwable {
        try {
            return invocation.proceed();
        } catch (Throwable thrown) {
            // Depending on a setting, JUnit gives the context of the class or that of the test.
            throw settleForClass(
                    Origin.CONSTRUCTOR, call.getExecutable(), thrown, Contexts.ofClass(context, call.getTargetClass()));
        }
    }

    @Override
    public final void handleBeforeAllMethodExecutionException(ExtensionContext context, Throwable thrown)
            throws Throwable {
        throw settleForClass(Origin.BEFORE_ALL, null, thrown, context);
    }

    @Override
    public final void handleAfterAllMethodExecutionException(ExtensionContext context, Throwable thrown)
            throws Throwable {
        throw settleForClass(Origin.AFTER_ALL, null, thrown, context);
    }

    /** The last chance to add to a failure before it is reported. */
    @Override
    public void testFailed(ExtensionContext context, @Nullable Throwable cause) {
        testAborted(context, cause);
        Trial trial = led(context);
        if (trial != null) {
            trial.catchUp();
            context.getExecutionException().ifPresent(OwnFrames::hide);
        }
    }

    /** A test can end before {@link #beforeEach}; the extension was registered for it all the same. */
    @Override
    public final void testAborted(ExtensionContext context, @Nullable Throwable cause) {
        if (!Trial.involves(context, feature)) {
            EngineRun.of(context).session(context).registrations().saw(feature, context);
        }
    }

    private Throwable settleForClass(
            Origin origin, @Nullable AnnotatedElement member, Throwable thrown, ExtensionContext context) {
        return OwnFrames.hide(ofClass.apply(new Failure(origin, member, MisuseException.unwrap(thrown)), context));
    }

    private static void runLifecycleMethod(@Nullable Trial trial, Invocation<Void> invocation, Method method)
            throws Throwable {
        if (trial == null) {
            invocation.proceed();
        } else if (trial.enterLifecycleMethod(method)) {
            invocation.proceed();
            trial.leaveLifecycleMethod();
        } else {
            invocation.skip();
        }
    }

    /** The test's trial if this extension is its lead. */
    private @Nullable Trial led(ExtensionContext context) {
        Trial trial = Trial.find(context);
        return trial != null && trial.isLedBy(this) ? trial : null;
    }
}

package dev.galilean.internal.testrun;

import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.OwnFrames;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.session.SecondCopy;
import dev.galilean.internal.session.Session;
import java.lang.reflect.Method;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.jupiter.api.extension.TestWatcher;

/**
 * Turns JUnit's callbacks for a test into stages of its {@link Course}. Only the extension that leads the
 * {@link TestRun} does: the one that was registered first, which makes it the outermost of our interceptors and the
 * last of our exception handlers.
 */
public abstract class FeatureExtension extends ClassCallbacks
        implements BeforeEachCallback,
                BeforeTestExecutionCallback,
                TestExecutionExceptionHandler,
                AfterTestExecutionCallback,
                AfterEachCallback,
                TestWatcher {

    protected FeatureExtension(Feature feature) {
        super(feature);
    }

    /** Makes the feature's part in a test. */
    protected abstract Participant join(TestRun testRun);

    /** Is told of a test that JUnit has skipped. */
    protected void onDisabled(ExtensionContext context) {}

    /** Is told of a failure that came before the feature could join its test. */
    protected void onEarlyFailure(ExtensionContext context, Throwable failure) {}

    @Override
    public final void testDisabled(ExtensionContext context, Optional<String> reason) {
        if (!standsBy()) {
            EngineRun.of(context).session(context).cases().skipped(context.getUniqueId(), reason.orElse(null));
            onDisabled(context);
        }
    }

    @Override
    public final void beforeEach(ExtensionContext context) {
        if (standsBy()) {
            SecondCopy.requireOtherCopy(feature, this, context);
        } else {
            TestRun test = runOf(context);
            test.checkAliases();
            test.participants().register(feature, this, this::join);
            if (test.session().implied() instanceof FeatureExtension implied) {
                test.participants().join(implied.feature, implied::join);
            }
        }
    }

    @Override
    public final void interceptBeforeEachMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        runLifecycleMethod(led(context), invocation, call);
    }

    @Override
    public final void handleBeforeEachMethodExecutionException(ExtensionContext context, Throwable thrown)
            throws Throwable {
        TestRun test = led(context);
        if (test == null) {
            throw thrown;
        }
        FailureCollector toThrow = new FailureCollector();
        toThrow.add(test.lifecycleMethods().failed(Origin.BEFORE_EACH, thrown));
        if (!ThrowableKinds.isAbort(thrown)) {
            test.softFailures().collect(Origin.BEFORE_EACH);
        }
        // JUnit will skip afterTestExecution, and other extensions' afterEach may come before ours.
        test.course().advanceTo(Stage.TEARDOWN, toThrow);
        toThrow.rethrow();
    }

    @Override
    public final void beforeTestExecution(ExtensionContext context) {
        TestRun test = led(context);
        if (test != null) {
            test.course().advanceTo(Stage.STEPS);
            test.course().advanceTo(Stage.BODY_DUE);
        }
    }

    @Override
    public final void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        TestRun test = led(context);
        if (test == null) {
            invocation.proceed();
            return;
        }
        try {
            test.body().run(test.watched(invocation, call.getExecutable()), call.getArguments());
        } finally {
            test.course().advanceTo(Stage.BODY_OVER);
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
        TestRun test = led(context);
        return test == null
                ? invocation.proceed()
                : test.body().runFactory(test.watched(invocation, call.getExecutable()), call.getArguments());
    }

    @Override
    public final void interceptDynamicTest(
            Invocation<Void> invocation, DynamicTestInvocationContext call, ExtensionContext context) throws Throwable {
        TestRun factory = led(context);
        if (factory == null) {
            invocation.proceed();
        } else {
            factory.dynamicTests().run(context, invocation);
        }
    }

    /** The body's failure is settled here and not in the interceptor, which {@code @Timeout} wraps. */
    @Override
    public final void handleTestExecutionException(ExtensionContext context, Throwable thrown) throws Throwable {
        TestRun test = led(context);
        Throwable reported = test == null ? thrown : test.body().handle(thrown);
        if (reported != null) {
            throw reported;
        }
    }

    @Override
    public final void afterTestExecution(ExtensionContext context) {
        TestRun test = led(context);
        if (test != null) {
            FailureCollector toThrow = new FailureCollector();
            test.body().afterExecution(toThrow);
            test.course().advanceTo(Stage.TEARDOWN, toThrow);
            toThrow.rethrow();
        }
    }

    @Override
    public final void interceptAfterEachMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        TestRun test = led(context);
        FailureCollector toThrow = new FailureCollector();
        if (test != null) {
            test.course().advanceTo(Stage.TEARDOWN, toThrow);
        }
        toThrow.run(() -> runLifecycleMethod(test, invocation, call));
        toThrow.rethrow();
    }

    @Override
    public final void handleAfterEachMethodExecutionException(ExtensionContext context, Throwable thrown)
            throws Throwable {
        TestRun test = led(context);
        throw test == null ? thrown : test.lifecycleMethods().failed(Origin.AFTER_EACH, thrown);
    }

    @Override
    public final void afterEach(ExtensionContext context) {
        TestRun test = led(context);
        if (test != null) {
            FailureCollector toThrow = new FailureCollector();
            test.course().advanceTo(Stage.TEARDOWN, toThrow);
            test.course().advanceTo(Stage.FINISHED, toThrow);
            // No watcher is told of a factory.
            if (test.isFactory()) {
                context.getExecutionException().ifPresent(thrown -> OwnFrames.hide(thrown, context));
            }
            toThrow.rethrow();
        } else if (!TestRun.involves(context, feature)) {
            joinLate(context);
        }
    }

    /** The last chance to add to a failure before it is reported. */
    @Override
    public final void testFailed(ExtensionContext context, @Nullable Throwable cause) {
        testAborted(context, cause);
        TestRun test = led(context);
        if (test != null) {
            test.failures().catchUp();
        }
        if (cause != null && (test != null || cause instanceof MisuseException)) {
            OwnFrames.hide(cause, context);
        }
        if (cause != null && !standsBy() && !TestRun.involves(context, feature)) {
            onEarlyFailure(context, cause);
        }
    }

    /** A test can end before {@link #beforeEach}; the extension was registered for it all the same. */
    @Override
    public final void testAborted(ExtensionContext context, @Nullable Throwable cause) {
        if (!standsBy()) {
            Session session = EngineRun.of(context).session(context);
            session.cases().ended(context.getUniqueId(), true, cause);
            if (!TestRun.involves(context, feature)) {
                session.registrations().saw(feature, context);
                session.cases().missed(context.getUniqueId());
            }
        }
    }

    /** Another extension's beforeEach has thrown before ours was called. That must not change what we do. */
    private void joinLate(ExtensionContext context) {
        Throwable thrown = context.getExecutionException().orElse(null);
        if (ThrowableKinds.isFailure(thrown) && !(thrown instanceof MisuseException) && !standsBy()) {
            TestRun test = runOf(context);
            test.participants().registerLate(feature, this, this::join);
            test.course().advanceTo(Stage.TEARDOWN);
        }
    }

    private TestRun runOf(ExtensionContext context) {
        TestRun test = TestRun.findOrBegin(context, this);
        test.session().registrations().saw(feature, context);
        return test;
    }

    private static void runLifecycleMethod(
            @Nullable TestRun test, Invocation<Void> invocation, ReflectiveInvocationContext<Method> call)
            throws Throwable {
        if (test == null) {
            invocation.proceed();
        } else if (test.lifecycleMethods().enter(call.getExecutable())) {
            test.watched(invocation, call.getExecutable()).proceed();
            test.lifecycleMethods().leave();
        } else {
            AsyncContexts.complete(call.getArguments());
            invocation.skip();
        }
    }

    /** The test's run if this extension leads it. */
    private @Nullable TestRun led(ExtensionContext context) {
        TestRun test = TestRun.find(context);
        return test != null && test.isLedBy(this) ? test : null;
    }
}

package dev.galilean.internal;

import dev.galilean.internal.calls.AsyncContexts;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.OwnFrames;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.session.SecondCopy;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.testrun.Participant;
import dev.galilean.internal.testrun.TestRun;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.junit.jupiter.api.extension.LifecycleMethodExecutionExceptionHandler;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.jupiter.api.extension.TestWatcher;

/**
 * Turns JUnit's callbacks into calls on a test's {@link TestRun}. Only the lead does: the extension that was
 * registered first, which makes it the outermost of our interceptors and the last of our exception handlers.
 *
 * <p>Released classes extend this one, and code that was compiled against them can refer to it, so it keeps its name.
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

    protected PackExtension(Feature feature) {
        this.feature = feature;
    }

    /** Makes the feature's part in a test. */
    protected abstract Participant join(TestRun testRun);

    /** What to throw for a failure in a constructor, {@code @BeforeAll} or {@code @AfterAll}, which is no test's. */
    protected Throwable onFailureOfClass(Failure failure, ExtensionContext classContext) {
        return failure.thrown();
    }

    final Feature feature() {
        return feature;
    }

    @Override
    public final void beforeEach(ExtensionContext context) {
        if (SecondCopy.isOn()) {
            SecondCopy.requireOtherCopy(feature, context);
            return;
        }
        TestRun testRun = TestRun.find(context);
        if (testRun == null) {
            testRun = TestRun.begin(context, this);
        }
        testRun.engineRun().session(context).registrations().saw(feature, context);
        testRun.enlist(feature, this, this::join);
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
        TestRun testRun = led(context);
        if (testRun == null) {
            throw thrown;
        }
        // JUnit will skip afterTestExecution, and other extensions' afterEach may come before ours.
        FailureCollector collector = new FailureCollector();
        collector.add(testRun.settle(
                new Failure(Origin.BEFORE_EACH, testRun.lifecycleMethods().blame(thrown), thrown)));
        if (!ThrowableKinds.isAbort(thrown)) {
            testRun.collectSoftFailures(Origin.BEFORE_EACH);
        }
        testRun.windDown(collector);
        collector.rethrow();
    }

    @Override
    public final void beforeTestExecution(ExtensionContext context) {
        TestRun testRun = led(context);
        if (testRun != null) {
            testRun.prepare();
        }
    }

    @Override
    public final void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        TestRun testRun = led(context);
        if (testRun == null) {
            invocation.proceed();
            return;
        }
        testRun.beforeBody(call.getArguments());
        try {
            testRun.body().run(invocation);
        } finally {
            testRun.collectSoftFailures(Origin.BODY);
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
        TestRun testRun = led(context);
        if (testRun == null) {
            return invocation.proceed();
        }
        try {
            testRun.beforeBody(call.getArguments());
            return invocation.proceed();
        } catch (Throwable thrown) {
            // Exception handlers see neither factories nor dynamic tests.
            throw testRun.settle(new Failure(Origin.FACTORY, call.getExecutable(), thrown));
        } finally {
            testRun.collectSoftFailures(Origin.FACTORY);
            testRun.dynamicTests().factoryReturned();
        }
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
        TestRun testRun = led(context);
        Throwable reported = testRun == null ? thrown : testRun.body().handle(thrown);
        if (reported != null) {
            throw reported;
        }
    }

    @Override
    public final void afterTestExecution(ExtensionContext context) {
        TestRun testRun = led(context);
        if (testRun != null) {
            FailureCollector collector = new FailureCollector();
            testRun.body().afterExecution(collector);
            testRun.windDown(collector);
            collector.rethrow();
        }
    }

    @Override
    public final void interceptAfterEachMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        TestRun testRun = led(context);
        FailureCollector collector = new FailureCollector();
        if (testRun != null) {
            testRun.windDown(collector);
        }
        try {
            runLifecycleMethod(testRun, invocation, call);
        } catch (Throwable thrown) {
            collector.add(thrown);
        }
        collector.rethrow();
    }

    @Override
    public final void handleAfterEachMethodExecutionException(ExtensionContext context, Throwable thrown)
            throws Throwable {
        TestRun testRun = led(context);
        throw testRun == null
                ? thrown
                : testRun.settle(new Failure(
                        Origin.AFTER_EACH, testRun.lifecycleMethods().blame(thrown), thrown));
    }

    @Override
    public final void afterEach(ExtensionContext context) {
        TestRun testRun = led(context);
        if (testRun == null && !TestRun.involves(context, feature)) {
            joinLate(context);
        } else if (testRun != null) {
            FailureCollector collector = new FailureCollector();
            testRun.windDown(collector);
            testRun.afterTeardown(collector);
            // No watcher is told of a factory.
            if (testRun.isFactory()) {
                context.getExecutionException().ifPresent(OwnFrames::hide);
            }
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
        TestRun testRun = led(context);
        if (testRun != null) {
            testRun.catchUp();
            context.getExecutionException().ifPresent(OwnFrames::hide);
        }
    }

    /** A test can end before {@link #beforeEach}; the extension was registered for it all the same. */
    @Override
    public final void testAborted(ExtensionContext context, @Nullable Throwable cause) {
        if (!SecondCopy.isOn()) {
            Session session = EngineRun.of(context).session(context);
            session.cases().ended(context::getUniqueId, true, cause);
            if (!TestRun.involves(context, feature)) {
                session.registrations().saw(feature, context);
                session.cases().missed(context.getUniqueId());
            }
        }
    }

    /** Another extension's beforeEach has thrown before ours was called. That must not change what we do. */
    private void joinLate(ExtensionContext context) {
        Throwable thrown = context.getExecutionException().orElse(null);
        if (!ThrowableKinds.isFailure(thrown) || thrown instanceof MisuseException || SecondCopy.isOn()) {
            return;
        }
        TestRun testRun = TestRun.find(context);
        testRun = testRun != null ? testRun : TestRun.begin(context, this);
        testRun.session().registrations().saw(feature, context);
        testRun.enlistLate(feature, this, this::join);
        FailureCollector collector = new FailureCollector();
        testRun.windDown(collector);
        collector.rethrow();
    }

    private Throwable settleForClass(
            Origin origin, @Nullable AnnotatedElement member, Throwable thrown, ExtensionContext context) {
        return SecondCopy.isOn()
                ? thrown
                : OwnFrames.hide(
                        onFailureOfClass(new Failure(origin, member, MisuseException.unwrap(thrown)), context));
    }

    private static void runLifecycleMethod(
            @Nullable TestRun testRun, Invocation<Void> invocation, ReflectiveInvocationContext<Method> call)
            throws Throwable {
        if (testRun == null) {
            invocation.proceed();
        } else if (testRun.enterLifecycleMethod(call.getExecutable())) {
            invocation.proceed();
            testRun.lifecycleMethods().leave();
        } else {
            AsyncContexts.complete(call.getArguments());
            invocation.skip();
        }
    }

    /** The test's test run if this extension is its lead. */
    private @Nullable TestRun led(ExtensionContext context) {
        TestRun testRun = TestRun.find(context);
        return testRun != null && testRun.isLedBy(this) ? testRun : null;
    }
}

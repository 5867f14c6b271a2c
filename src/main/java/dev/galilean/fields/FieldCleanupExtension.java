package dev.galilean.fields;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.OwnFrames;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.JUnitVersion;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.session.SecondCopy;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestInstanceFactoryContext;
import org.junit.jupiter.api.extension.TestInstancePostProcessor;
import org.junit.jupiter.api.extension.TestInstancePreConstructCallback;
import org.junit.jupiter.api.extension.TestInstancePreDestroyCallback;
import org.junit.jupiter.api.extension.TestWatcher;

/** Carries out the annotations of this package, and the settings {@code galilean.fields.*}. */
public final class FieldCleanupExtension
        implements TestInstancePreConstructCallback,
                TestInstancePostProcessor,
                ExecutionCondition,
                BeforeAllCallback,
                BeforeEachCallback,
                BeforeTestExecutionCallback,
                AfterTestExecutionCallback,
                InvocationInterceptor,
                TestInstancePreDestroyCallback,
                TestWatcher {
    private static final ConditionEvaluationResult NO_OBJECTION =
            ConditionEvaluationResult.enabled("Field cleanup disables nothing");

    /** Creates the extension. JUnit does this for you. */
    public FieldCleanupExtension() {
        JUnitVersion.require();
    }

    /** What a constructor does to static fields is part of its test, so they are copied before the first one. */
    @Override
    public void preConstructTestInstance(TestInstanceFactoryContext factory, ExtensionContext context) {
        if (isOn()
                && FieldRules.isResettingAny(context)
                && context.getTestInstanceLifecycle().orElse(null) == Lifecycle.PER_METHOD) {
            Baseline.of(context);
        }
    }

    /** Refuses misuse as soon as there is an instance, before anything has been put into its fields. */
    @Override
    public void postProcessTestInstance(Object instance, ExtensionContext context) {
        if (TestScope.uses(List.of(instance.getClass()), Feature.FIELDS) && isOn()) {
            FieldRules.of(context);
        }
    }

    /** No condition, but the first callback of a test: what is stored now is closed after all that others store. */
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        reserve(context);
        return NO_OBJECTION;
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        if (isOn()) {
            EngineRun.of(context).session(context).registrations().saw(Feature.FIELDS, context);
        }
        try {
            if (appliesTo(context)) {
                Cleanup.start(context);
                TemplateBaseline.take(context);
            }
        } catch (MisuseException misuse) {
            throw Throwables.unchecked(OwnFrames.hide(misuse, context));
        }
    }

    @Override
    @SuppressWarnings("exports") // JSpecify's annotations need not be there at run time.
    public void interceptBeforeAllMethod(
            Invocation<@Nullable Void> invocation, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        invocation.proceed();
        if (appliesTo(context)) {
            TemplateBaseline.take(context);
        }
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        if (!isOn()) {
            SecondCopy.requireOtherCopy(Feature.FIELDS, this, context);
            return;
        }
        EngineRun.of(context).session(context).registrations().saw(Feature.FIELDS, context);
        if (appliesTo(context)) {
            Cleanup.start(context);
        } else if (Feature.FIELDS.isIn(TestScope.features(context))) {
            // Only a composed annotation can put one of ours on a method. Reading the rules refuses it.
            FieldRules.of(context);
        }
    }

    @Override
    public void beforeTestExecution(ExtensionContext context) {
        if (appliesTo(context)) {
            Cleanup.bodyStarts(context);
        }
    }

    @Override
    public void afterTestExecution(ExtensionContext context) {
        if (appliesTo(context)) {
            Cleanup.bodyEnded(context);
        }
    }

    /** A disabled test has an instance too, and this is the only callback that is sure to see it. */
    @Override
    public void preDestroyTestInstance(ExtensionContext context) {
        reserve(context);
    }

    /** Has misuse point at the test. */
    @Override
    @SuppressWarnings("exports") // JSpecify's annotations need not be there at run time.
    public void testFailed(ExtensionContext context, @Nullable Throwable cause) {
        if (cause instanceof MisuseException) {
            OwnFrames.hide(cause, context);
        }
    }

    /** Misuse waits until the test or the class starts. */
    private static void reserve(ExtensionContext context) {
        try {
            if (appliesTo(context)) {
                Cleanup.reserve(context);
            }
        } catch (MisuseException ignored) {
            // JUnit would wrap it if it came from a condition, and a disabled test is not to fail.
        }
    }

    /** Whether there can be anything to do; for most classes there is not. */
    private static boolean appliesTo(ExtensionContext context) {
        return isOn()
                && (TestScope.uses(Contexts.classes(context), Feature.FIELDS)
                        || FieldSettings.of(EngineRun.of(context)).reachEveryTest());
    }

    private static boolean isOn() {
        return !SecondCopy.standsBy();
    }
}

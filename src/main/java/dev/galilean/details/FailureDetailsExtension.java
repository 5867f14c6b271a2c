package dev.galilean.details;

import dev.galilean.internal.PackExtension;
import dev.galilean.internal.ParameterClaims;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.SecondCopyTypes;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.session.SecondCopy;
import dev.galilean.internal.testrun.Participant;
import dev.galilean.internal.testrun.TestRun;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/** Carries out {@link FailureDetails} and {@link Details}, for every test for which it is registered. */
@SuppressWarnings("exports") // The superclass only implements JUnit's callbacks.
public final class FailureDetailsExtension extends PackExtension implements ExecutionCondition, ParameterResolver {
    private static final ConditionEvaluationResult NO_OBJECTION =
            ConditionEvaluationResult.enabled("Failure details disable nothing");

    /** Creates the extension. JUnit does this for you. */
    public FailureDetailsExtension() {
        super(Feature.DETAILS);
    }

    @Override
    protected Participant join(TestRun testRun) {
        return DescribedTest.join(testRun);
    }

    @Override
    protected Throwable onFailureOfClass(Failure failure, ExtensionContext classContext) {
        Culprit culprit = Culprit.of(classContext);
        AnnotatedElement member = failure.member() != null ? failure.member() : culprit.method;
        culprit.method = null;
        return Description.outsideTest(new Failure(failure.origin(), member, failure.thrown()), classContext);
    }

    /**
     * No condition, but the only callback that is sure to come before a class fails, as Spring's context can make it.
     */
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        if (context.getTestMethod().isEmpty() && context.getTestClass().isPresent() && !SecondCopy.standsBy()) {
            ClosingActions.of(context).addVerdict(outcome -> {
                if (outcome != null) {
                    Description.outsideTest(new Failure(Origin.ELSEWHERE, null, outcome), context);
                }
            });
        }
        return NO_OBJECTION;
    }

    @Override
    public void interceptBeforeAllMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        remembering(invocation, call, context);
    }

    @Override
    public void interceptAfterAllMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        remembering(invocation, call, context);
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return SecondCopyTypes.isSame(parameter.getParameter().getType(), Details.class)
                && ParameterClaims.claim(this, "Details", parameter.getParameter(), context);
    }

    @Override
    public @Nullable Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return ParameterClaims.resolve(this, parameter.getParameter(), context);
    }

    @Override
    public void testFailed(ExtensionContext context, @Nullable Throwable cause) {
        super.testFailed(context, cause);
        if (cause != null && !SecondCopy.standsBy() && !TestRun.involves(context, Feature.DETAILS)) {
            Description.outsideTest(new Failure(Origin.ELSEWHERE, null, cause), context);
        }
    }

    /** Exception handlers are not told which method threw. */
    private static final class Culprit {
        volatile @Nullable Method method;

        static Culprit of(ExtensionContext context) {
            return Stores.own(context, Culprit.class, unused -> new Culprit());
        }
    }

    private static void remembering(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        Culprit culprit = Culprit.of(context);
        culprit.method = call.getExecutable();
        TimeoutWatch.around(invocation, call.getExecutable(), context, EngineRun.of(context))
                .proceed();
        culprit.method = null;
    }
}

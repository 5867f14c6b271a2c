package dev.galilean.details;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.SecondCopyTypes;
import dev.galilean.internal.testrun.FeatureExtension;
import dev.galilean.internal.testrun.ParameterClaims;
import dev.galilean.internal.testrun.Participant;
import dev.galilean.internal.testrun.TestRun;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/** Carries out {@link FailureDetails} and {@link Details}, for every test for which it is registered. */
@SuppressWarnings("exports") // The superclass only implements JUnit's callbacks.
public final class FailureDetailsExtension extends FeatureExtension implements ExecutionCondition, ParameterResolver {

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

    /** It is the only callback that is sure to come before a class fails, as Spring's context can make it. */
    @Override
    protected @Nullable String onCondition(ExtensionContext context) {
        if (context.getTestMethod().isEmpty()) {
            ClosingActions.of(context).addVerdict(outcome -> {
                if (outcome != null) {
                    onEarlyFailure(context, outcome);
                }
            });
        }
        return null;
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
    protected boolean resolves(Parameter parameter, ExtensionContext context) {
        return SecondCopyTypes.isSame(parameter.getType(), Details.class)
                && ParameterClaims.claim(this, "Details", parameter, context);
    }

    @Override
    public @Nullable Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return ParameterClaims.resolve(this, parameter.getParameter(), context);
    }

    @Override
    protected void onEarlyFailure(ExtensionContext context, Throwable failure) {
        Description.outsideTest(new Failure(Origin.ELSEWHERE, null, failure), context);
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
        TimeoutWatch.around(invocation, call.getExecutable(), context).proceed();
        culprit.method = null;
    }
}

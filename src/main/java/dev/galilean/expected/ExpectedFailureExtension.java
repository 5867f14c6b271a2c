package dev.galilean.expected;

import dev.galilean.expected.match.Expectations;
import dev.galilean.expected.match.FailureMatcher;
import dev.galilean.expected.match.TestFacts;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.SecondCopyTypes;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.testrun.FeatureExtension;
import dev.galilean.internal.testrun.ParameterClaims;
import dev.galilean.internal.testrun.Participant;
import dev.galilean.internal.testrun.TestRun;
import java.lang.reflect.Parameter;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Carries out {@link ExpectedFailure}, {@link KnownIssues} and the expected-failures file.
 */
@SuppressWarnings("exports") // The superclass only implements JUnit's callbacks.
public final class ExpectedFailureExtension extends FeatureExtension
        implements ExecutionCondition, BeforeAllCallback, ParameterResolver {

    /** Creates the extension. JUnit does this for you. */
    public ExpectedFailureExtension() {
        super(Feature.EXPECTED);
    }

    @Override
    protected Participant join(TestRun testRun) {
        return ExpectedFailureRun.join(testRun);
    }

    @Override
    protected Throwable onFailureOfClass(Failure failure, ExtensionContext classContext) {
        return ClassFailures.settle(failure, classContext);
    }

    /** It also takes a place in the store, so that the verdict comes after what others close, or throw in afterEach. */
    @Override
    protected @Nullable String onCondition(ExtensionContext context) {
        Expectations expectations = RunExpectations.ifOn(context);
        if (expectations == null) {
            return null;
        }
        ClosingActions.of(context);
        return RunExpectations.skipReason(expectations, context);
    }

    @Override
    protected void onClassStart(ExtensionContext context) {
        ClassFailures.start(context);
        judgeFindings(context);
    }

    @Override
    protected boolean resolves(Parameter parameter, ExtensionContext context) {
        return SecondCopyTypes.isSame(parameter.getType(), KnownIssues.class)
                && ParameterClaims.claim(this, "KnownIssues", parameter, context);
    }

    @Override
    public @Nullable Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return ParameterClaims.resolve(this, parameter.getParameter(), context);
    }

    @Override
    protected void onDisabled(ExtensionContext context) {
        Expectations expectations = RunExpectations.ifOn(context);
        if (expectations != null && context.getTestMethod().isPresent()) {
            CaseTally.countMethod(marksOf(context), context, expectations);
        }
    }

    @Override
    protected void onEarlyFailure(ExtensionContext context, Throwable cause) {
        Expectations expectations = RunExpectations.ifOn(context);
        if (expectations != null) {
            FailureMatcher matcher = new FailureMatcher(expectations, TestFacts.of(context, false));
            String annotation = marksOf(context).subject();
            if (!annotation.isEmpty()) {
                matcher.refuseAsNotStarted(cause, annotation);
            } else if (expectations.hasSay(matcher.test().classes())) {
                // That tells the launcher's listener that the extension was there.
                matcher.soFar();
            }
        }
    }

    /** For a test that did not start, where a faulty mark has nothing to fail. */
    private static DeclaredMarks marksOf(ExtensionContext test) {
        try {
            return Feature.EXPECTED.isIn(TestScope.features(test))
                    ? DeclaredMarks.of(TestScope.of(test), EngineRun.of(test))
                    : DeclaredMarks.NONE;
        } catch (MisuseException reportedWhenItNextStarts) {
            return DeclaredMarks.NONE;
        }
    }
}

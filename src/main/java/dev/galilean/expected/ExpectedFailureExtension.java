package dev.galilean.expected;

import dev.galilean.expected.judge.Judge;
import dev.galilean.expected.judge.JudgedTest;
import dev.galilean.expected.judge.Judgement;
import dev.galilean.internal.PackExtension;
import dev.galilean.internal.ParameterClaims;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.SecondCopyTypes;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.session.SecondCopy;
import dev.galilean.internal.testrun.Participant;
import dev.galilean.internal.testrun.TestRun;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Carries out {@link ExpectedFailure}, {@link KnownIssues} and the expected-failures file. */
@SuppressWarnings("exports") // The superclass only implements JUnit's callbacks.
public final class ExpectedFailureExtension extends PackExtension
        implements ExecutionCondition, BeforeAllCallback, ParameterResolver {
    private static final ConditionEvaluationResult NO_OBJECTION =
            ConditionEvaluationResult.enabled("Not listed to be skipped");

    /** Creates the extension. JUnit does this for you. */
    public ExpectedFailureExtension() {
        super(Feature.EXPECTED);
    }

    @Override
    protected Participant join(TestRun testRun) {
        return MarkedTest.join(testRun);
    }

    @Override
    protected Throwable onFailureOfClass(Failure failure, ExtensionContext classContext) {
        return MarkedClass.settle(failure, classContext);
    }

    /**
     * It is also the earliest callback. A store closes last first, so the verdict then comes after what others close.
     */
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        Judge judge = context.getTestClass().isEmpty() ? null : Judges.ifOn(context);
        if (judge == null) {
            return NO_OBJECTION;
        }
        String skipReason = Judges.skipReason(judge, context);
        if (skipReason != null) {
            return ConditionEvaluationResult.disabled(skipReason);
        }
        ClosingActions.of(context);
        return NO_OBJECTION;
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        if (!SecondCopy.standsBy()) {
            EngineRun run = EngineRun.of(context);
            run.session(context).registrations().saw(Feature.EXPECTED, context);
            MarkedClass.start(context);
            judgeFindings(context);
        }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return SecondCopyTypes.isSame(parameter.getParameter().getType(), KnownIssues.class)
                && ParameterClaims.claim(this, "KnownIssues", parameter.getParameter(), context);
    }

    @Override
    public @Nullable Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return ParameterClaims.resolve(this, parameter.getParameter(), context);
    }

    @Override
    public void testDisabled(ExtensionContext context, Optional<String> reason) {
        if (!SecondCopy.standsBy()) {
            EngineRun.of(context).session(context).cases().skipped(context.getUniqueId(), reason.orElse(null));
        }
        Judge judge = Judges.ifOn(context);
        if (judge != null) {
            judge.noteExists(JudgedTest.of(context, false));
            if (context.getTestMethod().isPresent()) {
                CaseTally.countMethod(marksOf(context), context, judge);
            }
        }
    }

    @Override
    public void testFailed(ExtensionContext context, @Nullable Throwable cause) {
        super.testFailed(context, cause);
        Judge judge = TestRun.involves(context, Feature.EXPECTED) ? null : Judges.ifOn(context);
        if (judge != null && cause != null) {
            // An open judgement also tells the launcher that the extension was there.
            Judgement judgement = judge.open(JudgedTest.of(context, false));
            String annotation = marksOf(context).subject();
            if (!annotation.isEmpty()) {
                judgement.refuseAsNotStarted(cause, annotation);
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

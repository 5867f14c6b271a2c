package dev.galilean.expected;

import dev.galilean.expected.ledger.ContextAddresses;
import dev.galilean.expected.ledger.FileInUse;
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
import java.lang.reflect.Method;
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
        RunRules rules = context.getTestClass().isEmpty() ? null : rulesIfNeeded(context);
        if (rules == null) {
            return NO_OBJECTION;
        }
        String skipReason = rules.files().isEmpty() ? null : Skips.reason(context, rules);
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
        RunRules rules = rulesIfNeeded(context);
        if (rules != null) {
            noteUnjudged(context, rules);
            if (mayBeMarked(context)) {
                CaseTally.countMethod(marksOf(context), context, rules);
            }
        }
    }

    @Override
    public void testFailed(ExtensionContext context, @Nullable Throwable cause) {
        super.testFailed(context, cause);
        if (cause != null
                && !TestRun.involves(context, Feature.EXPECTED)
                && MarkedClass.rules(context).isPresent()) {
            marksOf(context).noteNotStarted(cause);
        }
    }

    /** Null unless marks are on, and the test or the class may have one in its code or in a file. */
    private static @Nullable RunRules rulesIfNeeded(ExtensionContext context) {
        RunRules rules = MarkedClass.rules(context).orElse(null);
        return rules != null && (!rules.files().isEmpty() || mayBeMarked(context)) ? rules : null;
    }

    /** A test that did not get to its judgement is there all the same, so its lines are not stale. */
    private static void noteUnjudged(ExtensionContext test, RunRules rules) {
        FileInUse file = rules.file(test);
        if (file != null) {
            file.noteExists(ContextAddresses.of(test, false));
        }
    }

    private static boolean mayBeMarked(ExtensionContext context) {
        Method method = context.getTestMethod().orElse(null);
        // A parameter may be a KnownIssues.
        return (method != null && method.getParameterCount() > 0) || Feature.EXPECTED.isIn(TestScope.features(context));
    }

    /** For a test that did not start, where a faulty mark has nothing to fail. */
    private static DeclaredMarks marksOf(ExtensionContext test) {
        try {
            return DeclaredMarks.of(TestScope.of(test), test, EngineRun.of(test));
        } catch (MisuseException reportedWhenItNextStarts) {
            return DeclaredMarks.NONE;
        }
    }
}

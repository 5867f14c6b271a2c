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
 *
 * <h2>Rare cases in the file</h2>
 *
 * <ul>
 *   <li>One fault can show in two shapes, and a line covers both. A failed static initializer gives later tests a
 *       {@code NoClassDefFoundError}, which is what {@code record} writes. Spring says "Failed to load
 *       ApplicationContext" only once. JDK 17, 21 and 25 word some messages differently, and {@code record} writes the
 *       words of JDK 17. Hot code may throw an exception without its message. A line may have a message of Mockito or
 *       AssertJ as it is, or as {@code record} writes it.
 *   <li>Later tests have the cause of the first failure of that initializer or context in the run. If no test has
 *       reported that failure, they have what the JVM remembers of the initializer's exception, and any cause fits a
 *       context.
 *   <li>A line that names a wrapper exception, such as {@code ExecutionException}, also covers the error inside it,
 *       unless the line has {@code at} or {@code message=none}.
 *   <li>If a class has no {@code [self]} line, the failure of its constructor is also covered where the lines of all
 *       its tests cover it.
 *   <li>A skipped class or method runs no setup, though JUnit still makes the instance for a method. A skipped dynamic
 *       test is reported as aborted. Mode {@code off} runs skipped tests.
 *   <li>An inherited nested class goes by the subclass that it runs in. An inherited method or nested class that runs
 *       beside one of the same name has its declaring class in front: {@code a.SubTest#b.Base.same},
 *       {@code a.SubTest$b.Base$Inner}.
 *   <li>If several tests fail as a renamed one did, the one counts that has kept the rest of its name: its method if the
 *       class was renamed, and its case if the method was. A run that leaves out the class in question keeps a line with
 *       a reason, a date or tags, so that another fork can still move it.
 *   <li>In a run with a filter, {@code prune} removes no line for a case of another engine. Line numbers in
 *       {@code cucumber.features} count as a filter, and so does any {@code @ConfigurationParametersResource}. Scenarios of
 *       one name are numbered among those that were selected.
 *   <li>A case in quotes without {@code ~} is its display name as this JUnit shows it, or as JUnit 5 does.
 *   <li>A full hour is never taken for the clock's time of day. A duration or a date that a test compares is recorded as it
 *       is whether or not the test reads the clock.
 *   <li>Only the first index of a display name is ignored, so write {@code [~"[1] [7]"]} for a case named
 *       {@code [3] [7]}.
 * </ul>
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

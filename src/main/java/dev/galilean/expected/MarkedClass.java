package dev.galilean.expected;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.session.SecondCopy;
import dev.galilean.internal.settings.Mode;
import java.util.Optional;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Judges a class's own code: its constructor, {@code @BeforeAll} and {@code @AfterAll}. Only the file can cover that.
 */
final class MarkedClass {
    private MarkedClass() {}

    /** Starts the judgement, so that a line for code that no longer fails is noticed. */
    static void start(ExtensionContext classContext) {
        RunRules rules = rules(classContext).orElse(null);
        if (rules != null && rules.file(classContext) != null) {
            judgement(classContext, rules);
        }
    }

    /** What to throw for a failure of the class. */
    static Throwable settle(Failure failure, ExtensionContext classContext) {
        Throwable thrown = failure.thrown();
        RunRules rules = ThrowableKinds.passesUntouched(thrown)
                ? null
                : rules(classContext).orElse(null);
        if (rules == null) {
            return thrown;
        }
        if (rules.file(classContext) != null) {
            thrown = judgement(classContext, rules).onFailure(failure, Judgement.Marks.NONE);
        }
        if (failure.origin() == Failure.Origin.BEFORE_ALL && ThrowableKinds.isFailure(thrown)) {
            for (AnnotationUse<ExpectedFailure> mark :
                    Annotations.nearest(TestScope.levels(Contexts.classes(classContext)), ExpectedFailure.class)) {
                DeclaredMarks.noteNotStarted(thrown, mark.describe());
            }
        }
        return thrown;
    }

    /** Nothing if marks are off, or if a setting is bad: each test reports that. */
    static Optional<RunRules> rules(ExtensionContext context) {
        if (SecondCopy.standsBy()) {
            return Optional.empty();
        }
        try {
            RunRules rules = RunRules.of(EngineRun.of(context), context);
            return rules.mode() == Mode.OFF ? Optional.empty() : Optional.of(rules);
        } catch (MisuseException reportedByTests) {
            return Optional.empty();
        }
    }

    private static Judgement judgement(ExtensionContext classContext, RunRules rules) {
        return Stores.own(classContext, Judgement.class, context -> {
            Judgement judgement = Judgement.of(rules, rules.file(context), context, true);
            ClosingActions.of(context).addVerdict(outcome -> judgement.finish(outcome, Judgement.Marks.NONE));
            return judgement;
        });
    }
}

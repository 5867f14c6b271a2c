package dev.galilean.expected;

import dev.galilean.expected.judge.Judge;
import dev.galilean.expected.judge.JudgedTest;
import dev.galilean.expected.judge.Judgement;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.TestScope;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Brings a class's own code to its {@link Judgement}: its constructor, {@code @BeforeAll} and {@code @AfterAll}. Only
 * the file can cover that.
 */
final class MarkedClass {
    private MarkedClass() {}

    /** Starts the judgement, so that a line for code that no longer fails is noticed. */
    static void start(ExtensionContext classContext) {
        Judge judge = Judges.ifOn(classContext);
        if (judge != null && judge.hasFiles()) {
            judgement(classContext, judge);
        }
    }

    /** What to throw for a failure of the class. */
    static Throwable settle(Failure failure, ExtensionContext classContext) {
        Judge judge = Judges.ifOn(classContext);
        if (judge == null || ThrowableKinds.passesUntouched(failure.thrown())) {
            return failure.thrown();
        }
        Judgement judgement = judgement(classContext, judge);
        Throwable thrown = judgement.onFailure(failure);
        if (failure.origin() == Failure.Origin.BEFORE_ALL && ThrowableKinds.isFailure(thrown)) {
            for (AnnotationUse<ExpectedFailure> mark :
                    Annotations.nearest(TestScope.levels(Contexts.classes(classContext)), ExpectedFailure.class)) {
                judgement.refuseAsNotStarted(thrown, mark.describe());
            }
        }
        return thrown;
    }

    private static Judgement judgement(ExtensionContext classContext, Judge judge) {
        return Stores.own(classContext, Judgement.class, context -> {
            Judgement judgement = judge.open(JudgedTest.of(context, true));
            ClosingActions.of(context).addVerdict(judgement::finish);
            return judgement;
        });
    }
}

package dev.galilean.expected;

import dev.galilean.internal.Annotations;
import dev.galilean.internal.Contexts;
import dev.galilean.internal.EngineRun;
import dev.galilean.internal.Failure;
import dev.galilean.internal.Finish;
import dev.galilean.internal.Found;
import dev.galilean.internal.MisuseException;
import dev.galilean.internal.Stores;
import dev.galilean.internal.TestScope;
import dev.galilean.internal.Throwables;
import java.util.Optional;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Judges a class's own code: its constructor, {@code @BeforeAll} and {@code @AfterAll}. Only the file can cover that. */
final class MarkedClass {
    private MarkedClass() {}

    /** Starts the judgement, so that a line for code that no longer fails is noticed. */
    static void start(ExtensionContext classContext) {
        expectations(classContext)
                .filter(expectations -> expectations.file() != null)
                .ifPresent(expectations -> judgement(classContext, expectations));
    }

    /** What to throw for a failure of the class. */
    static Throwable settle(Failure failure, ExtensionContext classContext) {
        Throwable thrown = failure.thrown();
        Expectations expectations = Throwables.passesUntouched(thrown)
                ? null
                : expectations(classContext).orElse(null);
        if (expectations == null) {
            return thrown;
        }
        if (expectations.file() != null) {
            thrown = judgement(classContext, expectations).onFailure(failure, Judgement.Marks.NONE);
        }
        if (failure.origin() == Failure.Origin.BEFORE_ALL && Throwables.isFailure(thrown)) {
            for (Found<ExpectedFailure> mark :
                    Annotations.nearest(TestScope.levels(Contexts.classes(classContext)), ExpectedFailure.class)) {
                DeclaredMarks.noteNotStarted(thrown, mark.describe());
            }
        }
        return thrown;
    }

    /** Nothing if marks are off, or if a setting is bad: each test reports that. */
    static Optional<Expectations> expectations(ExtensionContext context) {
        try {
            Expectations expectations = Expectations.of(EngineRun.of(context), context);
            return expectations.mode() == Mode.OFF ? Optional.empty() : Optional.of(expectations);
        } catch (MisuseException reportedByTests) {
            return Optional.empty();
        }
    }

    private static Judgement judgement(ExtensionContext classContext, Expectations expectations) {
        return Stores.own(classContext, Judgement.class, context -> {
            Judgement judgement = new Judgement(expectations, context, true);
            Finish.of(context).addVerdict(outcome -> judgement.finish(outcome, Judgement.Marks.NONE));
            return judgement;
        });
    }
}

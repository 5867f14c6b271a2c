package dev.galilean.expected;

import dev.galilean.expected.file.Line;
import dev.galilean.expected.judge.FileInUse;
import dev.galilean.expected.judge.Judge;
import dev.galilean.expected.judge.JudgedTest;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.session.Session;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** Finds the judge of an engine's run for the extension. */
final class Judges {
    private Judges() {}

    /** Refuses bad settings. */
    static Judge of(EngineRun run, ExtensionContext context) {
        return run.singleton(Judge.class, unused -> {
            Session session = run.session(context);
            return Judge.of(session, session.own(run.settings()), UnexpectedPassError::new);
        });
    }

    /** Null if marks are off, or if a setting is bad: each test reports that when it starts. */
    static @Nullable Judge ifOn(ExtensionContext context) {
        try {
            Judge judge = of(EngineRun.of(context), context);
            return judge.mode().isOff() ? null : judge;
        } catch (MisuseException reportedByTests) {
            return null;
        }
    }

    /** Why the test or the whole container is not to run; null if it is. */
    static @Nullable String skipReason(Judge judge, ExtensionContext context) {
        FileInUse file = judge.files().isEmpty() ? null : judge.files().fileFor(Contexts.classes(context));
        if (file == null || !file.hasSkips()) {
            return null;
        }
        Method method = context.getTestMethod().orElse(null);
        boolean isContainer = context.getTestClass().isPresent()
                && (method == null
                        || (Contexts.caseNumber(context) == 0 && !AnnotationSupport.isAnnotated(method, Test.class)));
        JudgedTest test = JudgedTest.of(context, false);
        Line line = judge.skipLine(test, isContainer);
        return line == null ? null : judge.skipped(test, line);
    }
}

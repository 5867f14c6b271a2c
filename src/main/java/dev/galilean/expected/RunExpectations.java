package dev.galilean.expected;

import dev.galilean.expected.file.Line;
import dev.galilean.expected.match.Expectations;
import dev.galilean.expected.match.FileInUse;
import dev.galilean.expected.match.TestFacts;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.session.Session;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** Finds the rules of an engine's run for the extension. */
final class RunExpectations {
    private RunExpectations() {}

    /** Refuses bad settings. */
    static Expectations of(EngineRun run, ExtensionContext context) {
        return run.singleton(Expectations.class, unused -> {
            Session session = run.session(context);
            return Expectations.of(session, session.own(run.settings()), UnexpectedPassError::new);
        });
    }

    /** Null if marks are off, or if a setting is bad: each test reports that when it starts. */
    static @Nullable Expectations ifOn(ExtensionContext context) {
        try {
            Expectations expectations = of(EngineRun.of(context), context);
            return expectations.mode().isOff() ? null : expectations;
        } catch (MisuseException reportedByTests) {
            return null;
        }
    }

    /** Why the test or the whole container is not to run; null if it is. */
    static @Nullable String skipReason(Expectations expectations, ExtensionContext context) {
        FileInUse file =
                expectations.files().isEmpty() ? null : expectations.files().fileFor(Contexts.classes(context));
        if (file == null || !file.hasSkips()) {
            return null;
        }
        Method method = context.getTestMethod().orElse(null);
        boolean isContainer = context.getTestClass().isPresent()
                && (method == null
                        || (Contexts.caseNumber(context) == 0 && !AnnotationSupport.isAnnotated(method, Test.class)));
        TestFacts test = TestFacts.of(context, false);
        Line line = expectations.skipLine(test, isContainer);
        return line == null ? null : expectations.skipReason(test, line);
    }
}

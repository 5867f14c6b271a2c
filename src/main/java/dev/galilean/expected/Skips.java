package dev.galilean.expected;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.ledger.FileInUse;
import dev.galilean.expected.ledger.JudgedTest;
import dev.galilean.internal.junit.Contexts;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** Carries out the option {@code skip} of the file for Jupiter's classes, methods and cases. */
final class Skips {
    private Skips() {}

    /** Why the test or the whole container is not to run; null if it is. */
    static @Nullable String reason(ExtensionContext context, RunRules rules) {
        FileInUse file = rules.file(context);
        if (file == null || !file.hasSkips()) {
            return null;
        }
        Method method = context.getTestMethod().orElse(null);
        boolean isContainer = context.getTestClass().isPresent()
                && (method == null
                        || (Contexts.caseNumber(context) == 0 && !AnnotationSupport.isAnnotated(method, Test.class)));
        JudgedTest subject = JudgedTest.of(context, false);
        Entry line = file.skipLine(subject.address().get(), isContainer);
        return line == null ? null : rules.ledger().skipped(file, line, subject);
    }
}

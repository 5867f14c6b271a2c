package dev.galilean.fields;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.Stores;
import java.lang.annotation.Annotation;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Takes back, after each invocation of a class template, what its own hooks have added. JUnit 5.10 has no callback for
 * the start of an invocation, so the copy is made after the last {@code @BeforeAll}.
 */
final class TemplateBaseline {
    private volatile @Nullable Baseline baseline;

    /** Replaces an earlier copy. It does nothing for an ordinary class. */
    static void take(ExtensionContext classContext) {
        if (FieldRules.isResettingAny(classContext) && isTemplate(classContext.getRequiredTestClass())) {
            of(classContext).baseline = Baseline.ofWhatIsSet(classContext);
        }
    }

    /** It does nothing unless the context is an invocation. */
    static void restoreAfter(ExtensionContext context) {
        ExtensionContext parent = requireNonNull(Contexts.parent(context));
        Baseline template = parent.getTestClass().equals(context.getTestClass()) ? of(parent).baseline : null;
        if (template != null) {
            ClosingActions.of(context).addCleanup(outcome -> {
                FailureCollector collector = new FailureCollector();
                template.restoreOwn(collector);
                template.restoreOtherClasses(collector);
                collector.rethrow();
            });
        }
    }

    private static TemplateBaseline of(ExtensionContext classContext) {
        return Stores.own(classContext, TemplateBaseline.class, unused -> new TemplateBaseline());
    }

    private static boolean isTemplate(Class<?> type) {
        try {
            Class<?> template = Class.forName(
                    "org.junit.jupiter.api.ClassTemplate", false, ExtensionContext.class.getClassLoader());
            return AnnotationSupport.isAnnotated(type, template.asSubclass(Annotation.class));
        } catch (ClassNotFoundException olderJUnit) {
            return false;
        }
    }
}

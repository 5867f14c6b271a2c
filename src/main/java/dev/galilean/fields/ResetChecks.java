package dev.galilean.fields;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.state.SavedField;
import dev.galilean.internal.state.SingletonHolders;
import dev.galilean.internal.text.Names;
import java.lang.reflect.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.ModifierSupport;

/** Refuses a {@link ResetFields} that could do nothing, or that would reset fields under a running test. */
final class ResetChecks {
    private ResetChecks() {}

    /** @param baseline what is restored after this test or class, if anything */
    static void check(ExtensionContext context, List<FieldRules> rules, @Nullable Baseline baseline) {
        FieldRules own = rules.get(rules.size() - 1);
        AnnotationUse<ResetFields> found = own.resetBy();
        if (found == null) {
            return;
        }
        if (baseline != null && !baseline.isEmpty() && Contexts.isConcurrent(context)) {
            throw new MisuseException(
                    found.describe(),
                    "the tests of the class run concurrently, so one's reset would change fields under another",
                    "Put @Execution(ExecutionMode.SAME_THREAD) on the class.");
        }
        // Not for the class, since this initializes the named one, which @BeforeAll may have to prepare.
        for (Class<?> named :
                context.getTestMethod().isPresent() ? found.annotation().staticsOf() : new Class<?>[0]) {
            EngineRun.of(context)
                    .readOnce(
                            Object.class,
                            List.of(ResetChecks.class, named),
                            () -> requireRestorable(named, own.otherStatics(), found));
        }
        Class<?> type = context.getRequiredTestClass();
        boolean annotatedItself = context.getTestMethod().isEmpty()
                && found.element() instanceof Class<?> annotated
                && annotated.isAssignableFrom(type);
        boolean perClass = context.getTestInstanceLifecycle().orElse(null) == Lifecycle.PER_CLASS;
        if (annotatedItself
                && !perClass
                && own.resetStatics().isEmpty()
                && own.otherStatics().isEmpty()
                && !servesNestedClass(type, found.annotation())) {
            throw new MisuseException(
                    found.describe(),
                    "each test of " + Names.of(type) + " gets a new instance"
                            + (found.annotation().statics() ? " and there is no static field" : "")
                            + ", so there is nothing to reset",
                    "Add @TestInstance(Lifecycle.PER_CLASS), use statics = true for static fields, or remove it.");
        }
    }

    /** This is asked once, as an object may later get a resource. */
    private static Class<?> requireRestorable(Class<?> named, List<Field> fields, AnnotationUse<ResetFields> found) {
        if (fields.stream()
                .filter(field -> SingletonHolders.ownerOf(field.getDeclaringClass()) == named
                        || field.getDeclaringClass().isAssignableFrom(named))
                .noneMatch(field -> new SavedField(field, null, true, Members.identitySet()).canRestore())) {
            throw new MisuseException(
                    found.describe("staticsOf = " + Names.of(named) + ".class"),
                    "nothing in that class can be restored. Its static fields are final, and hold constants, objects of a library, or objects with a resource or a thread",
                    "Name the class that has the state, or put it back in an @AfterEach method.");
        }
        return named;
    }

    private static boolean servesNestedClass(Class<?> type, ResetFields annotation) {
        return TestClass.withNested(type).stream()
                .filter(nested -> nested != type)
                .anyMatch(nested -> AnnotationSupport.findAnnotation(nested, TestInstance.class)
                                .filter(found -> found.value() == Lifecycle.PER_CLASS)
                                .isPresent()
                        || (annotation.statics()
                                && FieldAccess.unprotected(nested).anyMatch(ModifierSupport::isStatic)));
    }
}

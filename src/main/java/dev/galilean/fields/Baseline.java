package dev.galilean.fields;

import dev.galilean.internal.state.Contents;
import static java.util.Objects.requireNonNull;

import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.text.Names;
import java.lang.reflect.Field;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.ModifierSupport;
import org.opentest4j.AssertionFailedError;

/** The state of the fields that a class's tests share, as it was before the first of them. */
final class Baseline {
    /** Puts one field's value or contents back. */
    private record Restorer(Field field, Runnable action) {}

    private final List<Restorer> own = new CopyOnWriteArrayList<>();
    private final List<Restorer> ofOtherClasses = new CopyOnWriteArrayList<>();
    private final Set<Object> copied = Collections.newSetFromMap(new IdentityHashMap<>());

    private final boolean withNulls;

    private Baseline(ExtensionContext classContext, boolean withNulls) {
        this.withNulls = withNulls;
        List<FieldRules> rules = FieldRules.of(classContext);
        List<Object> shared = Instances.of(classContext);
        // First, so that an object which both hold is not restored before leaks are looked for.
        rules.forEach(each -> save(each.otherStatics(), null, ofOtherClasses));
        for (int i = 0; i < rules.size(); i++) {
            save(rules.get(i).resetStatics(), null, own);
            if (i < shared.size()) {
                save(rules.get(i).reset(), shared.get(i), own);
            }
        }
        copied.clear();
        // Or the copies would keep alive what is about to be released.
        ClosingActions.of(classContext).addCleanup(outcome -> forget());
    }

    /** The baseline of the nearest class, or invocation of a class, taken on first use. */
    static Baseline of(ExtensionContext context) {
        ExtensionContext classContext = context;
        while (classContext.getTestMethod().isPresent()) {
            classContext = requireNonNull(Contexts.parent(classContext));
        }
        return Stores.own(classContext, Baseline.class, owner -> {
            TemplateBaseline.restoreAfter(owner);
            return new Baseline(owner, true);
        });
    }

    /** A copy without the fields that are null, as an extension may be about to fill them. */
    static Baseline ofWhatIsSet(ExtensionContext classContext) {
        return new Baseline(classContext, false);
    }

    boolean isEmpty() {
        return own.isEmpty() && ofOtherClasses.isEmpty();
    }

    boolean hasOtherClasses() {
        return !ofOtherClasses.isEmpty();
    }

    void restoreOwn(FailureCollector collector) {
        restore(own, collector);
    }

    void restoreOtherClasses(FailureCollector collector) {
        restore(ofOtherClasses, collector);
    }

    private static void restore(List<Restorer> restorers, FailureCollector collector) {
        for (Restorer restorer : restorers) {
            try {
                restorer.action().run();
            } catch (RuntimeException | AssertionError | StackOverflowError fault) {
                collector.add(new AssertionFailedError(
                        "@ResetFields could not restore " + Names.of(restorer.field()) + ": " + Headline.of(fault),
                        fault));
            }
        }
    }

    private void forget() {
        own.clear();
        ofOtherClasses.clear();
    }

    private void save(List<Field> fields, @Nullable Object instance, List<Restorer> restorers) {
        for (Field field : fields) {
            Object value = Members.read(field, instance);
            if (value == null && !withNulls) {
                continue;
            }
            restorers.add(new Restorer(
                    field,
                    ModifierSupport.isFinal(field) ? () -> {} : () -> FieldAccess.write(field, instance, value)));
            if (value != null && copied.add(value)) {
                Contents.copy(value).ifPresent(contents -> restorers.add(new Restorer(field, contents)));
            }
        }
    }
}

package dev.galilean.fields;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.state.SavedField;
import dev.galilean.internal.text.Names;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.opentest4j.AssertionFailedError;

/** The state of the fields that a class's tests share, as it was before the first of them. */
final class Baseline {
    private final List<SavedField> own = new CopyOnWriteArrayList<>();
    private final List<SavedField> ofOtherClasses = new CopyOnWriteArrayList<>();

    private Baseline(ExtensionContext classContext, boolean withNulls) {
        List<FieldRules> rules = FieldRules.of(classContext);
        List<Object> shared = Instances.of(classContext);
        Set<Object> copied = Members.identitySet();
        // First, so that an object which both hold is not restored before leaks are looked for.
        rules.forEach(each ->
                each.otherStatics().forEach(field -> ofOtherClasses.add(new SavedField(field, null, true, copied))));
        for (int i = 0; i < rules.size(); i++) {
            rules.get(i).resetStatics().forEach(field -> own.add(new SavedField(field, null, false, copied)));
            for (Field field : i < shared.size() ? rules.get(i).reset() : List.<Field>of()) {
                own.add(new SavedField(field, shared.get(i), false, copied));
            }
        }
        Stream.of(own, ofOtherClasses).forEach(fields -> fields.removeIf(saved -> !withNulls && saved.read() == null));
        Runnable unwatch = EngineRun.of(classContext)
                .session(classContext)
                .sharedStarts()
                .watchOnThisThread((start, lastsForTheRun) -> keepChangesOf(start));
        // Or the copies would keep alive what is about to be released.
        ClosingActions.of(classContext).addCleanup(outcome -> {
            unwatch.run();
            own.clear();
            ofOtherClasses.clear();
        });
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

    /** A shared step starts during the first test that names it, and what it does is for all of them. */
    private void keepChangesOf(Runnable sharedStep) {
        Map<SavedField, @Nullable Object> before = new HashMap<>();
        Stream.concat(own.stream(), ofOtherClasses.stream()).forEach(saved -> before.put(saved, saved.read()));
        sharedStep.run();
        before.forEach(SavedField::keepChangesSince);
    }

    private static void restore(List<SavedField> fields, FailureCollector collector) {
        for (SavedField saved : fields) {
            try {
                saved.restore();
            } catch (RuntimeException | AssertionError | StackOverflowError fault) {
                collector.add(new AssertionFailedError(
                        "@ResetFields could not restore " + Names.of(saved.field()) + ": " + Headline.of(fault),
                        fault));
            }
        }
    }
}

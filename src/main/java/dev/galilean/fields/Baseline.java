package dev.galilean.fields;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.Stores;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.ModifierSupport;

/** The state of the fields that a class's tests share, as it was before the first of them. */
final class Baseline {
    private record Saved(
            Field field,
            @Nullable Object instance,
            @Nullable Object value) {}

    private final List<Saved> fields = new ArrayList<>();
    private final List<Runnable> contents = new ArrayList<>();

    private Baseline(ExtensionContext classContext) {
        List<FieldRules> rules = FieldRules.of(classContext);
        List<Object> shared = Instances.of(classContext);
        Set<Object> copied = Collections.newSetFromMap(new IdentityHashMap<>());
        for (int i = 0; i < rules.size(); i++) {
            save(rules.get(i).resetStatics(), null, copied);
            if (i < shared.size()) {
                save(rules.get(i).reset(), shared.get(i), copied);
            }
        }
        // Or the copies would keep alive what is about to be released.
        ClosingActions.of(classContext).addCleanup(outcome -> forget());
    }

    /** The baseline of the nearest class, or invocation of a class, taken on first use. */
    static Baseline of(ExtensionContext context) {
        ExtensionContext classContext = context;
        while (classContext.getTestMethod().isPresent()) {
            classContext = requireNonNull(Contexts.parent(classContext));
        }
        return Stores.own(classContext, Baseline.class, Baseline::new);
    }

    synchronized boolean isEmpty() {
        return fields.isEmpty();
    }

    synchronized void restore() {
        for (Saved saved : fields) {
            if (ModifierSupport.isNotFinal(saved.field())) {
                FieldAccess.write(saved.field(), saved.instance(), saved.value());
            }
        }
        contents.forEach(Runnable::run);
    }

    private synchronized void forget() {
        fields.clear();
        contents.clear();
    }

    private void save(List<Field> toSave, @Nullable Object instance, Set<Object> copied) {
        for (Field field : toSave) {
            Object value = FieldAccess.read(field, instance);
            fields.add(new Saved(field, instance, value));
            if (value != null && copied.add(value)) {
                Contents.copy(value).ifPresent(contents::add);
            }
        }
    }
}

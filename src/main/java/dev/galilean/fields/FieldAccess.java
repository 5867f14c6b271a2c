package dev.galilean.fields;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.ClassCache;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.text.Names;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.platform.commons.support.ModifierSupport;
import org.junit.platform.commons.support.ReflectionSupport;

/** Lists the fields of test classes. */
final class FieldAccess {
    private static final ClassCache<List<Field>> FIELDS = new ClassCache<>(type -> {
        // JUnit 5.10's search would drop a superclass's field that a subclass hides.
        List<Field> fields = new ArrayList<>();
        for (Class<?> at = type; at != null; at = at.getSuperclass()) {
            for (Field field : Members.fields(at)) {
                if (!field.isSynthetic()) {
                    fields.add(field);
                }
            }
        }
        return List.copyOf(fields);
    });

    private FieldAccess() {}

    /** All fields of the class and its superclasses, without synthetic ones. */
    static List<Field> all(Class<?> type) {
        return FIELDS.get(type);
    }

    /** Those that may be released and reset. */
    static Stream<Field> unprotected(Class<?> type) {
        return all(type).stream()
                .filter(field -> Annotations.on(field, Keep.class).isEmpty()
                        && Annotations.on(field, RegisterExtension.class).isEmpty());
    }

    /** Refuses a field that an annotation asks for, and that cannot be opened or, if it must be, written. */
    static void requireUsable(Field field, boolean toWrite, String subject) {
        Class<?> owner = field.getDeclaringClass();
        if (!Members.isOpen(field)) {
            Module junit = ReflectionSupport.class.getModule();
            throw new MisuseException(
                    subject,
                    "the field " + Names.of(field) + " cannot be opened",
                    "Open its package with --add-opens " + owner.getModule().getName() + "/" + owner.getPackageName()
                            + "=" + (junit.isNamed() ? junit.getName() : "ALL-UNNAMED")
                            + " or in its module-info.java.");
        }
        if (toWrite && owner.isRecord() && ModifierSupport.isNotStatic(field)) {
            throw new MisuseException(
                    subject,
                    "the field " + Names.of(field) + " belongs to a record, and cannot be changed",
                    "Use a class.");
        }
    }
}

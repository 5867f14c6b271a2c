package dev.galilean.details.values;

import dev.galilean.internal.bytecode.ClassFile;
import dev.galilean.internal.bytecode.Instruction;
import dev.galilean.internal.reflect.ClassCache;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;

/** Tells a record, map or collection that says for itself how it is to be shown, perhaps to leave a secret out. */
public final class OwnText {
    private static final List<String> PLAIN_CONTAINERS =
            List.of("java.", "com.google.common.collect.", "kotlin.collections.");

    private static final ClassCache<Boolean> HAS_OWN = new ClassCache<>(OwnText::read);

    private OwnText() {}

    public static boolean isWrittenFor(Object value) {
        return HAS_OWN.get(value.getClass());
    }

    private static boolean read(Class<?> type) {
        try {
            Method toString = type.getMethod("toString");
            if (!type.isRecord()) {
                return PLAIN_CONTAINERS.stream()
                        .noneMatch(toString.getDeclaringClass().getName()::startsWith);
            }
            // The compiler's only hands the record to a bootstrap method.
            return ClassFile.of(type).stream()
                    .flatMap(file -> file.methods().stream())
                    .filter(code ->
                            code.name().equals("toString") && code.descriptor().startsWith("()"))
                    .noneMatch(code -> Modifier.isFinal(code.flags())
                            && code.instructions().size() == 3
                            && code.instructions().get(1).opcode() == Instruction.INVOKE_DYNAMIC);
        } catch (NoSuchMethodException | LinkageError unknown) {
            return true;
        }
    }
}

package dev.galilean.details.render;

import dev.galilean.internal.reflect.ClassCache;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** Tells a record, map or collection that says for itself how it is to be shown, perhaps to leave a secret out. */
public final class OwnText {
    private static final List<String> PLAIN_CONTAINERS =
            List.of("java.", "com.google.common.collect.", "kotlin.collections.");
    // The code of a generated toString, in a class file: its length, aload_0, invokedynamic, areturn.
    private static final Pattern GENERATED = Pattern.compile("\0\0\0\7\\x2A\\xBA..\0\0\\xB0", Pattern.DOTALL);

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
            // The compiler's is final, but one written by hand may be too.
            try (InputStream in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
                return !Modifier.isFinal(toString.getModifiers())
                        || in == null
                        || !GENERATED
                                .matcher(new String(in.readAllBytes(), StandardCharsets.ISO_8859_1))
                                .find();
            }
        } catch (NoSuchMethodException | IOException | LinkageError unknown) {
            return true;
        }
    }
}

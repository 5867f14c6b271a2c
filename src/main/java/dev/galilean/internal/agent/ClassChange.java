package dev.galilean.internal.agent;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Changes the methods of a class that assert. It adds no member, so the class can be redefined as before. */
final class ClassChange {
    private static final int MOST_ATTEMPTS = 10;

    private ClassChange() {}

    /** Null if there is nothing to change. */
    static byte @Nullable [] of(byte[] bytes) {
        Set<String> tooLarge = new HashSet<>();
        int id = -1;
        while (tooLarge.size() < MOST_ATTEMPTS) {
            ClassReader reader = new ClassReader(bytes);
            ClassNode type = read(reader);
            AssertingCalls calls = new AssertingCalls(type);
            // All are found first, since a statement's values depend on other methods too.
            List<MethodChange> changes = new ArrayList<>();
            for (int i = 0; i < type.methods.size(); i++) {
                MethodNode method = type.methods.get(i);
                MethodChange change = new MethodChange(method, i, Statements.of(type, method, calls));
                if (change.isNeeded() && (tooLarge.isEmpty() || !tooLarge.contains(method.name + method.desc))) {
                    changes.add(change);
                }
            }
            // An older file has no frames.
            if (changes.isEmpty() || (type.version & 0xFFFF) < Opcodes.V1_7) {
                return null;
            }
            id = id < 0 ? Recorder.keep(bytes) : id;
            for (MethodChange change : changes) {
                change.apply(id);
            }
            try {
                ClassWriter writer = new ClassWriter(reader, 0);
                type.accept(writer);
                return writer.toByteArray();
            } catch (MethodTooLargeException full) {
                tooLarge.add(full.getMethodName() + full.getDescriptor());
            }
        }
        return null;
    }

    static ClassNode read(ClassReader reader) {
        ClassNode type = new ClassNode();
        reader.accept(type, ClassReader.EXPAND_FRAMES);
        return type;
    }
}

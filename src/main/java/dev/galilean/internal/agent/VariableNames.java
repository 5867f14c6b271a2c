package dev.galilean.internal.agent;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Tells which variable of the source an instruction uses. */
final class VariableNames {
    private static final int DEEPEST = 10;

    /** Where a lambda is made. What it takes from the method around it comes first among its parameters. */
    private record Making(MethodNode method, InvokeDynamicInsnNode call) {
        int capturedWords() {
            return (Type.getArgumentsAndReturnSizes(call.desc) >> 2) - 1;
        }
    }

    private VariableNames() {}

    /** Null if it is one of the compiler's, or if the class file has no names. */
    static @Nullable LocalVariableNode of(VarInsnNode use, ClassNode type, MethodNode method) {
        return of(use, type, method, 0);
    }

    static boolean isInScope(LocalVariableNode variable, int index, MethodNode method) {
        return method.instructions.indexOf(variable.start) <= index
                && index < method.instructions.indexOf(variable.end);
    }

    /** The slot of the first parameter that a lambda declares; past all slots for any other method. */
    static int firstOwnParameter(ClassNode type, MethodNode method) {
        Making making = method.desc.startsWith("()") ? null : makingOf(type, method);
        return making == null ? Integer.MAX_VALUE : making.capturedWords();
    }

    private static @Nullable LocalVariableNode of(VarInsnNode use, ClassNode type, MethodNode method, int depth) {
        if (method.localVariables == null) {
            return null;
        }
        int index = method.instructions.indexOf(use);
        for (LocalVariableNode each : method.localVariables) {
            if (each.index == use.var && isInScope(each, index, method)) {
                return each;
            }
        }
        // Eclipse's compiler gives no name to what a lambda takes, but it loads each right before the lambda is made.
        Making making = depth < DEEPEST ? makingOf(type, method) : null;
        int slot = making == null ? 0 : making.capturedWords();
        for (AbstractInsnNode each = making == null ? null : making.call.getPrevious();
                making != null && slot > use.var && each instanceof VarInsnNode load;
                each = each.getPrevious()) {
            slot -= StackEffect.of(load);
            if (slot == use.var) {
                return of(load, type, making.method, depth + 1);
            }
        }
        return null;
    }

    private static @Nullable Making makingOf(ClassNode type, MethodNode lambda) {
        for (MethodNode method : lambda.name.contains("lambda$") ? type.methods : List.<MethodNode>of()) {
            for (AbstractInsnNode each = method.instructions.getFirst(); each != null; each = each.getNext()) {
                if (each instanceof InvokeDynamicInsnNode call
                        && call.bsmArgs.length > 1
                        && call.bsmArgs[1] instanceof Handle body
                        && body.getName().equals(lambda.name)) {
                    return new Making(method, call);
                }
            }
        }
        return null;
    }
}

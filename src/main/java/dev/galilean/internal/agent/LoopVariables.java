package dev.galilean.internal.agent;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Finds the variables that tell in which round of a loop a statement stands. */
final class LoopVariables {
    private LoopVariables() {}

    /** The innermost first. A lambda's parameter counts too, as for {@code forEach}. */
    static List<LocalVariableNode> around(int statement, List<int[]> loops, ClassNode type, MethodNode method) {
        boolean isLambda = method.name.contains("lambda$");
        if (method.localVariables == null || (loops.isEmpty() && !isLambda)) {
            return List.of();
        }
        int firstOwnParameter = VariableNames.firstOwnParameter(type, method);
        int parameters = parameterWords(method);
        TreeMap<Integer, LocalVariableNode> found = new TreeMap<>();
        for (LocalVariableNode variable : method.localVariables) {
            boolean counts = variable.index >= firstOwnParameter && variable.index < parameters;
            for (int[] loop : loops) {
                counts |= loop[0] < statement && statement < loop[1] && drives(variable, loop, method);
            }
            if (counts
                    && !variable.name.startsWith("$")
                    && VariableNames.isInScope(variable, statement, method)
                    && isSet(variable, statement, method)) {
                found.put(-variable.index, variable);
            }
        }
        return new ArrayList<>(found.values());
    }

    /** Whether the loop changes it from round to round, or takes it from an iterator or an array as its first step. */
    private static boolean drives(LocalVariableNode variable, int[] loop, MethodNode method) {
        InsnList code = method.instructions;
        int start = code.indexOf(variable.start);
        if (start > loop[0] + 1) {
            AbstractInsnNode source = code.get(start).getPrevious();
            while (source != null && (source.getOpcode() < 0 || isStoreOrConversion(source))) {
                source = source.getPrevious();
            }
            return source instanceof MethodInsnNode call
                    ? call.name.equals("next") || call.name.equals("nextInt")
                    : source != null && source.getOpcode() >= Opcodes.IALOAD && source.getOpcode() <= Opcodes.SALOAD;
        }
        for (int i = loop[0]; i < loop[1]; i++) {
            if (code.get(i) instanceof IincInsnNode step
                    ? step.var == variable.index
                    : stores(code.get(i), variable.index)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isStoreOrConversion(AbstractInsnNode each) {
        return each instanceof VarInsnNode
                || each.getOpcode() == Opcodes.CHECKCAST
                || (each instanceof MethodInsnNode call && Captures.isBoxing(call));
    }

    /** The verifier goes by frames and stores, and Kotlin's table of variables does not always agree with those. */
    private static boolean isSet(LocalVariableNode variable, int statement, MethodNode method) {
        int store = Type.getType(variable.desc).getOpcode(Opcodes.ISTORE);
        for (AbstractInsnNode each = method.instructions.get(statement).getPrevious();
                each != null;
                each = each.getPrevious()) {
            if (each instanceof FrameNode frame) {
                return storeOfSlot(frame.local, variable.index) == store;
            } else if (stores(each, variable.index)) {
                return each.getOpcode() == store;
            } else if ((stores(each, variable.index - 1) && isWide(each.getOpcode()))
                    || (stores(each, variable.index + 1) && isWide(store))) {
                return false;
            }
        }
        return variable.index < parameterWords(method);
    }

    private static boolean stores(AbstractInsnNode each, int slot) {
        return each instanceof VarInsnNode use && use.var == slot && use.getOpcode() >= Opcodes.ISTORE;
    }

    private static boolean isWide(int store) {
        return store == Opcodes.LSTORE || store == Opcodes.DSTORE;
    }

    /** The opcode that stores what a frame has in a slot; -1 if that is nothing that can be loaded. */
    private static int storeOfSlot(List<Object> locals, int slot) {
        int at = 0;
        for (Object local : locals) {
            if (at == slot) {
                int primitive = List.<Object>of(Opcodes.INTEGER, Opcodes.LONG, Opcodes.FLOAT, Opcodes.DOUBLE)
                        .indexOf(local);
                return local instanceof String ? Opcodes.ASTORE : primitive < 0 ? -1 : Opcodes.ISTORE + primitive;
            }
            at += StackEffect.words(List.of(local));
        }
        return -1;
    }

    private static int parameterWords(MethodNode method) {
        return (Type.getArgumentsAndReturnSizes(method.desc) >> 2)
                - ((method.access & Opcodes.ACC_STATIC) == 0 ? 0 : 1);
    }
}

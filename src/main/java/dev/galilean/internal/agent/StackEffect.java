package dev.galilean.internal.agent;

import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;

/** Counts the words on the operand stack. ASM's analyzer does that too, but takes several times as long. */
final class StackEffect {
    // For each opcode, in rows of 20: what it adds, plus 4
    private static final String BY_OPCODE = "45555555566555665555"
            + "55656544444444444444"
            + "44444434343333323234"
            + "44444444444444444441"
            + "01011113255566643232"
            + "32323232323232324444"
            + "33333332323245453344"
            + "55343444133113333332"
            + "22222224543332323444"
            + "44444445444344334433";

    private StackEffect() {}

    static int of(AbstractInsnNode each) {
        int opcode = each.getOpcode();
        if (each instanceof MethodInsnNode call) {
            return ofCall(call.desc) + (opcode == Opcodes.INVOKESTATIC ? 1 : 0);
        } else if (each instanceof InvokeDynamicInsnNode call) {
            return ofCall(call.desc) + 1;
        } else if (each instanceof FieldInsnNode field) {
            int size = field.desc.equals("J") || field.desc.equals("D") ? 2 : 1;
            return (opcode == Opcodes.GETSTATIC || opcode == Opcodes.GETFIELD ? size : -size)
                    - (opcode >= Opcodes.GETFIELD ? 1 : 0);
        } else if (each instanceof LdcInsnNode constant) {
            return constant.cst instanceof Long || constant.cst instanceof Double ? 2 : 1;
        } else if (each instanceof MultiANewArrayInsnNode array) {
            return 1 - array.dims;
        }
        return opcode < 0 ? 0 : BY_OPCODE.charAt(opcode) - '4';
    }

    /** Takes the types of a frame. */
    static int words(List<Object> types) {
        int words = 0;
        for (Object type : types) {
            words += Opcodes.LONG.equals(type) || Opcodes.DOUBLE.equals(type) ? 2 : 1;
        }
        return words;
    }

    /** With a receiver. */
    private static int ofCall(String descriptor) {
        int sizes = Type.getArgumentsAndReturnSizes(descriptor);
        return (sizes & 3) - (sizes >> 2);
    }
}

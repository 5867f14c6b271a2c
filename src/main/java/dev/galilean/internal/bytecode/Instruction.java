package dev.galilean.internal.bytecode;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * One instruction of a method.
 *
 * @param offset its index among them
 * @param line its line in the source, or 0 if the class file does not say
 * @param target what it names; for {@code invokedynamic}, the method that the lambda or the method reference runs
 * @param jumpsTo the offset at which a {@code goto} or an {@code if} goes on; -1 for any other instruction
 */
public record Instruction(
        int offset, int opcode, int line, @Nullable Reference target, int jumpsTo) {
    /** ASM has one opcode for the load of any variable. */
    public static final int LOAD_THIS = 42;

    public static final int POP = Opcodes.POP;
    public static final int DUP = Opcodes.DUP;
    public static final int GOTO = Opcodes.GOTO;
    public static final int GET_FIELD = Opcodes.GETFIELD;
    public static final int INVOKE_DYNAMIC = Opcodes.INVOKEDYNAMIC;
    public static final int THROW = Opcodes.ATHROW;

    /** Whether it calls the method that it names. */
    public boolean isCall() {
        return opcode >= Opcodes.INVOKEVIRTUAL && opcode <= Opcodes.INVOKEINTERFACE;
    }

    public boolean calls(String method) {
        return isCall() && target != null && target.name().equals(method);
    }

    public boolean isReturn() {
        return opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN;
    }

    boolean pushesAConstant() {
        return opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.LDC;
    }

    /** Whether it casts, widens or boxes a value. */
    boolean onlyConverts() {
        boolean boxes = isCall()
                && target != null
                && target.name().equals("valueOf")
                && target.owner().startsWith("java.lang.")
                && target.descriptor().matches("\\(\\w\\).*");
        return boxes || opcode == Opcodes.CHECKCAST || (opcode >= Opcodes.I2L && opcode <= Opcodes.I2S);
    }

    /** Whether it stores or drops a value or leaves for elsewhere, as a statement's last instruction does. */
    public boolean endsStatement() {
        boolean callsVoid = isCall()
                && target != null
                && target.descriptor().endsWith("V")
                && !target.name().equals("<init>");
        return switch (opcode) {
            case POP, Opcodes.POP2, GOTO, Opcodes.PUTSTATIC, Opcodes.PUTFIELD, THROW -> true;
            default -> callsVoid || isReturn() || (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE);
        };
    }
}

package dev.galilean.internal.bytecode;

import org.jspecify.annotations.Nullable;

/**
 * One instruction of a method.
 *
 * @param line its line in the source, or 0 if the class file does not say
 * @param target what it names; for {@code invokedynamic}, the method that the lambda or the method reference runs
 * @param jumpsTo the offset at which a {@code goto} or an {@code if} goes on; -1 for any other instruction
 */
public record Instruction(
        int offset, int opcode, int line, @Nullable Reference target, int jumpsTo) {
    public static final int LOAD_THIS = 42;
    public static final int POP = 87;
    public static final int DUP = 89;
    public static final int GOTO = 167;
    public static final int GET_STATIC = 178;
    public static final int GET_FIELD = 180;
    public static final int INVOKE_DYNAMIC = 186;
    public static final int NEW = 187;
    public static final int THROW = 191;
    private static final int CHECK_CAST = 192;

    /** Whether it calls the method that it names. */
    public boolean isCall() {
        return opcode >= 182 && opcode <= 185;
    }

    public boolean calls(String method) {
        return isCall() && target != null && target.name().equals(method);
    }

    public boolean isReturn() {
        return opcode >= 172 && opcode <= 177;
    }

    boolean pushesAConstant() {
        return opcode >= 2 && opcode <= 20;
    }

    /** Whether it casts, widens or boxes a value. */
    boolean onlyConverts() {
        boolean boxes = isCall()
                && target != null
                && target.name().equals("valueOf")
                && target.owner().startsWith("java.lang.")
                && target.descriptor().matches("\\(\\w\\).*");
        return boxes || opcode == CHECK_CAST || (opcode >= 133 && opcode <= 147);
    }

    /** Whether it stores or drops a value or leaves for elsewhere, as a statement's last instruction does. */
    public boolean endsStatement() {
        boolean callsVoid = isCall()
                && target != null
                && target.descriptor().endsWith("V")
                && !target.name().equals("<init>");
        return switch (opcode) {
            // pop2, putstatic, putfield
            case POP, 88, GOTO, 179, 181, THROW -> true;
            default -> callsVoid || isReturn() || (opcode >= 54 && opcode <= 78);
        };
    }
}

package dev.galilean.internal.bytecode;

import java.util.List;

/** A method of a class file. One that is abstract or native has no instructions. */
public record MethodCode(
        int flags, String name, String descriptor, List<Instruction> instructions, List<Finally> finallyBlocks) {
    /** A stretch of instructions, and where the code starts that runs if any throwable leaves it. */
    public record Finally(int start, int end, int handler) {}

    public boolean isSynthetic() {
        return (flags & 0x1000) != 0;
    }
}

package dev.galilean.internal.bytecode;

import java.util.List;

/**
 * A method of a class file. One that is abstract or native has no instructions.
 *
 * @param parameterNames from the table of its variables, with {@code this} first; none if it was compiled without that
 */
public record MethodCode(
        int flags,
        String name,
        String descriptor,
        List<Instruction> instructions,
        List<Finally> finallyBlocks,
        List<Inlined> inlined,
        List<String> parameterNames) {
    /** The stretch of instructions that Kotlin has put in for a call of an inline function. */
    public record Inlined(String function, int start, int end) {}

    /** A stretch of instructions, and where the code starts that runs if any throwable leaves it. */
    public record Finally(int start, int end, int handler) {}

    /**
     * Whether all that it does is to return a field of its object, perhaps cast or boxed. The compiler may have put in
     * the field's constant.
     */
    public boolean onlyReturnsAField() {
        int last = instructions.size() - 1;
        boolean readsField = last >= 2
                && instructions.get(0).opcode() == Instruction.LOAD_THIS
                && instructions.get(1).opcode() == Instruction.GET_FIELD;
        return (readsField || (last >= 1 && instructions.get(0).pushesAConstant()))
                && instructions.subList(readsField ? 2 : 1, last).stream().allMatch(Instruction::onlyConverts)
                && instructions.get(last).isReturn();
    }

    /** Whether it has a try-with-resources statement, or does the same by hand. */
    public boolean closesResources() {
        return instructions.stream().anyMatch(each -> each.calls("close"))
                && instructions.stream().anyMatch(each -> each.calls("addSuppressed"));
    }

    public boolean isSynthetic() {
        return (flags & 0x1000) != 0;
    }
}

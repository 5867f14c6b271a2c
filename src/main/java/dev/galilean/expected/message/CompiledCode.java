package dev.galilean.expected.message;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.bytecode.Instruction;
import dev.galilean.internal.bytecode.MethodCode;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells the instructions of a method that stand for something in its source from those that the compiler has added. */
final class CompiledCode {
    private final List<Instruction> instructions;
    // By offset. Each way out of a try block gets a copy of the finally block, and only the last one counts.
    private final BitSet copies = new BitSet();
    private final BitSet added = new BitSet();

    CompiledCode(MethodCode code) {
        instructions = code.instructions();
        Map<Integer, List<MethodCode.Finally>> byHandler =
                code.finallyBlocks().stream().collect(Collectors.groupingBy(MethodCode.Finally::handler));
        byHandler.forEach(this::addCopies);
        findAdded(byHandler.keySet());
    }

    boolean isWritten(int index) {
        return !added.get(index) && !copies.get(instructions.get(index).offset());
    }

    /** The copies lie in the gaps between the stretches that the handler guards. */
    private void addCopies(int handler, List<MethodCode.Finally> guarded) {
        BitSet gaps = new BitSet();
        guarded.forEach(block -> gaps.set(Math.min(block.start(), handler), handler));
        guarded.forEach(block -> gaps.clear(block.start(), Math.max(block.start(), block.end())));
        copies.or(gaps);
    }

    /** The null check of a method reference, and the throw that ends a finally block or the closing of a resource. */
    private void findAdded(Set<Integer> handlers) {
        int openHandlers = 0;
        String lastCall = "";
        for (int i = 0; i < instructions.size(); i++) {
            Instruction each = instructions.get(i);
            openHandlers += handlers.contains(each.offset()) ? 1 : 0;
            if (each.isCall()) {
                lastCall = requireNonNull(each.target()).name();
                if (is(i - 1, Instruction.DUP)
                        && is(i + 1, Instruction.POP)
                        && (lastCall.equals("requireNonNull") || lastCall.equals("getClass"))) {
                    added.set(i, i + 2);
                }
            } else if (each.opcode() == Instruction.THROW) {
                boolean endsFinally = openHandlers > 0
                        && !instructions.get(Math.max(0, i - 1)).isCall();
                openHandlers -= endsFinally ? 1 : 0;
                added.set(i, endsFinally || lastCall.equals("addSuppressed"));
                lastCall = "";
            }
        }
    }

    private boolean is(int index, int opcode) {
        return index >= 0
                && index < instructions.size()
                && instructions.get(index).opcode() == opcode;
    }
}

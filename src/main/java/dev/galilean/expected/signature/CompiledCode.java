package dev.galilean.expected.signature;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.bytecode.Instruction;
import dev.galilean.internal.bytecode.MethodCode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Tells the instructions of a method that stand for something in its source from those that the compiler has added, and
 * puts them into one order for javac and Eclipse's compiler.
 */
final class CompiledCode {
    private final List<Instruction> instructions;
    // By offset. Each way out of a try block gets a copy of the finally block, and only that in the handler counts.
    private final BitSet copies = new BitSet();
    private final BitSet added = new BitSet();
    // For an offset, the index of the last instruction that jumps back to it under a condition.
    private final Map<Integer, Integer> loopEnds = new HashMap<>();

    CompiledCode(MethodCode code) {
        instructions = code.instructions();
        Map<Integer, List<MethodCode.Finally>> byHandler =
                code.finallyBlocks().stream().collect(Collectors.groupingBy(MethodCode.Finally::handler));
        byHandler.forEach(this::addCopies);
        findAdded(byHandler.keySet());
        boolean closesResources = code.closesResources();
        for (int i = 0; i < instructions.size(); i++) {
            Instruction each = instructions.get(i);
            if (each.opcode() != Instruction.GOTO && each.jumpsTo() >= 0 && each.jumpsTo() < each.offset()) {
                loopEnds.put(each.jumpsTo(), i);
            }
            // Each compiler closes a resource in a number of places of its own.
            if (closesResources && (each.calls("close") || each.calls("addSuppressed"))) {
                added.set(i);
            }
        }
    }

    boolean isWritten(int index) {
        return !added.get(index) && !copies.get(instructions.get(index).offset());
    }

    /** The indexes of all instructions. Eclipse's compiler puts a loop's condition after its body, and this before. */
    List<Integer> inOrder() {
        List<Integer> order = new ArrayList<>();
        addInOrder(0, instructions.size(), order);
        return order;
    }

    private void addInOrder(int from, int to, List<Integer> order) {
        int at = from;
        while (at < to) {
            int index = at++;
            Instruction each = instructions.get(index);
            int end = each.opcode() == Instruction.GOTO && at < to
                    ? loopEnds.getOrDefault(instructions.get(at).offset(), to)
                    : to;
            int condition = end;
            while (end < to && condition > at && instructions.get(condition).offset() > each.jumpsTo()) {
                condition--;
            }
            if (end < to && instructions.get(condition).offset() == each.jumpsTo()) {
                addInOrder(condition, end + 1, order);
                addInOrder(at, condition, order);
                at = end + 1;
            }
            order.add(index);
        }
    }

    /** These copies lie in the gaps between the stretches that the handler guards. */
    private void addCopies(int handler, List<MethodCode.Finally> guarded) {
        BitSet gaps = new BitSet();
        guarded.forEach(block -> gaps.set(Math.min(block.start(), handler), handler));
        guarded.forEach(block -> gaps.clear(block.start(), Math.max(block.start(), block.end())));
        copies.or(gaps);
    }

    /** Eclipse's compiler puts one more right after the handler, which stores, does the block, loads and throws. */
    private void addCopyAfter(int handler, int rethrow) {
        int length = rethrow - handler - 2;
        boolean isCopy = length > 0 && rethrow + length < instructions.size();
        for (int i = 1; isCopy && i <= length; i++) {
            Instruction original = instructions.get(handler + i);
            Instruction next = instructions.get(rethrow + i);
            isCopy = original.line() == next.line() && Objects.equals(original.target(), next.target());
        }
        if (isCopy) {
            added.set(rethrow + 1, rethrow + 1 + length);
        }
    }

    /** The null check of a method reference, and the throw that ends a finally block or the closing of a resource. */
    private void findAdded(Set<Integer> handlers) {
        Deque<Integer> openHandlers = new ArrayDeque<>();
        String lastCall = "";
        for (int i = 0; i < instructions.size(); i++) {
            Instruction each = instructions.get(i);
            if (handlers.contains(each.offset())) {
                openHandlers.push(i);
            }
            if (each.isCall()) {
                lastCall = requireNonNull(each.target()).name();
                if (is(i - 1, Instruction.DUP)
                        && is(i + 1, Instruction.POP)
                        && (lastCall.equals("requireNonNull") || lastCall.equals("getClass"))) {
                    added.set(i, i + 2);
                }
            } else if (each.opcode() == Instruction.THROW) {
                boolean endsFinally = !openHandlers.isEmpty()
                        && !instructions.get(Math.max(0, i - 1)).isCall();
                if (endsFinally) {
                    addCopyAfter(openHandlers.pop(), i);
                }
                if (endsFinally || lastCall.equals("addSuppressed")) {
                    added.set(i);
                }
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

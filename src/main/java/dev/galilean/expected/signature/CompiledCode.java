package dev.galilean.expected.signature;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.bytecode.Instruction;
import dev.galilean.internal.bytecode.MethodCode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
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
    // The indexes of the instructions that jump back under a condition, and the offsets that they jump to.
    private final List<Integer> loopEnds = new ArrayList<>();
    private final BitSet loopStarts = new BitSet();
    // The indexes after which javac would have jumped back to the loop's condition.
    private final BitSet bodyEnds = new BitSet();
    private final List<Integer> order = new ArrayList<>();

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
                loopEnds.add(i);
                loopStarts.set(each.jumpsTo());
            }
            // Each compiler closes a resource in a number of places of its own.
            if (closesResources && (each.calls("close") || each.calls("addSuppressed"))) {
                added.set(i);
            }
        }
        addInOrder(0, instructions.size(), new TreeSet<>());
    }

    boolean endsStatement(int index) {
        return bodyEnds.get(index) || instructions.get(index).endsStatement();
    }

    boolean isWritten(int index) {
        return !added.get(index) && !copies.get(instructions.get(index).offset());
    }

    /** The indexes of all instructions. Eclipse's compiler puts a loop's condition after its body, and this before. */
    List<Integer> inOrder() {
        return order;
    }

    /** Takes the offsets to which those jump that are in order already. */
    private void addInOrder(int from, int to, NavigableSet<Integer> targets) {
        for (int at = from; at < to; ) {
            int start = instructions.get(at).offset();
            // A loop that nothing runs into is entered at its condition, or at that of a loop around it.
            int entry = loopStarts.get(start) && endsAPath(at - 1)
                    ? Objects.requireNonNullElse(targets.ceiling(start), start)
                    : start;
            int end = entry == start ? -1 : endOfLoop(start, entry, to);
            if (end < 0) {
                order.add(at);
                targets.add(instructions.get(at++).jumpsTo());
            } else {
                int condition = end;
                while (instructions.get(condition - 1).offset() >= entry) {
                    condition--;
                }
                addInOrder(condition, end + 1, targets);
                addInOrder(at, condition, targets);
                bodyEnds.set(condition - 1);
                at = end + 1;
            }
        }
    }

    private boolean endsAPath(int index) {
        return is(index, Instruction.GOTO)
                || is(index, Instruction.THROW)
                || (index >= 0 && instructions.get(index).isReturn());
    }

    /** The index of the last jump before a limit that leads from the condition back into the body; -1 if there is none. */
    private int endOfLoop(int body, int condition, int limit) {
        int found = -1;
        for (int end : loopEnds) {
            Instruction jump = instructions.get(end);
            found = end < limit && jump.offset() >= condition && jump.jumpsTo() >= body && jump.jumpsTo() < condition
                    ? end
                    : found;
        }
        return found;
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

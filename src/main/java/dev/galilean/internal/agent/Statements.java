package dev.galilean.internal.agent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/**
 * Finds the statements of a method that assert. A statement starts and ends with an empty operand stack. That is also empty in
 * the middle of {@code a > b}, but only where a jump of the same statement leads past.
 */
final class Statements {
    private static final int MOST = 0xFFFF;

    private final MethodNode method;
    private final AbstractInsnNode[] code;
    // Before each instruction
    private final int[] depth;
    // For each label, the first jump to it
    private final int[] firstJump;
    private final List<int[]> loops = new ArrayList<>();

    private Statements(MethodNode method) {
        this.method = method;
        code = method.instructions.toArray();
        depth = new int[code.length + 1];
        firstJump = new int[code.length];
        Arrays.fill(firstJump, code.length);
        for (int i = 0; i < code.length; i++) {
            depth[i + 1] = code[i] instanceof FrameNode frame
                    ? StackEffect.words(frame.stack)
                    : depth[i] + StackEffect.of(code[i]);
            for (LabelNode label : targets(code[i])) {
                int target = method.instructions.indexOf(label);
                firstJump[target] = Math.min(firstJump[target], i);
                if (target < i) {
                    loops.add(new int[] {target, i});
                }
            }
        }
    }

    /** A constructor has none, since no handler may stand around its call of {@code super}. */
    static List<Statement> of(ClassNode type, MethodNode method, AssertingCalls calls) {
        List<Statement> statements = new ArrayList<>();
        Statements known = null;
        int done = 0;
        int index = 0;
        for (AbstractInsnNode each = method.name.startsWith("<") ? null : method.instructions.getFirst();
                each != null;
                each = each.getNext(), index++) {
            if (index >= done
                    && statements.size() < MOST
                    && each instanceof MethodInsnNode call
                    && calls.asserts(call)) {
                known = known == null ? new Statements(method) : known;
                int last = known.end(index);
                int first = last < 0 ? -1 : known.start(index, last, done);
                if (first >= 0 && known.staysWithin(first, last)) {
                    Statement statement =
                            new Captures(type, method, known.code, first, last).statement(call, known.loops);
                    // A test's own line is never cut from a stack trace.
                    if (!statement.captures().isEmpty() || statement.mayCatch() || method.visibleAnnotations == null) {
                        statements.add(statement);
                    }
                    done = last + 1;
                }
            }
        }
        return statements;
    }

    /** The index of the instruction that leaves the stack empty after a call; -1 if the call is a part of a condition. */
    private int end(int call) {
        for (int i = call; i < code.length; i++) {
            if (code[i].getOpcode() >= 0 && depth[i + 1] <= 0) {
                return targets(code[i]).isEmpty() ? i : -1;
            }
        }
        return -1;
    }

    /** -1 if it would start before the limit. */
    private int start(int call, int last, int limit) {
        int earliestJump = call;
        for (int i = last; i >= limit; i--) {
            if (i <= earliestJump && code[i].getOpcode() >= 0 && depth[i] == 0) {
                return i;
            }
            earliestJump = Math.min(earliestJump, firstJump[i]);
        }
        return -1;
    }

    private boolean staysWithin(int first, int last) {
        for (int i = first; i <= last; i++) {
            for (LabelNode label : targets(code[i])) {
                int target = method.instructions.indexOf(label);
                if (target < i || target > last) {
                    return false;
                }
            }
        }
        return true;
    }

    private static List<LabelNode> targets(AbstractInsnNode each) {
        if (each instanceof JumpInsnNode jump) {
            return List.of(jump.label);
        } else if (each instanceof TableSwitchInsnNode table) {
            return withDefault(table.labels, table.dflt);
        }
        return each instanceof LookupSwitchInsnNode lookup ? withDefault(lookup.labels, lookup.dflt) : List.of();
    }

    private static List<LabelNode> withDefault(List<LabelNode> cases, LabelNode otherwise) {
        List<LabelNode> all = new ArrayList<>(cases);
        all.add(otherwise);
        return all;
    }
}

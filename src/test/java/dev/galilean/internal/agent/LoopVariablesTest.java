package dev.galilean.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.F_NEW;
import static org.objectweb.asm.Opcodes.INTEGER;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LONG;
import static org.objectweb.asm.Opcodes.LSTORE;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.TOP;

import dev.galilean.testkit.Fork;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Loading a variable that only the table of names knows would make the verifier refuse the class. */
// It names ASM's classes, which the jar has under other names.
@Tag(Fork.ONCE)
class LoopVariablesTest {
    private int access = ACC_STATIC;
    private String descriptor = "()V";

    /** Whether a statement in a loop loads the variable that the table has in slot 2, after these instructions. */
    private boolean isLoaded(String type, AbstractInsnNode... before) {
        MethodNode method = new MethodNode(access, "test", descriptor, null, null);
        LabelNode start = new LabelNode();
        LabelNode end = new LabelNode();
        method.instructions.add(start);
        List.of(before).forEach(method.instructions::add);
        int statement = method.instructions.size();
        List.of(new InsnNode(NOP), new IincInsnNode(2, 1), end).forEach(method.instructions::add);
        method.localVariables.add(new LocalVariableNode("round", type, null, start, end, 2));
        return !LoopVariables.around(statement, List.of(new int[] {0, statement + 2}), new ClassNode(), method)
                .isEmpty();
    }

    private static FrameNode frame(Object... locals) {
        return new FrameNode(F_NEW, locals.length, locals, 0, new Object[0]);
    }

    @Test
    void theLatestFrameOrStoreMustHaveItsType() {
        assertThat(isLoaded("I", frame(LONG, INTEGER))).isTrue();
        assertThat(isLoaded("I", frame(LONG, TOP))).isFalse();
        assertThat(isLoaded("I", frame(LONG, "java/lang/String"))).isFalse();
        assertThat(isLoaded("I", frame(LONG))).isFalse();
        assertThat(isLoaded("I", frame(), new VarInsnNode(ISTORE, 2))).isTrue();
        assertThat(isLoaded("I", frame(LONG, INTEGER), new VarInsnNode(ASTORE, 2)))
                .isFalse();
    }

    @Test
    void aStoreThatOverlapsItEndsIt() {
        assertThat(isLoaded("I", frame(LONG, INTEGER), new VarInsnNode(LSTORE, 1)))
                .isFalse();
        assertThat(isLoaded("I", frame(LONG, INTEGER), new VarInsnNode(ISTORE, 1)))
                .isTrue();
        assertThat(isLoaded("J", frame(LONG, LONG), new VarInsnNode(ISTORE, 3))).isFalse();
        assertThat(isLoaded("I", frame(LONG, INTEGER), new VarInsnNode(ISTORE, 3)))
                .isTrue();
    }

    @Test
    void withoutEitherItMustBeAParameter() {
        descriptor = "(II)V";
        assertThat(isLoaded("I")).isFalse();
        access = 0;
        assertThat(isLoaded("I")).isTrue();
    }
}

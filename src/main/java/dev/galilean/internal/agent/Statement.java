package dev.galilean.internal.agent;

import java.util.List;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * A statement that asserts.
 *
 * @param call its first call that does
 * @param mayCatch whether a failure can end within it, as in a lambda of {@code assertThrows}
 * @param softCalls those after which AssertJ may have collected a failure
 */
record Statement(
        AbstractInsnNode first,
        AbstractInsnNode last,
        MethodInsnNode call,
        List<Capture> captures,
        boolean mayCatch,
        List<MethodInsnNode> softCalls) {

    /** Each has a bit in what {@code iinc} can add. */
    static final int MOST_CAPTURES = 15;
}

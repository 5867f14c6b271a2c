package dev.galilean.internal.agent;

import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * One value that a statement keeps for the case that it fails.
 *
 * @param at the instruction that yields it, or the call that takes it; for a loop's variable, a load that the method lacks
 * @param name that of its variable, field or method
 */
record Capture(AbstractInsnNode at, Role role, Type type, String name) {

    enum Role {
        VALUE,
        /** It is read before the statement starts. */
        LOOP_VARIABLE,
        /** It is shown only if it is an HTTP exchange. */
        EXCHANGE,
        SOFT_ASSERTIONS,
        /** These two are arguments of a call that compares. */
        EXPECTED,
        ACTUAL
    }

    boolean isObject() {
        return type.getSort() >= Type.ARRAY;
    }

    boolean isArgument() {
        return role == Role.EXPECTED || role == Role.ACTUAL;
    }

    /** As in JUnit 4's {@code assertEquals(expected, actual)}, and in Hamcrest's {@code assertThat(actual, matcher)}. */
    boolean isLastButOneArgument() {
        MethodInsnNode call = (MethodInsnNode) at;
        return call.name.startsWith("assert")
                && Type.getArgumentCount(call.desc) > 1
                && call.name.equals("assertThat") == (role == Role.ACTUAL);
    }
}

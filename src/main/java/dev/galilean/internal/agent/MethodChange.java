package dev.galilean.internal.agent;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Has a method copy each value of a statement into a variable of its own, and clear those when the statement is over. Only an
 * exception takes them to the {@link Recorder}, so a statement that passes makes no call and no object.
 *
 * <p>The new variables come after the method's own, are set at its start, and have one type in all its frames. So whatever is
 * taken for a statement, the verifier accepts the result. The first of them has the number of the statement that is running, and
 * a bit for each value that it has computed.
 */
final class MethodChange {
    private static final String RECORDER = Type.getInternalName(Recorder.class);
    private static final String THROWABLE = "java/lang/Throwable";
    private static final String OBJECT = "java/lang/Object";
    private static final String VALUES = "III[Ljava/lang/Object;[J)V";
    private static final int MOST_STACK = 12;

    private final MethodNode method;
    private final int number;
    private final List<Statement> statements;
    private final int state;
    private int objects;
    private int numbers;
    private boolean needsMark;
    private int classId;

    MethodChange(MethodNode method, int number, List<Statement> statements) {
        this.method = method;
        this.number = number;
        this.statements = statements;
        this.state = method.maxLocals;
        for (Statement statement : statements) {
            objects = Math.max(objects, objectsOf(statement));
            numbers = Math.max(numbers, statement.captures().size() - objectsOf(statement));
            needsMark |= statement.mayCatch();
        }
    }

    /** A method without assertions may still catch the failure of another. */
    boolean isNeeded() {
        boolean catchesAFailure = false;
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            catchesAFailure |= block.type != null && (block.type.endsWith("Error") || block.type.equals(THROWABLE));
        }
        return !method.name.startsWith("<") && (catchesAFailure || !statements.isEmpty());
    }

    void apply(int ofClass) {
        classId = ofClass;
        boolean closesResources = false;
        for (AbstractInsnNode each = method.instructions.getFirst(); each != null; each = each.getNext()) {
            if (each instanceof FrameNode frame) {
                frame.local = withOurs(frame.local);
            }
            closesResources |= each instanceof MethodInsnNode call && call.name.equals("addSuppressed");
        }
        // A finally block or a resource's handler throws again, so a later handler sees the same.
        Set<LabelNode> handlers = new HashSet<>();
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            if (block.type != null
                    && !(closesResources && block.type.equals(THROWABLE))
                    && handlers.add(block.handler)) {
                changeHandler(block.handler);
            }
        }
        for (int i = 0; i < statements.size(); i++) {
            change(statements.get(i), i + 1);
        }
        surround();
        method.maxLocals = markSlot() + (needsMark ? 2 : 0);
        method.maxStack += MOST_STACK;
    }

    private void change(Statement statement, int id) {
        InsnList start = new InsnList();
        start.add(new LdcInsnNode(id << Statement.MOST_CAPTURES));
        start.add(new VarInsnNode(Opcodes.ISTORE, state));
        InsnList end = cleared(objectsOf(statement));
        if (statement.mayCatch()) {
            start.add(call("mark", "()J"));
            start.add(new VarInsnNode(Opcodes.LSTORE, markSlot()));
            end.add(new VarInsnNode(Opcodes.LLOAD, markSlot()));
            end.add(call("passed", "(J)V"));
        }
        int last = statement.last().getOpcode();
        if (last < Opcodes.IRETURN || (last > Opcodes.RETURN && last != Opcodes.ATHROW)) {
            method.instructions.insert(statement.last(), end);
        } else if (last != Opcodes.ATHROW) {
            method.instructions.insertBefore(statement.last(), end);
        }
        int object = 0;
        int primitive = 0;
        int softAssertions = -1;
        List<Capture> captures = statement.captures();
        for (int i = 0; i < captures.size(); i++) {
            Capture capture = captures.get(i);
            int slot = capture.isObject() ? objectSlot(object++) : numberSlot(primitive++);
            softAssertions = capture.role() == Capture.Role.SOFT_ASSERTIONS ? slot : softAssertions;
            InsnList copy = copy(capture, slot, 1 << i);
            if (capture.role() == Capture.Role.LOOP_VARIABLE) {
                start.add(copy);
            } else if (capture.isArgument()) {
                method.instructions.insertBefore(capture.at(), copy);
            } else {
                method.instructions.insert(capture.at(), copy);
            }
        }
        for (MethodInsnNode call : softAssertions < 0 ? List.<MethodInsnNode>of() : statement.softCalls()) {
            InsnList report = handOver("softly", OBJECT);
            report.insert(new VarInsnNode(Opcodes.ALOAD, softAssertions));
            method.instructions.insert(call, report);
        }
        // A frame names an object that is not initialized yet by the label right before its instruction.
        if (statement.first().getOpcode() == Opcodes.NEW) {
            method.instructions.insert(statement.first(), start);
        } else {
            method.instructions.insertBefore(statement.first(), start);
        }
    }

    /** Each primitive is kept as a long. */
    private InsnList copy(Capture capture, int slot, int bit) {
        InsnList code = new InsnList();
        int sort = capture.type().getSort();
        if (capture.role() == Capture.Role.LOOP_VARIABLE) {
            code.add(capture.at());
        } else if (capture.isArgument() && capture.isLastButOneArgument()) {
            code.add(new InsnNode(Opcodes.DUP2));
            code.add(new InsnNode(Opcodes.POP));
        } else {
            code.add(new InsnNode(capture.type().getSize() == 2 ? Opcodes.DUP2 : Opcodes.DUP));
        }
        if (sort == Type.FLOAT) {
            code.add(new InsnNode(Opcodes.F2D));
        }
        if (sort == Type.FLOAT || sort == Type.DOUBLE) {
            code.add(new MethodInsnNode(Opcodes.INVOKESTATIC, "java/lang/Double", "doubleToRawLongBits", "(D)J"));
        } else if (sort <= Type.INT) {
            code.add(new InsnNode(Opcodes.I2L));
        }
        code.add(new VarInsnNode(capture.isObject() ? Opcodes.ASTORE : Opcodes.LSTORE, slot));
        code.add(new IincInsnNode(state, bit));
        return code;
    }

    private void changeHandler(LabelNode handler) {
        FrameNode frame = null;
        AbstractInsnNode first = handler;
        for (; first.getOpcode() < 0; first = first.getNext()) {
            frame = first instanceof FrameNode own ? own : frame;
        }
        if (frame != null && first.getOpcode() != Opcodes.NEW) {
            InsnList code = report("caught", frame.local, frame.stack);
            code.add(cleared(objects));
            method.instructions.insertBefore(first, code);
        }
    }

    /** Sets the new variables at the method's start, and reports what leaves it. */
    private void surround() {
        LabelNode start = new LabelNode();
        InsnList prologue = cleared(objects);
        for (int i = 0; i < numbers + (needsMark ? 1 : 0); i++) {
            prologue.add(new InsnNode(Opcodes.LCONST_0));
            prologue.add(new VarInsnNode(Opcodes.LSTORE, numberSlot(i)));
        }
        prologue.add(start);
        method.instructions.insert(prologue);
        LabelNode handler = new LabelNode();
        List<Object> locals = withOurs(List.of());
        method.instructions.add(handler);
        method.instructions.add(frame(locals, List.of(THROWABLE)));
        method.instructions.add(report("thrown", locals, List.of(THROWABLE)));
        method.instructions.add(new InsnNode(Opcodes.ATHROW));
        method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, THROWABLE));
    }

    /** The throwable stays on the stack. Without memory or stack, the call could throw another in its place. */
    private InsnList report(String name, List<Object> locals, List<Object> stack) {
        LabelNode end = new LabelNode();
        InsnList code = new InsnList();
        code.add(new InsnNode(Opcodes.DUP));
        code.add(new TypeInsnNode(Opcodes.INSTANCEOF, "java/lang/VirtualMachineError"));
        code.add(new JumpInsnNode(Opcodes.IFNE, end));
        code.add(new InsnNode(Opcodes.DUP));
        code.add(handOver(name, THROWABLE));
        code.add(end);
        code.add(frame(locals, stack));
        return code;
    }

    /** Calls a method of the recorder with what is on the stack, and with all the new variables. */
    private InsnList handOver(String name, String firstParameter) {
        InsnList code = new InsnList();
        code.add(new LdcInsnNode(classId));
        code.add(new LdcInsnNode(number));
        code.add(new VarInsnNode(Opcodes.ILOAD, state));
        code.add(new IntInsnNode(Opcodes.BIPUSH, objects));
        code.add(new TypeInsnNode(Opcodes.ANEWARRAY, OBJECT));
        for (int i = 0; i < objects; i++) {
            addItem(i, new VarInsnNode(Opcodes.ALOAD, objectSlot(i)), Opcodes.AASTORE, code);
        }
        code.add(new IntInsnNode(Opcodes.BIPUSH, numbers));
        code.add(new IntInsnNode(Opcodes.NEWARRAY, Opcodes.T_LONG));
        for (int i = 0; i < numbers; i++) {
            addItem(i, new VarInsnNode(Opcodes.LLOAD, numberSlot(i)), Opcodes.LASTORE, code);
        }
        code.add(call(name, "(L" + firstParameter + ";" + VALUES));
        return code;
    }

    private static void addItem(int index, VarInsnNode load, int store, InsnList code) {
        code.add(new InsnNode(Opcodes.DUP));
        code.add(new IntInsnNode(Opcodes.BIPUSH, index));
        code.add(load);
        code.add(new InsnNode(store));
    }

    private InsnList cleared(int count) {
        InsnList code = new InsnList();
        code.add(new InsnNode(Opcodes.ICONST_0));
        code.add(new VarInsnNode(Opcodes.ISTORE, state));
        for (int i = 0; i < count; i++) {
            code.add(new InsnNode(Opcodes.ACONST_NULL));
            code.add(new VarInsnNode(Opcodes.ASTORE, objectSlot(i)));
        }
        return code;
    }

    private List<Object> withOurs(List<Object> own) {
        List<Object> locals = new ArrayList<>(own);
        locals.addAll(Collections.nCopies(state - StackEffect.words(own), Opcodes.TOP));
        locals.add(Opcodes.INTEGER);
        locals.addAll(Collections.nCopies(objects, OBJECT));
        locals.addAll(Collections.nCopies(numbers + (needsMark ? 1 : 0), Opcodes.LONG));
        return locals;
    }

    private static FrameNode frame(List<Object> locals, List<Object> stack) {
        return new FrameNode(Opcodes.F_NEW, locals.size(), locals.toArray(), stack.size(), stack.toArray());
    }

    private static MethodInsnNode call(String name, String descriptor) {
        return new MethodInsnNode(Opcodes.INVOKESTATIC, RECORDER, name, descriptor);
    }

    private static int objectsOf(Statement statement) {
        int count = 0;
        for (Capture capture : statement.captures()) {
            count += capture.isObject() ? 1 : 0;
        }
        return count;
    }

    private int objectSlot(int index) {
        return state + 1 + index;
    }

    private int numberSlot(int index) {
        return objectSlot(objects) + 2 * index;
    }

    private int markSlot() {
        return numberSlot(numbers);
    }
}

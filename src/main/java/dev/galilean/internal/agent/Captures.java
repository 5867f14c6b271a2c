package dev.galilean.internal.agent;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Chooses the values that a statement keeps: its variables, fields and calls, and what it compares. */
final class Captures {
    private static final Type OBJECT = Type.getObjectType("java/lang/Object");
    private static final Set<String> COMPARING = Set.of("isEqualTo", "containsExactly", "containsExactlyElementsOf");
    private static final Set<String> KEEPING_THE_SUBJECT =
            Set.of("as", "describedAs", "isNotNull", "isNotEmpty", "hasSize");
    private static final Set<String> MAKING_CONSTANTS = Set.of("of", "valueOf", "asList", "listOf", "setOf", "mapOf");

    private final ClassNode type;
    private final MethodNode method;
    private final AbstractInsnNode[] code;
    private final int first;
    private final int last;
    private final List<Capture> captures = new ArrayList<>();
    // Those of the assertion libraries
    private final List<MethodInsnNode> calls = new ArrayList<>();
    private boolean mayCatch;
    private boolean isSoft;

    Captures(ClassNode type, MethodNode method, AbstractInsnNode[] code, int first, int last) {
        this.type = type;
        this.method = method;
        this.code = code;
        this.first = first;
        this.last = last;
    }

    /** Takes the first and the last index of each loop of the method. */
    Statement statement(MethodInsnNode call, List<int[]> loops) {
        for (int i = first; i <= last; i++) {
            take(i);
        }
        // If there are too many, those that stand last go.
        captures.addAll(0, compared());
        for (LocalVariableNode variable : LoopVariables.around(first, loops, type, method)) {
            Type of = Type.getType(variable.desc);
            if (isWorthKeeping(of)) {
                captures.add(
                        0,
                        new Capture(
                                new VarInsnNode(of.getOpcode(Opcodes.ILOAD), variable.index),
                                Capture.Role.LOOP_VARIABLE,
                                of,
                                variable.name));
            }
        }
        List<Capture> kept = captures.subList(0, Math.min(captures.size(), Statement.MOST_CAPTURES));
        return new Statement(
                code[first],
                code[last],
                call,
                kept,
                mayCatch && !isSoft,
                isSoft && calls.size() > 1 ? calls.subList(1, calls.size()) : List.of());
    }

    private void take(int index) {
        AbstractInsnNode each = code[index];
        int opcode = each.getOpcode();
        if (each instanceof MethodInsnNode call) {
            takeCall(call, index);
        } else if (each instanceof InvokeDynamicInsnNode call) {
            mayCatch |= call.bsmArgs.length > 1 && call.bsmArgs[1] instanceof Handle;
        } else if (each instanceof FieldInsnNode field && (opcode == Opcodes.GETFIELD || opcode == Opcodes.GETSTATIC)) {
            boolean isConstant = opcode == Opcodes.GETSTATIC && Character.isUpperCase(field.name.charAt(0));
            if (!isConstant
                    && (field.name.indexOf('$') < 0 || field.name.startsWith("val$") || field.name.startsWith("$"))) {
                add(each, Type.getType(field.desc), field.name);
            }
        } else if (each instanceof VarInsnNode load && opcode <= Opcodes.ALOAD) {
            LocalVariableNode variable = VariableNames.of(load, type, method);
            // Kotlin keeps a variable that a lambda changes in an object.
            if (variable != null && !variable.name.equals("this") && !variable.desc.startsWith("Lkotlin/jvm/")) {
                add(each, Type.getType(variable.desc), variable.name);
            }
        } else if (opcode == Opcodes.ARRAYLENGTH
                || (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD && opcode != Opcodes.BALOAD)) {
            char kind = opcode == Opcodes.ARRAYLENGTH ? 'I' : "IJFDLBCS".charAt(opcode - Opcodes.IALOAD);
            add(each, kind == 'L' ? OBJECT : Type.getType(String.valueOf(kind)), "");
        }
    }

    private void takeCall(MethodInsnNode call, int index) {
        boolean isOfALibrary = AssertingCalls.isOfALibrary(call.owner);
        mayCatch |= call.name.contains("Throw") || call.name.contains("Fails");
        if (isOfALibrary) {
            calls.add(call);
        }
        Type result = Type.getReturnType(call.desc);
        int next = index + 1 < code.length ? code[index + 1].getOpcode() : -1;
        if (result.getSort() == Type.VOID || next == Opcodes.POP || next == Opcodes.POP2 || isPlumbing(call)) {
            return;
        }
        // MockMvcTester sends its request within assertThat.
        if (call.name.equals("assertThat") && call.desc.contains("/AssertProvider;)")) {
            captures.add(new Capture(call, Capture.Role.EXCHANGE, OBJECT, ""));
        } else if (!isOfALibrary || isExchange(result) || call.name.startsWith("get")) {
            add(call, result, call.name);
        }
    }

    private void add(AbstractInsnNode at, Type of, String name) {
        if (isExchange(of)) {
            for (Capture earlier : captures) {
                if (earlier.type().equals(of)) {
                    return;
                }
            }
            captures.add(new Capture(at, Capture.Role.EXCHANGE, of, name));
        } else if (of.getSort() == Type.OBJECT && AssertingCalls.isSoft(of.getInternalName())) {
            isSoft = true;
            captures.add(new Capture(at, Capture.Role.SOFT_ASSERTIONS, of, name));
        } else if (isWorthKeeping(of)) {
            captures.add(new Capture(at, Capture.Role.VALUE, of, name));
        }
    }

    private static boolean isExchange(Type of) {
        return of.getSort() == Type.OBJECT && AssertingCalls.isExchange(of.getInternalName());
    }

    private static boolean isWorthKeeping(Type of) {
        return of.getSort() != Type.OBJECT || !AssertingCalls.isOfALibrary(of.getInternalName());
    }

    /** What a compiler adds, and what only wraps its arguments. */
    static boolean isPlumbing(MethodInsnNode call) {
        boolean isOfThePlatform = call.owner.startsWith("java/") || call.owner.startsWith("kotlin/");
        return isOfThePlatform
                && (isBoxing(call)
                        || call.owner.startsWith("kotlin/jvm/")
                        || call.name.equals("requireNonNull")
                        || (call.owner.equals("java/lang/StringBuilder") && call.name.equals("append"))
                        || (call.getOpcode() == Opcodes.INVOKESTATIC && MAKING_CONSTANTS.contains(call.name)));
    }

    static boolean isBoxing(MethodInsnNode call) {
        return call.owner.startsWith("java/lang/")
                && (call.name.equals("valueOf")
                        ? call.desc.charAt(2) == ')' && !call.owner.endsWith("String")
                        : call.name.endsWith("Value") && call.desc.length() == 3);
    }

    /** The two values of a comparison, where its failure has only their texts. */
    private List<Capture> compared() {
        int count = calls.size();
        MethodInsnNode closing = count == 0 ? null : calls.get(count - 1);
        if (closing == null) {
            return List.of();
        } else if (closing.owner.startsWith("org/assertj/") || closing.owner.startsWith("org/springframework/")) {
            boolean keepsTheSubject = count > 1
                    && COMPARING.contains(closing.name)
                    && takesObjects(closing, 1)
                    && takesObjects(calls.get(0), 1);
            for (int i = 1; i < count - 1; i++) {
                keepsTheSubject &= KEEPING_THE_SUBJECT.contains(calls.get(i).name);
            }
            return keepsTheSubject ? pair(closing, calls.get(0)) : List.of();
        } else if (closing.name.equals("assertThat")
                && closing.desc.endsWith("Ljava/lang/Object;Lorg/hamcrest/Matcher;)V")) {
            MethodInsnNode matcher = calls.get(0);
            boolean isEquality = (matcher.name.equals("is") || matcher.name.equals("equalTo"))
                    && matcher.desc.startsWith("(Ljava/lang/Object;)");
            return isEquality && (count == 2 || (count == 3 && calls.get(1).name.equals("is")))
                    ? pair(matcher, closing)
                    : List.of();
        }
        // Jupiter's assertEquals hands its values over by itself, and its others may take a message last.
        boolean isEquality = closing.owner.startsWith("org/junit/jupiter/")
                ? (closing.name.equals("assertArrayEquals") || closing.name.equals("assertIterableEquals"))
                        && takesObjects(closing, 2)
                : closing.owner.contains("junit/")
                        && closing.name.endsWith("Equals")
                        && !closing.name.contains("Not")
                        && (takesObjects(closing, 2) || takesObjects(closing, 3));
        return isEquality ? pair(closing, closing) : List.of();
    }

    private static boolean takesObjects(MethodInsnNode call, int count) {
        Type[] parameters = Type.getArgumentTypes(call.desc);
        boolean takesThem = parameters.length == count;
        for (Type each : parameters) {
            takesThem &= each.getSort() >= Type.ARRAY;
        }
        return takesThem;
    }

    private static List<Capture> pair(MethodInsnNode takingExpected, MethodInsnNode takingActual) {
        return List.of(
                new Capture(takingExpected, Capture.Role.EXPECTED, OBJECT, ""),
                new Capture(takingActual, Capture.Role.ACTUAL, OBJECT, ""));
    }
}

package dev.galilean.internal.agent;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;

/** Works out how the source has written what an instruction yields. It follows each value from the instruction that has made it. */
final class Expressions extends BasicInterpreter {
    private static final String UNKNOWN = "...";
    private static final int DEEPEST = 8;
    private static final int TIGHTEST = 2;
    private static final String[] OPERATORS = {" + ", " - ", " * ", " / ", " % "};

    /** A value on the stack. It has no maker if several instructions may have made it. */
    private static final class Made extends BasicValue {
        final @Nullable AbstractInsnNode maker;

        Made(Type type, @Nullable AbstractInsnNode maker) {
            super(type);
            this.maker = maker;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Made made && made.maker == maker && super.equals(other);
        }

        @Override
        public int hashCode() {
            return Objects.hashCode(maker);
        }
    }

    private final ClassNode type;
    private final MethodNode method;
    private final Map<AbstractInsnNode, List<? extends BasicValue>> operands = new HashMap<>();
    // For an array that holds a call's last arguments, by the instruction that stores each
    private final Map<AbstractInsnNode, Map<AbstractInsnNode, BasicValue>> items = new HashMap<>();

    Expressions(ClassNode type, MethodNode method) throws AnalyzerException {
        super(Opcodes.ASM9);
        this.type = type;
        this.method = method;
        new Analyzer<>(this).analyze(type.name, method);
    }

    /** Whether it is a literal, or what the JDK's own values make of literals alone, as {@code Duration.ofMillis(5)} is. */
    boolean isConstant(AbstractInsnNode at) {
        List<? extends BasicValue> parts = operands.getOrDefault(at, List.of());
        return at instanceof MethodInsnNode call
                ? call.owner.matches("java/(?:time/.*|math/.*|lang/(?:String|Math)|util/UUID)")
                        && !parts.isEmpty()
                        && parts.stream()
                                .allMatch(part ->
                                        part instanceof Made made && made.maker != null && isConstant(made.maker))
                : at.getOpcode() <= Opcodes.LDC;
    }

    /** For a value that an argument stands for, its text; for any other capture, that of its instruction. */
    String of(Capture capture) {
        if (capture.isArgument()) {
            List<? extends BasicValue> arguments = operands.getOrDefault(capture.at(), List.of());
            return arguments.isEmpty()
                    ? UNKNOWN
                    : of(arguments.get(arguments.size() - (capture.isLastButOneArgument() ? 2 : 1)), 0);
        }
        return capture.role() == Capture.Role.LOOP_VARIABLE ? plain(capture.name()) : of(capture.at(), 0);
    }

    @Override
    public @Nullable BasicValue newOperation(AbstractInsnNode at) throws AnalyzerException {
        return made(super.newOperation(at), at, List.of());
    }

    @Override
    public @Nullable BasicValue copyOperation(AbstractInsnNode at, BasicValue value) {
        // Only a variable that the compiler has added stands for what was stored in it.
        return at instanceof VarInsnNode load
                        && at.getOpcode() <= Opcodes.ALOAD
                        && (!(value instanceof Made)
                                || method.localVariables.isEmpty()
                                || VariableNames.of(load, type, method) != null)
                ? made(value, at, List.of())
                : value;
    }

    @Override
    public @Nullable BasicValue unaryOperation(AbstractInsnNode at, BasicValue value) throws AnalyzerException {
        return made(super.unaryOperation(at, value), at, List.of(value));
    }

    @Override
    public @Nullable BasicValue binaryOperation(AbstractInsnNode at, BasicValue left, BasicValue right)
            throws AnalyzerException {
        return made(super.binaryOperation(at, left, right), at, List.of(left, right));
    }

    @Override
    public @Nullable BasicValue ternaryOperation(
            AbstractInsnNode at, BasicValue array, BasicValue index, BasicValue item) {
        if (array instanceof Made made && made.maker != null) {
            items.computeIfAbsent(made.maker, unused -> new LinkedHashMap<>()).put(at, item);
        }
        return null;
    }

    @Override
    public @Nullable BasicValue naryOperation(AbstractInsnNode at, List<? extends BasicValue> values)
            throws AnalyzerException {
        if (at instanceof MethodInsnNode call
                && call.name.equals("<init>")
                && values.get(0) instanceof Made made
                && made.maker != null) {
            operands.put(made.maker, values.subList(1, values.size()));
        }
        return made(super.naryOperation(at, values), at, values);
    }

    @Override
    public BasicValue merge(BasicValue one, BasicValue other) {
        if (one.getType() == null || other.getType() == null || !one.getType().equals(other.getType())) {
            return BasicValue.UNINITIALIZED_VALUE;
        }
        return one instanceof Made made && other instanceof Made next && made.maker == next.maker
                ? one
                : new Made(one.getType(), null);
    }

    private @Nullable BasicValue made(
            @Nullable BasicValue value, AbstractInsnNode at, List<? extends BasicValue> from) {
        if (at.getOpcode() != Opcodes.NEW) {
            operands.put(at, from);
        }
        return value == null || value.getType() == null ? value : new Made(value.getType(), at);
    }

    private String of(BasicValue value, int depth) {
        return value instanceof Made made && made.maker != null && depth < DEEPEST
                ? of(made.maker, depth + 1)
                : UNKNOWN;
    }

    private String of(AbstractInsnNode at, int depth) {
        List<String> parts = new ArrayList<>();
        for (BasicValue each : operands.getOrDefault(at, List.of())) {
            String part = of(each, depth);
            parts.add(rankOf(each) < rankAsOperand(at, parts.size()) ? "(" + part + ")" : part);
        }
        int opcode = at.getOpcode();
        if (onlyConverts(at)) {
            return parts.get(0);
        } else if (at instanceof VarInsnNode load) {
            LocalVariableNode variable = VariableNames.of(load, type, method);
            return variable != null
                    ? plain(variable.name)
                    : load.var == 0 && (method.access & Opcodes.ACC_STATIC) == 0 ? "this" : UNKNOWN;
        } else if (at instanceof FieldInsnNode field) {
            return field.owner.startsWith("kotlin/jvm/") && !parts.isEmpty()
                    ? parts.get(0)
                    : field.name.startsWith("this$")
                            ? "this"
                            : member(parts.isEmpty() ? typeOf(field.owner) : parts.get(0), plain(field.name));
        } else if (at instanceof MethodInsnNode call) {
            return call(call, parts);
        } else if (at instanceof InvokeDynamicInsnNode call) {
            return isConcatenation(call) ? joined(String.valueOf(call.bsmArgs[0]), parts) : UNKNOWN;
        } else if (opcode == Opcodes.NEW) {
            return "new " + simpleName(((TypeInsnNode) at).desc) + "(" + String.join(", ", parts) + ")";
        } else if (opcode == Opcodes.NEWARRAY || opcode == Opcodes.ANEWARRAY) {
            return items.getOrDefault(at, Map.of()).values().stream()
                    .map(item -> of(item, depth))
                    .collect(joining(", "));
        } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
            return parts.get(0) + "[" + parts.get(1) + "]";
        } else if (opcode >= Opcodes.IADD && opcode <= Opcodes.DREM) {
            return String.join(OPERATORS[(opcode - Opcodes.IADD) / 4], parts);
        }
        return opcode == Opcodes.ARRAYLENGTH ? parts.get(0) + ".length" : constant(at);
    }

    /** A cast, boxing or a compiler's check for null. */
    private static boolean onlyConverts(AbstractInsnNode at) {
        return at instanceof MethodInsnNode call
                ? Captures.isBoxing(call) || call.name.equals("requireNonNull")
                : at.getOpcode() == Opcodes.CHECKCAST
                        || (at.getOpcode() >= Opcodes.I2L && at.getOpcode() <= Opcodes.I2S);
    }

    private int rankOf(BasicValue value) {
        AbstractInsnNode at = value instanceof Made made ? made.maker : null;
        return at == null
                ? TIGHTEST
                : onlyConverts(at) ? rankOf(requireNonNull(operands.get(at)).get(0)) : rankOf(at);
    }

    /** How tightly it binds: 0 for a sum, 1 for a product. */
    private static int rankOf(AbstractInsnNode at) {
        int opcode = at.getOpcode();
        return isConcatenation(at)
                ? 0
                : opcode < Opcodes.IADD || opcode > Opcodes.DREM ? TIGHTEST : opcode < Opcodes.IMUL ? 0 : 1;
    }

    /** An operand of a lower rank needs parentheses. */
    private static int rankAsOperand(AbstractInsnNode at, int index) {
        if (rankOf(at) < TIGHTEST) {
            return rankOf(at) + (isConcatenation(at) ? 1 : index);
        }
        return at instanceof MethodInsnNode && at.getOpcode() != Opcodes.INVOKESTATIC && index == 0 && !onlyConverts(at)
                ? TIGHTEST
                : 0;
    }

    private static boolean isConcatenation(AbstractInsnNode at) {
        return at instanceof InvokeDynamicInsnNode call && call.name.equals("makeConcatWithConstants");
    }

    private String call(MethodInsnNode call, List<String> parts) {
        boolean isStatic = call.getOpcode() == Opcodes.INVOKESTATIC;
        List<String> arguments = new ArrayList<>(parts.subList(isStatic ? 0 : 1, parts.size()));
        Type[] types = Type.getArgumentTypes(call.desc);
        for (int i = 0; i < types.length; i++) {
            if (arguments.get(i).matches("\\d{1,5}") && types[i].getSort() <= Type.CHAR) {
                int number = Integer.parseInt(arguments.get(i));
                arguments.set(
                        i, types[i].getSort() == Type.CHAR ? "'" + (char) number + "'" : String.valueOf(number != 0));
            }
        }
        // Kotlin fills in default arguments by a mask and a marker.
        if (call.name.endsWith("$default")) {
            arguments = arguments.size() > 2 ? List.of(arguments.get(0), UNKNOWN) : List.of(UNKNOWN);
        }
        if (!isStatic
                && arguments.isEmpty()
                && String.valueOf(type.sourceFile).endsWith(".kt")
                && call.name.matches("get[A-Z].*|length|size")) {
            String property = plain(call.name).replaceFirst("^get", "");
            return member(parts.get(0), Character.toLowerCase(property.charAt(0)) + property.substring(1));
        }
        arguments = arguments.stream().filter(each -> !each.isEmpty()).toList();
        return member(isStatic ? typeOf(call.owner) : parts.get(0), plain(call.name)) + "("
                + String.join(", ", arguments) + ")";
    }

    private static String constant(AbstractInsnNode at) {
        int opcode = at.getOpcode();
        if (at instanceof LdcInsnNode constant) {
            return constant.cst instanceof Type literal
                    ? simpleName(literal.getClassName().replace('.', '/')) + ".class"
                    : constant.cst instanceof String text ? '"' + text + '"' : String.valueOf(constant.cst);
        } else if (at instanceof IntInsnNode number) {
            return String.valueOf(number.operand);
        }
        return opcode <= Opcodes.DCONST_1
                ? "null -1 0 1 2 3 4 5 0 1 0.0 1.0 2.0 0.0 1.0".split(" ", -1)[opcode - Opcodes.ACONST_NULL]
                : UNKNOWN;
    }

    /** The recipe has the character 1 for each part. */
    private static String joined(String recipe, List<String> parts) {
        List<String> all = new ArrayList<>();
        String[] texts = recipe.split("\1", -1);
        for (int i = 0; i < texts.length; i++) {
            all.addAll(texts[i].isEmpty() ? List.of() : List.of('"' + texts[i] + '"'));
            all.addAll(parts.subList(Math.min(i, parts.size()), Math.min(i + 1, parts.size())));
        }
        return String.join(" + ", all);
    }

    private static String member(String of, String name) {
        return of.equals("this") ? name : of.equals(UNKNOWN) ? UNKNOWN + name : of + "." + name;
    }

    /** The members of the class itself, of those around it and of a Kotlin file need no name before theirs. */
    private String typeOf(String owner) {
        return type.name.equals(owner) || type.name.startsWith(owner + "$") || owner.endsWith("Kt")
                ? "this"
                : simpleName(owner);
    }

    private static String simpleName(String type) {
        return type.substring(Math.max(type.lastIndexOf('/'), type.lastIndexOf('$')) + 1);
    }

    /** Without what compilers put before and after a name. */
    private static String plain(String name) {
        return name.replaceFirst("^(?:val)?\\$", "").replaceFirst("(?<=.)[$\\\\].*", "");
    }
}

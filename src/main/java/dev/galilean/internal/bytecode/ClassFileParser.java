package dev.galilean.internal.bytecode;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Turns what ASM reads into a {@link ClassFile}. A broken file makes it throw an unchecked exception. */
final class ClassFileParser {
    private static final int VERSION = 6;
    private static final int TEXT = 1;
    // Kotlin declares such a variable where it inlines a function, and lists the file's own lines first in its map.
    private static final Pattern INLINED = Pattern.compile("\\$i\\$f\\$([^\\\\]+).*");
    private static final Pattern OWN_LINES = Pattern.compile("\\*L\n1#1,(\\d{1,9}):1\n");

    private ClassFileParser() {}

    static ClassFile classFile(byte[] bytes) {
        ClassNode type = new ClassNode();
        reader(bytes).accept(type, ClassReader.SKIP_FRAMES);
        Matcher own = OWN_LINES.matcher(Objects.toString(type.sourceDebug, ""));
        return new ClassFile(
                type.name.replace('/', '.'),
                type.sourceFile,
                own.find() ? Integer.parseInt(own.group(1)) : Integer.MAX_VALUE,
                type.methods.stream().map(ClassFileParser::method).toList());
    }

    /** The names and the literals of a class alike. */
    static List<String> texts(byte[] bytes) throws IOException {
        ClassReader reader = reader(bytes);
        List<String> texts = new ArrayList<>();
        for (int i = 1; i < reader.getItemCount(); i++) {
            int at = reader.getItem(i);
            if (at > 0 && bytes[at - 1] == TEXT) {
                texts.add(new DataInputStream(new ByteArrayInputStream(bytes, at, bytes.length - at)).readUTF());
            }
        }
        return texts;
    }

    /** ASM refuses a version that is newer than itself, though the parts that we read hardly ever change. */
    private static ClassReader reader(byte[] bytes) {
        byte[] known = bytes.clone();
        ByteBuffer.wrap(known).putShort(VERSION, (short) Opcodes.V17);
        return new ClassReader(known);
    }

    private static MethodCode method(MethodNode method) {
        Map<LabelNode, Integer> offsets = new HashMap<>();
        int count = 0;
        for (AbstractInsnNode each : method.instructions) {
            if (each instanceof LabelNode label) {
                offsets.put(label, count);
            }
            count += each.getOpcode() < 0 ? 0 : 1;
        }
        ToIntFunction<LabelNode> offset = label -> requireNonNull(offsets.get(label));
        List<Instruction> instructions = new ArrayList<>(count);
        int line = 0;
        for (AbstractInsnNode each : method.instructions) {
            line = each instanceof LineNumberNode number ? number.line : line;
            if (each.getOpcode() >= 0) {
                boolean loadsThis =
                        each instanceof VarInsnNode load && load.getOpcode() == Opcodes.ALOAD && load.var == 0;
                instructions.add(new Instruction(
                        instructions.size(),
                        loadsThis ? Instruction.LOAD_THIS : each.getOpcode(),
                        line,
                        target(each),
                        each instanceof JumpInsnNode jump ? offset.applyAsInt(jump.label) : -1));
            }
        }
        List<MethodCode.Inlined> inlined = new ArrayList<>();
        SortedMap<Integer, String> parameters = new TreeMap<>();
        for (LocalVariableNode variable :
                Objects.requireNonNullElse(method.localVariables, List.<LocalVariableNode>of())) {
            int start = offset.applyAsInt(variable.start);
            Matcher name = INLINED.matcher(variable.name);
            if (name.matches()) {
                inlined.add(new MethodCode.Inlined(name.group(1), start, offset.applyAsInt(variable.end)));
            }
            if (start == 0) {
                parameters.put(variable.index, variable.name);
            }
        }
        return new MethodCode(
                method.access,
                requireNonNull(method.name),
                requireNonNull(method.desc),
                instructions,
                method.tryCatchBlocks.stream()
                        .filter(block -> block.type == null)
                        .map(block -> new MethodCode.Finally(
                                offset.applyAsInt(block.start),
                                offset.applyAsInt(block.end),
                                offset.applyAsInt(block.handler)))
                        .toList(),
                inlined,
                List.copyOf(parameters.values()));
    }

    private static @Nullable Reference target(AbstractInsnNode each) {
        if (each instanceof MethodInsnNode call) {
            return reference(call.owner, call.name, call.desc);
        } else if (each instanceof FieldInsnNode field) {
            return reference(field.owner, field.name, field.desc);
        } else if (each instanceof InvokeDynamicInsnNode dynamic
                && dynamic.bsmArgs.length > 1
                && dynamic.bsmArgs[1] instanceof Handle lambda) {
            return reference(lambda.getOwner(), lambda.getName(), lambda.getDesc());
        }
        return each.getOpcode() == Opcodes.NEW ? reference(((TypeInsnNode) each).desc, "", "") : null;
    }

    private static Reference reference(String owner, String name, String descriptor) {
        return new Reference(owner.replace('/', '.'), requireNonNull(name), requireNonNull(descriptor));
    }
}

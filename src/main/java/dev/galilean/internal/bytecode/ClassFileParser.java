package dev.galilean.internal.bytecode;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Follows chapter 4 of the JVM's specification. In a broken file, some read goes out of bounds and throws. */
final class ClassFileParser {
    private static final int TABLE_SWITCH = 170;
    private static final int LOOKUP_SWITCH = 171;
    private static final int WIDE = 196;
    private static final int INCREMENT = 132;
    // Kotlin declares such a variable where it inlines a function, and lists the file's own lines first in its map.
    private static final Pattern INLINED = Pattern.compile("\\$i\\$f\\$([^\\\\]+).*");
    private static final Pattern OWN_LINES = Pattern.compile("\\*L\n1#1,(\\d{1,9}):1\n");

    private record Member(
            int flags,
            String name,
            String descriptor,
            @Nullable ByteBuffer code) {}

    private final ByteBuffer file;
    private final ConstantPool pool;
    // For each bootstrap method, the method that its lambda runs, if it makes one.
    private final List<@Nullable Reference> lambdas = new ArrayList<>();

    ClassFileParser(ByteBuffer file) throws IOException {
        this.file = file;
        if (file.getInt() != 0xCAFEBABE) {
            throw new IOException("It is no class file");
        }
        take(file, 4);
        this.pool = new ConstantPool(file);
    }

    ClassFile classFile() {
        take(file, 2);
        String name = pool.className(file.getChar());
        take(file, 2);
        take(file, 2 * file.getChar());
        members();
        List<Member> methods = members();
        String sourceFile = attributes(file.duplicate(), "SourceFile").stream()
                .map(source -> pool.text(source.getChar()))
                .findFirst()
                .orElse(null);
        int lastLine = attributes(file.duplicate(), "SourceDebugExtension").stream()
                .flatMap(map -> OWN_LINES.matcher(UTF_8.decode(map)).results())
                .map(own -> Integer.parseInt(own.group(1)))
                .findFirst()
                .orElse(Integer.MAX_VALUE);
        for (ByteBuffer bootstraps : attributes(file, "BootstrapMethods")) {
            for (int count = bootstraps.getChar(); count > 0; count--) {
                take(bootstraps, 2);
                ByteBuffer arguments = take(bootstraps, 2 * bootstraps.getChar());
                lambdas.add(arguments.remaining() < 4 ? null : pool.handled(arguments.getChar(2)));
            }
        }
        return new ClassFile(
                name, sourceFile, lastLine, methods.stream().map(this::method).toList());
    }

    private List<Member> members() {
        List<Member> members = new ArrayList<>();
        for (int count = file.getChar(); count > 0; count--) {
            members.add(new Member(
                    file.getChar(),
                    pool.text(file.getChar()),
                    pool.text(file.getChar()),
                    attributes(file, "Code").stream().findFirst().orElse(null)));
        }
        return members;
    }

    /** Reads past a table of attributes, and returns those with the name. */
    private List<ByteBuffer> attributes(ByteBuffer in, String name) {
        List<ByteBuffer> found = new ArrayList<>();
        for (int count = in.getChar(); count > 0; count--) {
            boolean wanted = pool.text(in.getChar()).equals(name);
            ByteBuffer content = take(in, in.getInt());
            if (wanted) {
                found.add(content);
            }
        }
        return found;
    }

    private MethodCode method(Member member) {
        List<Instruction> instructions = new ArrayList<>();
        List<MethodCode.Finally> finallyBlocks = new ArrayList<>();
        List<MethodCode.Inlined> inlined = new ArrayList<>();
        SortedMap<Integer, String> parameters = new TreeMap<>();
        ByteBuffer in = member.code();
        if (in != null) {
            take(in, 4);
            ByteBuffer code = take(in, in.getInt());
            for (int count = in.getChar(); count > 0; count--) {
                MethodCode.Finally block = new MethodCode.Finally(in.getChar(), in.getChar(), in.getChar());
                if (in.getChar() == 0) {
                    finallyBlocks.add(block);
                }
            }
            attributes(in.duplicate(), "LocalVariableTable")
                    .forEach(table -> readVariables(table, inlined, parameters));
            NavigableMap<Integer, Integer> lines = new TreeMap<>(Map.of(0, 0));
            for (ByteBuffer table : attributes(in, "LineNumberTable")) {
                for (int count = table.getChar(); count > 0; count--) {
                    lines.put((int) table.getChar(), (int) table.getChar());
                }
            }
            while (code.hasRemaining()) {
                instructions.add(
                        instruction(code, lines.floorEntry(code.position()).getValue()));
            }
        }
        return new MethodCode(
                member.flags(),
                member.name(),
                member.descriptor(),
                instructions,
                finallyBlocks,
                inlined,
                List.copyOf(parameters.values()));
    }

    private void readVariables(
            ByteBuffer variables, List<MethodCode.Inlined> inlined, Map<Integer, String> parameters) {
        for (int count = variables.getChar(); count > 0; count--) {
            int start = variables.getChar();
            int end = start + variables.getChar();
            String variable = pool.text(variables.getChar());
            take(variables, 2);
            int slot = variables.getChar();
            if (start == 0) {
                parameters.put(slot, variable);
            }
            Matcher name = INLINED.matcher(variable);
            if (name.matches()) {
                inlined.add(new MethodCode.Inlined(name.group(1), start, end));
            }
        }
    }

    private Instruction instruction(ByteBuffer code, int line) {
        int offset = code.position();
        int opcode = Byte.toUnsignedInt(code.get());
        ByteBuffer operands = take(code, operandBytes(opcode, code));
        Reference target = null;
        if (opcode == Instruction.INVOKE_DYNAMIC) {
            target = lambdas.get(pool.first(operands.getChar()));
        } else if (opcode >= Instruction.GET_STATIC && opcode <= Instruction.NEW) {
            target = pool.reference(operands.getChar());
        }
        boolean jumps = (opcode >= 153 && opcode <= Instruction.GOTO) || opcode == 198 || opcode == 199;
        return new Instruction(offset, opcode, line, target, jumps ? offset + operands.getShort() : -1);
    }

    private static int operandBytes(int opcode, ByteBuffer code) {
        int padding = -code.position() & 3;
        int table = code.position() + padding + 4;
        return switch (opcode) {
            case 16, 18, 21, 22, 23, 24, 25, 54, 55, 56, 57, 58, 169, 188 -> 1;
            case 17, 19, 20, INCREMENT, 178, 179, 180, 181, 182, 183, 184, 187, 189, 192, 193, 198, 199 -> 2;
            case 197 -> 3;
            case 185, 186, 200, 201 -> 4;
            case WIDE -> code.get(code.position()) == (byte) INCREMENT ? 5 : 3;
            case TABLE_SWITCH -> padding + 12 + 4 * (code.getInt(table + 4) - code.getInt(table) + 1);
            case LOOKUP_SWITCH -> padding + 8 + 8 * code.getInt(table);
            // Jumps have two. A length below zero refuses an instruction that is not known.
            default -> opcode > 201 ? -1 : opcode >= 153 && opcode <= 168 ? 2 : 0;
        };
    }

    private static ByteBuffer take(ByteBuffer in, int bytes) {
        ByteBuffer taken = in.slice(in.position(), bytes);
        in.position(in.position() + bytes);
        return taken;
    }
}

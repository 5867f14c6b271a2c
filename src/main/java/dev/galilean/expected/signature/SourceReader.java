package dev.galilean.expected.signature;

import dev.galilean.internal.bytecode.ClassFile;
import dev.galilean.internal.bytecode.Instruction;
import dev.galilean.internal.bytecode.MethodCode;
import dev.galilean.internal.bytecode.Reference;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a {@link SourceMethod} from class files. */
final class SourceReader {
    private static final int MOST_BODIES = 500;
    private static final Pattern ADDED_BY_COMPILERS = Pattern.compile(
            "java\\.lang\\.(?:Boolean|Byte|Character|Short|Integer|Long|Float|Double|Number)\\.(?:valueOf\\(.\\)|\\w+Value\\(\\)).*"
                    + "|java\\.lang\\.String\\.valueOf\\(L.*|kotlin\\.jvm\\.internal\\..*|.*\\.(?:access)?\\$.*");

    /** The statement that is being read, and the lines that it has been through. */
    private record Statement(int id, int fromLine, int toLine) {
        Statement through(int line) {
            return new Statement(id, Math.min(fromLine, line), Math.max(toLine, line));
        }
    }

    private final Class<?> type;
    private final SourceMethod method;
    private final Set<Object> visited = new HashSet<>();
    private int statements;

    private SourceReader(Class<?> type, SourceMethod method) {
        this.type = type;
        this.method = method;
    }

    /** None if the class file cannot be read. */
    static List<SourceMethod> methodsOf(Class<?> type) {
        List<SourceMethod> methods = new ArrayList<>();
        ClassFile.of(type).ifPresent(file -> {
            for (MethodCode code : file.methods()) {
                if (!code.isSynthetic() && !isLambda(code.name())) {
                    SourceMethod method = new SourceMethod(
                            code.name().replace("<init>", "new").replace("<clinit>", "static"));
                    new SourceReader(type, method).add(file, code);
                    methods.add(method);
                }
            }
        });
        return methods;
    }

    private void add(ClassFile file, MethodCode code) {
        String body = file.name() + "#" + code.name();
        BitSet lines = method.linesByBody.computeIfAbsent(body, unused -> new BitSet());
        CompiledCode compiled = new CompiledCode(code);
        // By the offset at which their code ends, so that the first which has not ended is the innermost.
        NavigableMap<Integer, SourceMethod.Call> inlineCalls = new TreeMap<>();
        Statement statement = nextStatement();
        for (int i : compiled.inOrder()) {
            Instruction each = code.instructions().get(i);
            lines.set(each.line());
            Optional.ofNullable(each.target())
                    .filter(target -> target.descriptor().startsWith("("))
                    .ifPresent(method.uses::add);
            if (each.line() > file.lastLine()) {
                Optional.ofNullable(inlineCalls.higherEntry(each.offset()))
                        .ifPresent(call -> method.inlined.put(body + ":" + each.line(), call.getValue()));
                continue;
            }
            statement = statement.through(each.line());
            if (!compiled.isWritten(i)) {
                continue;
            }
            String call = nameOf(each);
            if (call != null) {
                addCall(call, each, body, statement);
            } else if (each.target() != null && visited.size() < MOST_BODIES) {
                addInner(file, each.target());
            }
            for (MethodCode.Inlined inlined : code.inlined()) {
                if (i + 1 < code.instructions().size()
                        && code.instructions().get(i + 1).offset() == inlined.start()) {
                    inlineCalls.put(inlined.end(), addCall(inlined.function(), each, body, statement));
                }
            }
            statement = compiled.endsStatement(i) ? nextStatement() : statement;
        }
    }

    private Statement nextStatement() {
        return new Statement(statements++, Integer.MAX_VALUE, 0);
    }

    private SourceMethod.Call addCall(String name, Instruction at, String body, Statement statement) {
        SourceMethod.Call call = new SourceMethod.Call(
                name,
                at.target() == null ? "" : at.target().descriptor(),
                method.counts.merge(name, 1, Integer::sum),
                body,
                at.line(),
                statement.fromLine(),
                statement.toLine(),
                statement.id());
        method.calls.add(call);
        return call;
    }

    private static @Nullable String nameOf(Instruction each) {
        Reference target = each.target();
        if (target == null || !each.isCall()) {
            return each.opcode() == Instruction.THROW ? "throw" : null;
        }
        return ADDED_BY_COMPILERS
                        .matcher(target.owner() + "." + target.name() + target.descriptor())
                        .matches()
                ? null
                : SourceMethod.callName(target.owner(), target.name());
    }

    /** A lambda, or an anonymous class, which is what Kotlin makes of some lambdas. */
    private void addInner(ClassFile file, Reference target) {
        if (target.owner().equals(file.name()) && isLambda(target.name()) && visited.add(target)) {
            file.methods().stream()
                    .filter(code -> code.name().equals(target.name()))
                    .forEach(code -> add(file, code));
        } else if (target.owner().startsWith(file.name() + "$")
                && SourceMethod.isAnonymous(target.owner())
                && !target.owner().contains("$$inlined$")
                && visited.add(target.owner())) {
            ClassFile.beside(type, target.owner())
                    .ifPresent(inner -> inner.methods().stream()
                            .filter(code -> !code.isSynthetic()
                                    && !isLambda(code.name())
                                    && !code.name().startsWith("<"))
                            .forEach(code -> add(inner, code)));
        }
    }

    private static boolean isLambda(String method) {
        return method.startsWith("lambda$") || method.contains("$lambda");
    }
}

package dev.galilean.expected.message;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.bytecode.ClassFile;
import dev.galilean.internal.bytecode.Instruction;
import dev.galilean.internal.bytecode.MethodCode;
import dev.galilean.internal.bytecode.Reference;
import dev.galilean.internal.reflect.ClassCache;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A method as its source has it: with the calls in its lambdas and anonymous classes where they stand, and without
 * those that a compiler adds or copies. So neither the layout of the source nor the compiler changes their numbers.
 */
final class SourceMethod {
    private static final ClassCache<Map<String, List<SourceMethod>>> BY_BODY = new ClassCache<>(SourceMethod::read);
    private static final int MOST_BODIES = 500;
    private static final Pattern ANONYMOUS = Pattern.compile(".*\\$\\d+");
    private static final Pattern ADDED_BY_COMPILERS = Pattern.compile(
            "java\\.lang\\.(?:Boolean|Byte|Character|Short|Integer|Long|Float|Double|Number)\\.(?:valueOf\\(.\\)|\\w+Value\\(\\)).*"
                    + "|java\\.lang\\.String\\.valueOf\\(L.*|kotlin\\.jvm\\.internal\\..*|.*\\.(?:access)?\\$.*");

    /**
     * One call.
     *
     * @param body the class and the method that have its instruction, as {@link #bodyOf} names them
     * @param fromLine with {@code toLine}, the lines that its statement has been through when it gets to this call
     */
    record Call(String name, int ordinal, String body, int line, int fromLine, int toLine) {}

    final String name;
    final List<Call> calls = new ArrayList<>();
    private final Map<String, BitSet> linesByBody = new HashMap<>();

    private SourceMethod(String name) {
        this.name = name;
    }

    /** The method of this class to which a frame belongs; null if there is none, or no way to tell. */
    static @Nullable SourceMethod of(Class<?> type, StackTraceElement frame) {
        String body = bodyOf(frame);
        for (SourceMethod method : BY_BODY.get(type).getOrDefault(body, List.of())) {
            if (frame.getLineNumber() > 0
                    && requireNonNull(method.linesByBody.get(body)).get(frame.getLineNumber())) {
                return method;
            }
        }
        return null;
    }

    static String bodyOf(StackTraceElement frame) {
        return frame.getClassName() + "#" + frame.getMethodName();
    }

    /** What a call of this method is called. That of a constructor has the simple name of its class. */
    static String callName(String owner, String method) {
        if (method.equals("<init>")) {
            return isAnonymous(owner) ? "new" : owner.replaceFirst(".*[.$]\\d*(?=.)", "");
        }
        // Kotlin goes through such a method to fill in default arguments.
        return method.endsWith("$default") ? method.substring(0, method.lastIndexOf('$')) : method;
    }

    static boolean isAnonymous(String className) {
        return Character.isDigit(className.charAt(className.length() - 1))
                && ANONYMOUS.matcher(className).matches();
    }

    private static Map<String, List<SourceMethod>> read(Class<?> type) {
        Map<String, List<SourceMethod>> byBody = new HashMap<>();
        ClassFile file = ClassFile.of(type).orElse(new ClassFile(type.getName(), null, List.of()));
        for (MethodCode code : file.methods()) {
            if (!code.isSynthetic() && !isLambda(code.name())) {
                SourceMethod method =
                        new SourceMethod(code.name().replace("<init>", "new").replace("<clinit>", "static"));
                method.new Reader(type).add(file, code);
                method.linesByBody
                        .keySet()
                        .forEach(body -> byBody.computeIfAbsent(body, unused -> new ArrayList<>())
                                .add(method));
            }
        }
        return byBody;
    }

    private static boolean isLambda(String method) {
        return method.startsWith("lambda$") || method.contains("$lambda");
    }

    private final class Reader {
        private final Class<?> type;
        private final Set<Object> visited = new HashSet<>();
        private final Map<String, Integer> counts = new HashMap<>();

        Reader(Class<?> type) {
            this.type = type;
        }

        void add(ClassFile file, MethodCode code) {
            String body = file.name() + "#" + code.name();
            BitSet lines = linesByBody.computeIfAbsent(body, unused -> new BitSet());
            CompiledCode compiled = new CompiledCode(code);
            int from = Integer.MAX_VALUE;
            int to = 0;
            for (int i = 0; i < code.instructions().size(); i++) {
                Instruction each = code.instructions().get(i);
                lines.set(each.line());
                from = Math.min(from, each.line());
                to = Math.max(to, each.line());
                if (!compiled.isWritten(i)) {
                    continue;
                }
                String call = nameOf(each);
                if (call != null) {
                    calls.add(new Call(call, counts.merge(call, 1, Integer::sum), body, each.line(), from, to));
                } else if (each.target() != null && visited.size() < MOST_BODIES) {
                    addInner(file, each.target());
                }
                if (each.endsStatement()) {
                    from = Integer.MAX_VALUE;
                    to = 0;
                }
            }
        }

        private @Nullable String nameOf(Instruction each) {
            Reference target = each.target();
            if (target == null || !each.isCall()) {
                return each.opcode() == Instruction.THROW ? "throw" : null;
            }
            return ADDED_BY_COMPILERS
                            .matcher(target.owner() + "." + target.name() + target.descriptor())
                            .matches()
                    ? null
                    : callName(target.owner(), target.name());
        }

        /** A lambda, or an anonymous class, which is what Kotlin makes of some lambdas. */
        private void addInner(ClassFile file, Reference target) {
            if (target.owner().equals(file.name()) && isLambda(target.name()) && visited.add(target)) {
                file.methods().stream()
                        .filter(code -> code.name().equals(target.name()))
                        .forEach(code -> add(file, code));
            } else if (target.owner().startsWith(file.name() + "$")
                    && isAnonymous(target.owner())
                    && visited.add(target.owner())) {
                ClassFile.beside(type, target.owner())
                        .ifPresent(inner -> inner.methods().stream()
                                .filter(code -> !code.isSynthetic()
                                        && !isLambda(code.name())
                                        && !code.name().startsWith("<"))
                                .forEach(code -> add(inner, code)));
            }
        }
    }
}

package dev.galilean.internal.agent;

import dev.galilean.internal.failure.Throwables;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** A statement that a failure has come out of, with the values that it had computed by then. */
public final class FailedStatement {
    // Many failures in a row are mostly of one class.
    private static volatile @Nullable Parsed latest;

    private record Parsed(int id, ClassNode type, AssertingCalls calls) {}

    /** Its name is that of its variable, field or method, and empty if it has none. */
    public record Value(
            String expression, String name, @Nullable Object value) {}

    private final ClassNode type;
    private final MethodNode method;
    private final Statement statement;
    private final Map<Capture, Optional<Object>> values = new LinkedHashMap<>();
    private @Nullable Expressions expressions;

    private FailedStatement(Parsed parsed, Variables variables) {
        type = parsed.type();
        method = type.methods.get(variables.method());
        statement =
                Statements.of(type, method, parsed.calls()).get((variables.state() >>> Statement.MOST_CAPTURES) - 1);
        int object = 0;
        int number = 0;
        for (int i = 0; i < statement.captures().size(); i++) {
            Capture capture = statement.captures().get(i);
            Reference<Object> weak = capture.isObject() ? variables.objects().get(object++) : null;
            Object value = capture.isObject()
                    ? (weak == null ? null : weak.get())
                    : boxed(variables.numbers()[number++], capture.type());
            if ((variables.state() & (1 << i)) != 0 && (weak == null || value != null)) {
                values.put(capture, Optional.ofNullable(value));
            }
        }
    }

    /** The innermost first, and so the test's own last; none without the agent. */
    public static List<FailedStatement> of(Throwable thrown) {
        List<Variables> ofAny = Recorder.failed();
        if (ofAny.isEmpty()) {
            return List.of();
        }
        StackTraceElement[] trace = thrown.getStackTrace();
        List<Variables> all =
                ofAny.stream().filter(each -> each.isOf(thrown, trace)).toList();
        return IntStream.range(0, all.size())
                .filter(i -> i == 0 || i == all.size() - 1)
                .mapToObj(i -> read(all.get(i)))
                .filter(each -> each.canHaveThrown(trace))
                .toList();
    }

    /** The same for a failure or for the group that has it, as that of MockMvc's {@code andExpectAll}. */
    static List<FailedStatement> around(Throwable thrown) {
        List<FailedStatement> own = of(thrown);
        return !own.isEmpty()
                ? own
                : Recorder.failed().stream()
                        .map(each -> each.failure().get())
                        .flatMap(each -> each instanceof Throwable group
                                        && List.of(group.getSuppressed()).contains(thrown)
                                ? of(group).stream()
                                : Stream.empty())
                        .toList();
    }

    /** A throwable's stack trace with the frames of its failed statements, which JUnit 6.1 cuts off below {@code assertAll}. */
    public static StackTraceElement[] wholeTrace(Throwable thrown) {
        StackTraceElement[] trace = thrown.getStackTrace();
        List<FailedStatement> lost = isCut(thrown, trace) ? of(thrown) : List.of();
        List<StackTraceElement> whole = new ArrayList<>();
        for (FailedStatement each : lost) {
            if (Stream.of(trace).noneMatch(each::isInMethod)) {
                MethodInsnNode call = each.statement.call();
                whole.add(new StackTraceElement(call.owner.replace('/', '.'), call.name, null, -1));
                whole.add(new StackTraceElement(
                        each.type.name.replace('/', '.'), each.method.name, each.type.sourceFile, lineOf(call)));
            }
        }
        // The frame above the test's own is its helper's.
        if (whole.size() == 4) {
            whole.remove(2);
        }
        whole.addAll(List.of(trace));
        return whole.toArray(StackTraceElement[]::new);
    }

    /** Whether a trace starts at one of JUnit's assertions that only run others. */
    public static boolean isCut(Throwable thrown, StackTraceElement[] trace) {
        return trace.length > 0
                && trace[0].getClassName().equals("org.junit.jupiter.api.Assertions")
                && cutsTraces(trace[0].getMethodName(), thrown);
    }

    /** Whether JUnit 6.1 starts this failure's trace at an assertion of this name. */
    public static boolean cutsTraces(String assertion, Throwable thrown) {
        return assertion.equals("assertAll")
                || (assertion.equals("assertTimeout")
                        && !String.valueOf(Throwables.message(thrown)).contains("execution exceeded timeout"));
    }

    /** As the class file has it. */
    public String methodName() {
        return method.name;
    }

    /** Those of its loops, and then its own in the order in which they were computed. */
    public List<Value> values() {
        return withRole(Set.of(Capture.Role.LOOP_VARIABLE, Capture.Role.VALUE));
    }

    /** The expected and the actual value, if the statement has got to a comparison whose failure lacks them; else none. */
    public List<Value> compared() {
        List<Value> both = withRole(Set.of(Capture.Role.EXPECTED, Capture.Role.ACTUAL));
        return both.size() == 2 ? both : List.of();
    }

    /** All objects that it has dealt with. */
    public List<Object> objects() {
        return values.values().stream().flatMap(Optional::stream).toList();
    }

    private List<Value> withRole(Set<Capture.Role> roles) {
        synchronized (type) {
            try {
                Expressions known = expressions == null ? new Expressions(type, method) : expressions;
                expressions = known;
                return values.entrySet().stream()
                        .filter(each -> roles.contains(each.getKey().role()))
                        .filter(each -> each.getKey().isArgument()
                                || !known.isConstant(each.getKey().at()))
                        .map(each -> new Value(
                                known.of(each.getKey()),
                                each.getKey().name(),
                                each.getValue().orElse(null)))
                        .toList();
            } catch (AnalyzerException notUnderstood) {
                return List.of();
            }
        }
    }

    /** A finally block may have thrown while the variables of the statement before it were still set. */
    private boolean canHaveThrown(StackTraceElement[] trace) {
        Set<Integer> lines = new HashSet<>(Set.of(lineOf(statement.first())));
        for (AbstractInsnNode each = statement.first(); each != statement.last(); each = each.getNext()) {
            lines.add(each instanceof LineNumberNode number ? number.line : lineOf(statement.first()));
        }
        return Stream.of(trace).noneMatch(this::isInMethod)
                || Stream.of(trace)
                        .anyMatch(frame -> isInMethod(frame)
                                && (frame.getLineNumber() <= 0 || lines.contains(frame.getLineNumber())));
    }

    private boolean isInMethod(StackTraceElement frame) {
        return frame.getMethodName().equals(method.name) && frame.getClassName().equals(type.name.replace('/', '.'));
    }

    private static FailedStatement read(Variables variables) {
        Parsed parsed = latest;
        if (parsed == null || parsed.id() != variables.classId()) {
            ClassNode type = ClassChange.read(new ClassReader(Recorder.classFile(variables.classId())));
            parsed = new Parsed(variables.classId(), type, new AssertingCalls(type));
            latest = parsed;
        }
        // ASM numbers a method's instructions when it is first asked.
        synchronized (parsed.type()) {
            return new FailedStatement(parsed, variables);
        }
    }

    private static int lineOf(AbstractInsnNode instruction) {
        AbstractInsnNode at = instruction;
        while (at != null && !(at instanceof LineNumberNode)) {
            at = at.getPrevious();
        }
        return at instanceof LineNumberNode number ? number.line : -1;
    }

    private static Object boxed(long bits, Type of) {
        return switch (of.getSort()) {
            case Type.BOOLEAN -> bits != 0;
            case Type.CHAR -> (char) bits;
            case Type.FLOAT -> (float) Double.longBitsToDouble(bits);
            case Type.DOUBLE -> Double.longBitsToDouble(bits);
            default -> bits;
        };
    }
}

package dev.galilean.expected.signature;

import static java.util.Objects.requireNonNull;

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
    private record OfClass(Map<String, List<SourceMethod>> byName, Map<String, List<SourceMethod>> byBody) {}

    private static final ClassCache<OfClass> READ = new ClassCache<>(SourceMethod::read);
    private static final Pattern ANONYMOUS = Pattern.compile(".*\\$\\d+");

    /**
     * One call.
     *
     * @param body the class and the method that have its instruction, as {@link #bodyOf} names them
     * @param fromLine with {@code toLine}, the lines that its statement has been through when it gets to this call
     * @param statement the same for all calls of one statement
     */
    record Call(
            String name,
            String descriptor,
            int ordinal,
            String body,
            int line,
            int fromLine,
            int toLine,
            int statement) {}

    final String name;
    final List<Call> calls = new ArrayList<>();
    final Map<String, Integer> counts = new HashMap<>();
    /** All methods that it calls or refers to. */
    final Set<Reference> uses = new HashSet<>();

    final Map<String, BitSet> linesByBody = new HashMap<>();
    /** The calls of Kotlin's inline functions, by the body and each line that they have brought into it. */
    final Map<String, Call> inlined = new HashMap<>();

    SourceMethod(String name) {
        this.name = name;
    }

    /** The method of this class to which a frame belongs; null if there is none, or no way to tell. */
    static @Nullable SourceMethod of(Class<?> type, StackTraceElement frame) {
        String body = bodyOf(frame);
        for (SourceMethod method : READ.get(type).byBody().getOrDefault(body, List.of())) {
            if (frame.getLineNumber() > 0
                    && requireNonNull(method.linesByBody.get(body)).get(frame.getLineNumber())) {
                return method;
            }
        }
        return null;
    }

    /** A constructor is called {@code new}, and a static initializer {@code static}. */
    static List<SourceMethod> named(Class<?> type, String name) {
        return READ.get(type).byName().getOrDefault(name, List.of());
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

    Place.Step step(Call call) {
        return new Place.Step(call.name(), call.ordinal(), counts.getOrDefault(call.name(), 0));
    }

    private static OfClass read(Class<?> type) {
        OfClass read = new OfClass(new HashMap<>(), new HashMap<>());
        for (SourceMethod method : SourceReader.methodsOf(type)) {
            read.byName()
                    .computeIfAbsent(method.name, unused -> new ArrayList<>())
                    .add(method);
            method.linesByBody
                    .keySet()
                    .forEach(body -> read.byBody()
                            .computeIfAbsent(body, unused -> new ArrayList<>())
                            .add(method));
        }
        return read;
    }
}

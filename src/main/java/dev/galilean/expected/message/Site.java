package dev.galilean.expected.message;

import dev.galilean.internal.reflect.AnyEngine;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.TestScope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where in the test's own code a failure came out. It is found from the stack trace and the class file.
 *
 * @param frame null if that is not known
 * @param method the name of the method that has the frame, or the frame's lambda
 * @param place the call to record; null if the frame's statement has none
 * @param fitting the calls by which a line may name it, all with {@code method}
 */
public record Site(
        @Nullable StackTraceElement frame,
        String method,
        @Nullable Place place,
        List<Place> fitting) {
    public static final Site UNKNOWN = new Site(null, "", null, List.of());

    private static final int LONGEST_TRACE = 1024;

    private record Found(int index, Class<?> type, SourceMethod method) {}

    /**
     * Finds it.
     *
     * @param classes the classes that the test runs in
     * @param test the name of the test's method; empty for a class's own code
     */
    public static Site of(Throwable thrown, List<Class<?>> classes, String test) {
        // These have the trace of wherever a thread happened to be.
        if (thrown instanceof StackOverflowError || thrown.getClass().getName().endsWith(".TestTimedOutException")) {
            return UNKNOWN;
        }
        StackTraceElement[] trace = asReported(thrown.getStackTrace(), classes);
        List<Found> frames = framesOf(trace, TestScope.levels(classes));
        // An anonymous class that is no part of the test, such as a rule, is only on the way to it.
        Found outermost = frames.stream()
                .filter(each -> each.method().name.equals(test))
                .reduce((inner, outer) -> outer)
                .or(() -> frames.stream()
                        .filter(each -> trace.length < LONGEST_TRACE
                                && trace[each.index()]
                                        .getClassName()
                                        .equals(each.type().getName()))
                        .reduce((inner, outer) -> outer)
                        .filter(each -> !isAnotherTest(each)))
                .orElse(null);
        return frames.stream()
                .filter(each -> outermost != null && each.method() == outermost.method())
                .findFirst()
                .map(innermost -> at(trace, innermost.index(), innermost.method(), test))
                .orElse(UNKNOWN);
    }

    /** A failure of which it is not known where it came out fits any place. */
    public boolean fits(Place listed) {
        boolean inMethod = listed.method().equals(method)
                || (listed.method().isEmpty() && place != null && place.method().isEmpty());
        return frame == null || (inMethod && fitting.contains(new Place(method, listed.call(), listed.ordinal())));
    }

    /** Of an inherited test's trace, JUnit takes its assertions' frames out before the launcher sees it. */
    private static StackTraceElement[] asReported(StackTraceElement[] trace, List<Class<?>> classes) {
        int end = 0;
        boolean inherited = true;
        for (; end < trace.length && !trace[end].getClassName().startsWith("org.junit.platform.engine."); end++) {
            for (Class<?> type : classes) {
                inherited &= !type.getName().equals(trace[end].getClassName());
            }
        }
        StackTraceElement[] above = Arrays.copyOf(trace, end);
        return inherited
                ? Stream.of(above)
                        .filter(frame -> !frame.getClassName().startsWith("org.junit."))
                        .toArray(StackTraceElement[]::new)
                : above;
    }

    /**
     * Those of the test's classes, innermost first. Other languages than these two compile calls in ways of their own.
     */
    private static List<Found> framesOf(StackTraceElement[] trace, List<Class<?>> types) {
        List<Found> found = new ArrayList<>();
        for (int i = 0; i < trace.length; i++) {
            String file = Objects.toString(trace[i].getFileName(), ".java");
            for (Class<?> type : types) {
                boolean readable = trace[i].getClassName().startsWith(type.getName())
                        && !type.getName().startsWith("junit.")
                        && (file.endsWith(".java") || file.endsWith(".kt"));
                SourceMethod method = readable ? SourceMethod.of(type, trace[i]) : null;
                if (method != null) {
                    found.add(new Found(i, type, method));
                }
            }
        }
        return found;
    }

    /** An exception that is cached has the trace of whichever test came first. */
    private static boolean isAnotherTest(Found found) {
        return Members.methods(found.type()).stream()
                .anyMatch(method -> method.getName().equals(found.method().name) && AnyEngine.isTest(method));
    }

    /**
     * The frame above names the call. Where it is missing, as AssertJ removes its own, any call on the line may be the
     * one. The last is recorded then. A formatter may move that to a later line, so the rest of the statement fits too.
     */
    private static Site at(StackTraceElement[] trace, int index, SourceMethod method, String test) {
        int line = trace[index].getLineNumber();
        String body = SourceMethod.bodyOf(trace[index]);
        String callee = index == 0
                ? ""
                : SourceMethod.callName(trace[index - 1].getClassName(), trace[index - 1].getMethodName());
        List<SourceMethod.Call> fitting = new ArrayList<>();
        List<SourceMethod.Call> restOfStatement = new ArrayList<>();
        SourceMethod.Call named = null;
        SourceMethod.Call last = null;
        for (SourceMethod.Call call : method.calls) {
            if (call.line() == line) {
                fitting.add(call);
            }
            if (call.body().equals(body) && call.fromLine() <= line && line <= call.toLine()) {
                restOfStatement.add(call);
                named = named == null && call.line() == line && call.name().equals(callee) ? call : named;
                last = last == null
                                || call.line() == line
                                || (index == 0 && call.name().equals("throw"))
                        ? call
                        : last;
            }
        }
        fitting.addAll(named == null ? restOfStatement : List.of());
        SourceMethod.Call chosen = named == null ? last : named;
        return new Site(
                trace[index],
                method.name,
                chosen == null
                        ? null
                        : new Place(method.name.equals(test) ? "" : method.name, chosen.name(), chosen.ordinal()),
                fitting.stream()
                        .map(call -> new Place(method.name, call.name(), call.ordinal()))
                        .toList());
    }
}

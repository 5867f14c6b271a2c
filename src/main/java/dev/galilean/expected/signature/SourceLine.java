package dev.galilean.expected.signature;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A line of a test's class that a failure has come through.
 *
 * @param method the name of the method that has the frame, or the frame's lambda
 * @param call the one to record; null if the frame's statement has none
 * @param calls those by which a line of the file may name it
 * @param statement the name and the descriptor of each call in the statement
 */
public record SourceLine(
        StackTraceElement frame,
        String method,
        Place.@Nullable Step call,
        List<Place.Step> calls,
        List<String> statement) {
    /**
     * The frame above names the call. Where it is missing, as AssertJ removes its own, any call on the line may be the
     * one. The last is recorded then. A formatter may move that to a later line, so the rest of the statement fits too.
     */
    static SourceLine of(StackTraceElement[] trace, int index, SourceMethod method) {
        StackTraceElement frame = trace[index];
        int line = frame.getLineNumber();
        String body = SourceMethod.bodyOf(frame);
        SourceMethod.Call inlined = method.inlined.get(body + ":" + line);
        if (inlined != null) {
            StackTraceElement atTheCall = new StackTraceElement(
                    frame.getClassName(), frame.getMethodName(), frame.getFileName(), inlined.line());
            return of(atTheCall, method, inlined, List.of(inlined));
        }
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
        return of(frame, method, named == null ? last : named, fitting);
    }

    private static SourceLine of(
            StackTraceElement frame,
            SourceMethod method,
            SourceMethod.@Nullable Call chosen,
            List<SourceMethod.Call> fitting) {
        return new SourceLine(
                frame,
                method.name,
                chosen == null ? null : method.step(chosen),
                fitting.stream().map(method::step).toList(),
                method.calls.stream()
                        .filter(call -> chosen != null && call.statement() == chosen.statement())
                        .map(call -> call.name() + call.descriptor())
                        .toList());
    }
}

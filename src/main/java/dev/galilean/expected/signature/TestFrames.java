package dev.galilean.expected.signature;

import dev.galilean.internal.agent.FailedStatement;
import dev.galilean.internal.reflect.AnyEngine;
import dev.galilean.internal.reflect.Members;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;

/**
 * Where in the test's own code a failure came out. It is found from the stack trace and the class file.
 *
 * @param outer in the test's method, or in the one that JUnit has called in its place; null if that is not known
 * @param inner in the innermost helper of the test's classes; null if the failure came through none
 * @param hidesInner whether it came through a helper, but its stack trace does not show where
 */
public record TestFrames(
        TestCode code, @Nullable SourceLine outer, @Nullable SourceLine inner, boolean hidesInner) {
    public static final TestFrames UNKNOWN = unknown(TestCode.NONE);

    private static final int LONGEST_TRACE = 1024;

    private record Found(int index, Class<?> type, SourceMethod method) {
        SourceLine lineIn(StackTraceElement[] trace) {
            return SourceLine.of(trace, index, method);
        }
    }

    public static TestFrames of(Throwable thrown, TestCode code) {
        if (isOfAnyMoment(thrown)) {
            return unknown(code);
        }
        StackTraceElement[] whole = FailedStatement.wholeTrace(thrown);
        StackTraceElement[] trace = asReported(whole, code.classes());
        List<Found> frames = framesOf(trace, code.types().toList());
        // An anonymous class that is no part of the test, such as a rule, is only on the way to it.
        Found ofTheTest = null;
        Found ofItsClasses = null;
        for (Found each : frames) {
            ofTheTest = each.method().name.equals(code.test()) ? each : ofTheTest;
            ofItsClasses = trace.length < LONGEST_TRACE
                            && trace[each.index()]
                                    .getClassName()
                                    .equals(each.type().getName())
                    ? each
                    : ofItsClasses;
        }
        Found outermost =
                ofTheTest != null || ofItsClasses == null || isAnotherTest(ofItsClasses) ? ofTheTest : ofItsClasses;
        int own = 0;
        while (outermost != null && frames.get(own).method() != outermost.method()) {
            own++;
        }
        boolean isCut = FailedStatement.isCut(thrown, whole)
                || (!frames.isEmpty()
                        && whole[0].equals(trace[frames.get(0).index()])
                        && wasCut(thrown, frames.get(0).lineIn(trace)));
        if (outermost == null || (isCut && own == 0)) {
            return unknown(code);
        }
        return new TestFrames(
                code,
                frames.get(own).lineIn(trace),
                isCut || own == 0 ? null : frames.get(0).lineIn(trace),
                isCut);
    }

    /** The launcher takes JUnit's frames out of an inherited test's trace. Then only the call in its source shows that it was cut. */
    private static boolean wasCut(Throwable thrown, SourceLine innermost) {
        Place.Step call = innermost.call();
        return thrown instanceof AssertionFailedError
                && call != null
                && FailedStatement.cutsTraces(call.name(), thrown);
    }

    /** Whether it has the trace of wherever a thread happened to be. */
    static boolean isOfAnyMoment(Throwable thrown) {
        return thrown instanceof StackOverflowError
                || thrown.getClass().getName().endsWith(".TestTimedOutException");
    }

    private static TestFrames unknown(TestCode code) {
        return new TestFrames(code, null, null, false);
    }

    public @Nullable StackTraceElement frame() {
        return outer == null ? null : outer.frame();
    }

    /** The name of the method that has the frame, or the frame's lambda; empty if there is none. */
    public String method() {
        return outer == null ? "" : outer.method();
    }

    /** The place to record; null if there is no frame, or its statement has no call. */
    public @Nullable Place place() {
        return outer == null || outer.call() == null
                ? null
                : new Place(
                        outer.method().equals(code.test()) ? "" : outer.method(),
                        outer.call(),
                        inner == null ? null : inner.call());
    }

    /** A place that cannot be seen decides nothing. One that is out of date decides only by the numbers of its innermost call. */
    public boolean fits(Place listed) {
        if (outer == null) {
            return true;
        }
        Place.Step call = listed.call();
        if (!isInMethod(listed) || outer.calls().stream().noneMatch(call::mayBe)) {
            List<SourceMethod> methods = code.methods(listed.method().isEmpty() ? code.test() : listed.method());
            // Without the test's own method, nothing is known of its calls.
            return !(methods.isEmpty() && listed.method().isEmpty())
                    && lack(methods, call)
                    && innermostCallFits(listed);
        }
        Place.Step inHelper = listed.inner();
        return inHelper == null
                || hidesInner
                || (inner != null && inner.calls().stream().anyMatch(inHelper::mayBe))
                || (lack(code.reachedFrom(List.of(call.name())), inHelper) && innermostCallFits(listed));
    }

    /** Calls that have moved together into or out of a helper keep their name and their numbers. */
    private boolean innermostCallFits(Place listed) {
        Place.Step call = Objects.requireNonNullElse(listed.inner(), listed.call());
        List<Place.Step> namesakes = Objects.requireNonNullElse(inner, outer).calls().stream()
                .filter(each -> !hidesInner && each.name().equals(call.name()))
                .toList();
        return namesakes.isEmpty() || namesakes.stream().anyMatch(call::mayBe);
    }

    /** Whether a place says all that a recording would say now, so that no edit has widened it. */
    public boolean isUpToDate(Place listed) {
        return outer == null
                || outer.call() == null
                || (isInMethod(listed)
                        && outer.calls().contains(listed.call())
                        && ((inner == null || inner.call() == null)
                                ? listed.inner() == null || hidesInner
                                : listed.inner() != null && inner.calls().contains(listed.inner())));
    }

    private boolean isInMethod(Place listed) {
        return method().equals(listed.method().isEmpty() ? code.test() : listed.method());
    }

    private static boolean lack(Collection<SourceMethod> methods, Place.Step call) {
        return methods.stream().noneMatch(method -> method.counts.containsKey(call.name()));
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
}

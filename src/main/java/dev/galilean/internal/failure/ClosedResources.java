package dev.galilean.internal.failure;

import dev.galilean.internal.bytecode.ClassFile;
import java.util.List;

/** Tells an exception that a try-with-resources statement has added to a failure from those that are only diagnostics. */
final class ClosedResources {
    private ClosedResources() {}

    /**
     * Whether it came out of a resource's {@code close()}. A resource that is a lambda leaves no frame of that name, so
     * the class file must say what its caller has called.
     */
    static boolean haveThrown(Throwable suppressed, Throwable failure, List<Class<?>> testClasses) {
        if (suppressed instanceof Throwables.Remark
                || ThrowableKinds.isAbort(suppressed)
                || LifecycleFrames.onlyMissesArguments(suppressed)) {
            return false;
        }
        List<StackTraceElement> ofFailure = List.of(failure.getStackTrace());
        for (StackTraceElement frame : suppressed.getStackTrace()) {
            boolean isShared = ofFailure.contains(frame);
            boolean isInSharedMethod = ofFailure.stream()
                    .anyMatch(other -> other.getClassName().equals(frame.getClassName())
                            && other.getMethodName().equals(frame.getMethodName()));
            if ((!isShared && frame.getMethodName().equals("close"))
                    || (isInSharedMethod && closesAt(frame, testClasses))) {
                return true;
            } else if (isShared) {
                break;
            }
        }
        return false;
    }

    private static boolean closesAt(StackTraceElement frame, List<Class<?>> testClasses) {
        Class<?> neighbour = testClasses.isEmpty() ? ClosedResources.class : testClasses.get(0);
        return ClassFile.beside(neighbour, frame.getClassName()).stream()
                .flatMap(file -> file.methods().stream())
                .filter(code -> code.name().equals(frame.getMethodName()) && code.closesResources())
                .flatMap(code -> code.instructions().stream())
                .anyMatch(each -> each.line() == frame.getLineNumber() && each.calls("close"));
    }
}

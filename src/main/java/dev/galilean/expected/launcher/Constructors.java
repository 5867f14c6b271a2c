package dev.galilean.expected.launcher;

import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.session.PlanNodes;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.support.descriptor.ClassSource;

/** Recognizes the failure of a test class's constructor, which Jupiter reports as that of a test. */
final class Constructors {
    private Constructors() {}

    /**
     * To be asked while a listener is told that a node has started. Of a node that could not be prepared, JUnit says
     * that only when it reports the failure. The stack trace of the failure cannot tell: a body may throw an exception
     * that a field holds.
     */
    static boolean isStartedOnlyToFail() {
        return StackWalker.getInstance()
                .walk(frames -> frames.filter(frame -> frame.getClassName().endsWith(".hierarchical.NodeTestTask"))
                        .findFirst()
                        .filter(frame -> frame.getMethodName().equals("reportCompletion"))
                        .isPresent());
    }

    /** The class above such a node whose constructor or static initializer has thrown; null if none has. */
    static @Nullable Node blamed(Node node, Throwable thrown) {
        for (Throwable link : Throwables.chain(thrown)) {
            StackTraceElement[] trace = link.getStackTrace();
            for (int i = trace.length - 1; i >= 0; i--) {
                Node owner =
                        trace[i].getMethodName().endsWith("init>") ? outermost(node, trace[i].getClassName()) : null;
                if (owner != null) {
                    return owner.id().equals(node.id()) ? null : owner;
                }
            }
        }
        return null;
    }

    private static @Nullable Node outermost(Node node, String className) {
        Node outer = node.parent() == null ? null : outermost(node.parent(), className);
        Class<?> type = node.source() instanceof ClassSource ? PlanNodes.classOf(node.source()) : null;
        return outer == null && type != null && Throwables.extendsNamed(type, className) ? node : outer;
    }
}

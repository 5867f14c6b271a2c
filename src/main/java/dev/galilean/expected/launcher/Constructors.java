package dev.galilean.expected.launcher;

import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.PlanNodes;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.support.descriptor.ClassSource;

/** Recognizes the failure of a test class's constructor, which Jupiter reports as that of a test. */
final class Constructors {
    private Constructors() {}

    /** The class above a node whose constructor or static initializer has thrown; null if none has. */
    static @Nullable Node blamed(Node node, Throwable thrown) {
        for (Throwable link : Throwables.chain(thrown)) {
            StackTraceElement[] trace = link.getStackTrace();
            for (int i = trace.length - 1; i >= 0; i--) {
                Node owner =
                        trace[i].getMethodName().endsWith("init>") ? outermost(node, trace[i].getClassName()) : null;
                if (owner != null) {
                    return owner.id().equals(node.id()) || mayBeInAField(link, node) ? null : owner;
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

    /** An exception has the stack trace of where it was made, and a test's body may throw one that a field holds. */
    private static boolean mayBeInAField(Throwable thrown, Node node) {
        return TestScope.levels(node.classes()).stream()
                .flatMap(type -> Members.fields(type).stream())
                .anyMatch(field -> Throwable.class.isAssignableFrom(field.getType())
                        && field.getType().isInstance(thrown));
    }
}

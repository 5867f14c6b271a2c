package dev.galilean.internal.session;

import dev.galilean.internal.junit.Settings;
import java.lang.reflect.Method;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Reads the nodes of a launcher's test plan. What another engine says of a node's source may not be loadable. */
public final class PlanNodes {
    /** A listener of Galilean's, which must be told the real results. */
    public interface OwnListener extends TestExecutionListener {}

    private PlanNodes() {}

    /** The session's own settings among those of a plan or a request. */
    public static Settings settings(ConfigurationParameters parameters, Session session) {
        return session.own(new Settings(parameters::get));
    }

    static boolean has(TestPlan plan, String uniqueId) {
        return hasAmong(plan.getRoots(), plan, uniqueId);
    }

    private static boolean hasAmong(Set<TestIdentifier> nodes, TestPlan plan, String id) {
        for (TestIdentifier node : nodes) {
            if (id.equals(node.getUniqueId())
                    || (id.startsWith(node.getUniqueId()) && hasAmong(plan.getChildren(node), plan, id))) {
                return true;
            }
        }
        return false;
    }

    /** The type of the last segment of its unique id, such as {@code test-factory}. */
    public static String kind(TestIdentifier node) {
        return node.getUniqueIdObject().getLastSegment().getType();
    }

    /** The class that the node or its method runs in. */
    public static @Nullable Class<?> classOf(TestIdentifier node) {
        return classOf(node.getSource().orElse(null));
    }

    public static @Nullable Class<?> classOf(@Nullable TestSource source) {
        try {
            return source instanceof MethodSource method
                    ? method.getJavaClass()
                    : source instanceof ClassSource type ? type.getJavaClass() : null;
        } catch (JUnitException | LinkageError notLoadable) {
            return null;
        }
    }

    public static @Nullable Method methodOf(@Nullable TestSource source) {
        try {
            return source instanceof MethodSource method ? method.getJavaMethod() : null;
        } catch (JUnitException | LinkageError notLoadable) {
            return null;
        }
    }

    /** {@code com.acme.ShopTest#checksOut[2]}, for a message. */
    public static String name(TestIdentifier node, TestPlan plan) {
        TestSource source = node.getSource().orElse(null);
        String number = node.getUniqueIdObject().getLastSegment().getValue();
        if (source instanceof MethodSource method) {
            return method.getClassName() + "#" + method.getMethodName()
                    + (number.matches("#\\d+") ? "[" + number.substring(1) + "]" : "");
        }
        if (source instanceof ClassSource type && node.isContainer()) {
            return type.getClassName();
        }
        return plan.getParent(node)
                        .filter(parent -> classOf(parent) != null)
                        .map(parent -> name(parent, plan) + " > ")
                        .orElse("")
                + node.getDisplayName();
    }

    /** The settings that hold at a node. A {@code @Suite} around it may have its own. */
    public static Settings settings(TestIdentifier node, TestPlan plan, Session session) {
        TestIdentifier parent = plan.getParent(node).orElse(null);
        Settings outer =
                parent == null ? settings(plan.getConfigurationParameters(), session) : settings(parent, plan, session);
        return kind(node).equals("suite") ? SuiteSettings.of(classOf(node), outer) : outer;
    }
}

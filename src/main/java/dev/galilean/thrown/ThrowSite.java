package dev.galilean.thrown;

import java.lang.reflect.Method;
import java.util.Set;

/**
 * Tells what a test's body threw from what was thrown around it. JUnit lets no extension be the innermost
 * interceptor, so only the stack trace can say.
 */
final class ThrowSite {
    private static final Set<String> INTERCEPTORS =
            Set.of("interceptTestMethod", "interceptTestTemplateMethod", "interceptDynamicTest");

    private ThrowSite() {}

    /** Whether an interceptor or JUnit's timeout made the throwable. One from another thread counts as the body's. */
    static boolean isOutside(Method test, Throwable thrown) {
        StackTraceElement[] trace = thrown.getStackTrace();
        for (int i = 0; i < trace.length; i++) {
            String method = trace[i].getMethodName();
            if (trace[i].getClassName().startsWith("org.junit.jupiter.engine.")) {
                return i == 0;
            }
            if (INTERCEPTORS.contains(method)) {
                return true;
            }
            // A dynamic test is a lambda in its factory.
            if (trace[i].getClassName().equals(test.getDeclaringClass().getName())
                    && (method.equals(test.getName()) || method.startsWith("lambda$" + test.getName() + "$"))) {
                return false;
            }
        }
        return false;
    }
}

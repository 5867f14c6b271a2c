package dev.galilean.internal.failure;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.bytecode.ClassFile;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** Takes Galilean's frames out of a failure's stack traces, as JUnit does with its own, so they look as they did. */
public final class OwnFrames {
    private static final int MOST_THROWABLES = 10_000;
    private static final Map<String, Boolean> IS_OWN = new ConcurrentHashMap<>();

    private OwnFrames() {}

    /** The same for the failure of a test or a container. */
    public static Throwable hide(Throwable failure, ExtensionContext context) {
        ExtensionContext at = context;
        // A dynamic test has neither class nor method.
        while (at.getTestClass().isEmpty() && at.getParent().isPresent()) {
            at = at.getParent().get();
        }
        return hide(
                failure,
                at.getTestClass().orElse(null),
                at.getTestMethod().map(Method::getName).orElse(null));
    }

    /**
     * Returns its first argument. Aborts are left alone. An error that we have made gets the test as its first frame,
     * which is where Gradle and IDEs point.
     *
     * @param method null for the class itself
     */
    public static Throwable hide(Throwable failure, @Nullable Class<?> testClass, @Nullable String method) {
        if (ThrowableKinds.passesUntouched(failure)) {
            return failure;
        }
        StackTraceElement[] trace = failure.getStackTrace();
        if (testClass != null && isOnPurpose(failure) && trace.length > 0 && isOwn(trace[0].getClassName())) {
            pointAt(testClass, method == null ? "<init>" : method, failure, trace);
        }
        Set<Throwable> seen = Throwables.identitySet();
        Deque<Throwable> pending = new ArrayDeque<>(List.of(failure));
        while (!pending.isEmpty() && seen.size() < MOST_THROWABLES) {
            for (Throwable link : Throwables.chain(pending.removeFirst())) {
                if (seen.add(link)) {
                    hideIn(link);
                    Collections.addAll(pending, link.getSuppressed());
                }
            }
        }
        return failure;
    }

    /** The top of a thread's stack down to where JUnit has called the test, with a line break before each frame. */
    public static String usersFrames(StackTraceElement[] stack, int most) {
        return Stream.of(stack)
                .takeWhile(frame -> !frame.getClassName().startsWith("org.junit.platform."))
                .filter(frame -> !frame.getClassName().matches("(jdk\\.internal|java\\.lang)\\.(reflect|invoke)\\..*"))
                .limit(most)
                .map(frame -> "\nat "
                        + new StackTraceElement(
                                frame.getClassName(),
                                frame.getMethodName(),
                                frame.getFileName(),
                                frame.getLineNumber()))
                .collect(joining());
    }

    /** If the test's own code has called us, its frame is there already. */
    private static void pointAt(Class<?> testClass, String method, Throwable error, StackTraceElement[] trace) {
        Class<?> declaring = ReflectionSupport.findMethods(
                        testClass, each -> each.getName().equals(method), HierarchyTraversalMode.BOTTOM_UP)
                .stream()
                .<Class<?>>map(Method::getDeclaringClass)
                .findFirst()
                .orElse(testClass);
        if (Stream.of(trace)
                .takeWhile(frame -> !frame.getClassName().startsWith("org.junit.platform."))
                .noneMatch(frame -> frame.getClassName().equals(declaring.getName()))) {
            error.setStackTrace(Stream.concat(Stream.of(ClassFile.frameAt(declaring, method)), Stream.of(trace))
                    .toArray(StackTraceElement[]::new));
        }
    }

    private static boolean isOnPurpose(Throwable thrown) {
        return thrown instanceof AssertionError || thrown instanceof MisuseException;
    }

    private static void hideIn(Throwable thrown) {
        StackTraceElement[] trace = thrown.getStackTrace();
        List<StackTraceElement> kept = new ArrayList<>(trace.length);
        // The frames at the top say where a fault of our own happened, unless we threw on purpose.
        boolean atTop = !isOnPurpose(thrown);
        for (StackTraceElement frame : trace) {
            boolean own = isOwn(frame.getClassName());
            atTop &= own || frame.getClassName().startsWith("java.");
            if (atTop || !own) {
                kept.add(frame);
            }
        }
        if (kept.size() < trace.length) {
            thrown.setStackTrace(kept.toArray(StackTraceElement[]::new));
        }
    }

    private static boolean isOwn(String className) {
        return className.startsWith("dev.galilean.")
                && IS_OWN.computeIfAbsent(
                        className,
                        name -> ReflectionSupport.tryToLoadClass(name, OwnFrames.class.getClassLoader())
                                .toOptional()
                                .filter(type ->
                                        type.getProtectionDomain().equals(OwnFrames.class.getProtectionDomain()))
                                .isPresent());
    }
}

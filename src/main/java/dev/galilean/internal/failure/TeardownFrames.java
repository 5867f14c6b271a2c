package dev.galilean.internal.failure;

import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.platform.commons.JUnitException;

/**
 * Tells whether a suppressed exception came out of teardown. JUnit reports such a failure only by suppressing it in the
 * test's first one, so its stack trace is all that the launcher has to go by.
 *
 * @param testClasses the classes that the test runs in
 */
record TeardownFrames(List<Class<?>> testClasses) {
    private static final Set<String> ANNOTATIONS = Set.of("AfterEach", "AfterAll", "AfterParameterizedClassInvocation");
    private static final Set<String> CALLBACKS = Set.of(
            "afterTestExecution",
            "afterEach",
            "afterAll",
            "afterClassTemplateInvocation",
            "preDestroyTestInstance",
            "close");
    private static final Pattern TIMED_OUT = Pattern.compile("(.+)\\(.*\\) timed out after .*");
    private static final Pattern LAMBDA = Pattern.compile("lambda\\$(.+)\\$\\d+|(.+)\\$lambda.*");

    boolean cameFromTeardown(Throwable suppressed, Throwable failure) {
        if (testClasses.isEmpty() || ThrowableKinds.isAbort(suppressed) || suppressed instanceof Throwables.Remark) {
            return false;
        }
        String place = placeOf(suppressed);
        return suppressed instanceof JUnitException || (!place.isEmpty() && !place.equals(placeOf(failure)));
    }

    /** The teardown method or callback through which JUnit got to where this was made; empty if there is none. */
    private String placeOf(Throwable thrown) {
        Matcher timedOut =
                TIMED_OUT.matcher(thrown instanceof TimeoutException ? String.valueOf(Throwables.message(thrown)) : "");
        if (timedOut.matches()) {
            return types().anyMatch(type -> isTeardown(type, timedOut.group(1))) ? timedOut.group(1) : "";
        }
        StackTraceElement[] trace = thrown.getStackTrace();
        String callback = "";
        for (int i = trace.length - 1; i >= 0; i--) {
            String className = trace[i].getClassName();
            String method = LAMBDA.matcher(trace[i].getMethodName()).replaceFirst("$1$2");
            Class<?> testClass = types().filter(type -> type.getName().equals(className))
                    .findFirst()
                    .orElse(null);
            if (testClass != null) {
                return !callback.isEmpty() ? callback : isTeardown(testClass, method) ? method : "";
            }
            // JUnit may have pruned its own frames.
            boolean calledByJUnit =
                    i == trace.length - 1 || trace[i + 1].getClassName().matches("(java|jdk|org\\.junit)\\..*");
            if (callback.isEmpty() && calledByJUnit && CALLBACKS.contains(method)) {
                callback = className + "." + method;
            }
        }
        return callback;
    }

    private Stream<Class<?>> types() {
        return testClasses.stream().flatMap(TeardownFrames::withSupertypes);
    }

    private static Stream<Class<?>> withSupertypes(Class<?> type) {
        Stream<Class<?>> direct =
                Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
        return Stream.concat(Stream.of(type), direct.flatMap(TeardownFrames::withSupertypes));
    }

    private static boolean isTeardown(Class<?> type, String name) {
        try {
            return Stream.of(type.getDeclaredMethods())
                    .filter(method -> method.getName().equals(name))
                    .flatMap(method -> Stream.of(method.getAnnotations()))
                    .flatMap(written -> Stream.concat(
                            Stream.of(written),
                            Stream.of(written.annotationType().getAnnotations())))
                    .anyMatch(annotation ->
                            ANNOTATIONS.contains(annotation.annotationType().getSimpleName()));
        } catch (LinkageError cannotBeRead) {
            return false;
        }
    }
}
